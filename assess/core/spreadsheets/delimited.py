"""CSV, TSV and their kin."""

import csv
import re
from collections.abc import Iterator, Sequence

from assess.core.spreadsheets.sheets import Row, SpreadsheetError, check_cells, tidy

SEPARATORS = ",;\t|"
DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t ]*$', re.IGNORECASE)


def split_lines(text: str) -> list[str]:
    # Not str.splitlines, which also breaks at characters that an answer may hold.
    return re.split(r"\r\n|\r|\n", text)


def separators_of(lines: Sequence[str]) -> str:
    """The separators worth trying: only one where Excel's `sep=` line names it."""
    declared = DECLARED_SEPARATOR.match(lines[0])
    return declared[1] if declared and declared[1] != '"' else SEPARATORS


def split_rows(lines: Sequence[str], separator: str) -> Iterator[Row]:
    start = 1 if DECLARED_SEPARATOR.match(lines[0]) else 0
    count = 0
    while start < len(lines):
        row, used = _row_at(lines, start, separator)
        count += len(row.cells)
        check_cells(count)
        if any(row.cells):
            yield row
        start += used


def _row_at(lines: Sequence[str], start: int, separator: str) -> tuple[Row, int]:
    """The row that starts on this line, and how many lines it takes."""
    if '"' not in lines[start]:
        return Row(start + 1, tuple(map(tidy, lines[start].split(separator)))), 1
    # Spaces after a closing quote are harmless, but strict reading would refuse them.
    padding = re.compile(rf'(?<=") +(?={re.escape(separator)}|$)')
    following = (padding.sub("", lines[index]) + "\n" for index in range(start, len(lines)))
    reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        return Row(start + 1, tuple(map(tidy, next(reader)))), reader.line_num
    except csv.Error:
        return _loosely_quoted(lines[start], start + 1, separator), 1


def _loosely_quoted(text: str, line: int, separator: str) -> Row:
    """Only this line is taken, so that one stray quotation mark cannot swallow the rows below it."""
    try:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise SpreadsheetError(f"line {line} holds a cell that is too long to read") from error
    fault = "a quotation mark is opened and not closed" if text.count('"') % 2 else ""
    return Row(line, tuple(map(tidy, cells)), fault=fault)
