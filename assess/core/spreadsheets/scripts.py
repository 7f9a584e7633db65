"""Files of scripts: JSON Lines, or a spreadsheet with a row for each student's answers to a question."""

import json
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from assess.core.spreadsheets.decoding import decode
from assess.core.spreadsheets.delimited import split_lines
from assess.core.spreadsheets.part_headings import may_be_an_answer, meaning_of
from assess.core.spreadsheets.reading import Table, check_size, read_tables, spoilage
from assess.core.spreadsheets.sheets import NO_VALUE, Row, RowError, SpreadsheetError, cell_name
from assess.core.spreadsheets.workbooks import is_workbook
from graders.marking import lines
from problems.variants.labels import LABELS_IN_WORDS, read_label

__all__ = ["RowError", "ScriptRow", "SpreadsheetError", "read_scripts"]

KEYS = ("question", "variant", "student", "answers")
WORKING = "working"
WANTED = "the columns question and variant, and one for each part"
JSON_SUFFIXES = (".jsonl", ".ndjson", ".json")
MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mrz|mär|mai|okt|dez|ene|abr|ago|dic|janv|févr|juin|juil"
DATE_IN_TEXT = re.compile(
    rf"\d\d?[-./ ]+({MONTH})\.?([-./ ]+\d{{2,4}})?|({MONTH})[-. ]+\d{{1,4}}"
    r"|((19|20)\d\d-\d\d-\d\d|\d\d?(?P<mark>[-./])\d\d?(?P=mark)(19|20)\d\d)([ T]\d\d?:.*)?"
    # A fraction such as 1/2, saved again with a year of two digits.
    r"|([12]?\d|0\d|3[01])(?P<short>[./])([12]?\d|0\d|3[01])(?P=short)\d\d",
    re.IGNORECASE,
)
HEADING_OF_A_DATE = re.compile(r"date|time|submitted|started|finished|created|modified|_at$", re.IGNORECASE)

# The names of a question's parts in the order of their letters, or None for a question that is not known.
PartsOf = Callable[[str], Collection[str] | None]


@dataclass(frozen=True)
class ScriptRow:
    line: int
    question: str
    variant: str | int
    answers: dict[str, str]
    student: str | None = None
    working: tuple[str, ...] = ()
    # The headings of filled cells that name no part.
    ignored: tuple[str, ...] = field(default=(), compare=False)


class _UnusableRow(Exception):
    pass


@dataclass(frozen=True)
class _Options:
    parts_of: PartsOf
    decimal_mark: str
    default_variant: int | None

    def recognise(self, cells: Sequence[str]) -> int:
        keys = {cell.lower() for cell in cells} & set(KEYS)
        return len(keys) if "question" in keys and ("variant" in keys or self.default_variant is not None) else 0


def read_scripts(
    data: bytes,
    filename: str,
    *,
    parts_of: PartsOf = lambda question: None,
    decimal_mark: str = ".",
    default_variant: int | None = None,
) -> list[ScriptRow | RowError]:
    """One result for each row that is not blank, in order.

    With `parts_of`, a spreadsheet's other columns are listed as `ignored`; without it, they are among the answers.
    A row that gives no variant is unusable, unless there is a `default_variant`.
    """
    check_size(data)
    options = _Options(parts_of, decimal_mark, default_variant)
    if not is_workbook(data):
        text, _ = decode(data)
        if _is_json(text, filename):
            return [_json_script(line, record, options) for line, record in _json_records(text)]
    tables = read_tables(data, options.recognise, WANTED, decimal_mark)
    return [script for table in tables for script in _table_scripts(table, options)]


def _is_json(text: str, filename: str) -> bool:
    named = filename.lower().endswith(JSON_SUFFIXES)
    return bool(re.search(r'\A\s*(\{|\[\s*\{)|^\{"question"', text, re.MULTILINE)) or (
        named and "question" not in re.split(r"[,;\t]", split_lines(text)[0])
    )


class _Number(str):
    """A JSON number, kept as written: 0.50 claims a figure more than 0.5."""


