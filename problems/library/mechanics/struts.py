"""Struts: the Euler load, the Perry-Robertson stress, and Rayleigh's estimates from a trial shape."""

import math
from functools import lru_cache

import numpy as np

from graders.units.dimensions import FORCE, LENGTH, Dimension
from problems.errors import WorkingError
from problems.library.deferred import sympy
from problems.library.mechanics.exactness import Arithmetic, require_positive, size_of, tidy
from problems.library.registry import ANY, Rule, function
from problems.library.scalars import Scalar, Variable, is_symbolic, sample, typical

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)


@function("N", EI="N*m^2", length="m")
def euler_load(EI: Scalar, length: Scalar) -> Scalar:
    """The buckling load of a pin-ended strut, or of any strut given its effective length."""
    require_positive(EI, "EI")
    require_positive(length, "the strut's length")
    arithmetic = Arithmetic.of((EI, length))
    return arithmetic.give(arithmetic.pi**2 * arithmetic.take(EI) / arithmetic.take(length) ** 2)


@function("Pa", sigma_y="Pa", sigma_E="Pa", eta="1")
def perry_robertson(sigma_y: Scalar, sigma_E: Scalar, eta: Scalar) -> Scalar:
    """The mean stress at first yield: the lower root of (σy − σ)(σE − σ) = ησσE."""
    require_positive(sigma_y, "the yield stress")
    require_positive(sigma_E, "the Euler stress")
    if size_of(eta, "the imperfection eta") < 0:
        raise WorkingError("the imperfection eta cannot be negative")
    arithmetic = Arithmetic.of((sigma_y, sigma_E, eta))
    if arithmetic is Arithmetic.FLOAT:
        sigma_y, sigma_E, eta = float(sigma_y), float(sigma_E), float(eta)
    # Written so that nothing cancels, whether the strut is stocky, slender or perfect.
    spread = arithmetic.sqrt((sigma_y - sigma_E) ** 2 + eta * sigma_E * (2 * sigma_y + (2 + eta) * sigma_E))
    return 2 * sigma_y * sigma_E / (sigma_y + (1 + eta) * sigma_E + spread)


def _shape_squared_times(rest: Dimension) -> Rule:
    return lambda given: given.get("shape", LENGTH) ** 2 * rest


@function(_shape_squared_times(FORCE / LENGTH), shape=ANY, x="m", length="m", EI="N*m^2")
def bending_energy(shape: Scalar, x: Scalar, length: Scalar, EI: Scalar) -> Scalar:
    """½∫EI v″² dx. EI may vary with x."""
    return _integral(shape, x, length, 2, EI) / 2


@function(_shape_squared_times(LENGTH**-1), shape=ANY, x="m", length="m")
def end_shortening(shape: Scalar, x: Scalar, length: Scalar) -> Scalar:
    """½∫v′² dx."""
    return _integral(shape, x, length, 1, 1) / 2


@function("N", shape=ANY, x="m", length="m", EI="N*m^2")
def rayleigh_load(shape: Scalar, x: Scalar, length: Scalar, EI: Scalar) -> Scalar:
    return _quotient(_integral(shape, x, length, 2, EI), _integral(shape, x, length, 1, 1))


@function("1/s", shape=ANY, x="m", length="m", EI="N*m^2", mass="kg/m")
def rayleigh_frequency(shape: Scalar, x: Scalar, length: Scalar, EI: Scalar, mass: Scalar) -> Scalar:
    """The circular frequency, in radians a second, of a beam with this mass per length."""
    square = _quotient(_integral(shape, x, length, 2, EI), _integral(shape, x, length, 0, mass))
    return Arithmetic.of([square]).sqrt(square)


def _quotient(above: Scalar, below: Scalar) -> Scalar:
    if not (typical(above) >= 0 and typical(below) > 0):
        raise WorkingError("Rayleigh's quotient needs a shape that varies along the member, and positive EI and mass")
    arithmetic = Arithmetic.of((above, below))
    return arithmetic.give(arithmetic.total([arithmetic.take(above) / arithmetic.take(below)]))


def _integral(shape: Scalar, x: Scalar, length: Scalar, order: int, weight: Scalar) -> Scalar:
    """∫ weight × (that derivative of the shape)² dx, from 0 to the length."""
    if not isinstance(x, sympy.Symbol):
        raise WorkingError("the second argument must be the symbol for the distance along the member")
    if isinstance(shape, tuple) or isinstance(weight, tuple):
        raise WorkingError("the trial shape, EI and the mass must each be one expression, not a list")
    require_positive(length, "the member's length")
    given = (shape, length, weight)
    symbols = {symbol for value in given if is_symbolic(value) for symbol in value.free_symbols}
    in_numbers = symbols <= {x} and any(isinstance(value, float) for value in given)
    if in_numbers:
        coarse, fine = (_quadrature(_derivative(shape, x, order), weight, x, typical(length), n) for n in (5, 8))
        if math.isclose(coarse, fine, rel_tol=1e-11):  # else the shape is not smooth
            return fine
    arithmetic = Arithmetic.of((x, *given))
    integrand = arithmetic.take(weight) * _derivative(arithmetic.take(shape), x, order) ** 2
    result = arithmetic.give(_exact_integral(integrand, x, arithmetic.take(length)))
    return float(result) if in_numbers else result


def _quadrature(curve: Scalar, weight: Scalar, x: Variable, length: float, panels: int) -> float:
    points = {x.name: length * (np.arange(panels)[:, None] + (_NODES + 1) / 2) / panels}
    values = np.broadcast_to(sample(weight, points) * sample(curve, points) ** 2, (panels, len(_NODES)))
    return float(length * np.sum(values * _WEIGHTS) / (2 * panels))


@lru_cache(maxsize=512, typed=True)
def _derivative(shape: Scalar, x: Variable, order: int) -> Scalar:
    return sympy.diff(shape, x, order)


@lru_cache(maxsize=512)
def _exact_integral(integrand: Scalar, x: Variable, length: Scalar) -> Scalar:
    if integrand.is_polynomial(x):
        return tidy(sympy.Poly(integrand, x).integrate().as_expr().subs(x, length))
    if integrand.has(sympy.DiracDelta):
        raise WorkingError("the trial shape has a kink, so it has no finite energy")
    # In terms of x/length the symbols come out as factors, and products of sines become sums: both are far quicker.
    share = sympy.Dummy("share", positive=True)
    flat = sympy.expand(sympy.FU["TR8"](sympy.expand(length * integrand.subs(x, share * length))))
    terms = (term.as_independent(share, as_Add=False) for term in sympy.Add.make_args(flat))
    result = sympy.Add(*(factor * sympy.integrate(rest, (share, 0, 1)) for factor, rest in terms))
    if result.has(sympy.oo, -sympy.oo, sympy.nan, sympy.zoo):
        raise WorkingError("the trial shape has no finite energy")
    if result.has(sympy.Integral):
        raise WorkingError("the energy of this trial shape cannot be integrated exactly")
    return result if result.has(sympy.Piecewise, sympy.Min, sympy.Max) else tidy(result)
