import math

import pytest

from graders.comparing import Tolerance, precision_fault, quantities_agree
from graders.errors import Unreadable, WrongDimension
from graders.reading import read_quantity, read_unit

KN = read_unit("kN")


@pytest.mark.parametrize(
    ("typed", "resolution", "figures", "places"),
    [
        ("116.7 kN", 50, (4, 4), 1),
        ("R = 116,7 kN", 50, (4, 4), 1),
        ("1500 N", 50, (2, 4), 0),
        ("1 500 N", 50, (2, 4), 0),
        ("1500. N", 0.5, (4, 4), 0),
        ("1.500 kN", 0.5, (4, 4), 3),
        ("0.0120 kN", 0.05, (3, 3), 4),
        ("-1.20e3 N", 5, (3, 3), -1),
        ("1.20×10³ N", 5, (3, 3), -1),
        ("350/3 kN", 0, None, None),
    ],
)
def test_the_digits_typed_are_counted(typed, resolution, figures, places):
    quantity = read_quantity(typed, KN)
    assert (quantity.resolution, quantity.figures, quantity.places) == (pytest.approx(resolution), figures, places)


@pytest.mark.parametrize(
    ("typed", "reference", "agrees"),
    [
        ("12.3 kN", 12_349, True),
        ("12.4 kN", 12_349, False),
        ("12.3 kN", 12_350, True),
        ("12.4 kN", 12_350, True),
        ("-12.4 kN", -12_350, True),
        ("10.0 kN", 9_996, True),
        ("9.99 kN", 10_040, False),
        ("12300 N", 12_349, True),
        ("2.78 kip", 12_349, True),
    ],
)
def test_to_three_figures_an_answer_must_be_rightly_rounded_and_a_tie_goes_either_way(typed, reference, agrees):
    assert quantities_agree(read_quantity(typed, KN), reference, Tolerance(figures=3), unit=KN) is agrees


@pytest.mark.parametrize(("typed", "agrees"), [("2.67 kN", True), ("2.68 kN", True), ("2.69 kN", False)])
def test_to_two_places_a_tie_goes_either_way(typed, agrees):
    assert quantities_agree(read_quantity(typed, KN), 2675, Tolerance(places=2), unit=KN) is agrees


@pytest.mark.parametrize(
    ("typed", "tolerance", "fault"),
    [
        ("12.0 kN", Tolerance(figures=3), None),
        ("12000 N", Tolerance(figures=3), None),
        ("0", Tolerance(figures=3), None),
        ("12 kN", Tolerance(figures=3), "Give three significant figures."),
        ("12.00 kN", Tolerance(figures=3), "Give three significant figures."),
        ("37/3 kN", Tolerance(figures=3), "Give three significant figures."),
        ("1.25 kN", Tolerance(places=2), None),
        ("1250 N", Tolerance(places=2), None),
        ("0.00125 MN", Tolerance(places=2), None),
        ("1.2 kN", Tolerance(places=2), "Give two decimal places, in kN."),
        ("1.250 kN", Tolerance(places=2), "Give two decimal places, in kN."),
        ("1253 N", Tolerance(places=2), "Give two decimal places, in kN."),
        ("0.28 kip", Tolerance(places=2), "Give two decimal places, in kN."),
        ("1.23456 kN", Tolerance(), None),
    ],
)
def test_the_precision_asked_for_is_required(typed, tolerance, fault):
    assert precision_fault(read_quantity(typed, KN), tolerance, KN) == fault


@pytest.mark.parametrize(("typed", "agrees"), [("150°", True), ("-210.2°", True), ("60°", False), ("151°", False)])
def test_the_direction_of_an_axis_repeats(typed, agrees):
    answer = read_quantity(typed, read_unit("deg"))
    assert quantities_agree(answer, math.radians(-30), Tolerance(), period=math.pi) is agrees


@pytest.mark.parametrize(
    ("reference", "unit", "agrees"),
    [(0.1 + 0.2 - 0.3, "kN", True), (3e-8, "MPa", True), (8e-13, "m^4", False), (0.01, "kN", False)],
)
def test_a_reference_that_is_only_rounding_noise_is_zero(reference, unit, agrees):
    wanted = read_unit(unit)
    assert quantities_agree(read_quantity("0", wanted), reference, Tolerance(), unit=wanted) is agrees


@pytest.mark.parametrize("reference", [math.nan, math.inf])
def test_nothing_agrees_with_a_reference_that_has_no_value(reference):
    assert not quantities_agree(read_quantity("1 kN", KN), reference, Tolerance())


def test_a_missing_unit_is_not_a_wrong_dimension():
    with pytest.raises(WrongDimension):
        read_quantity("12 m", KN)
    with pytest.raises(Unreadable, match="Add a unit: a force is wanted") as caught:
        read_quantity("12", KN)
    assert not isinstance(caught.value, WrongDimension)


def test_radians_need_no_unit():
    assert read_quantity("0.5", read_unit("rad")).si == 0.5
