import math

import numpy as np
import pytest
import sympy
from sympy import cos, pi, sin

from problems.errors import WorkingError
from problems.library.mechanics.struts import (
    bending_energy,
    end_shortening,
    euler_load,
    perry_robertson,
    rayleigh_frequency,
    rayleigh_load,
)
from problems.library.own_expressions import Unknown
from problems.library.scalars import sample

x, L, EI, m, delta = (Unknown(name) for name in ("x", "L", "EI", "m", "delta"))


def test_the_euler_load():
    assert euler_load(210e9 * 4849e-8, 12.0) == pytest.approx(697.9e3, rel=1e-4)
    assert euler_load(EI, 2 * L) == pi**2 * EI / (4 * L**2)


@pytest.mark.parametrize(("sigma_E", "eta"), [(395.4e6, 0.2172), (50e6, 0.6), (275e6, 0.27), (1e12, 0.004), (1e8, 0.0)])
def test_perry_robertson_is_the_lower_root(sigma_E, eta):
    lower = min(np.roots([1, -(275e6 + (1 + eta) * sigma_E), 275e6 * sigma_E]))
    assert perry_robertson(275e6, sigma_E, eta) == pytest.approx(lower, rel=1e-9)


def test_the_perry_curve_can_be_sampled_along_a_symbol():
    curve = perry_robertson(250e6, math.pi**2 * 210e9 / x**2, 0.003 * x)
    assert sample(curve, {"x": 91.05}) == pytest.approx(149.1e6, rel=5e-4)


def test_the_energies_of_a_clamped_and_pinned_strut():
    shape = x**2 * (L - x)
    assert (bending_energy(shape, x, L, EI), end_shortening(shape, x, L)) == (2 * EI * L**3, L**5 / 15)


@pytest.mark.parametrize(
    ("shape", "textbook"),
    [
        (x**2 * (L - x), 30),
        (x * (L - x), 12),
        (x**2, 3),
        (delta * sin(pi * x / L), pi**2),
        (1 - cos(2 * pi * x / L), 4 * pi**2),
        (1 - cos(pi * x / (2 * L)), pi**2 / 4),
    ],
)
def test_rayleigh_loads_exactly_and_in_floats(shape, textbook):
    assert rayleigh_load(shape, x, L, EI) == textbook * EI / L**2
    in_floats = rayleigh_load(shape.subs({L: 2.5, delta: 1}), x, 2.5, 7.0)
    assert type(in_floats) is float
    assert in_floats == pytest.approx(float(textbook) * 7 / 2.5**2, rel=1e-12)


def test_a_stepped_strut():
    # The lower third of a flagpole is twice as stiff. With v = x²: 4(2L/3 + 2L/3)EI over 4L³/3.
    assert rayleigh_load(x**2, x, L, sympy.Piecewise((2 * EI, x < L / 3), (EI, True))) == 4 * EI / L**2
    assert rayleigh_load(x**2, x, 3.0, sympy.Piecewise((2.0, x < 1.0), (1.0, True))) == pytest.approx(4 / 9, rel=1e-12)


def test_the_frequency_of_a_simple_span():
    assert rayleigh_frequency(sin(pi * x / L), x, L, EI, m) == pi**2 * sympy.sqrt(EI / m) / L**2


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda: euler_load(1.0, 0.0), "length must be greater than zero"),
        (lambda: perry_robertson(1.0, 1.0, -0.1), "cannot be negative"),
        (lambda: rayleigh_load(L, x, L, EI), "varies along the member"),
        (lambda: rayleigh_load(x**2, 2 * x, L, EI), "symbol for the distance"),
        (lambda: rayleigh_load(x * sympy.sqrt(x), x, 2.0, 1.0), "no finite energy"),
        (lambda: rayleigh_load(abs(x - L / 2), x, L, EI), "no finite energy"),
    ],
)
def test_a_strut_that_makes_no_sense_is_refused(work, message):
    with pytest.raises(WorkingError, match=message):
        work()
