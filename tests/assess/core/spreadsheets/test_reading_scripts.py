import datetime
import io

import pytest
from openpyxl import Workbook

from assess.core.spreadsheets.scripts import RowError, ScriptRow, SpreadsheetError, read_scripts

GOOD = '{"question": "q", "variant": 1, "answers": {}}'


def one_cell(value, style="General", **options):
    book, file = Workbook(), io.BytesIO()
    book.active.append(["question", "variant", "x"])
    book.active.append(["q", 3.0, value])
    book.active["C2"].number_format = style
    book.save(file)
    return read_scripts(file.getvalue(), "a.xlsx", **options)[0]


def test_json_lines_keep_numbers_as_written_and_ignore_unknown_keys():
    answers = '{"a": 0.50, "b": null, "c": "1\u2028"}'
    line = '\ufeff\n{"question": "q", "variant": "3", "student": 7, "x": 1, "answers": ' + answers + "}"
    assert read_scripts(line.encode(), "-") == [ScriptRow(2, "q", 3, {"a": "0.50", "b": "", "c": "1\u2028"}, "7")]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("{oops", "not valid JSON"),
        ("[1]", "must be an object"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        ('{"variant": 1, "answers": {}}', "question is missing"),
        ('{"question": "q", "answers": {}}', "it is missing"),
        *((GOOD.replace("1", variant), "whole number from 1") for variant in ("0", "-1", "1.5", "true", "[1]")),
        (GOOD.replace("{}", '"5 kN"'), "must be an object"),
        (GOOD.replace("{}", '{"a": true}'), "answer to a must be text"),
    ],
)
def test_a_bad_json_line_does_not_spoil_its_neighbours(line, reason):
    bad, good = read_scripts(f"{line}\n{GOOD}\n".encode(), "a.jsonl")
    assert bad.line == 1
    assert reason in bad.message
    assert good == ScriptRow(2, "q", 1, {})


@pytest.mark.parametrize(
    "text",
    [
        "Student;Question;Variant;P;p\n007;q;Paper;17,3 kN;−2 mm³\n",
        'student,question,variant,answers.P,answers.p\n007,q,paper,"17,3 kN",−2 mm³\n',
        'student,question,variant,answers\n007,q,paper,"{""P"": ""17,3 kN"", ""p"": ""−2 mm³""}"\n',
    ],
)
def test_answers_come_from_a_column_each_or_from_one_of_json(text):
    assert read_scripts(text.encode(), "a.csv") == [ScriptRow(2, "q", "paper", {"P": "17,3 kN", "p": "−2 mm³"}, "007")]


def test_a_windows_file_keeps_its_powers_and_degrees():
    (row,) = read_scripts("question,variant,a,b,c\nq,1,12×10³ mm³,30°,wL³/8\n".encode("cp1252"), "a.csv")
    assert row.answers == {"a": "12×10³ mm³", "b": "30°", "c": "wL³/8"}


@pytest.mark.parametrize(
    ("value", "style", "text"),
    [(0.25, "0%", "25%"), (0.1234, "0%", "12.34%"), (0.5, "0.000", "0.500"), (0.1 + 0.2, "General", "0.3")],
)
def test_a_number_in_a_workbook_is_what_was_typed(value, style, text):
    assert one_cell(value, style) == ScriptRow(2, "q", 3, {"x": text})


def test_a_stored_number_takes_the_courses_decimal_mark():
    assert one_cell(1.234, decimal_mark=",").answers == {"x": "1,234"}


def test_a_fraction_that_became_a_date_is_refused():
    assert "answer to x into a date" in one_cell(datetime.date(2026, 7, 5), "d-mmm").message


@pytest.mark.parametrize("cell", ["05-Jul", "Jul-05", "05/07/2026", "2026-07-05", "#NAME?"])
def test_a_spoilt_cell_is_still_refused_once_saved_as_csv(cell):
    bad, good = read_scripts(f"question,variant,x\nq,1,{cell}\nq,1,5/7\n".encode(), "a.csv")
    assert "format the column as Text" in bad.message
    assert good.answers == {"x": "5/7"}


def test_knowing_the_parts_drops_other_columns_and_catches_wrong_capitals():
    data = b"question,variant,Ixx,iyy,sat on\nq,1,5 m,,2026-07-05\nq,1,5 m,6 m,\n"
    assert read_scripts(data, "a.csv", parts_of=lambda question: ["Ixx", "Iyy"]) == [
        ScriptRow(2, "q", 1, {"Ixx": "5 m"}),
        RowError(3, "the column iyy should be headed Iyy; capitals matter"),
    ]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"student,x\n1,2\n", "question and variant"),
        (b"question,variant\nq,1\n", "no column of answers"),
    ],
)
def test_an_unusable_file_of_scripts_names_the_cause(data, cause):
    with pytest.raises(SpreadsheetError, match=cause):
        read_scripts(data, "a.csv")