def _parse(text: str) -> Any:
    try:
        return json.loads(text, parse_int=_Number, parse_float=_Number, parse_constant=str, strict=False)
    except json.JSONDecodeError as error:
        return _UnusableRow(f"this is not valid JSON: {error.msg.removesuffix(' at').lower()} at column {error.colno}")
    except RecursionError:
        return _UnusableRow("this JSON is nested too deeply")


def _json_records(text: str) -> list[tuple[int, Any]]:
    """A line for each record; in a file that is one JSON array, its place in the array."""
    whole = _parse(text)
    if isinstance(whole, dict):
        return [(len(split_lines(text[: text.index("{")])), whole)]
    if isinstance(whole, list) and whole and isinstance(whole[0], dict):
        return list(enumerate(whole, 1))
    lines = (line.strip().lstrip("\ufeff") for line in split_lines(text))
    return [(number, _parse(line)) for number, line in enumerate(lines, 1) if line]


def _json_script(line: int, record: Any, options: _Options) -> ScriptRow | RowError:
    if isinstance(record, _UnusableRow):
        return RowError(line, str(record))
    if not isinstance(record, dict):
        return RowError(line, 'a row must be an object with "question", "variant" and "answers"')
    try:
        question, variant = _question(record.get("question")), _variant(record.get("variant"), options)
        answers = _json_answers(record.get("answers"), options.decimal_mark)
        working = _working(record.get(WORKING))
        return ScriptRow(line, question, variant, answers, _student(record.get("student")), working)
    except _UnusableRow as error:
        return RowError(line, str(error))


def _json_answers(answers: Any, decimal_mark: str) -> dict[str, str]:
    if not isinstance(answers, dict):
        raise _UnusableRow('"answers" must be an object that gives the text typed for each part')
    return {part: _json_answer(part, answer, decimal_mark) for part, answer in answers.items()}


def _json_answer(part: str, answer: Any, decimal_mark: str) -> str:
    if isinstance(answer, _Number):
        return answer.replace(".", decimal_mark)
    if answer is None or isinstance(answer, str):
        return answer or ""
    is_grid = isinstance(answer, list) and bool(answer) and all(isinstance(row, list) for row in answer)
    if is_grid and all(isinstance(entry, str) for row in answer for entry in row):
        return "[" + ", ".join(f"[{', '.join(row)}]" for row in answer) + "]"
    raise _UnusableRow(f"the answer to {part} must be text or a number")


def _working(value: Any) -> tuple[str, ...]:
    if value is None or value == "":
        return ()
    if isinstance(value, list):
        value = ["" if line is None else line for line in value]
    if not isinstance(value, str | list) or not all(isinstance(line, str) for line in value):
        raise _UnusableRow('"working" must be a list of lines, or one text')
    try:
        return tuple(map(str, lines.split_lines(value)))
    except lines.TooMuchWorking as error:
        raise _UnusableRow(str(error)) from error


def _question(value: Any) -> str:
    if not isinstance(value, str) or not value.strip():
        raise _UnusableRow("the question is missing; give its id")
    return str(value).strip()


def _variant(value: Any, options: _Options) -> str | int:
    if value in (None, "") and options.default_variant is not None:
        return options.default_variant
    text = value.strip().lower() if isinstance(value, str) else ""
    whole = re.fullmatch(r"(\d{1,18})([.,]0{1,2})?", text)
    with suppress(ValueError):
        return read_label(int(whole[1]) if whole else text)
    given = "it is missing" if value in (None, "") else f"“{str(value)[:40]}” is none of these"
    raise _UnusableRow(f"the variant must be {LABELS_IN_WORDS}; {given}")


def _student(value: Any) -> str | None:
    if value is not None and not isinstance(value, str):
        raise _UnusableRow("the student must be text or a number")
    return str(value or "").strip() or None


