import numpy as np
import pytest
import sympy
from sympy import Integer, Rational, sqrt

from problems.errors import WorkingError
from problems.library.mechanics.beams import (
    beam,
    clamp,
    couple,
    degree_of_redundancy,
    guide,
    linear_load,
    pin,
    point_load,
    roller,
    spring,
    uniform_load,
)
from problems.library.mechanics.diagrams import (
    deflection,
    fixing_moment,
    influence_moment,
    influence_reaction,
    influence_shear,
    moment,
    reaction,
    shear,
    slope,
)
from problems.library.mechanics.peaks import (
    largest_deflection,
    largest_deflection_at,
    largest_moment,
    largest_moment_at,
    largest_shear,
)
from problems.library.own_expressions import Unknown
from problems.library.scalars import sample

L, EI, W, w, k, delta = (Unknown(name) for name in ("L", "EI", "W", "w", "k", "delta"))
a, x = Unknown("a", 0.6), Unknown("x", 0.4)
SIMPLE = (pin(0), roller(L))
PROPPED = (clamp(0), roller(L))


def same(ours, textbook):
    return sympy.simplify(ours - textbook) == 0 and not ours.has(sympy.Float)


def test_a_settling_middle_support():
    settled = beam(35.0, (pin(0), roller(15.0, settles=0.01), roller(35.0)), EI=1e10)
    assert [reaction(settled, at) for at in (0, 15.0, 35.0)] == pytest.approx([66.67e3, -116.7e3, 50e3], rel=5e-4)
    assert moment(settled, 15.0) == pytest.approx(1000e3)
    assert deflection(settled, 25.0) == pytest.approx(7.5e-3)


def test_a_triangular_load_on_a_propped_cantilever():
    propped = beam(L, PROPPED, linear_load(0, w), EI)
    assert degree_of_redundancy(propped) == 1
    assert (reaction(propped, 0), reaction(propped, L)) == (9 * w * L / 40, 11 * w * L / 40)
    assert moment(propped, 0) == fixing_moment(propped, 0) == -7 * w * L**2 / 120
    assert same(deflection(propped, x), w * (x**5 / (120 * L) - 3 * L * x**3 / 80 + 7 * L**2 * x**2 / 240) / EI)


def test_each_stretch_of_a_cantilever_has_its_own_polynomial():
    cantilever = beam(L, clamp(0), point_load(W, a), EI)
    assert same(deflection(cantilever, x, between=(0, a)), W * (a * x**2 / 2 - x**3 / 6) / EI)
    assert same(deflection(cantilever, x, between=(a, L)), W * (a**2 * x / 2 - a**3 / 6) / EI)
    assert deflection(cantilever, L) == W * a**2 * (3 * L - a) / (6 * EI)


@pytest.mark.parametrize(
    ("supports", "loads", "read", "at", "textbook"),
    [
        (SIMPLE, uniform_load(w), deflection, L / 2, 5 * w * L**4 / (384 * EI)),
        (SIMPLE, point_load(W, L / 2), slope, 0, W * L**2 / (16 * EI)),
        (SIMPLE, couple(W * L, 0), slope, L, -W * L**2 / (6 * EI)),
        (SIMPLE, point_load(W, L / sqrt(2)), reaction, L, W / sqrt(2)),
        ((clamp(0), clamp(L)), uniform_load(w), moment, L / 2, w * L**2 / 24),
        ((clamp(0), clamp(L)), point_load(W, a), moment, 0, -W * a * (L - a) ** 2 / L**2),
        ((clamp(0), clamp(L, settles=delta)), (), fixing_moment, L, -6 * EI * delta / L**2),
        ((clamp(0, turns=Rational(1, 10)), clamp(L)), (), fixing_moment, 0, 4 * EI / (10 * L)),
        ((clamp(0), guide(L)), point_load(W, L), deflection, L, W * L**3 / (12 * EI)),
        ((clamp(0), spring(L, k)), point_load(W, L), deflection, L, W / (k + 3 * EI / L**3)),
        ((pin(0), roller(2 * L / 3)), point_load(W, L), deflection, L / 3, -W * L**3 / (108 * EI)),
    ],
)
def test_standard_cases_come_out_exactly(supports, loads, read, at, textbook):
    assert same(read(beam(L, supports, loads, EI), at), textbook)


def test_a_hinge_carries_no_moment_and_lets_the_slope_jump():
    gerber = beam(2 * L, (clamp(0), roller(2 * L)), point_load(W, L), EI, hinges=L)
    assert (gerber.redundancy, moment(gerber, L), moment(gerber, 0)) == (0, 0, -W * L)
    assert (slope(gerber, L, "left"), slope(gerber, L, "right")) == (W * L**2 / (2 * EI), -W * L**2 / (3 * EI))


def test_shear_is_read_on_either_side_of_a_load_and_inside_the_ends():
    simple = beam(6.0, (pin(0), roller(6.0)), point_load(12.0, 2.0))
    found = [shear(simple, 0, "left"), shear(simple, 2.0, "left"), shear(simple, 2.0), shear(simple, 6.0)]
    assert found == pytest.approx([8, 8, -4, -4])


def test_a_diagram_of_a_numeric_beam_can_be_sampled():
    simple = beam(6.0, (pin(0), roller(6.0)), point_load(12.0, 2.0))
    assert sample(moment(simple, x), {"x": np.array([0, 1, 2, 5, 6.0])}) == pytest.approx([0, 8, 16, 4, 0], abs=1e-12)
    assert moment(simple, 1.0, between=(2.0, 6.0)) == pytest.approx(20)


