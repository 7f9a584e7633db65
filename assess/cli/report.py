"""`assess report`"""

import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from assess.cli.output import CommandError, print_row
from assess.cli.scripts import MarkedRow, add_script_arguments, mark_file
from assess.core.parallel import in_parallel
from assess.core.progress import Progress
from assess.core.spreadsheets.scripts import RowError
from assess.reports.cohort.figures import count_question
from assess.reports.cohort.flags import proposals_for
from assess.reports.cohort.report import Written, summary, write_report
from assess.reports.cohort.scripts import Cohort, CohortScript, SetQuestion
from problems import Question, Variant, parse_question
from problems.discovery import Proposal

SITE = Path(__file__).resolve().parent.parent
STYLE_SHEETS = ("static/site/site.css", "reports/static/reports/report.css")


def add_arguments(parser: ArgumentParser) -> None:
    add_script_arguments(parser)
    parser.add_argument("--title", default="", help="the name of the paper")
    parser.add_argument("--best", metavar="N", type=_positive, help="count each student's best N questions")


def run(arguments: Namespace) -> int:
    rows, errors = _sorted_out(list(mark_file(arguments)))
    rows, errors = _without_pending(rows, errors)
    for error in errors:
        print_row({"error": str(error)}) if arguments.json else print(f"assess: {error}", file=sys.stderr)
    if rows:
        written = _write(rows, arguments.best, arguments.decimal_mark)
        if arguments.json:
            for question in written.content["questions"]:
                print_row(summary(question))
        else:
            print(_page(written, rows, errors, arguments.title))
    elif not errors:
        raise CommandError(f"{arguments.file} holds no scripts")
    return int(bool(errors))


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError("a whole number from 1 is wanted")
    return int(text)


def _sorted_out(results: Sequence[MarkedRow | RowError]) -> tuple[list[MarkedRow], list[RowError]]:
    """A student's second script for a question would be counted as another student."""
    rows, errors, first_lines = [], [], dict[tuple[str, str], int]()
    for result in results:
        if isinstance(result, RowError):
            errors.append(result)
            continue
        row = result.row
        if row.student and (first := first_lines.get((row.student, row.question))):
            errors.append(
                RowError(row.line, f"“{row.student}” already has a script for {row.question}, on line {first}")
            )
        else:
            first_lines[row.student or "", row.question] = row.line
            rows.append(result)
    return rows, errors


def _without_pending(rows: Sequence[MarkedRow], errors: list[RowError]) -> tuple[list[MarkedRow], list[RowError]]:
    """A written answer that nobody has marked would count as nothing, in its question and in its student's total."""
    waiting = {each.row.student or each.row.line for each in rows if each.marked.pending}
    why = "left out, since a person must mark a written answer; mark it on the site, or take its column out"
    kept = [each for each in rows if (each.row.student or each.row.line) not in waiting]
    return kept, errors + [RowError(each.row.line, why) for each in rows if each.marked.pending]


def _write(rows: Sequence[MarkedRow], best_of: int | None, decimal_mark: str) -> Written:
    questions = _as_set(rows)
    rows = [_with_every_part(row, questions[row.row.question], decimal_mark) for row in rows]
    cohort = _cohort(rows, questions, best_of, decimal_mark)
    searches = [(each.question.source, list(each.question.parts), each.scripts) for each in cohort.questions]
    proposals = list(in_parallel(partial(_search, decimal_mark), searches, "Looking for new mistakes", "questions"))
    with Progress("Writing the report"):
        return write_report(cohort, proposals)


def _search(decimal_mark: str, search: tuple[str, list[str], Sequence[CohortScript]]) -> list[Proposal]:
    """The question comes as its text and parts, which can be sent to another process."""
    source, parts, scripts = search
    question = parse_question(source).including(parts)
    return proposals_for(count_question(SetQuestion(1, question, question.marks, scripts)), decimal_mark)


def _cohort(
    rows: Sequence[MarkedRow], questions: Mapping[str, Question], best_of: int | None, decimal_mark: str
) -> Cohort:
    """A script's key is its place in `rows`."""
    scripts: dict[str, list[CohortScript]] = defaultdict(list)
    for key, row in enumerate(rows):
        scripts[row.row.question].append(_script(key, row))
    paper = [SetQuestion(n, each, each.marks, scripts[id]) for n, (id, each) in enumerate(questions.items(), 1)]
    marks = _by_student(rows, list(questions)) if all(row.row.student for row in rows) else {}

    def total(marks: Sequence[float]) -> float:
        return round(sum(sorted(marks, reverse=True)[:best_of]), 6)

    totals = {key: total(own) for key, own in marks.items()}
    out_of = total([each.worth for each in paper])
    return Cohort(paper, totals, list(marks.values()), out_of, best_of, decimal_mark=decimal_mark)


def _as_set(rows: Sequence[MarkedRow]) -> dict[str, Question]:
    """An optional part that anybody answered was on the paper for everybody."""
    questions: dict[str, Question] = {}
    for row in rows:
        question = questions.get(row.row.question) or row.question.as_written
        questions[row.row.question] = question.including(row.marked.parts)
    return questions


def _with_every_part(row: MarkedRow, question: Question, decimal_mark: str) -> MarkedRow:
    if row.marked.parts.keys() == question.parts.keys():
        return row
    variant = question.restore(row.row.variant, row.values)
    answers = {name: row.row.answers.get(name, "") for name in question.parts}
    return MarkedRow(row.row, question, row.values, variant.mark(answers, decimal_mark, row.row.working))


def _script(key: int, row: MarkedRow) -> CohortScript:
    numbers = repr(sorted(row.values.items()))
    return CohortScript(
        key,
        str(row.row.variant),
        numbers,
        row.marked.parts,
        row.row.answers,
        partial(_restored, row.question.source, list(row.question.parts), row.row.variant, row.values),
        working=row.marked.working,
    )


def _restored(source: str, parts: list[str], label: str | int, values: Mapping[str, str]) -> Variant:
    return parse_question(source).including(parts).restore(label, values)


def _by_student(rows: Sequence[MarkedRow], questions: Sequence[str]) -> Mapping[int, list[float]]:
    firsts: dict[str | None, int] = {}
    marks: dict[int, list[float]] = defaultdict(lambda: [0.0] * len(questions))
    for key, row in enumerate(rows):
        marks[firsts.setdefault(row.row.student, key)][questions.index(row.row.question)] = row.marked.marks
    return marks


def _page(written: Written, rows: Sequence[MarkedRow], errors: Sequence[RowError], title: str) -> str:
    """The site's own template, which needs none of Django but its template engine."""
    from django.template import Context, Engine

    names = [row.row.student or f"line {row.row.line}" for row in rows]
    groups = [
        {"id": id, "title": group["title"], "names": [names[key] for key in group["scripts"]]}
        for id, group in written.groups.items()
    ]
    sheets = "\n".join((SITE / path).read_text(encoding="utf-8") for path in STYLE_SHEETS)
    context = {
        "report": written.content,
        "title": title,
        "groups": groups,
        "errors": errors,
        "for_staff": True,
        "scripts_at": "#",
        "styles": re.sub(r"@font-face\s*\{[^}]*\}", "", sheets),
    }
    template = Engine(dirs=[str(SITE / "reports/templates")]).get_template("reports/standalone.html")
    return template.render(Context(context, use_l10n=False, use_tz=False))
