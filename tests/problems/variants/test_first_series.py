"""`paper` and 1, 2, ... keep their values. The digests were taken with release 0.1.0 itself."""

import hashlib
import json
from dataclasses import replace
from pathlib import Path

import pytest

from assess.cli.main import main
from problems import QuestionError, bank, load_question
from problems.checking.checks import check_source
from problems.format.editing import remove_pin, rename
from problems.library.tables import TABLES, steel_section, table_named, tables_as_released
from problems.question import Question, pinned
from tests.problems.small_questions import JOIST, edited

DIGESTS = json.loads(Path(__file__).with_name("released_digests.json").read_text())
LABELS = ["paper", *range(1, 61), 100, 199, 200, 201, 500, 1000, 7999, 8001, 12345, 10**6, 10**9 + 7, 10**18 - 1]
COLUMN = """\
id: column
title: A column
parameters:
  column: {table: UC}
  B: {is: column.width, unit: mm}
statement: A {column} is {B} wide.
working: {half: B / 2}
parts: {half: {ask: Find half of it., unit: mm}}
"""
EDITS = {
    "a mistake": ("    mistakes:\n", "    mistakes:\n      fixed-span: {is: w (5 m)^2 / 8, comment: Wrong span.}\n"),
    "a tolerance": ("unit: MPa,", "unit: MPa, tolerance: 15%,", "1.35 stress", "w / (10 kN/m) stress"),
    "a wider range": ("to: 20 kN/m", "to: 40 kN/m"),
    "a constraint": ("statement:", "constraints: [L > 5 m]\nstatement:"),
    "a fixed value that now varies": ("b: 100 mm", "b: {one_of: [75 mm, 100 mm], paper: 100 mm}"),
}


def drawn(source, labels=("paper", *range(1, 25), 5000)):
    question = Question(source)
    return [question.variant(label).values for label in labels]


@pytest.mark.parametrize("id", DIGESTS)
def test_a_released_question_has_the_values_that_it_was_released_with(id):
    question = bank()[id]
    released = question.first_series.original.parameters
    values = {str(label): {name: question.variant(label).values[name] for name in released} for label in LABELS}
    assert hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:16] == DIGESTS[id]
    assert question.first_series.is_pinned


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_moves_the_numbers_unless_they_are_pinned(edit):
    def apply(source):
        for old, new in zip(EDITS[edit][::2], EDITS[edit][1::2], strict=True):
            source = source.replace(old, new, 1)
        return source

    assert drawn(apply(JOIST)) != drawn(JOIST)
    assert drawn(apply(pinned(JOIST))) == drawn(JOIST)


def test_a_bank_question_can_gain_a_mistake_a_tolerance_and_a_wider_range():
    source = bank()["perry-robertson"].source
    grown = edited(
        source,
        *("to: 8 m", "to: 12 m"),
        *("      outside-radius:\n", "      fixed: {is: 55 mm, comment: No.}\n      outside-radius:\n"),
        *("$r$., unit: mm", "$r$., tolerance: 5%, unit: mm"),
    )
    assert drawn(grown, range(1, 25)) == drawn(source, range(1, 25)) != drawn(remove_pin(grown), range(1, 25))


def test_pinned_values_are_worked_by_todays_question():
    corrected = pinned(JOIST).replace("is: w L^2 / 8", "is: w L^2 / 10", 1)
    assert Question(corrected).variant().answer("M") == "43.2 kN*m"


def test_a_new_parameter_has_its_paper_value_in_the_pinned_variants():
    source = pinned(JOIST).replace("  b: 100 mm", "  k: {one_of: [6 m, 8 m], paper: 8 m}\n  b: 100 mm", 1)
    assert drawn(source) == [{**values, "k": "8 m"} for values in drawn(JOIST)]


def test_a_renamed_parameter_is_refused_rather_than_given_other_values():
    head, pin = pinned(JOIST).split("numbered_as")
    renamed = edited(head, "  L:", "  span:", "L^2", "span^2", "{L}", "{span}") + "numbered_as" + pin
    with pytest.raises(QuestionError, match="Parameter L has gone"):
        Question(renamed).variant(3)


def test_an_author_who_changes_a_pinned_paper_value_is_told():
    assert check_source(pinned(JOIST)) == ()
    (problem,) = check_source(pinned(JOIST).replace("paper: 6 m", "paper: 7 m", 1))
    assert problem.line == 5
    assert "L stays 6 m in the paper variant" in problem.message


def test_a_copy_under_another_id_is_numbered_from_its_own_text():
    copy = rename(bank()["perry-robertson"].source, "my-column").replace("paper: 4 m", "paper: 5 m")
    assert drawn(copy, ["paper", 3]) == drawn(remove_pin(copy), ["paper", 3])
    assert drawn(copy, ["paper"])[0]["L"] == "5 m"


@pytest.mark.parametrize(
    "pin", ["0.2", "[1]", "{}", "{id: a, working: 3, parts: [x], mistakes: y}", "{working: {x: }}"]
)
def test_a_pin_that_cannot_be_used_is_reported_on_its_line(pin):
    (problem,) = check_source(f"numbered_as: {pin}\n{JOIST}")
    assert problem.line == 1
    assert "numbered_as" in problem.message


def test_correcting_a_steel_table_moves_no_numbers_even_without_a_pin(monkeypatch):
    before, table = drawn(COLUMN), TABLES["UC"]
    widened = tuple(replace(row, plates=(("width", 0.999),)) for row in reversed(table.rows[1:]))
    monkeypatch.setitem(vars(table), "rows", widened)
    monkeypatch.setitem(vars(table), "_index", {row.designation: row for row in widened})
    assert steel_section("UC", "254x254x73").width == 0.999
    assert drawn(COLUMN) == before


@pytest.mark.parametrize("name", ["UB", "UC", "CHS"])
def test_every_released_section_can_still_be_picked_as_an_answer(name):
    with tables_as_released():
        released = {row.designation for row in table_named(name).rows}
    assert released <= {row.designation for row in table_named(name).rows}


@pytest.mark.parametrize("id", bank())
def test_any_bank_question_can_be_pinned_as_an_authors_own(id):
    own = rename(remove_pin(bank()[id].source), "my-own")
    assert drawn(pinned(own), ["paper", 1, 2]) == drawn(own, ["paper", 1, 2])


def test_the_command_pins_a_file_once_and_leaves_its_text_alone(tmp_path, capsys):
    path = tmp_path / "joist.yaml"
    path.write_text(f"# Mine\n{JOIST}")
    assert main(["pin", str(path), str(path)]) == 0
    assert capsys.readouterr().out == f"{path}: pinned\n{path}: already pinned\n"
    assert path.read_text().startswith(f"# Mine\n{JOIST}")
    assert load_question(path).first_series.is_pinned


def test_the_command_leaves_a_faulty_file_as_it_is(tmp_path, capsys):
    path = tmp_path / "joist.yaml"
    path.write_text(faulty := edited(JOIST, "M / Z", "M / Y"))
    assert main(["pin", str(path)]) == 1
    assert "line" in capsys.readouterr().err
    assert path.read_text() == faulty
