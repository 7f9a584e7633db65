"""Finding the table in a file: its sheet, its separator and its row of headings."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from assess.core.spreadsheets.decoding import decode
from assess.core.spreadsheets.delimited import separators_of, split_lines, split_rows
from assess.core.spreadsheets.sheets import MAX_BYTES, Row, RowError, Sheet, SpreadsheetError
from assess.core.spreadsheets.workbooks import is_workbook, read_workbook

ROWS_SEARCHED_FOR_HEADINGS = 50
ERROR_VALUE = re.compile(r"#(N/A|NV|[A-ZÀ-Ý¡¿/0]{3,12}[!?])|#{4,}|Err:5\d\d")

# How many of a row's cells are headings that the caller knows; 0 where the row cannot be its headings.
Recogniser = Callable[[Sequence[str]], int]


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    headings: Row
    rows: tuple[Row, ...]

    def error(self, row: Row, message: str) -> RowError:
        return RowError(row.line, f"{message} (sheet “{self.sheet.name}”)" if self.sheet.name else message)


def check_size(data: bytes) -> None:
    if len(data) > MAX_BYTES:
        raise SpreadsheetError(f"the file is larger than {MAX_BYTES // 10**6} MB; split it")
    if not data.strip():
        raise SpreadsheetError("the file is empty")


def read_sheets(data: bytes, recognise: Recogniser = lambda cells: 0, decimal_mark: str = ".") -> list[Sheet]:
    """A workbook's visible sheets, or a text file as one sheet. The content decides which, never the name.

    `decimal_mark` is how to write the numbers that a workbook stores as numbers.
    """
    check_size(data)
    if is_workbook(data):
        return read_workbook(data, decimal_mark)
    text, encoding = decode(data)
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise SpreadsheetError("this is a web page or XML, not a spreadsheet; open it and save it as XLSX or CSV")
    lines = split_lines(text)
    separator = max(separators_of(lines), key=lambda each: _fit(split_rows(lines, each), recognise))
    return [Sheet(tuple(split_rows(lines, separator)), separator=separator, encoding=encoding)]


def read_tables(data: bytes, recognise: Recogniser, wanted: str, decimal_mark: str = ".") -> list[Table]:
    """The table on each sheet that has one. `wanted` describes its headings, for the error when none has."""
    sheets = read_sheets(data, recognise, decimal_mark)
    tables = [table for sheet in sheets if (table := _table_on(sheet, recognise))]
    if tables:
        return tables
    first = next((sheet.rows[0] for sheet in sheets if sheet.rows), None)
    if first is None:
        raise SpreadsheetError("the file is empty")
    found = ", ".join(filter(None, first.cells))[:120]
    raise SpreadsheetError(f"no row of headings was found; it needs {wanted}. Line {first.line} reads “{found}”")


def spoilage(row: Row, column: int | None) -> str | None:
    """What a spreadsheet has made of this cell, if what was typed there is lost."""
    if column is None:
        return None
    return "an error value" if ERROR_VALUE.fullmatch(row.cell(column)) else row.spoilt.get(column)


def _fit(rows: Iterable[Row], recognise: Recogniser) -> tuple[int, int, int]:
    """Known headings settle the separator; failing those, rows of one width do."""
    first = list(islice(rows, ROWS_SEARCHED_FOR_HEADINGS))
    widths = Counter(len(row.cells) for row in first if len(row.cells) > 1)
    count, width = max(((count, width) for width, count in widths.items()), default=(0, 0))
    return max((recognise(row.cells) for row in first), default=0), count, width


def _table_on(sheet: Sheet, recognise: Recogniser) -> Table | None:
    scores = [recognise(row.cells) for row in sheet.rows[:ROWS_SEARCHED_FOR_HEADINGS]]
    if not any(scores):
        return None
    at = scores.index(max(scores))
    return Table(sheet, sheet.rows[at], tuple(_body(sheet, at)))


def _body(sheet: Sheet, headings_at: int) -> Iterator[Row]:
    headings = sheet.rows[headings_at].cells
    repeated = [heading.lower() for heading in headings]
    for row in sheet.rows[headings_at + 1 :]:
        if [cell.lower() for cell in row.cells] == repeated or _is_remark(row):
            continue
        if sheet.separator and not row.fault and any(row.cells[len(headings) :]):
            advice = f"put quotation marks round any cell that holds “{sheet.separator}”"
            yield replace(row, fault=f"there are {len(row.cells)} cells under {len(headings)} headings; {advice}")
        else:
            yield row


def _is_remark(row: Row) -> bool:
    return row.cells[0].startswith(("# ", "```")) and not any(row.cells[1:])
