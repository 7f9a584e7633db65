"""However a right line is written, it is never called wrong. The joist has M = 54 kN m, Z = 1.5e6 mm³ and 36 MPa."""

import json
from pathlib import Path

import pytest

from graders.marking.lines import LONGEST_LINE, MOST_LINES, TooMuchWorking
from problems import bank, parse_question
from problems.rendering import solution
from tests.graders.marking.lines.pages import marked
from tests.problems.small_questions import CANTILEVER, JOIST

WANTED = [json.loads(line) for line in (Path(__file__).parent / "working.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize(
    "line",
    [
        "M = 12*6^2/8 = 54 kNm",
        "M = 12 x 6² / 8 = 54",
        "Mmax = wL²/8 = 12×36/8 = 54 kN·m",
        "M = 12000*6^2/8 = 54 kN m",
        "M = 12*6000^2/8 = 54e6 Nmm = 54 kNm",
        "M = 12 kN/m * (6 m)^2 / 8 = 54 kN m",
        r"M = \frac{12 \times 6^2}{8} = 54\,\mathrm{kN\,m}",
        "(a) the moment at midspan = 36*3 - 36*1.5 = 54 kNm",
        "1. M = 12(6)(6)/8 = 54 kNm ✓",
        "12*6 = 72/2 = 36*1.5 = 54 kNm",
        "R = 36 kN, so M = 36*3/2 = 54 kNm",
        "M = load times span squared over eight = 54 kNm",
        "M ≈ 12*6^2/8 ≈ 54 kNm",
        "M = integral(36 - 12x, x, 0, 3) = 54 kNm",
        "Z = 0.1*0.3^2/6 = 1.5e-3 m^3 = 1500 cm^3",
        "sigma = 54/1.5 = 36 MPa",
        "σ = 54×10⁶/(1.5×10⁶) = 36 N/mm²",
    ],
)
def test_a_right_line_is_right_however_it_is_written(line):
    marked(JOIST, f"✓ {line}")


@pytest.mark.parametrize(
    "line",
    [
        "take moments about A",
        "2 supports, 1 span",
        "see page 12, table 3",
        "M = ",
        "M = (12*6",
        "M = 12 + 6 + the rest = 54",
        "x = 3 or x = 4",
        "36 MPa < 275 MPa so it is safe",
        "1 m = 1000 mm",
        "1/3 = 0.3",
        "sin(30) = 0.5",
        "atan(1) = 45",
        "3 m + 500 mm = 3.5 m",
        "3 + 500 = 3.5 m",
        "22/7 = 3.14",
        "54/1.5 = 36 = 40 to be safe",
        "25% of 72 = 18",
        "k = 2*q + 7 = 19",
        "1,500,000/1000 = 1500",
        "100 x 300 joist, 6 m span",
        "12*6 = -72 kN",
    ],
)
def test_a_line_that_may_be_true_is_never_called_wrong(line):
    script = parse_question(JOIST).variant().mark({"M": "54 kNm"}, working=[line])
    assert script.working[0].status != "wrong"
    assert script.marks == 2


def test_a_students_names_are_their_own_and_may_be_used_again():
    page = """
        ✓ d = 6 m
        ✓ L = 12 kN/m
        ✓ Z = L d^2/8 = 54 kNm
        ✓ d = 300 mm
        ✓ M = 100 d^2/6 = 1.5e6 mm^3
        ✓ f = Z/M
        ✓ = 54e6/1.5e6
        ✓ = 36 MPa
    """
    marked(JOIST, page, stress="36 MPa")


def test_a_decimal_comma_is_read_in_a_course_that_uses_it():
    lines = ["Z = 0,1*0,3^2/6 = 0,0015 m^3", "s = 54/1,5 = 63 MPa"]
    script = parse_question(JOIST).variant().mark({"stress": "63 MPa"}, ",", lines)
    assert [line.status for line in script.working] == ["right", "wrong"]


def test_constants_take_the_values_that_later_lines_give_them():
    page = """
        ✓ M(x) = W(L - x)
        ✓ EI v'' = M(x)
        ✓ EI v' = WLx - Wx^2/2 + A
        ✓ EI v = WLx^2/2 - Wx^3/6 + Ax + B
        ✓ A = 0, B = 0
        ✓ tip = (WL^3/2 - WL^3/6)/EI = WL^3/3EI
    """
    marked(CANTILEVER, page, tip="WL^3/3EI")


def test_an_integral_may_be_taken_in_a_variable_of_the_students_own():
    page = """
        ✓ m = W u
        ✓ δ = ∫_0^L m u du / EI = WL^3/(3EI)
    """
    marked(CANTILEVER, page, tip="WL^3/3EI")


@pytest.mark.parametrize("id", sorted(bank()))
def test_a_printed_solution_is_right_throughout_when_it_is_typed_back(id, monkeypatch):
    variant, printed = bank()[id].variant(), []
    monkeypatch.setattr(solution, "render_math", lambda latex, block: printed.append(latex) or "")
    solution.work_solution(variant)

    script = variant.mark(variant.answers(), working=printed)

    # Vectors, matrices, a rate in another unit and a unit such as /s² are not judged.
    allowed = ("right", "unchecked") if id in ("cable-in-space", "drive-shaft", "two-mass-vibration") else ("right",)
    assert [text for text, line in zip(printed, script.working, strict=True) if line.status not in allowed] == []
    assert script.marks == script.out_of


@pytest.mark.parametrize("row", WANTED, ids=[f"{n} {row['question']}" for n, row in enumerate(WANTED, 1)])
def test_model_written_working_gets_its_model_labelled_marks(row):
    script = bank()[row["question"]].variant(row["variant"]).mark(row["answers"], working=row["working"])

    expected = row["expect_working"]
    judged = {index: line.status for index, line in enumerate(script.working) if index not in expected["either"]}
    assert [index for index, status in judged.items() if status == "wrong"] == expected["wrong"]
    sums = [status for index, status in judged.items() if index not in expected["prose"]]
    assert sums.count("unchecked") <= len(sums) / 3
    for name, share in expected["marks"].items():
        mark = script.parts[name]
        assert share in ("any", {0: "none", mark.out_of: "full"}.get(mark.marks, "some"))
    assert {name: script.parts[name].mistakes[0] for name in expected["names"]} == expected["names"]


@pytest.mark.parametrize(
    ("working", "words"),
    [(["x = 1"] * (MOST_LINES + 1), "at most 200 lines"), (["", "1" * (LONGEST_LINE + 1)], "line 2 has 1001")],
)
def test_too_much_working_is_refused_with_the_limit(working, words):
    with pytest.raises(TooMuchWorking, match=words):
        parse_question(JOIST).variant().mark({}, working=working)


@pytest.mark.parametrize(
    "line",
    ["(" * 999, "9^" * 499, "a=" * 499, "1e999*1e999 = 1", "\x00=\ud800", "∫" * 900, "x = x + 1", "1/0 = 0", "<b>=1"],
)
def test_a_full_page_of_any_text_gets_a_result_for_each_line(line, caplog):
    script = parse_question(JOIST).variant().mark({"M": "45 kNm", "Z": "1.5e6 mm^3"}, working=[line] * MOST_LINES)
    assert len(script.working) == MOST_LINES
    assert script.parts["Z"].marks == 2
    assert not caplog.records


def test_a_fault_of_ours_leaves_the_lines_unchecked_and_the_answers_marked(monkeypatch, caplog):
    monkeypatch.setattr("graders.marking.lines.judging.check_page", lambda *_: 1 / 0)
    script = marked(JOIST, "? M = 12*6^2/8 = 54 kNm", M="54 kNm")
    assert script.marks == 2
    assert "ZeroDivisionError" in caplog.text
