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

from assess.core.spreadsheets.sheets import (
    MAX_UNZIPPED_BYTES,
    NO_VALUE,
    Row,
    Sheet,
    SpreadsheetError,
    check_cells,
    tidy,
)

ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
# Space after a table's tag, or after a paragraph, is never part of a cell's text.
ODS_LAYOUT = re.compile(rb"(</?table:[^<>]*>|</text:p>|<text:p/>)\s+")
XML_COMMENT = re.compile(rb"<!--[^<>]*-->")
DIGITS_A_SPREADSHEET_KEEPS = 15

Cell = tuple[Any, str]  # its value and its number format


class _Unworked(str):
    """The text of a formula whose value the file does not hold."""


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
        as_typed = load_workbook(io.BytesIO(data), read_only=True, keep_links=False) if _has_formulas(data) else None
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                sheet.reset_dimensions()
                yield sheet.title, _xlsx_cells(sheet, as_typed[sheet.title] if as_typed else None)


def _has_formulas(data: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = (name for name in archive.namelist() if name.startswith("xl/worksheets/"))
        return any(re.search(rb"<(\w+:)?f[ >]", archive.read(name)) for name in sheets)


def _xlsx_cells(sheet: Any, as_typed: Any) -> Iterator[list[Cell]]:
    if as_typed is None:
        yield from ([(cell.value, cell.number_format or "") for cell in row] for row in sheet.rows)
        return
    as_typed.reset_dimensions()
    for row, typed in zip(sheet.rows, as_typed.rows, strict=True):
        yield [(_value(cell, source), cell.number_format or "") for cell, source in zip(row, typed, strict=True)]


def _value(cell: Any, as_typed: Any) -> Any:
    # A formula that comes to an empty text has the type "str".
    unworked = cell.value is None and as_typed.data_type == "f" and cell.data_type != "str"
    return _Unworked(getattr(as_typed.value, "text", as_typed.value)) if unworked else cell.value


def _other_sheets(data: bytes) -> Iterator[tuple[str, Iterable[Iterable[Cell]]]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(_without_layout(data) if data.startswith(ZIP) else io.BytesIO(data))
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = book.get_sheet_by_name(about.name)
            check_cells(sheet.total_height * sheet.total_width)
            yield about.name, ([(value, "") for value in row] for row in sheet.to_python(skip_empty_area=False))


def _without_layout(ods: bytes) -> io.BytesIO:
    """calamine fails on any space or comment between a table's elements, and Moodle puts each cell on a new line."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(ods)) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(
                name, ODS_LAYOUT.sub(rb"\1", XML_COMMENT.sub(b"", content)) if name == "content.xml" else content
            )
    packed.seek(0)
    return packed


def _rows(grid: Iterable[Iterable[Cell]], decimal_mark: str) -> Iterator[Row]:
    count = 0
    for line, cells in enumerate(map(list, grid), 1):
        count += len(cells) or 1
        check_cells(count)
        texts = tuple(_text(value, style, decimal_mark) for value, style in cells)
        if any(texts):
            yield Row(line, texts, {n: became for n, (value, _) in enumerate(cells) if (became := _spoilage(value))})


def _spoilage(value: Any) -> str | None:
    if isinstance(value, _Unworked):
        return NO_VALUE
    return "a date" if isinstance(value, datetime.date | datetime.time | datetime.timedelta) else None


def _unit_shown(style: str) -> str:
    """The words that a format such as 0.0" kN" puts after a number."""
    after = re.fullmatch(r'(?:General|[#0?,.]+(?:E[-+]0+)?)((?:"[^"]*"|\\.|\s)+)', style.split(";")[0], re.IGNORECASE)
    words = re.sub(r'"|\\(?=.)', "", after[1]).strip() if after else ""
    # A comma at the end of the digits shows the number in thousands, and the words then apply to that.
    scaled = bool(after and style[: after.start(1)].endswith(","))
    return f" {words}" if re.search(r"[^\W\d_]|[°%]", words) and not scaled else ""


def _text(value: Any, style: str, decimal_mark: str) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, style).replace(".", decimal_mark) + _unit_shown(style)
    return tidy(str(value))


def _number(value: float, style: str) -> str:
    """With the zeros and the percent sign that the format shows, but never with fewer digits than are stored."""
    style = re.sub(r'"[^"]*"|\\.|\[[^]]*]', "", style).split(";")[0].strip()
    percent = "%" if "%" in style else ""
    text = f"{value * 100 if percent else value:.{DIGITS_A_SPREADSHEET_KEEPS}g}"
    if re.fullmatch("0{2,}", style) and text.isdigit():
        return text.zfill(len(style))
    places = re.fullmatch(r"[#,0]*\.(0+) ?%?", style)
    if places and re.fullmatch(rf"-?\d+(\.\d{{1,{len(places[1])}}})?", text):
        text = f"{Decimal(text):.{len(places[1])}f}"
    return text + percent
