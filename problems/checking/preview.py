"""What an author sees beside a question file. It holds the answers, so it is never for a student.

These functions take the file's text and give plain data, so that `problems.checking.limits` can run them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from graders.expressions import tree
from graders.marking.marks import MarkedScript, Verdict
from graders.marking.runs import REFERENCE, NoValue, Run
from graders.marking.working import Mistake, Part
from problems.errors import Complaints, Problem, QuestionError, WorkingError
from problems.format.editing import add_test
from problems.formulas import display
from problems.formulas.language import dimension_or_none
from problems.formulas.symbolic import to_tree
from problems.library.deferred import is_sympy
from problems.question import parse_question
from problems.rendering.paper import Paper, whole_paper
from problems.rendering.solution import SolutionStep, work_solution
from problems.variants.labels import is_for_an_exam
from problems.variants.variant import Variant

LONGEST_VALUE = 400


@dataclass(frozen=True)
class Value:
    name: str
    line: int | None
    formula: str
    text: str


@dataclass(frozen=True)
class Consequence:
    """What one mistake does. `changed` has the parts that it alters, and `answers` a whole script that makes it."""

    id: str
    line: int | None
    credit: float
    changed: dict[str, str]
    answers: dict[str, str]


@dataclass(frozen=True)
class Preview:
    """Where a step has no value there is no paper, but the other values help to show why."""

    label: str | int
    parameters: tuple[Value, ...]
    steps: tuple[Value, ...]
    problems: tuple[Problem, ...]
    paper: Paper | None = None
    answers: dict[str, str] = field(default_factory=dict)
    mistakes: tuple[Consequence, ...] = ()
    solution: tuple[SolutionStep, ...] = ()


@dataclass(frozen=True)
class Drawn:
    """A variant as it is stored. Its paper has every part, but its answers leave out the optional ones."""

    label: str | int
    values: dict[str, str]
    answers: dict[str, str]
    paper: Paper
    # Of an exam's variant, in a question with too few for it to be otherwise.
    shown_in_practice: bool = False

    @classmethod
    def of(cls, variant: Variant) -> "Drawn":
        return cls(variant.label, dict(variant.values), dict(variant.answers()), whole_paper(variant))


def preview(source: str, label: str | int) -> Preview:
    question = parse_question(source)
    variant, complaints = question.variant(label).including(question.optional_parts), Complaints(question.lines)
    parameters = tuple(_value("parameters", name, "", variant, complaints) for name in question.parameters)
    # A written part's step is not one of the author's.
    own = {name: step for name, step in question.steps.items() if ("working", name) in question.lines}
    steps = tuple(_value("working", name, step.keys.is_, variant, complaints) for name, step in own.items())
    try:
        complaints.raise_any()
        with complaints.at("statement"):
            drawn = Drawn.of(variant)
            mistakes = tuple(_consequence(mistake, variant) for mistake in question.mistakes.values())
            return Preview(label, parameters, steps, (), drawn.paper, drawn.answers, mistakes, work_solution(variant))
    except QuestionError as error:
        return Preview(label, parameters, steps, error.problems)
    return Preview(label, parameters, steps, complaints.problems)


def draw(source: str, label: str | int) -> Drawn:
    question = parse_question(source)
    variant, series = question.variant(label), question.second_series
    shown = is_for_an_exam(variant.label) and (series.is_too_small_for_exams or series.practice_shows(variant))
    return replace(Drawn.of(variant), shown_in_practice=shown)


def identify(source: str) -> str:
    """The question's id, if the file can be read."""
    return parse_question(source).id


def try_answers(source: str, label: str | int, answers: Mapping[str, str]) -> MarkedScript:
    """An answer to a part that the author has since taken out is ignored."""
    question = parse_question(source)
    variant = question.variant(label).including(question.optional_parts)
    return variant.mark({part: answers.get(part, "") for part in question.every_part})


def keep_trial(source: str, label: str | int, answers: Mapping[str, str]) -> str:
    """The file with a test that expects these answers to be marked as they are now."""
    marked = try_answers(source, label, answers)
    expect: dict[str, Sequence[str]] = {
        part: mark.mistakes or [mark.verdict.value]
        for part, mark in marked.parts.items()
        if mark.verdict != Verdict.BLANK and not mark.pending
    }
    if not expect:
        raise QuestionError([Problem(None, "Type an answer first: a test needs at least one.")])
    return add_test(source, label, {part: answers[part].strip() for part in expect}, expect)


def _value(section: str, name: str, formula: str, variant: Variant, complaints: Complaints) -> Value:
    text = "no value"
    with complaints.at(section, name):
        text = _in_words(variant.runs.value(name), name, variant, section == "parameters")
    return Value(name, variant.question.lines.get((section, name)), formula, text)


def _in_words(value: Any, name: str, variant: Variant, given: bool) -> str:
    language = variant.question.language
    dimension, figures = dimension_or_none(language.measures[name]), display.GIVEN_FIGURES if given else display.FIGURES
    try:
        if is_sympy(value) and tree.lacks_closed_form(to_tree(value)):
            # Students' notation cannot write it: a bending moment that is in pieces, say.
            text = str(value).replace("**", "^").replace("*", " ")
        else:
            text = display.as_text(value, dimension, language.units.get(name), figures, trusted=True)
    except (WorkingError, NoValue):
        # A beam or a cross-section has no one value; the steps that use it show theirs.
        return f"({'a list' if type(value) is tuple else type(value).__name__.lower()})"
    return text if len(text) <= LONGEST_VALUE else f"{text[:LONGEST_VALUE]}…"


def _consequence(mistake: Mistake, variant: Variant) -> Consequence:
    parts = variant.working.parts.values()
    answers = {part.name: _written(part, variant, mistake.everywhere) for part in parts}
    changed = {
        part.name: answers[part.name] and part.kind.in_brief(part.expected(variant.runs, mistake.everywhere))
        for part in parts
        if answers[part.name] != _written(part, variant, REFERENCE)
    }
    return Consequence(mistake.id, variant.question.line_of(mistake.id), mistake.credit, changed, answers)


def _written(part: Part, variant: Variant, run: Run) -> str:
    outcome = part.outcome(variant.runs, run)
    return "" if outcome is None else part.kind.write(outcome)
