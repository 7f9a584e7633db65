"""A comment must be true, and lead with its finding."""

import pytest

from problems import bank
from problems.checking.checks import check_source
from tests.problems.small_questions import JOIST, edited, question


def test_a_sign_carried_through_a_step_that_takes_a_size_is_follow_through():
    source = """
    parameters: {W: 10 kN, a: 3 m}
    working: {R: -W, M: abs(R) a}
    parts: {R: {ask: R, unit: kN}, M: {ask: M, unit: kN m}}
    """
    moment = question(source).variant().mark({"R": "7.13 kN", "M": "-21.39 kNm"}).parts["M"]
    assert moment.comment.startswith("This follows from your answer to (a)")


def test_an_answer_with_a_suggestion_is_not_said_to_show_nothing():
    matrix = bank()["frame-buckling"].variant().mark({"K": "[[s+5.3, sc], [sc, 2s+4]]"}).parts["K"]
    assert "row 1, column 1" in matrix.suggestion
    assert matrix.comment == "This is not right. It keeps some of the marks."


def test_a_negative_second_moment_is_called_impossible_first_and_is_not_praised():
    typed = {"Ixx": "148.6e6", "Iyy": "58.6e6", "Ixy": "1912e6", "I1": "2016e6", "I2": "-1809e6"}
    script = bank()["principal-axes"].variant().mark({name: f"{text} mm^4" for name, text in typed.items()})
    assert script.parts["I2"].comment.startswith(
        "This answer is impossible: a second moment of area cannot be negative"
    )
    assert "sound" not in script.comment


@pytest.mark.parametrize("typed", ["60 deg", "59.9 deg"])
def test_the_minor_axis_is_one_mistake_and_not_two(typed):
    angle = bank()["principal-axes"].variant().mark({"angle": typed}).parts["angle"]
    assert len(angle.mistakes) == 1
    assert "minor axis" in angle.comment


def test_a_listed_mistake_is_not_stated_as_fact_in_the_summary_when_a_slip_gives_the_same():
    source = edited(JOIST, "id: joist\ntitle: A joist\n", "", "is: 1.35 stress", "is: -stress")
    assert question(source).variant().mark({"stress": "-36 MPa"}).comment.startswith("It looks as if you applied")


def test_a_wrong_choice_is_said_to_be_wrong_before_it_is_explained():
    choice = bank()["euler-column"].variant().mark({"unbraced": "major"}).parts["unbraced"]
    assert choice.comment.startswith("That is not the one. The load rises")


def test_bounds_that_would_call_the_right_answer_impossible_are_reported_to_the_author():
    source = edited(JOIST, "unit: kN m,", "unit: kN m, at_most: w L^2 / 10,")
    assert "outside its bounds" in check_source(source)[0].message
