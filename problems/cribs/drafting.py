"""From the text of a crib to a question file that has been checked."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from problems.checking.checks import check_source
from problems.cribs.clauses import clauses_of
from problems.cribs.doubts import Doubt
from problems.cribs.layout import lay_out, refusal
from problems.cribs.measures import plain_number, written
from problems.cribs.mistakes import Offer, offers_for
from problems.cribs.outlining import outline_of
from problems.cribs.statement import plain_statement, read_statement
from problems.cribs.summary import Summary, summary_of
from problems.cribs.tracing import Tracer
from problems.cribs.values import Remark, Value, Values, is_close
from problems.cribs.writing import Outline, write_file
from problems.errors import Problem, QuestionError
from problems.question import Question, parse_question


@dataclass(frozen=True)
class Drafted:
    """`problems` are any that `assess check` finds in the `source`."""

    source: str
    remarks: tuple[Remark, ...]
    doubts: tuple[Doubt, ...]
    offers: tuple[Offer, ...]
    problems: tuple[Problem, ...]
    summary: Summary


def draft_question(crib: str, choices: Mapping[str, int] | None = None, declined: Collection[str] = ()) -> Drafted:
    """`choices` answers doubts, and `declined` names mistakes to leave out. Raises `QuestionError`."""
    laid_out, values = lay_out(crib), Values()
    statement = plain_statement(laid_out.statement)
    values.words = "\n".join([statement, *(line.text for line in laid_out.lines)])
    read_statement(statement, values)
    clauses, without_results = clauses_of(laid_out.lines)
    for line in without_results:
        values.remark(
            line.number, f"This line has {plain_number(line.marks)} of the marks but no result, so it makes no part."
        )
    tracer = Tracer(clauses, statement, values)
    tracer.trace()
    outline, doubts = outline_of(laid_out, tracer, choices or {})
    remarks = sorted(values.remarks, key=lambda each: (not each.slip, each.line or 0))
    notes = [f"Line {each.line} of the crib: {each.message}" for each in remarks if each.slip]
    notes += [f"Line {each.line} of the crib: {each.question} {each.meanwhile}" for each in doubts if not each.chosen]
    question = _read_back(outline)
    offers = offers_for(question, values, outline.steps)
    offers = [replace(each, kept=each.id not in declined) for each in offers]
    source, offers, problems = _checked(outline, offers, notes)
    return Drafted(source, tuple(remarks), tuple(doubts), tuple(offers), problems, summary_of(outline, question))


def _read_back(outline: Outline) -> Question:
    """The file must mean what was traced, whatever its names hide."""
    source = write_file(outline)
    try:
        question = parse_question(source)
        runs = question.variant("paper").runs
    except QuestionError as error:
        raise refusal(_line_behind(error.problems[0], source, outline), error.problems[0].message) from error
    for step in outline.steps if not question.language.symbolic else ():
        if not is_close(float(runs.value(step.name)), step.si, 1e-3) and abs(step.si) > 1e-12:
            raise refusal(
                step.line,
                f"This line cannot be written so that it gives {written(step.si, step.unit, 4)}. Try other labels.",
            )
    return question


def _line_behind(problem: Problem, source: str, outline: Outline) -> int | None:
    above = reversed(source.split("\n")[: problem.line or 0])
    named: dict[str, Value] = {f"  {each.name}": each for each in (*outline.data, *outline.steps)}
    return next((named[key].line for row in above if (key := row.partition(":")[0]) in named), None)


def _checked(outline: Outline, offers: list[Offer], notes: list[str]) -> tuple[str, list[Offer], tuple[Problem, ...]]:
    """Without any mistake that the check objects to, such as one that many variants could not tell from another."""
    while True:
        source = write_file(outline, offers, notes)
        problems = check_source(source)
        kept = [each for each in offers if each.kept]
        if not problems or not kept:
            return source, offers, problems
        blamed = [each for each in kept if any(each.id in problem.message for problem in problems)][-1:] or kept
        offers = [each for each in offers if each not in blamed]
