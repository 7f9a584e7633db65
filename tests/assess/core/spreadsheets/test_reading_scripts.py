import datetime
import io

import pytest
from openpyxl import Workbook

from assess.core.spreadsheets.scripts import ScriptRow, SpreadsheetError, read_scripts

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


def test_knowing_the_parts_lists_other_columns_and_forgives_capitals():
    data = b"question,variant,Ixx,iyy,sat on\nq,1,5 m,,2026-07-05\nq,1,5 m,6 m,\n"
    rows = read_scripts(data, "a.csv", parts_of=lambda question: ["Ixx", "Iyy"])
    assert rows == [ScriptRow(2, "q", 1, {"Ixx": "5 m"}), ScriptRow(3, "q", 1, {"Ixx": "5 m", "Iyy": "6 m"})]
    assert rows[0].ignored == ("sat on",)


def under(heading, cell, parts=("force_ratio", "P_E", "Q")):
    return read_scripts(f'question,variant,"{heading}"\nq,1,"{cell}"\n'.encode(), "a.csv", parts_of=lambda _: parts)[0]


@pytest.mark.parametrize(
    ("heading", "cell", "text"),
    [
        *(
            (each, "317", "317 kN")
            for each in ("P_E (kN)", "P_E [kN]", "P E / kN", "PE in kN", "(b) P_E (kN)", "(b) (kN)")
        ),
        *((each, "317", "317") for each in ("(b)", "b)", "Part B", "b", "pe", "$P_{E}$", "P_E (3 marks)")),
        ("P_E (kN)", "0.317 MN", "0.317 MN"),
        ("P_E (kN)", "3.17e2", "3.17e2 kN"),
    ],
)
def test_a_heading_may_give_the_part_by_letter_or_in_words_and_lend_its_unit(heading, cell, text):
    assert under(heading, cell).answers == {"P_E": text}


def test_a_column_of_marks_for_a_part_is_not_its_answer():
    row = under("P_E (marks)", "3")
    assert (row.answers, row.ignored) == ({}, ("P_E (marks)",))


@pytest.mark.parametrize(("heading", "cell"), [("Euler load", "317 kN"), ("force_ration", "3")])
def test_an_answer_under_an_unknown_heading_stops_the_row(heading, cell):
    assert f"the column {heading} names no part" in under(heading, cell).message


@pytest.mark.parametrize(("heading", "parts"), [("mx", ["Mx", "MX"]), ("a", ["I", "A"])])
def test_a_heading_that_fits_two_parts_is_not_guessed(heading, parts):
    assert "could be" in under(heading, "3", parts).message


@pytest.mark.parametrize("style", ['0.0" kN"', r"0.0\ \k\N", 'General" kN"', '0.0 "kN";-0.0 "kN"'])
def test_a_unit_in_the_number_format_is_part_of_the_answer(style):
    assert one_cell(317.3, style).answers == {"x": "317.3 kN"}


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