def _table_scripts(table: Table, options: _Options) -> Iterator[ScriptRow | RowError]:
    keys: dict[str, int] = {}
    columns: list[tuple[str, int]] = []
    for column, heading in enumerate(table.headings.cells):
        if heading.lower() in keys:
            raise SpreadsheetError(f"two columns are headed {heading}; remove one")
        if heading.lower() in KEYS:
            keys[heading.lower()] = column
        elif heading:
            columns.append((re.sub(r"(?i)^answers?[./]", "", heading), column))
    if not columns and "answers" not in keys:
        raise SpreadsheetError("there is no column of answers; head one with the name of each part")
    for row in table.rows:
        try:
            yield _table_script(row, keys, columns, options)
        except _UnusableRow as error:
            yield table.error(row, str(error))


def _table_script(row: Row, keys: dict[str, int], columns: list[tuple[str, int]], options: _Options) -> ScriptRow:
    if row.fault:
        raise _UnusableRow(row.fault)
    if became := spoilage(row, keys.get("student")):
        raise _UnusableRow(f"the spreadsheet has turned the student into {became}")
    question, variant = _question(row.cell(keys["question"])), _variant(row.cell(keys.get("variant")), options)
    packed = row.cell(keys.get("answers"))
    answers = _json_answers(_parse(packed), options.decimal_mark) if packed else {}
    parts = options.parts_of(question)
    written = [(heading, column) for heading, column in columns if _is_working(heading, parts)]
    ignored = _add_answers(answers, row, [each for each in columns if each not in written], parts)
    working, student = _working_in(row, [column for _, column in written]), _student(row.cell(keys.get("student")))
    return ScriptRow(row.line, question, variant, answers, student, working, ignored)


def _is_working(heading: str, parts: Collection[str] | None) -> bool:
    return heading.lower() == WORKING and heading not in (parts or ())


def _working_in(row: Row, columns: Sequence[int]) -> tuple[str, ...]:
    filled = [column for column in columns if row.cell(column)]
    if not filled:
        return ()
    if len(filled) > 1:
        raise _UnusableRow("two columns hold working; put all its lines in one cell")
    text = row.cell(filled[0])
    if became := spoilage(row, filled[0]):
        advice = "format the column as Text and type it again"
        raise _UnusableRow(f"the spreadsheet has turned the working into {became}, “{text}”; {advice}")
    # A table made from JSON Lines holds the list as it was written there.
    listed = _parse(text) if re.match(r'\[\s*["\]]', text) else None
    return _working(listed if isinstance(listed, list) else text)


def _add_answers(
    answers: dict[str, str], row: Row, columns: list[tuple[str, int]], parts: Collection[str] | None
) -> tuple[str, ...]:
    """Returns the headings of the filled cells that are not answers."""
    others = {}
    for heading, column in (each for each in columns if row.cell(each[1])):
        if parts is None and HEADING_OF_A_DATE.search(heading):
            continue
        meaning = meaning_of(heading, [heading] if parts is None else parts)
        if not meaning.parts:
            others[heading] = row.cell(column)
            continue
        if len(meaning.parts) > 1:
            raise _UnusableRow(f"the column {heading} could be {' or '.join(meaning.parts)}; head it with one of these")
        part = meaning.parts[0]
        text = meaning.answer(_answer_in(row, column, part))
        if answers.get(part, "") not in ("", text):
            raise _UnusableRow(f"there are two different answers to {part}")
        answers[part] = text
    unanswered = [part for part in parts or () if not answers.get(part)]
    for heading, text in others.items():
        if may_be_an_answer(heading, text, unanswered):
            advice = f"head it {' or '.join(unanswered)}, or remove it"
            raise _UnusableRow(f"the column {heading} names no part, so “{text[:40]}” would not be marked; {advice}")
    return tuple(others)


def _answer_in(row: Row, column: int, part: str) -> str:
    text, cell = row.cell(column), f"cell {cell_name(row, column)}"
    if row.spoilt.get(column) == NO_VALUE:
        advice = "open the file in a spreadsheet and save it again, or type the answer"
        raise _UnusableRow(f"{cell}, the answer to {part}, is {NO_VALUE}, “{text}”; {advice}")
    if became := spoilage(row, column) or (DATE_IN_TEXT.fullmatch(text) and "a date"):
        advice = "format the column as Text and type the answer again"
        raise _UnusableRow(
            f"the spreadsheet has turned the answer to {part} into {became}, “{text}”, in {cell}; {advice}"
        )
    return text
