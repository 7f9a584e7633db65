import json
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
from ruamel.yaml import YAML

from assess.cli.main import main
from problems.files import BANK_FOLDER
from tests.problems.small_questions import JOIST


@pytest.fixture
def assess(capsys):
    def run(*words):
        status = main([str(word) for word in words])
        out = capsys.readouterr().out
        return status, [json.loads(line) for line in out.splitlines()] if "--json" in words else out

    return run


def script(**answers):
    return json.dumps({"question": "principal-axes", "variant": "paper", "answers": answers, "room": 4})


def test_list_gives_every_question(assess):
    status, rows = assess("list", "--json")
    assert (status, len(rows)) == (0, len(list(BANK_FOLDER.glob("*.yaml"))))
    assert {"id": "frame-buckling", "title": "Buckling of no-sway frames", "topic": "Stability"} in rows


def test_show_gives_parameters_in_si_and_answers_that_get_full_marks(assess):
    status, (row,) = assess("show", "support-settlement", "--json")
    assert (status, row["variant"]) == (0, "paper")
    assert row["parameters"]["delta"] == {"text": "10 mm", "si": 0.01}
    assert row["parts"]["RB"] == {"kind": "quantity", "answer": "-116.7 kN", "marks": 3}
    assert assess("show", "support-settlement", "--variant", "7", "--json")[1][0]["variant"] == 7
    assert "RB = -116.7 kN" in assess("show", "support-settlement")[1]


@pytest.mark.parametrize(
    ("words", "error"),
    [
        (["show", "principle-axes"], "Did you mean principal-axes?"),
        (["show", "principal-axes", "--variant", "0"], "whole number from 1"),
        (["mark", "absent.jsonl"], "cannot read absent.jsonl"),
    ],
)
def test_a_command_that_cannot_start_says_why(assess, words, error):
    status, (row,) = assess(*words, "--json")
    assert status == 1
    assert error in row["error"]


def test_mark_does_the_good_rows_and_names_the_bad_ones(assess, tmp_path):
    lines = [
        script(angle="30.1°"),
        "{not json",
        script(angel="1°"),
        script().replace("principal", "other"),
        script(Ixx="?"),
    ]
    (tmp_path / "scripts.jsonl").write_text("\n".join(lines), encoding="utf-8")
    status, rows = assess("mark", tmp_path / "scripts.jsonl", "--json")
    assert (status, ["error" in row for row in rows]) == (1, [False, True, True, True, False])
    assert (rows[0]["marks"], rows[0]["out_of"], rows[0]["parts"]["angle"]["mistakes"]) == (2, 20, ["mohr-sign"])
    assert set(rows[0]["parts"]["xbar"]) == {
        "verdict",
        "marks",
        "out_of",
        "mistakes",
        "comment",
        "suggestion",
        "read_as",
    }
    assert "Did you mean angle?" in rows[2]["error"]
    assert rows[4]["parts"]["Ixx"]["verdict"] == "invalid"


def test_mark_reads_a_spreadsheet_against_a_question_of_ones_own(assess, tmp_path):
    (tmp_path / "joist.yaml").write_text(JOIST)
    (tmp_path / "scripts.csv").write_text("question;variant;M;stress\njoist;paper;36,0 kNm;24 MPa\n")
    status, out = assess("mark", tmp_path / "scripts.csv", "--question", tmp_path / "joist.yaml")
    assert status == 0
    assert "5 out of 8" in out
    assert "Not clamped" in out


def test_check_reports_each_file_and_fails_on_any_problem(assess, tmp_path):
    (tmp_path / "a.yaml").write_text(JOIST)
    (tmp_path / "b.yaml").write_text(JOIST.replace("M / Z", "M / Y"))
    status, rows = assess("check", tmp_path, tmp_path / "absent.yaml", "--json")
    assert (status, [row["ok"] for row in rows]) == (1, [True, False, False])
    assert rows[1]["problems"][0].startswith("line 20: ")


def test_the_schema_accepts_the_bank_and_refuses_a_misspelt_key(assess):
    validator = jsonschema.Draft202012Validator(assess("schema", "--json")[1][0])
    for path in BANK_FOLDER.glob("*.yaml"):
        validator.validate(YAML(typ="safe").load(path))
    assert not validator.is_valid(YAML(typ="safe").load(JOIST.replace("marks: 4", "mark: 4")))


def test_manage_py_is_the_same_command_and_needs_no_database(tmp_path):
    manage = Path(__file__).parents[3] / "manage.py"
    environment = {"ASSESS_DATA_DIR": str(tmp_path / "data"), "DATABASE_URL": "not a url"}
    done = subprocess.run(
        [sys.executable, manage, "show", "frame-buckling", "--json"], capture_output=True, env=environment
    )
    assert json.loads(done.stdout)["parts"]["rho_double"]["answer"] == "2.105"
    assert not (tmp_path / "data").exists()
