import math
import random

import mpmath
import numpy as np
import pytest
import scipy.linalg
import sympy

from problems.errors import WorkingError
from problems.library.mechanics.stability import critical_load
from problems.library.own_expressions import Unknown
from problems.library.registry import FUNCTIONS
from problems.library.scalars import sample

s, c, rho = (Unknown(name, positive=False) for name in ("s", "c", "rho"))
EI, L = Unknown("EI", 2e7), Unknown("L", 4.0)
S, C, SC, S_PINNED = (FUNCTIONS[f"stability_{name}"].call for name in ("s", "c", "sc", "s_pinned"))


def textbook(load):
    """Livesley and Chandler's formulas at 60 digits. An imaginary u gives the functions in tension."""
    with mpmath.workdps(60):
        u = mpmath.pi * mpmath.sqrt(load)
        sin, cos = mpmath.sin(u), mpmath.cos(u)
        stiffness, carry = u * (sin - u * cos) / (2 - 2 * cos - u * sin), (u - sin) / (sin - u * cos)
        return [float(value.real) for value in (stiffness, carry, stiffness * carry, stiffness * (1 - carry**2))]


@pytest.mark.parametrize("load", [-1e6, -20.0, -1.0, -0.0082, -0.008, -1e-9, 1e-12, 0.002, 0.0021, 0.5, 2.0, 3.9, 7.0])
def test_the_functions_are_accurate_in_tension_near_zero_and_in_compression(load):
    assert [f(load) for f in (S, C, SC, S_PINNED)] == pytest.approx(textbook(load), rel=1e-11)


def test_the_unloaded_values_and_those_at_the_euler_load():
    assert [f(0.0) for f in (S, C, SC, S_PINNED)] == [4, 0.5, 2, 3]
    assert C(sympy.Integer(0)) == sympy.Rational(1, 2)
    assert [f(1) for f in (S, C, S_PINNED)] == pytest.approx([math.pi**2 / 4, 1, 0], abs=1e-12)


def test_a_function_of_a_symbol_can_be_sampled_and_substituted():
    assert str(S(rho)) == "stability_s(rho)"
    assert sample(S(2 * rho), {"rho": np.array([0, 0.5])}) == pytest.approx([4, math.pi**2 / 4])
    assert float(C(rho).subs(rho, 1)) == pytest.approx(1)


def test_a_pole_has_no_value():
    with pytest.raises(WorkingError, match="infinite at P/P_E = 4"):
        S(4.0)


@pytest.mark.parametrize(
    ("stiffness", "expected"),
    [
        (s + 4, 2.877),
        (((s + 4, s * c), (s * c, 2 * s + 4)), 2.105),
        (s + 4 - (s * c) ** 2 / (2 * s + 4), 2.105),
        (((s + 4, s * c), (s * c, s + 8)), 2.382),
        (s * (1 - c**2) + 6, 1.599),
        (((s + 4, s * c), (s * c, s)), 1.485),
        (EI / L * (s + 4), 2.877),
    ],
)
def test_the_frames_of_the_examination_papers(stiffness, expected):
    assert critical_load(stiffness, s, c) == pytest.approx(expected, abs=5e-4)


PROPPED = (4.493409457909064 / math.pi) ** 2


@pytest.mark.parametrize(
    ("stiffness", "expected"),
    [
        pytest.param(s, PROPPED, id="a root where c has its pole"),
        pytest.param(s * (1 + c), 4, id="a root where infinities cancel"),
        pytest.param(s + 1e9, 4, id="a root hard against the pole of s"),
        pytest.param(s * (1 - c**2) + 1e8, PROPPED, id="a root hard against the pole of c"),
        pytest.param((1 - c) ** 2, 1, id="a double root"),
        pytest.param(((1 - c, 0), (0, 1 - c)), 1, id="two modes at one load"),
        pytest.param((rho - 1.2) * (rho - 1.20001), 1.2, id="two roots close together"),
        pytest.param((rho - 1.2) / (rho - 1.200001), 1.2, id="a root beside a pole of the student's own"),
        pytest.param((rho - 3) * c / (rho - 1), 3, id="two poles before the root"),
        pytest.param(((rho - 1) ** 2 + 1e-6) * (rho - 3), 3, id="a near miss"),
        pytest.param(((1, 2 * c), (sympy.Rational(1, 2), 1)), 1, id="an unsymmetric matrix"),
        pytest.param(((s, -s * (1 + c)), (-s * (1 + c), 2 * s * (1 + c) - sympy.pi**2 * rho)), 0.25, id="a flagpole"),
        pytest.param(S_PINNED(2 * rho), 0.5, id="a member with twice the load"),
    ],
)
def test_awkward_roots(stiffness, expected):
    assert critical_load(stiffness, s, c, rho) == pytest.approx(expected, rel=1e-6)


def test_a_higher_mode_is_found_above_the_first():
    first = critical_load(s * (1 - c**2), s, c)
    assert (first, critical_load(s * (1 - c**2), s, c, above=first)) == pytest.approx((1, 4), rel=1e-6)


def finite_element_load(beams, elements=12):
    """A column of unit storeys, clamped at its foot and held at each floor, by cubic elements and their geometric
    stiffness. `beams` gives the rotational spring at each floor."""
    h, size = 1 / elements, 2 * (len(beams) * elements + 1)
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale / h**3
    geometric = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) * scale / (30 * h)
    K, G = np.zeros((2, size, size))
    for start in range(0, size - 2, 2):
        K[start : start + 4, start : start + 4] += bending
        G[start : start + 4, start : start + 4] += geometric
    floors = [2 * elements * (storey + 1) for storey in range(len(beams))]
    for floor, spring in zip(floors, beams, strict=True):
        K[floor + 1, floor + 1] += spring
    free = np.ix_(*[[index for index in range(2, size) if index not in floors]] * 2)
    return scipy.linalg.eigh(K[free], G[free], eigvals_only=True)[0] / math.pi**2


@pytest.mark.parametrize("seed", range(30))
def test_random_frames_agree_with_an_eigenproblem(seed):
    draw = random.Random(seed)
    beams = [10 ** draw.uniform(-1, 3) for _ in range(draw.randint(1, 5))]
    matrix = [[s * c if abs(i - j) == 1 else 0 for j in range(len(beams))] for i in range(len(beams))]
    for floor, spring in enumerate(beams):
        matrix[floor][floor] = (s if floor == len(beams) - 1 else 2 * s) + spring
    assert critical_load(tuple(map(tuple, matrix)), s, c) == pytest.approx(finite_element_load(beams), rel=2e-4)


@pytest.mark.parametrize(
    ("stiffness", "message"),
    [
        (s**2 + 1, "never zero"),
        (c, "never zero"),
        (sympy.sqrt(-1 - s**2), "never zero"),
        (sympy.zoo * s, "never zero"),
        (((s, s), (s, s)), "mechanism"),
        (s - 4, "mechanism"),
        (((4.0, 2.0), (2.0, 4.0)), "does not depend on the load"),
        (s + L, "depends on some of L"),
        (((s, c),), "square matrix"),
        ((s, c), "square matrix"),
    ],
)
def test_a_stiffness_with_no_critical_load_is_refused(stiffness, message):
    with pytest.raises(WorkingError, match=message):
        critical_load(stiffness, s, c)
