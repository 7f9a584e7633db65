"""Read and mark a file of scripts, for the commands that take one."""

import logging
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from assess.cli.output import CommandError, read_input
from assess.core.parallel import in_parallel
from assess.core.spreadsheets.scripts import RowError, ScriptRow, SpreadsheetError, read_scripts
from graders.marking.marks import MarkedScript
from problems import Question, QuestionError, bank, load_question, parse_question
from problems.errors import did_you_mean

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class MarkedRow:
    """`question` includes the optional parts that the row answers."""

    row: ScriptRow
    question: Question
    values: Mapping[str, str]
    marked: MarkedScript


# A variant's values, and the marks. Unlike a question, they can be sent from one process to another.
_Marks = tuple[Mapping[str, str], MarkedScript]


def add_script_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="JSON Lines, CSV or XLSX; - for standard input")
    parser.add_argument("--decimal-mark", choices=(".", ","), default=".", help="decides what 1,000 means")
    parser.add_argument(
        "--question", metavar="PATH", action="append", default=[], help="a question file to use beside the bank"
    )


def mark_file(arguments: Namespace) -> Iterator[MarkedRow | RowError]:
    """One result for each row, in order."""
    own = {question.id: question for question in map(_load, arguments.question)}

    def parts_of(id: str) -> Mapping[str, object] | None:
        question = own.get(id) or bank().get(id)
        return question.every_part if question else None

    data = read_input(arguments.file)
    try:
        rows = read_scripts(data, arguments.file, parts_of=parts_of, decimal_mark=arguments.decimal_mark)
    except SpreadsheetError as error:
        raise CommandError(f"{arguments.file}: {error}") from error
    if ignored := dict.fromkeys(heading for row in rows if isinstance(row, ScriptRow) for heading in row.ignored):
        print(f"These columns name no part, and are not marked: {', '.join(map(repr, ignored))}", file=sys.stderr)
    work = partial(_mark, {id: question.source for id, question in own.items()}, arguments.decimal_mark)
    for result, row in zip(in_parallel(work, rows, "Marking", "scripts", _by_variant), rows, strict=True):
        if isinstance(result, RowError):
            yield result
        else:
            assert isinstance(row, ScriptRow)
            values, marked = result
            yield MarkedRow(
                row, (own.get(row.question) or bank()[row.question]).including(marked.parts), values, marked
            )


def _by_variant(row: ScriptRow | RowError) -> tuple[str, ...]:
    return (row.question, str(row.variant)) if isinstance(row, ScriptRow) else ()


def _load(path: str) -> Question:
    try:
        return load_question(path)
    except QuestionError as error:
        raise CommandError(f"{path}: {error}") from error


def _mark(own: Mapping[str, str], decimal_mark: str, row: ScriptRow | RowError) -> _Marks | RowError:
    """`own` has the text of each question that is not the bank's."""
    if isinstance(row, RowError):
        return row
    question = parse_question(own[row.question]) if row.question in own else bank().get(row.question)
    if question is None:
        return RowError(
            row.line, f"there is no question {row.question!r}.{did_you_mean(row.question, [*own, *bank()])}"
        )
    # An answer under a misspelt name would be lost without a word, so it stops the row.
    answers = {name: text for name, text in row.answers.items() if text.strip() or name in question.parts}
    for name in answers.keys() - question.every_part.keys():
        return RowError(row.line, f"{question.id} has no part {name!r}.{did_you_mean(name, question.every_part)}")
    try:
        variant = question.variant(row.variant).including(answers)
        return variant.values, variant.mark(answers, decimal_mark, row.working)
    except QuestionError as error:
        return RowError(row.line, f"{question.id} cannot be worked: {error}")
    except Exception:
        logger.exception("Marking line %s failed", row.line)
        return RowError(row.line, "this script is unmarked because of a fault in Assess, not in the answers")
