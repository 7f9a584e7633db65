"""Work a question through, as `assess check` and publishing do, and report what would harm a student."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, islice
from typing import Any

from graders.expressions import tree
from graders.marking.comments import CORRECT
from graders.marking.marks import MarkedScript, Verdict
from graders.marking.runs import REFERENCE
from graders.units.scales import ZEROS
from problems.checking.rates import rate_faults
from problems.errors import Complaints, Problem, QuestionError, Where, WorkingError, did_you_mean
from problems.figures import figure_faults
from problems.format.pinning import PIN
from problems.format.schema import TestKeys
from problems.formulas.stored import FORMULA, WORDS
from problems.model.rewording import rewordings
from problems.question import Question, parse_question
from problems.rendering.figures import picture_faults
from problems.rendering.paper import set_paper
from problems.rendering.solution import is_printed, work_solution
from problems.rendering.tables import tabulate, trials
from problems.typesetting.prose import check_prose
from problems.variants.fairness import RIGHT
from problems.variants.labels import PAPER, SECOND_SERIES
from problems.variants.numbering import MOST_TRIES
from problems.variants.variant import Variant, drawn_variant, paper_variant

NUMBERED_VARIANTS_WORKED = 3
DRAWS_JUDGED = 60
SYMBOLIC_DRAWS_JUDGED = 12


def check_source(text: str) -> tuple[Problem, ...]:
    try:
        return check_question(parse_question(text))
    except QuestionError as error:
        return error.problems


def check_question(question: Question, variants: int = NUMBERED_VARIANTS_WORKED) -> tuple[Problem, ...]:
    """Works `paper`, and so many `variants` of each series.

    Raises `QuestionError` if a variant cannot be built at all. Hostile files need `limits` around this.
    """
    question = question.including(question.optional_parts)
    complaints = Complaints(question.lines, question.source)
    _check_variant(question.variant(PAPER), complaints)
    _check_scales(question, complaints)
    complaints.raise_any()
    for number in range(1, variants + 1):
        first, second = question.variant(number), question.variant(f"{SECOND_SERIES}{number}")
        for variant in [first] if first.values == second.values else [first, second]:
            _check_variant(variant, complaints)
    _check_pin(question, complaints)
    if not complaints.problems:
        _check_what_varies_is_shown(question, complaints)
    _check_draws(question, complaints)
    _check_mistakes(question, complaints)
    for index, test in enumerate(question.keys.tests):
        with complaints.at("tests", index):
            for fault in _test_faults(test, question):
                complaints.add(("tests", index), f"Test {index + 1}: {fault}")
    return complaints.problems


def check_variant(variant: Variant) -> tuple[Problem, ...]:
    """What `check_question` looks for in the few variants that it works."""
    complaints = Complaints(variant.question.lines, variant.question.source)
    with suppress(QuestionError):
        _check_variant(variant.including(variant.question.optional_parts), complaints)
    return complaints.problems


def _check_variant(variant: Variant, complaints: Complaints) -> None:
    question = variant.question
    for name in question.steps:
        with complaints.at("working", name):
            variant.runs.value(name)
    complaints.raise_any()
    _check_answers(variant, complaints)
    _check_words(variant, complaints)
    _check_drawings(variant, complaints)
    if not complaints.problems:
        with complaints.at("working"):
            set_paper(variant)
            work_solution(variant)


def _check_scales(question: Question, complaints: Complaints) -> None:
    for step, fault in rate_faults(question):
        complaints.add(("working", step), f"Step {step}: {fault}")
    for name, parameter in question.parameters.items():
        if len(
            {ZEROS[unit.text] for unit in parameter.units if unit.text in ZEROS}
        ) > 1 and question.temperatures.is_on_a_scale(name):
            complaints.add(("parameters", name), f"Parameter {name}: give all of its temperatures on one scale.")
    for name in question.parts:
        if unclear := question.temperatures.fault(name):
            complaints.add(("parts", name), f"Part {name}: {unclear}")


def _check_answers(variant: Variant, complaints: Complaints) -> None:
    for name, part in variant.working.parts.items():
        with complaints.at("parts", name):
            expected = part.expected(variant.runs, REFERENCE)
            if tree.lacks_closed_form(expected):
                raise WorkingError("its answer is not one formula that a student could type.")
            answer = part.kind.write(expected)
            number = part.kind.as_number(expected, variant.working.variations.point)
            if number is not None and (why := part.impossible(number)):
                raise WorkingError(f"its own answer, {answer}, is outside its bounds: a student would be told “{why}”.")
            if part.show_that:
                if number is None:
                    raise WorkingError("only a number or a formula can be asked for with show_that.")
            elif (mark := variant.mark({name: answer}).parts[name]).verdict != Verdict.CORRECT and not mark.pending:
                raise WorkingError(f"its own answer, {answer}, would not get the marks.")
        for route in variant.working.routes:
            with complaints.at("working", route.step, "also"):
                if not part.kind.confusable(
                    part.expected(variant.runs, route.run), part.expected(variant.runs, REFERENCE)
                ):
                    raise WorkingError(f"a formula under “also” gives another answer to part {name}.")


def _check_words(variant: Variant, complaints: Complaints) -> None:
    question = variant.question
    for where, text in question.prose():
        with complaints.at(*where):
            for fault in check_prose(variant.scope.markdown(text)):
                complaints.add(where, fault)
            asked = {part.step for part in question.parts.values() if not part.keys.show_that} & question.template(
                text
            ).names
            if asked and where[0] != "working" and where[2:3] not in (("model_answer",), ("rubric",)):
                raise WorkingError(f"it prints {min(asked)}, which is the answer to a part.")
    for index, table in enumerate(question.keys.tables):
        with complaints.at("tables", index):
            tabulate(table, variant.scope)
    for name, step in question.keys.working.items():
        if step.table and is_printed(step, variant):
            with complaints.at("working", name, "table"):
                trials(step.table, variant.scope)
        for fault in check_prose(f"${step.symbol}$") if step.symbol else ():
            complaints.add(("working", name, "symbol"), fault)


def _check_drawings(variant: Variant, complaints: Complaints) -> None:
    keys, scope = variant.question.as_written.keys, variant.scope
    owners: list[tuple[Where, list[Any]]] = [((), keys.figure)]
    owners += [(("working", name), step.figure) for name, step in keys.working.items() if is_printed(step, variant)]
    owners += [(("parts", name, "rewords"), words.figure) for name, words in rewordings(keys).items()]
    for where, figures in owners:
        for index, figure in enumerate(figures):
            for fault in figure_faults(figure, scope):
                item = [key for number in re.findall(r"^item (\d+)", fault) for key in ("draw", int(number) - 1)]
                complaints.add((*where, "figure", index, *item), f"The figure, in variant {variant.label}: {fault}")
    for place, fault in picture_faults(variant):
        complaints.add(place, f"The picture, in variant {variant.label}: {fault}")
    for name, part in variant.question.parts.items():
        for key, fault in part.kind.faults(scope):
            complaints.add(("parts", name, key), f"Part {name}, in variant {variant.label}: {fault}")


def _check_what_varies_is_shown(question: Question, complaints: Complaints) -> None:
    """Change one parameter at a time: if an answer moves, so must something that the student can read."""

    def seen(options: dict[str, int]) -> tuple[dict[str, str], str]:
        variant = drawn_variant(question, 0, dict.fromkeys(question.parameters, 0) | options)
        return variant.answers(), re.sub(r"<[^>]*>", "", repr(set_paper(variant)))

    with suppress(QuestionError, WorkingError):  # Such a draw is never issued.
        first_answers, first_paper = seen({})
        for name in (name for name, parameter in question.parameters.items() if parameter.count > 1):
            with suppress(QuestionError, WorkingError):
                answers, paper = seen({name: 1})
                if answers != first_answers and paper == first_paper:
                    message = (
                        f"Parameter {name} changes the answers, but is never shown. Put {{{name}}} in the statement."
                    )
                    complaints.add(("parameters", name), message)


def _check_pin(question: Question, complaints: Complaints) -> None:
    """An author who changes a paper value should learn that the pin overrules them."""
    if not question.first_series.is_pinned:
        return
    before, kept = question.first_series.original.keys.parameters, question.variant(PAPER).values
    written = paper_variant(question).values
    for name, keys in question.keys.parameters.items():
        if name in before and keys != before[name] and written[name] != kept[name]:
            value = kept[name].lstrip(WORDS + FORMULA)
            message = (
                f"Parameter {name} stays {value} in the paper variant, because “{PIN}” keeps the old numbers. "
                f"Give it “paper: {value}”, or delete “{PIN}” to let the variants paper, 1, 2, ... change."
            )
            complaints.add(("parameters", name), message)


def _check_draws(question: Question, complaints: Complaints) -> None:
    numbering = question.numbering
    judged = (numbering.judge(place) for place in range(min(numbering.size, MOST_TRIES)))
    allowed = (each for each in judged if isinstance(each, Variant) or not each.by_constraint)
    draws = list(islice(allowed, SYMBOLIC_DRAWS_JUDGED if question.language.symbolic else DRAWS_JUDGED))
    rejected = [each.problem for each in draws if not isinstance(each, Variant)]
    if 2 * len(rejected) > len(draws):
        commonest = max(rejected, key=rejected.count)
        complaints.add(
            ("parameters",),
            f"Most draws are rejected ({len(rejected)} of {len(draws)}). The commonest reason: {commonest.message}. "
            "Change the ranges, or rule those draws out with a constraint.",
        )


def _check_mistakes(question: Question, complaints: Complaints) -> None:
    distinct = {(each.one.mistake, each.other.mistake) for each in question.numbering.usual_distinctions}
    seen = [id for id in question.mistakes if (RIGHT.mistake, id) in distinct]
    where = {id: ("working", mistake.sites[0].step, "mistakes", id) for id, mistake in question.mistakes.items()}
    for id in question.mistakes:
        if id not in seen and id not in question.conditions:
            complaints.add(where[id], f"Mistake {id} can never be told from the right answer: it changes no part.")
    for one, other in combinations(seen, 2):
        if (one, other) not in distinct and _same_parts(one, other, question):
            message = f"Mistakes {one} and {other} can never be told apart. Add a part that separates them."
            complaints.add(where[other], message)


def _same_parts(one: str, other: str, question: Question) -> bool:
    def changed_by(id: str) -> set[str]:
        usual = question.numbering.usual_distinctions
        return {each.part for each in usual if each.one == RIGHT and each.other.mistake == id}

    return changed_by(one) == changed_by(other) and question.conditions.keys().isdisjoint((one, other))


def _test_faults(test: TestKeys, question: Question) -> Iterator[str]:
    try:
        variant = question.as_written.variant(test.variant).including(test.expect)
        marked = variant.mark({**dict.fromkeys(test.expect, ""), **test.answers})
    except ValueError as error:
        raise WorkingError(str(error)) from error
    verdicts = [verdict.value for verdict in Verdict]
    for name, expected in test.expect.items():
        mark = marked.parts[name]
        for word in expected:
            if word not in verdicts and word not in question.known_mistakes:
                yield f"{word} is neither a verdict nor a mistake.{did_you_mean(word, [*verdicts, *question.mistakes])}"
                break
        else:
            if not _is_as_expected(expected, name, marked, question):
                yield f"part {name} gets {' and '.join(mark.mistakes) or mark.verdict}, not {' and '.join(expected)}."


def _is_as_expected(expected: list[str], name: str, marked: MarkedScript, question: Question) -> bool:
    """A test need not foresee a built-in error, where a shared mistake is charged, or that two figures will do."""
    mark = marked.parts[name]
    if expected == [mark.verdict] or set(expected) == set(mark.mistakes):
        return True
    if expected == [Verdict.FOLLOW_THROUGH]:
        return mark.verdict == Verdict.CORRECT and mark.comment != CORRECT
    if expected == [Verdict.INCORRECT]:
        return mark.verdict == Verdict.MISTAKE and question.mistakes.keys().isdisjoint(mark.mistakes)
    elsewhere = {id for other, its in marked.parts.items() if other != name for id in its.mistakes}
    charged = mark.verdict in (Verdict.MISTAKE, Verdict.FOLLOW_THROUGH) and not elsewhere.isdisjoint(expected)
    return charged and set(mark.mistakes) == set(expected) - elsewhere
