"""The joist's greatest shear is wL/2 = 36 kN on the paper's numbers."""

import json

import pytest

from assess.cli.main import main
from problems import QuestionError, parse_question
from problems.checking.checks import check_source
from problems.checking.preview import preview, try_answers
from problems.rendering.paper import set_paper
from problems.rendering.solution import work_solution
from tests.problems.small_questions import JOIST, edited

GROWN = edited(
    JOIST,
    *("working:\n", "working:\n  W: w L\n  V: {is: W / 2, mistakes: {one-end: {is: W, comment: Two ends.}}}\n"),
    *("parts:\n", "parts:\n  V: {ask: Find the shear., unit: kN, marks: 3, optional: true}\n"),
)


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "joist.yaml").write_text(GROWN)
    (tmp_path / "scripts.csv").write_text("question,variant,M,V\njoist,paper,54 kN m,36 kN\njoist,b2,1 N m,\n")

    def run(*words):
        assert main([*words, "--json"]) == 0
        return [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return run


def test_the_question_is_as_it_was_without_the_part():
    before, after = parse_question(JOIST), parse_question(GROWN)
    assert (after.marks, list(after.optional_parts)) == (8, ["V"])
    assert [f"{part.label} {name}" for name, part in after.every_part.items()] == ["a M", "b Z", "c stress", "d V"]
    for label in ("paper", 1, 9):
        old, new = before.variant(label), after.variant(label)
        assert (new.values, new.answers()) == (old.values, old.answers())
        assert (set_paper(new), work_solution(new)) == (set_paper(old), work_solution(old))


@pytest.mark.parametrize(
    ("answers", "marks", "out_of"), [({}, 2, 8), ({"V": " "}, 2, 8), ({"V": "36 kN"}, 5, 11), ({"V": "72 kN"}, 2, 11)]
)
def test_it_counts_where_a_script_answers_it(answers, marks, out_of):
    marked = parse_question(GROWN).variant().mark({"M": "54 kN m"} | answers)
    assert (marked.marks, marked.out_of, "V" in marked.parts) == (marks, out_of, out_of == 11)


def test_once_included_it_is_shown_solved_and_counted_even_if_blank():
    variant = parse_question(GROWN).variant().including(["V"])
    assert (variant.mark({}).out_of, variant.answers()["V"]) == (11, "36 kN")
    assert set_paper(variant).parts[-1].name == "V"
    assert {"W", "V"} <= {step.name for step in work_solution(variant)}
    assert parse_question(GROWN).variant().mark({}).out_of == 8


def test_it_is_checked_and_previewed_like_any_other():
    assert check_source(GROWN) == ()
    assert "prints V" in check_source(edited(GROWN, "Find the shear.", "'Is it {V}?'"))[0].message
    assert preview(GROWN, "B1").paper.parts[-1].name == "V"
    assert try_answers(GROWN, "paper", {"V": "72 kN"}).parts["V"].mistakes == ("one-end",)


def test_a_question_needs_a_part_that_always_counts():
    with pytest.raises(QuestionError, match="At least one part"):
        parse_question(JOIST.replace("marks:", "optional: true, marks:"))


def test_show_lists_it_apart(run):
    (shown,) = run("show", "joist.yaml")
    assert list(shown["parts"]) == ["M", "Z", "stress"]
    assert shown["optional_parts"] == {"V": {"kind": "quantity", "answer": "36 kN", "marks": 3}}


def test_each_row_of_a_spreadsheet_has_its_own_total(run):
    rows = run("mark", "scripts.csv", "--question", "joist.yaml")
    assert [(row["variant"], row["marks"], row["out_of"]) for row in rows] == [("paper", 5, 11), ("B2", 0, 8)]


def test_a_report_counts_it_for_everybody_if_anybody_answered_it(run):
    (report,) = run("report", "scripts.csv", "--question", "joist.yaml")
    assert report["out_of"] == 11
