"""Writing CSV and XLSX so that nobody's text can run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV_TYPE = "text/csv; charset=utf-8"
FORMULA_START = re.compile(r"[\t\r\n]|\s*[-+=@＝＋－＠]")
LONGEST_SHEET_NAME = 31
NARROWEST_COLUMN, WIDEST_COLUMN = 12, 50

Value = str | int | float | None


def write_csv(rows: Iterable[Sequence[Value]], *, separator: str = ",", encoding: str = "utf-8-sig") -> bytes:
    """Pass numbers as numbers: text that looks like a formula, "-3" included, gains an apostrophe."""
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([_defused(value) for value in row] for row in rows)
    return text.getvalue().encode(encoding)


def write_xlsx(rows: Iterable[Sequence[Value]], *, title: str = "Sheet 1") -> bytes:
    """The first row is the headings. Cells left blank are formatted as text, so that 5/7 typed there stays 5/7."""
    from xlsxwriter import Workbook

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        sheet = book.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", title).strip()[:LONGEST_SHEET_NAME] or None)
        text, heading = book.add_format({"num_format": "@"}), book.add_format({"num_format": "@", "bold": True})
        general = book.add_format({"num_format": "General"})
        widths: dict[int, int] = {}
        for line, row in enumerate(rows):
            for column, value in enumerate(row):
                widths[column] = max(widths.get(column, NARROWEST_COLUMN), len(str(value)) + 2)
                if isinstance(value, int | float):
                    sheet.write_number(line, column, value, general)
                elif value:
                    sheet.write_string(line, column, value, text if line else heading)
        for column, width in widths.items():
            sheet.set_column(column, column, min(width, WIDEST_COLUMN), text)
        sheet.freeze_panes(1, 0)
    return file.getvalue()


def _defused(value: Value) -> Value:
    return f"'{value}" if isinstance(value, str) and FORMULA_START.match(value) else value
