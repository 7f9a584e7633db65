"""Gather each mistake from the steps that it sits on, with its words and its credit."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from graders.marking.runs import REFERENCE, NoValue, Run, Runs
from graders.marking.working import Mistake, Site, Wording
from graders.phrases import as_sentence
from graders.units.dimensions import DIMENSIONLESS
from problems.errors import Complaints, Where, WorkingError, did_you_mean
from problems.format.schema import MistakeKeys, QuestionKeys
from problems.formulas.language import Formula, Language
from problems.formulas.templates import Template
from problems.library.scalars import typical
from problems.model.steps import Planned, Step
from problems.typesetting.prose import check_prose


def read_share(text: str, language: Language) -> float:
    """A share of the marks, written as 50% or 0.5."""
    formula = language.of_tree(language.parse(text, ()))
    if formula.measured not in (None, DIMENSIONLESS) or not 0 <= (share := typical(formula.constant())) <= 1:
        raise WorkingError(f"{text} is not a share of the marks; write it as 50%, say.")
    return share


def read_conditions(keys: QuestionKeys, language: Language, complaints: Complaints) -> dict[str, Formula]:
    conditions = {}
    for id in _ids(keys):
        where, text = _first(keys, id, "when")
        if text:
            with complaints.at(*where):
                conditions[id] = language.condition(text)
                if not conditions[id].names.isdisjoint(keys.working):
                    raise WorkingError("“when” may use parameters, but not steps.")
    return conditions


def read_mistakes(
    keys: QuestionKeys,
    steps: Mapping[str, Step],
    planned: Planned,
    language: Language,
    template: Callable[[str], Template],
    complaints: Complaints,
) -> dict[str, Mistake]:
    for id in keys.mistakes.keys() - _ids(keys):
        complaints.add(("mistakes", id), f"Mistake {id} is on no step.{did_you_mean(id, _ids(keys))}")
    mistakes = {}
    for id in _ids(keys):
        title = _first(keys, id, "title")[1] or as_sentence(id.replace("-", " "))
        report = (_first(keys, id, "report")[1] or f"made the mistake “{title}”").strip().rstrip(".")
        sites = []
        for step in (step for step in steps.values() if id in step.mistakes):
            own = step.keys.mistakes[id].comment
            where, text = (
                (("working", step.name, "mistakes", id, "comment"), own) if own else _first(keys, id, "comment")
            )
            with complaints.at(*where):
                wording = _wording(template(_plain(text)), f"You {report}.")
                sites.append(
                    Site(step.name, planned.sites[id, step.name], step.name not in step.mistakes[id].names, wording)
                )
        where, credit = _first(keys, id, "credit")
        with complaints.at(*where):
            share = read_share(credit or "0", language)
            if share == 1:
                raise WorkingError("a mistake must cost something; give it a credit below 100%.")
            mistakes[id] = Mistake(id, title, report, share, tuple(sites), bool(_first(keys, id, "together")[1]))
    return mistakes


def _ids(keys: QuestionKeys) -> dict[str, None]:
    return {id: None for step in keys.working.values() for id in step.mistakes}


def _mentions(keys: QuestionKeys, id: str) -> Iterator[tuple[Where, MistakeKeys]]:
    if id in keys.mistakes:
        yield ("mistakes", id), keys.mistakes[id]
    for name, step in keys.working.items():
        if id in step.mistakes:
            yield ("working", name, "mistakes", id), step.mistakes[id]


def _first(keys: QuestionKeys, id: str, key: str) -> tuple[Where, Any]:
    """The first place that gives this key for the mistake, and what it gives."""
    mentions = list(_mentions(keys, id))
    given = (((*where, key), getattr(each, key)) for where, each in mentions if getattr(each, key))
    return next(given, (mentions[0][0], None))


def _plain(comment: str | None) -> str:
    if comment is None:
        raise WorkingError("it needs a comment, which tells the student what went wrong.")
    if faults := check_prose(comment) if "$" in comment else ():
        raise WorkingError(faults[0])
    return " ".join(comment.split())


def _wording(comment: Template, bare: str) -> Wording:
    def wording(runs: Runs, run: Run) -> str:
        try:
            return comment.spoken(lambda name: runs.value(name, run), trusted=run & runs.plan.untrusted == REFERENCE)
        except NoValue:
            # The comment quotes a step that has no value in this student's working.
            return bare

    return wording
