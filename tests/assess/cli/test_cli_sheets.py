"""Spreadsheets as lecturers keep them. The question's marks are 2, 2 and 4."""

import json
from pathlib import Path

import pytest

from assess.cli.main import main
from assess.core.spreadsheets.rosters import read_roster
from assess.reports.filling import PlatformFile
from assess.reports.platforms import Candidate, Grades

SHEETS = Path(__file__).parent / "sheets"


def first_result(name, capsys):
    main(["mark", "--json", str(SHEETS / name)])
    return json.loads(capsys.readouterr().out.splitlines()[0])


@pytest.mark.parametrize("name", ["headings-as-letters.csv", "headings-as-words.csv", "headings-with-units.csv"])
def test_right_answers_get_full_marks_however_their_columns_are_headed(name, capsys):
    result = first_result(name, capsys)
    assert (result["marks"], result["out_of"]) == (8, 8)


def test_a_unit_in_the_number_format_is_read(capsys):
    part = first_result("unit-in-the-number-format.xlsx", capsys)["parts"]["P_E"]
    assert (part["verdict"], part["read_as"]) == ("correct", "317.3 kN")


@pytest.mark.parametrize(
    ("name", "cause"), [("answer-turned-to-a-date.csv", "a date"), ("formula-with-no-value.xlsx", "no stored value")]
)
def test_a_lost_answer_is_reported_with_its_cell_and_the_cause(name, cause, capsys):
    error = first_result(name, capsys)["error"]
    assert "cell C2" in error
    assert cause in error


def test_columns_that_are_passed_over_are_named(tmp_path, capsys):
    (tmp_path / "a.csv").write_text("question,variant,force_ratio,Seat\ncolumn-propped-beam,paper,3,14\n")
    assert main(["mark", str(tmp_path / "a.csv")]) == 0
    assert "'Seat'" in capsys.readouterr().err


def test_a_forms_counter_is_not_the_student_number():
    assert read_roster((SHEETS / "forms-class-list.csv").read_bytes()).rows[0].student_id == "00101"


def test_marks_are_scaled_to_points_written_with_a_thousands_separator():
    file = PlatformFile((SHEETS / "canvas-gradebook-1000-points.csv").read_bytes())
    filled = file.filled([Candidate("Ann Lee", "ann", "", "00101")], Grades("Summer paper", 23, [9]), 5, scale=True)
    assert filled.decode().splitlines()[-1] == '"Lee, Ann",1,00101,ann,A,391.3,"1,234.56"'
