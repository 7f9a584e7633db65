"""What every kind of file is read into, and the limits on its size."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

MAX_BYTES = 50_000_000
MAX_UNZIPPED_BYTES = 100_000_000
MAX_CELLS = 3_000_000
# A program that writes a workbook does not work out its formulas.
NO_VALUE = "a formula with no stored value"

INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b\u200e\u200f\u202a-\u202e\ufeff]")
KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'([-+=@].*|0\d+)""", re.DOTALL)


class SpreadsheetError(Exception):
    """The whole file is unusable. The message names the cause."""


@dataclass(frozen=True)
class RowError:
    """One row is unusable. `line` counts from 1, as an editor or a spreadsheet does."""

    line: int
    message: str

    def __str__(self) -> str:
        return f"line {self.line}: {self.message}"


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]
    # By column, what a spreadsheet made of a cell whose typed text is lost: "a date", say.
    spoilt: Mapping[int, str] = field(default_factory=dict)
    fault: str = ""

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank. A workbook's sheet has a name; a text file has a separator and an encoding."""

    rows: tuple[Row, ...]
    name: str = ""
    separator: str = ""
    encoding: str = ""


def tidy(text: str) -> str:
    """A cell's text, without invisible characters or the marks that tell a spreadsheet to leave it alone."""
    text = INVISIBLE.sub("", text).strip()
    marked = KEPT_AS_TEXT.fullmatch(text)
    return (marked[1] or marked[2] or "") if marked else text


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise SpreadsheetError(f"the file spans more than {MAX_CELLS:,} cells; delete what is not needed, or split it")


def cell_name(row: Row, column: int) -> str:
    """As a spreadsheet calls it: C2."""
    from openpyxl.utils import get_column_letter

    return f"{get_column_letter(min(column + 1, 18_278))}{row.line}"