def test_influence_lines_of_a_clamped_beam_with_an_overhang():
    overhang = beam(3 * L, (clamp(0), roller(2 * L)))
    assert (influence_moment(overhang, L, L), influence_moment(overhang, L, 3 * L)) == (5 * L / 16, -L / 4)
    assert same(influence_reaction(overhang, 2 * L, x, between=(0, 2 * L)), x**2 * (6 * L - x) / (16 * L**3))


def test_the_influence_line_for_shear_jumps_by_one():
    line = influence_shear(beam(L, SIMPLE), a, x)
    assert sample(line, {"x": np.array([0, 0.599, 0.601, 1])}) == pytest.approx([0, -0.599, 0.399, 0])


def test_the_largest_values_are_found_exactly():
    propped, triangular = beam(L, PROPPED, uniform_load(w), EI), beam(L, SIMPLE, linear_load(0, w), EI)
    assert (largest_moment(propped), largest_moment_at(propped)) == (w * L**2 / 8, 0)
    assert largest_moment(propped, "sagging") == 9 * w * L**2 / 128
    assert largest_moment_at(propped, "sagging") == 5 * L / 8
    assert largest_shear(propped) == 5 * w * L / 8
    assert largest_moment(triangular) == w * L**2 / (9 * sqrt(3))
    assert largest_moment(triangular, "hogging") == 0
    assert float(largest_deflection_at(triangular) / L) == pytest.approx(0.5193, abs=5e-5)
    assert float(largest_deflection(triangular) * EI / (w * L**4)) == pytest.approx(0.00652, abs=5e-6)


def test_a_peak_with_no_closed_form_is_given_in_decimals():
    propped = beam(L, PROPPED, linear_load(0, w), EI)
    assert float(largest_deflection(propped) * EI / (w * L**4)) == pytest.approx(0.00305, abs=5e-6)


def test_what_should_be_zero_is_exactly_zero():
    simple = beam(0.7, (pin(0), roller(0.1 + 0.6, settles=0.013)), EI=3.3e6)
    assert (reaction(simple, 0), moment(simple, 0.31), largest_moment(simple)) == (0, 0, 0)
    skew = beam(7.4, (pin(0), roller(3.7), roller(7.4)), linear_load(-1.3e3, 1.3e3), 2.9e6)
    assert (reaction(skew, 3.7), moment(skew, 3.7), moment(skew, 7.4), deflection(skew, 7.4)) == (0, 0, 0, 0)


def test_the_kind_of_result_follows_the_kind_of_input():
    mixed = beam(6.0, (pin(Integer(0)), roller(6.0)), point_load(12, Integer(2)))
    assert type(reaction(mixed, Integer(0))) is float
    exact = beam(Integer(3), (pin(0), roller(3)), point_load(1, 1))
    assert reaction(exact, 0) == Rational(2, 3)
    decimal = reaction(beam(L, SIMPLE, point_load(W, 0.3 * L)), 0)
    assert decimal.has(sympy.Float)
    assert float(decimal / W) == pytest.approx(0.7)


SPAN = beam(4.0, (pin(0), roller(4.0)), point_load(1.0, 1.0))


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda: beam(4.0, pin(0)), "mechanism"),
        (lambda: beam(4.0, (guide(0), guide(4.0))), "mechanism"),
        (lambda: beam(4.0, (clamp(0), roller(1.0)), hinges=2.0), "mechanism"),
        (lambda: beam(4.0, (clamp(0), pin(0))), "two supports at 0 m"),
        (lambda: beam(4.0, clamp(0), point_load(1.0, 5.0)), "point load at 5 m is off the beam"),
        (lambda: beam(4.0, clamp(0), uniform_load(1.0, 3.0, 2.0)), "must end to the right"),
        (lambda: beam(4.0, clamp(0), point_load((1.0, 2.0), 1.0)), "not a list"),
        (lambda: beam(4.0, clamp(0), point_load(float("nan"), 1.0)), "no finite value"),
        (lambda: beam(4.0, (clamp(0), pin(4.0)), couple(1.0, 2.0), hinges=2.0), "one side of the hinge"),
        (lambda: beam(4.0, (clamp(0), clamp(4.0)), hinges=4.0), "at an end"),
        (lambda: beam(-4.0, clamp(0)), "length must be greater than zero"),
        (lambda: beam(4.0, (clamp(0), pin(4.0, settles=0.1))), "needs its EI"),
        (lambda: beam(L, clamp(0), point_load(W, Unknown("b"))), "which of L and b comes first"),
        (lambda: deflection(SPAN, 1.0), "needs its EI"),
        (lambda: reaction(SPAN, 2.0), "no support at 2 m"),
        (lambda: fixing_moment(SPAN, 0), "fixing moment"),
        (lambda: moment(SPAN, 4.5), "off the beam"),
        (lambda: moment(SPAN, x, between=(0, 2.0)), "changes at 1 m"),
        (lambda: shear(SPAN, 1.0, "up"), '"left" or "right"'),
        (lambda: influence_moment(SPAN, x, 1.0), "given in numbers"),
        (lambda: largest_moment_at(SPAN, "hogging"), "no hogging moment"),
    ],
)
def test_a_beam_that_makes_no_sense_is_refused_with_the_reason(work, message):
    with pytest.raises(WorkingError, match=message):
        work()
