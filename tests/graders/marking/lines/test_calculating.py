"""A line that ends in an equals sign is worked out from the student's own names."""

import pytest

from problems import parse_question
from tests.problems.small_questions import JOIST


def read(*lines, **options):
    return parse_question(JOIST).variant().read_working(lines, **options)


@pytest.mark.parametrize(
    ("lines", "result"),
    [
        (["12*6^2/8 ="], "54"),
        (["w = 12 kN/m", "L = 6 m", "M = w L^2/8 ="], "54 kN m"),
        (["b = 100 mm", "d = 0.3 m", "Z = b d^2/6 =", "54 kNm / Z ="], "36 MPa"),
        (["a = 2", "a = a + 1 =", "a^2 ="], "9"),
        (["10 kN * sin(30°) ="], "5 kN"),
        (["M = 12*6^2/8 = 54 kNm", "2 M ="], "108 kN m"),
        (["integral(x^2, x, 0, 3) ="], "9"),
    ],
)
def test_a_sum_is_worked_out_with_its_units(lines, result):
    assert read(*lines)[-1].result == result


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("M =", "M has no value yet"),
        ("w L^2/8 =", "has no value yet"),
        ("3 m + 4 kN =", "The units do not agree"),
        ("1/0 =", "division by zero"),
        ("sin(30) =", "Give the angle its unit"),
        ("(1 + =", "cannot be read"),
    ],
)
def test_a_sum_that_has_no_value_says_why_and_the_questions_own_names_have_none(line, words):
    (found,) = read(line)
    assert found.result is None
    assert words in found.problem


def test_nothing_is_worked_out_when_the_calculator_is_off():
    (found,) = read("12*6 =", calculate=False)
    assert (found.result, found.value, found.read_as) == (None, None, "12*6 =")


def test_a_lines_last_value_can_go_to_an_answer_box():
    assert [line.value for line in read("take moments", "M = 12*6^2/8 = 54 kNm")] == [None, "54 kNm"]
