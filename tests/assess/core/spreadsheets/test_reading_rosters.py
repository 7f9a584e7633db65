import io
import json
import subprocess
import sys
import zipfile

import pytest
from openpyxl import Workbook

from assess.core.spreadsheets.rosters import Person, read_roster
from assess.core.spreadsheets.sheets import SpreadsheetError

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Sheet 1 (101),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"Müller, Zoë",11,00123,zm1,Structures,7.50,75.00
"King, Jr., Al",12,00124,ak2,Structures,,
"Student, Test",99,,0a1b2c3d4e5f60718293a4b5c6d7e8f901234567,Structures,,
"""


def read(data):
    rows = read_roster(data.encode() if isinstance(data, str) else data).rows
    return [(r.username, r.email, r.name, r.student_id) if isinstance(r, Person) else str(r) for r in rows]


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def ods(rows):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="List">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", content)
    return file.getvalue()


def ods_row(text, repeats=1):
    repeated = f'table:number-rows-repeated="{repeats}"', f'table:number-columns-repeated="{repeats}"'
    cell = f'<table:table-cell {repeated[1]} office:value-type="string"><text:p>{text}</text:p></table:table-cell>'
    return f"<table:table-row {repeated[0]}>{cell}</table:table-row>"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac_roman"])
def test_canvas_gives_its_people_and_none_of_its_other_rows(encoding):
    assert read(CANVAS.encode(encoding)) == [("zm1", "", "Zoë Müller", "00123"), ("ak2", "", "Al King Jr.", "00124")]


def test_canvas_with_semicolons_split_names_and_translated_notes():
    text = "LastName;FirstName;ID;SIS Login ID;Section;Blatt (1)\n  Mögliche Punkte;;;;;10,0\nLee;Ann;41;al9;A;7,5\n"
    assert read(text) == [("al9", "", "Ann Lee", "")]


def test_canvas_without_its_identity_columns_falls_back_on_its_own_id():
    text = 'Student,ID,Section,A1\n    Points Possible,,,10\n"Lee, Ann",11,S,1\n"Student, Test",99,S,\n'
    assert read(text) == [("11", "", "Ann Lee", "11")]


def test_blackboards_xls_is_utf16_text():
    text = (
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Last Access"\t"Availability"\r\n'
        '"Ng"\t"Bo"\t"BN7"\t"007"\t"2026-01-05 10:00:00"\t"Yes"\r\n'
        '"X_PreviewUser"\t"Y"\t"xy_previewuser"\t""\t""\t"Yes"\r\n'
    )
    assert read(text.encode("utf-16")) == [("bn7", "", "Bo Ng", "007")]


@pytest.mark.parametrize(
    "headings",
    [
        "First name,Surname,ID number,Email address",
        "Vorname,Nachname,ID-Nummer,E-Mail-Adresse",
        "Vorname,Name,Matrikelnummer,E-Mail",
        "Prénom,Nom,Numéro d’identification,Adresse de courriel",
        "Nombre,Apellido(s),Número de ID,Dirección de correo",
        "Nome,Cognome,Codice identificativo,Indirizzo email",
        "Voornaam,Achternaam,ID-nummer,E-mailadres",
        "Имя,Фамилия,Индивидуальный номер,Адрес электронной почты",
        "Forename(s),Surname,Student Reg. Number,University E-mail Address",
        "FIRST_NAME , last-name,Student No.,Where to write",
    ],
)
def test_headings_in_any_usual_spelling(headings):
    assert read(f"{headings}\nAnn,Lee,0042,Ann@Example.edu\n") == [("ann@example.edu",) * 2 + ("Ann Lee", "0042")]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Søren Kjær", "François Noël", "João Muñoz", "Seán O’Neil", "Þór Guðmundsson"]),
        ("cp1250", ["Paweł Wiśniewski", "Ann Lee"]),
        ("cp1250", ["Jiří Dvořák", "Ann Lee"]),
        ("cp1254", ["Ayşe Yılmaz", "Çağrı Öztürk"]),
        ("cp1251", ["Иван Петров", "Анна Смирнова"]),
        ("gb18030", ["王小明", "李华", "张伟"]),
        ("cp850", ["José Müller", "Zoë Brontë"]),
    ],
)
def test_a_legacy_code_page_is_worked_out_and_reported(encoding, names):
    data = "\n".join(["Name,Username", *(f"{name},u{n}" for n, name in enumerate(names))]).encode(encoding)
    roster = read_roster(data)
    assert [person.name for person in roster.rows] == names
    assert encoding in roster.notes[0]


def test_titles_and_blank_rows_are_passed_over_and_lines_keep_their_numbers():
    text = 'sep=;\nStructures, Part IA\n\nName;Student ID\n;\nLee, Ann;="007"\nBo Ng;\nTotal;7\n'
    assert read(text) == [
        ("007", "", "Ann Lee", "007"),
        "line 7: “Bo Ng” has no username, email address or student number",
    ]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("Al,ANN@example.edu,2", "duplicate: the email address ann@example.edu is on line 2"),
        ("Al,al@example.edu,1", "duplicate: the student number 1 is on line 2"),
        ("Al,al at example.edu,2", "is not an email address"),
        ("Al,al@example.edu,2.02612E+11", "into a rounded number"),
        ("Al,#N/A,2", "into an error value"),
        ("Ng, Al,al@example.edu,2", "4 cells under 3 headings"),
        ('"Al,al@example.edu,2', "quotation mark is opened and not closed"),
    ],
)
def test_an_unusable_row_is_named_and_the_rest_are_read(row, reason):
    first, bad, last = read(f'Name,Email,ID\nAnn,ann@example.edu,1\n{row}\n"Bo",bo@example.edu,3\n')
    assert (first[2], last[2]) == ("Ann", "Bo")
    assert bad.startswith("line 3: ")
    assert reason in bad


def test_a_workbook_gives_numbers_as_they_are_shown_from_each_visible_list():
    book = Workbook()
    book.active.append(["Notes on this list"])
    for title, number in [("A", 123), ("B", 20260001234.0), ("Hidden", 9)]:
        sheet = book.create_sheet(title)
        sheet["B3"], sheet["C3"], sheet["B4"], sheet["C4"] = "Name", "Student ID", title, number
        sheet["C4"].number_format = "000000"
    book["Hidden"].sheet_state = "hidden"
    assert [(person.line, person.student_id) for person in read_roster(saved(book)).rows] == [
        (4, "000123"),
        (4, "20260001234"),
    ]


def test_an_opendocument_sheet_is_read():
    assert read(ods(ods_row("Username") + ods_row("ab1"))) == [("ab1", "", "", "")]


def zip_bomb():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(101_000_000))
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b" \n", "empty"),
        (lambda: b"Colour,Size\nred,1\n", "no row of headings.*Colour, Size"),
        (lambda: b"%PDF-1.7\n", "PDF"),
        (lambda: bytes(range(256)) * 4, "neither text nor a spreadsheet"),
        (lambda: b"<html><table></table></html>", "web page"),
        (lambda: saved(Workbook())[:-200], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "damaged"),
        (zip_bomb, "unpacks to more than 100 MB"),
        (lambda: ods(ods_row("x", repeats=10_000)), "more than 3,000,000 cells"),
    ],
)
def test_an_unusable_file_is_refused_with_its_cause(make, cause):
    with pytest.raises(SpreadsheetError, match=cause):
        read_roster(make())


def test_the_command_prints_a_line_for_each_person_or_fault():
    command = [sys.executable, "manage.py", "roster", "-", "--json"]
    done = subprocess.run(command, input=(CANVAS + '"Lee, Ann",13,,,Structures,,\n').encode(), capture_output=True)
    assert [json.loads(line) for line in done.stdout.splitlines()] == [
        {"username": "zm1", "email": "", "name": "Zoë Müller", "student_id": "00123"},
        {"username": "ak2", "email": "", "name": "Al King Jr.", "student_id": "00124"},
        {"error": "line 7: “Ann Lee” has no username, email address or student number"},
    ]
    assert done.returncode == 1
