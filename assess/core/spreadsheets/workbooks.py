"""XLSX, XLS and ODS. Every cell becomes the text that its author saw."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any
from xml.etree import ElementTree

from assess.core.spreadsheets.sheets import MAX_UNZIPPED_BYTES, Row, Sheet, SpreadsheetError, check_cells, tidy

ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
DIGITS_A_SPREADSHEET_KEEPS = 15

Cell = tuple[Any, str]  # its value and its number format


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, COMPOUND_FILE))


def read_workbook(data: bytes, decimal_mark: str = ".") -> list[Sheet]:
    """The visible sheets."""
    try:
        sheets = _xlsx_sheets(data) if _is_xlsx(data) else _other_sheets(data)
        return [Sheet(tuple(_rows(cells, decimal_mark)), name=name) for name, cells in sheets]
    except SpreadsheetError:
        raise
    except Exception as error:
        # The libraries have no one exception for a damaged file: whatever their parsers meet comes through.
        locked = "EncryptedPackage".encode("utf-16-le") in data or "password" in str(error).lower()
        cause = "is protected by a password" if locked else "is damaged, or is not a spreadsheet"
        raise SpreadsheetError(f"the file {cause}; save it again as plain XLSX or CSV") from error


def _is_xlsx(data: bytes) -> bool:
    """Also refuses an archive that would not fit in memory."""
    if not data.startswith(ZIP):
        return False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNZIPPED_BYTES:
            raise SpreadsheetError(f"the workbook unpacks to more than {MAX_UNZIPPED_BYTES // 10**6} MB; split it")
        # Reading each member through proves the sizes that the archive states.
        if archive.testzip():
            raise zipfile.BadZipFile
        names = archive.namelist()
        if "content.xml" in names:
            _check_ods_extent(archive.read("content.xml"))
            return False
        if "xl/workbook.xml" not in names or b"purl.oclc.org/ooxml" in archive.read("xl/workbook.xml"):
            raise SpreadsheetError("the file is not an ordinary workbook; save it again as XLSX or CSV")
        return True


def _check_ods_extent(content: bytes) -> None:
    """A few bytes can place a cell a million rows down, and calamine would allocate everything above it."""
    row = column = width = height = 0
    for _, element in ElementTree.iterparse(io.BytesIO(content)):
        if element.tag in (f"{ODS_TABLE}table-cell", f"{ODS_TABLE}covered-table-cell"):
            column += abs(int(element.get(f"{ODS_TABLE}number-columns-repeated", 1)))
            if len(element) or any("value" in name or "formula" in name for name in element.attrib):
                width, height = max(width, column), -1
        elif element.tag == f"{ODS_TABLE}table-row":
            row, column = row + abs(int(element.get(f"{ODS_TABLE}number-rows-repeated", 1))), 0
            height = row if height < 0 else height
            check_cells(width * height)
            element.clear()
        elif element.tag == f"{ODS_TABLE}table":
            row = width = height = 0


def _xlsx_sheets(data: bytes) -> Iterator[tuple[str, Iterable[Iterable[Cell]]]]:
    # openpyxl rather than calamine, which drops the number formats that hold percent signs and leading zeros.
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()
                yield sheet.title, ([(cell.value, cell.number_format or "") for cell in row] for row in sheet.rows)


def _other_sheets(data: bytes) -> Iterator[tuple[str, Iterable[Iterable[Cell]]]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = book.get_sheet_by_name(about.name)
            check_cells(sheet.total_height * sheet.total_width)
            yield about.name, ([(value, "") for value in row] for row in sheet.to_python(skip_empty_area=False))


def _rows(grid: Iterable[Iterable[Cell]], decimal_mark: str) -> Iterator[Row]:
    count = 0
    for line, cells in enumerate(map(list, grid), 1):
        count += len(cells) or 1
        check_cells(count)
        texts = tuple(_text(value, style, decimal_mark) for value, style in cells)
        if any(texts):
            yield Row(line, texts, {column: "a date" for column, (value, _) in enumerate(cells) if _is_date(value)})


def _is_date(value: Any) -> bool:
    return isinstance(value, datetime.date | datetime.time | datetime.timedelta)


def _text(value: Any, style: str, decimal_mark: str) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, style).replace(".", decimal_mark)
    return tidy(str(value))


def _number(value: float, style: str) -> str:
    """With the zeros and the percent sign that the format shows, but never with fewer digits than are stored."""
    style = re.sub(r'"[^"]*"|\\.|\[[^]]*]', "", style).split(";")[0]
    percent = "%" if "%" in style else ""
    text = f"{value * 100 if percent else value:.{DIGITS_A_SPREADSHEET_KEEPS}g}"
    if re.fullmatch("0{2,}", style) and text.isdigit():
        return text.zfill(len(style))
    places = re.fullmatch(r"[#,0]*\.(0+) ?%?", style)
    if places and re.fullmatch(rf"-?\d+(\.\d{{1,{len(places[1])}}})?", text):
        text = f"{Decimal(text):.{len(places[1])}f}"
    return text + percent
