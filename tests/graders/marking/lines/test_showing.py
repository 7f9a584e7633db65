"""A "show that" part is marked on its working alone."""

import pytest

from problems import bank, parse_question
from tests.problems.small_questions import CANTILEVER, JOIST, edited

IN_NUMBERS = edited(JOIST, "Find the stress.,", "Show that the stress is 36 MPa., show_that: true,")
IN_SYMBOLS = edited(CANTILEVER, "Find it at the tip.", "Show that it is WL³/3EI at the tip., show_that: true, marks: 4")


def shown(source, part, *lines, **answers):
    return parse_question(source).variant().mark(answers, working=lines).parts[part]


@pytest.mark.parametrize(
    "lines",
    [
        ["M = 12*6^2/8 = 54 kNm", "Z = 100*300^2/6 = 1.5e6 mm^3", "s = M/Z = 36 MPa"],
        [
            "R = 12*6/2 = 36 kN",
            "M = 36*3 - 12*3*1.5 = 54 kNm",
            "I = 0.1*0.3^3/12 = 2.25e-4",
            "54e3*0.15/2.25e-4 = 36 MPa",
        ],
        ["sigma = (12*6000^2/8)/(100*300^2/6) = 36 MPa"],
    ],
)
def test_a_result_is_shown_by_any_route_from_the_data(lines):
    assert shown(IN_NUMBERS, "stress", *lines).marks == 4


@pytest.mark.parametrize(
    "lines",
    [
        ["stress = 36 MPa"],
        ["stress = 6^2 = 36 MPa"],
        ["stress = k", "k = 36 MPa"],
        ["stress = 12*3 = 36 MPa"],
        ["s = 36 MPa", "t = 2*s = 72 MPa", "stress = t/2 = 36 MPa"],
        ["w = 12 kN/m", "L = 6 m", "stress = w L/2 = 36 MPa"],
    ],
)
def test_the_given_number_earns_nothing_however_it_is_dressed_up(lines):
    mark = shown(IN_NUMBERS, "stress", *lines, stress="36 MPa")
    assert (mark.verdict, mark.marks) == ("incorrect", 0)
    assert "does not show how" in mark.comment


def test_steps_towards_the_result_earn_up_to_half():
    assert shown(IN_NUMBERS, "stress", "M = 12*6^2/8 = 54 kNm", "Z = 100*300^2/6 = 1.5e6 mm^3").marks == 2


def test_a_result_reached_through_a_false_sum_is_not_shown():
    lines = ["M = 12*6^2/8 = 72 kNm", "Z = 100*300^2/6 = 1.5e6 mm^3", "s = 72e6/1.5e6 = 36 MPa"]
    assert shown(IN_NUMBERS, "stress", *lines).marks <= 2


CUT = ["M = W R sin(phi)/2 - Q cos(phi)", "T = W R (1 - cos(phi))/2 - Q sin(phi)"]
INTEGRALS = "theta = R/EI ∫_0^(pi/2) M cos(phi) dphi + R/GJ ∫_0^(pi/2) T sin(phi) dphi"
TURN = "(1/EI + 1/GJ)(W R^2/4 - pi Q R/4)"
VALUES = ["a = WR/4 - pi Q/4", "b = WR/4 - pi Q/4", f"theta = R a/EI + R b/GJ = {TURN}"]


@pytest.mark.parametrize(
    ("lines", "marks"),
    [
        ([*CUT, INTEGRALS, f"= {TURN} = 0"], 4),
        ([*CUT, f"{INTEGRALS} = 0", f"{TURN} = 0"], 4),
        ([*CUT, INTEGRALS], 2),
        (CUT, 2),
        ([f"{TURN} = 0"], 0),
        ([*CUT, *VALUES], 4),
        (VALUES, 2),
    ],
    ids=[
        *("set to zero", "zero all the way", "integrals left standing", "the moments alone", "the condition alone"),
        *("integrals done in the head", "integrals read off the result"),
    ],
)
def test_a_result_may_be_set_to_zero_but_must_be_worked_out(lines, marks):
    variant = bank()["semicircular-beam"].variant().including(["independence"])
    assert variant.mark({}, working=lines).parts["independence"].marks == marks


def test_wrong_lines_get_no_tick_from_a_true_result_that_does_not_follow_from_them():
    doubled = ["M = W R sin(phi) - Q cos(phi)", "T = W R (1 - cos(phi)) - Q sin(phi)"]
    variant = bank()["semicircular-beam"].variant().including(["independence"])
    marked = variant.mark({}, working=[*doubled, INTEGRALS, f"= {TURN}"])
    assert "right" not in [line.status for line in marked.working] and marked.parts["independence"].marks == 0


@pytest.mark.parametrize("angle", ["phi", "θ", "α"])
@pytest.mark.parametrize("joined", [" ", "\n"], ids=["on one line", "on two"])
def test_square_brackets_are_taken_between_limits_of_their_own_variable(angle, joined):
    page = [
        *CUT,
        f"a = ∫_0^(pi/2) M cos(phi) dphi{joined}"
        "= [WR sin^2(phi)/4 - Q (phi/2 + sin(2 phi)/4)]_0^(pi/2) = WR/4 - pi Q/4",
        "b = ∫_0^(pi/2) T sin(phi) dphi = WR/4 - pi Q/4",
        f"turn = R a/EI + R b/GJ = {TURN}",
    ]
    variant = bank()["semicircular-beam"].variant().including(["independence"])
    assert variant.mark({}, working="\n".join(page).replace("phi", angle)).parts["independence"].marks == 4


def test_no_working_is_no_answer():
    assert parse_question(IN_NUMBERS).variant().mark({"stress": "36 MPa"}).parts["stress"].verdict == "blank"


@pytest.mark.parametrize(
    "lines",
    [
        ["M = W(L - x)", "tip = integral(M (L - x), x, 0, L)/EI = WL^3/(3EI)"],
        ["M = W(L - x)", "v(x) = (WLx^2/2 - Wx^3/6)/EI", "tip = v(L) = WL^3/(3EI)"],
    ],
)
def test_a_formula_is_shown_by_working_that_leads_to_it(lines):
    assert shown(IN_SYMBOLS, "tip", *lines).marks == 4


@pytest.mark.parametrize(
    "lines",
    [
        ["tip = WL^3/(3EI)"],
        ["tip = 2WL^3/(6EI) = WL^3/(3EI)"],
        ["k = 3EI/L^3", "tip = W/k = WL^3/(3EI)"],
        ["tip = integral(WL^2/(3EI), x, 0, L) = WL^3/(3EI)"],
    ],
)
def test_a_formula_that_is_only_rearranged_is_not_shown(lines):
    assert shown(IN_SYMBOLS, "tip", *lines).marks == 0
