import io

from openpyxl import load_workbook

from assess.core.spreadsheets.reading import read_sheets
from assess.core.spreadsheets.writing import write_csv, write_xlsx

TEXTS = ["=1+1", "+44", "-12 kN", "@SUM(A1)", "007", "Zoë"]


def test_csv_defuses_text_but_not_numbers():
    assert (
        write_csv([[*TEXTS, " =1", -3.5, None]]).decode() == "\ufeff'=1+1,'+44,'-12 kN,'@SUM(A1),007,Zoë,' =1,-3.5,\r\n"
    )


def test_xlsx_stores_text_as_text():
    sheet = load_workbook(io.BytesIO(write_xlsx([[*TEXTS, -3.5]], title="a/b: [c]" * 9))).active
    assert [(cell.value, cell.data_type) for cell in sheet[1]] == [*((text, "s") for text in TEXTS), (-3.5, "n")]
    assert sheet.column_dimensions["A"].number_format == "@"


def test_what_is_written_reads_back():
    for data in (write_csv([TEXTS]), write_xlsx([TEXTS])):
        assert list(read_sheets(data)[0].rows[0].cells) == TEXTS
