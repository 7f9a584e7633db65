"""In column-propped-beam, 50⁴/12 is 520833. The slip costs one of the four marks for Q."""

import json

import pytest

from assess.cli.main import main
from assess.core.spreadsheets.scripts import read_scripts
from assess.core.spreadsheets.writing import write_csv, write_xlsx

LINES = ["I = 50^4/12 = 570833 mm^4", "", "Pe = pi^2*200000*570833/1800^2 = 348 kN", "Q = 348/6 = 58.0 kN"]
TEXT = "\n".join(LINES)


def row(**more):
    return json.dumps({"question": "column-propped-beam", "variant": "paper", "answers": {"Q": "58.0 kN"}} | more)


def table(working, heading="working"):
    return [["question", "variant", "Q", heading], ["column-propped-beam", "paper", "58.0 kN", working]]


@pytest.fixture
def run(tmp_path, capsys):
    def command(data, *words):
        (tmp_path / "scripts").write_bytes(data if isinstance(data, bytes) else data.encode())
        main([words[0], str(tmp_path / "scripts"), *words[1:]])
        out = capsys.readouterr().out
        return [json.loads(line) for line in out.splitlines()] if "--json" in words else out

    return command


FORMS = {
    "list": row(working=LINES),
    "text": row(working=TEXT),
    "windows text": row(working="\r\n".join(LINES)),
    "csv": write_csv(table(TEXT)),
    "csv holding a list": write_csv(table(json.dumps(LINES)), separator=";"),
    "xlsx": write_xlsx(table(TEXT, "Working")),
}


@pytest.mark.parametrize("form", FORMS)
def test_working_is_marked_in_every_form_of_file(run, form):
    (marked,) = run(FORMS[form], "mark", "--json")
    assert [line["status"] for line in marked["working"]] == ["wrong", "unchecked", "follows", "follows"]
    assert marked["working"][0].keys() == {"status", "comment", "read_as"}
    assert marked["marks"] == 3


@pytest.mark.parametrize("nothing", [None, "", []])
def test_a_row_with_empty_working_is_marked_as_one_without(run, nothing):
    (marked,) = run(row(working=nothing), "mark", "--json")
    assert [marked] == run(row(), "mark", "--json")
    assert "working" not in marked


def test_the_readable_output_has_the_ticks_and_the_cross(run):
    out = run(row(working=[*LINES, "so \x1b[2J there"]), "mark")
    assert f"1  {LINES[0]}  ✗" in out
    assert f"4  {LINES[3]}  ✓ follows" in out
    assert "\x1b" not in out


@pytest.mark.parametrize(
    ("working", "error"),
    [(["x = 1"] * 201, "200"), ("1" * 1001, "characters"), ({"a": "b"}, "list of lines"), ([["a"]], "list of lines")],
    ids=["lines", "characters", "object", "nested"],
)
def test_unusable_working_stops_its_own_row_only(run, working, error):
    bad, good = run(f"{row(working=working)}\n{row()}", "mark", "--json")
    assert bad["error"].startswith("line 1")
    assert error in bad["error"]
    assert good["out_of"] == 8


def test_a_part_called_working_keeps_its_column():
    data = b"question,variant,working,Working\nq,1,5 kN,x = 5"
    (script,) = read_scripts(data, "", parts_of=lambda _: ["working"])
    assert (script.answers, script.working) == ({"working": "5 kN"}, ("x = 5",))


def test_working_that_a_spreadsheet_has_spoilt_is_refused(run):
    assert "format the column as Text" in run(write_csv(table("#NAME?")), "mark", "--json")[0]["error"]


def test_the_report_counts_method_marks(run):
    (summary,) = run(row(working=LINES, student="ann"), "report", "--json")
    assert summary["mean"] == 3
