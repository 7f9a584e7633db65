import pytest

from problems import bank
from tests.problems.small_questions import CANTILEVER, JOIST, mark, question


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("-54 kNm", "sign"),
        ("54 Nm", "power of ten"),
        ("540 kNm", "power of ten"),
        ("108 kNm", "factor of 2"),
        ("0.01852 kNm", "upside down"),
        ("324 kNm", "A power may be out by one in working out M"),
    ],
)
def test_a_slip_that_nobody_listed_gets_a_hedged_suggestion_and_no_marks(typed, words):
    moment = mark(JOIST, M=typed)["M"]
    assert (moment.verdict, moment.marks, moment.mistakes) == ("incorrect", 0, ())
    assert words in moment.suggestion
    assert "may" in moment.suggestion


def test_an_arbitrary_number_gets_no_suggestion():
    assert mark(JOIST, M="71.3 kNm")["M"].suggestion is None


def test_a_slip_is_sought_in_the_students_own_working():
    assert "factor of 2" in mark(JOIST, M="71 kNm", stress="94.7 MPa")["stress"].suggestion


def test_radians_given_as_degrees_are_noticed():
    assert "radians" in bank()["principal-axes"].variant().mark({"angle": "-30.07 rad"}).parts["angle"].suggestion


def test_degrees_inside_a_sine_are_noticed():
    variant = question("working: {F: 10 kN sin(40 deg)}\nparts: {F: {ask: F, unit: kN}}").variant()
    assert "radians" in variant.mark({"F": "7.451 kN"}).parts["F"].suggestion  # sin(40 rad) = 0.7451


@pytest.mark.parametrize(("typed", "words"), [("2899e6", "left out"), ("150e6", None)])
def test_a_dropped_term_is_placed_in_its_step(typed, words):
    suggestion = bank()["principal-axes"].variant().mark({"Ixx": f"{typed} mm^4"}).parts["Ixx"].suggestion
    assert suggestion == (words and "A term may have been left out in working out the parallel-axis shift.")


def test_early_rounding_is_noticed():
    # Centre 104 less radius 90.5, with no working shown.
    minor = bank()["principal-axes"].variant().mark({"I2": "13.5e6 mm^4"}).parts["I2"]
    assert (minor.verdict, "rounded too early" in minor.suggestion) == ("incorrect", True)


@pytest.mark.parametrize(
    ("part", "typed", "words"),
    [
        ("tip", "WL^2/3EI", "The dimensions seem wrong"),
        ("tip", "WL^3/3", "should the answer depend on EI?"),
        ("v", "W(3Lx^2 - x^2)/6EI", "every term measures the same thing"),
        ("v", "W(Lx^2/2 - x^3/5)/EI", "look again at the one in x^3"),
        ("v", "WLx^2/2EI", "one may be missing"),
        ("v", "W(L^2x/2 - x^3/6)/EI", "your slope is not zero at x = 0"),
        ("v", "W(L - x)^3/3EI", "your deflection is not zero at x = 0"),
    ],
)
def test_a_faulty_expression_is_told_where_to_look(part, typed, words):
    assert words in mark(CANTILEVER, **{part: typed})[part].suggestion


def test_the_one_wrong_entry_of_a_matrix_is_pointed_out():
    matrix = bank()["frame-buckling"].variant().mark({"K": "[[s+5, sc], [sc, 2s+4]]"}).parts["K"]
    assert "row 1, column 1" in matrix.suggestion
