import pytest

from problems import QuestionError, parse_question
from problems.rendering.paper import set_paper
from tests.problems.small_questions import JOIST, edited, question


@pytest.mark.parametrize("power", ["(2+1)", "(6/2)", "(1.5*2)", "(4-1)", "(2^2)", "-(0-3)"])
def test_a_power_that_is_worked_out_is_checked_like_a_plain_one(power):
    with pytest.raises(QuestionError, match=r"gives a flexural stiffness|gives a quantity in"):
        parse_question(edited(JOIST, "is: w L^2 / 8", f"unit: kN m\n    is: w L^{power} / 8"))


def test_a_sum_that_makes_the_right_power_is_accepted():
    assert parse_question(edited(JOIST, "L^2 / 8", "L^(1+1) / 8")).variant().answers()["M"] == "54 kN*m"


def test_the_help_keeps_the_case_of_a_unit():
    damper = question("working: {c: 3 kN s}\nparts: {c: {ask: Find it., unit: kN s}}")
    assert set_paper(damper.variant()).parts[0].entry_help == "A quantity in N s, with its unit"
