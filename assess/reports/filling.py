"""Fill marks into the gradebook file that a lecturer downloaded from their learning platform."""

import codecs
import csv
import io
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from assess.core.spreadsheets.headings import find_columns, fold, is_canvas
from assess.core.spreadsheets.reading import read_tables
from assess.core.spreadsheets.rosters import IDENTIFIERS, WANTED
from assess.core.spreadsheets.sheets import Row, SpreadsheetError
from assess.core.spreadsheets.writing import FORMULA_START
from assess.reports.platforms import Candidate, Grades, blackboard_title, canvas_title

NOT_FOR_GRADES = re.compile(
    r"id|integrationid|rootaccount|lastaccess|availability|childcourseid|groups?|institution|department"
    r"|lastdownloaded.*|(.*(current|final)(score|points|grade))|(course|weighted)total.*|totaltotalpts.*"
)
# What platforms add to a name: "Quiz 1 (4512)", "Quiz: Quiz 1 (Real)", "Quiz 1 [Total Pts: 20 Score] |81".
TRIMMINGS = re.compile(r"\s*(\(\w+\)|\[Total Pts:.*|\|\d+)\s*$")
POINTS = re.compile(r"\[Total Pts: (\d+(?:[.,]\d+)*) ")
# Platforms give at most two decimals, so three digits after a mark are thousands.
FIGURE = re.compile(r"(?P<whole>\d{1,3}(?:[.,'’\s]\d{3})+|\d+)(?:(?P<mark>[.,])(?P<decimals>\d{1,2}))?")
NUMBER = re.compile(r"[-+]?\d+([.,]\d+)*")
NO_GRADE = "-"


@dataclass(frozen=True)
class Matching:
    """`rows` gives a candidate's place in the list by line of the file. `strangers` are the rows that match nobody."""

    rows: dict[int, int]
    strangers: list[str]


class PlatformFile:
    """Raises `SpreadsheetError`."""

    def __init__(self, data: bytes) -> None:
        self._has_byte_order_mark = data.startswith(codecs.BOM_UTF8)
        self._table = read_tables(data, lambda cells: len(find_columns(cells).keys() & IDENTIFIERS.keys()), WANTED)[0]
        self.headings = self._table.headings.cells
        self._columns = find_columns(self.headings)
        for row in self._table.rows:
            if row.fault:
                raise SpreadsheetError(f"on line {row.line}, {row.fault}")

    @cached_property
    def grade_columns(self) -> dict[int, str]:
        others = set(self._columns.values())
        return {
            column: heading
            for column, heading in enumerate(self.headings)
            if heading and column not in others and not NOT_FOR_GRADES.fullmatch(fold(heading))
        }

    @property
    def suffix(self) -> str:
        """Blackboard calls its tab-separated text .xls, and expects it back so."""
        sheet = self._table.sheet
        return "csv" if sheet.separator != "\t" else "xls" if sheet.encoding.startswith("utf-16") else "txt"

    def column_for(self, title: str) -> int | None:
        def names(heading: str) -> set[str]:
            bare = TRIMMINGS.sub("", heading)
            return {fold(heading), fold(bare), fold(bare.partition(": ")[2])} - {""}

        named = [column for column, heading in self.grade_columns.items() if fold(title) in names(heading)]
        return named[0] if len(named) == 1 else None

    def points_possible(self, column: int) -> float | None:
        stated = POINTS.search(self.headings[column])
        text = stated[1] if stated else self._points_row.cell(column) if self._points_row else ""
        found = FIGURE.fullmatch(text)
        return (float(re.sub(r"\D", "", found["whole"]) + "." + (found["decimals"] or "0")) or None) if found else None

    def match(self, candidates: Sequence[Candidate]) -> Matching:
        """A row must point to one student, and that student must have no other row."""
        known: dict[tuple[bool, str], set[int]] = defaultdict(set)
        for index, candidate in enumerate(candidates):
            for key in IDENTIFIERS:
                if text := getattr(candidate, key):
                    known[key == "student_id", text.lower()].add(index)
        people = [row for row in self._table.rows if any(self._identifiers(row))]
        found = {row.line: set[int]().union(*(known[each] for each in self._identifiers(row))) for row in people}
        claims = Counter(index for indexes in found.values() for index in indexes)
        rows = {line: min(its) for line, its in found.items() if len(its) == 1 and claims[min(its)] == 1}
        strangers = [
            f"line {row.line}: {self._identifiers(row)[0][1]} "
            + ("cannot be told from another student" if found[row.line] else "is not a student of this course")
            for row in people
            if row.line not in rows
        ]
        return Matching(rows, strangers)

    def filled(self, candidates: Sequence[Candidate], grades: Grades, column: int | None, scale: bool) -> bytes:
        """A `column` of None adds one. A student with no mark keeps whatever the file has."""
        points = self.points_possible(column) if scale and column is not None else None
        factor, place = (points or grades.out_of) / grades.out_of, len(self.headings) if column is None else column
        marks = {line: grades.marks[index] for line, index in self.match(candidates).rows.items()}
        texts = {line: self._figure(mark * factor) for line, mark in marks.items() if mark is not None}
        if column is None:
            texts[self._table.headings.line] = self._new_heading(grades)
            if self._points_row:
                texts[self._points_row.line] = self._figure(grades.out_of)
        return self._written(place, texts)

    def _identifiers(self, row: Row) -> list[tuple[bool, str]]:
        texts = ((key, row.cell(self._columns.get(key)).lower()) for key in IDENTIFIERS)
        return [(key == "student_id", text) for key, text in texts if text and text != NO_GRADE]

    @cached_property
    def _points_row(self) -> Row | None:
        """Canvas's. Its name may be translated, but it is the only row with a name and nobody's id."""
        notes = (row for row in self._table.rows[:3] if not self._identifiers(row) and row.cell(0))
        return next(notes, None) if is_canvas(self.headings) else None

    def _new_heading(self, grades: Grades) -> str:
        if any(POINTS.search(heading) for heading in self.headings):
            return blackboard_title(grades.title, grades.out_of)
        return canvas_title(grades.title) if is_canvas(self.headings) else grades.title

    @cached_property
    def _decimal_mark(self) -> str:
        cells = (row.cell(column) for row in self._table.rows for column in self.grade_columns)
        decimals = Counter(found["mark"] for cell in cells if (found := FIGURE.fullmatch(cell.removeprefix("-"))))
        return "," if decimals[","] > decimals["."] else "."

    def _figure(self, value: float) -> str:
        return f"{value:.2f}".rstrip("0").rstrip(".").replace(".", self._decimal_mark)

    def _written(self, column: int, texts: dict[int, str]) -> bytes:
        sheet, text = self._table.sheet, io.StringIO()
        writer = csv.writer(text, delimiter=sheet.separator or ",")
        for row in sheet.rows:
            cells = [*row.cells, *[""] * (max(len(self.headings), column + 1) - len(row.cells))]
            cells[column] = texts.get(row.line, cells[column])
            if row is self._points_row:
                cells[0] = f"    {cells[0]}"
            writer.writerow(map(_defused, cells))
        if sheet.encoding.startswith("utf-16"):
            return codecs.BOM_UTF16_LE + text.getvalue().encode("utf-16-le")
        return text.getvalue().encode(
            "utf-8" if sheet.encoding == "utf-8" and not self._has_byte_order_mark else "utf-8-sig"
        )


def _defused(cell: str) -> str:
    """Moodle's dash for no grade, and a negative grade, must go back as they came."""
    return f"'{cell}" if FORMULA_START.match(cell) and cell != NO_GRADE and not NUMBER.fullmatch(cell) else cell
