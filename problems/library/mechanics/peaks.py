"""The largest moment, shear and deflection along a beam, and where they are."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from problems.errors import WorkingError
from problems.library.deferred import sympy
from problems.library.mechanics.beams import Beam
from problems.library.mechanics.diagrams import stiff
from problems.library.mechanics.exactness import Arithmetic, tidy
from problems.library.mechanics.macaulay import DEFLECTION, MOMENT, SHEAR, Bent, Place
from problems.library.registry import function
from problems.library.scalars import Scalar, typical

_SIGNS = {"either": (1, -1), "sagging": (1,), "hogging": (-1,)}


class Peak(NamedTuple):
    size: float  # at typical values
    sign: int
    share: float
    stretch: Place
    end: Place | None  # None at a turning point inside the stretch


@function("N*m", beam=Beam, sense=str)
def largest_moment(beam: Beam, sense: str = "either") -> Scalar:
    return _size(beam.bent, MOMENT, sense)


@function("m", beam=Beam, sense=str)
def largest_moment_at(beam: Beam, sense: str = "either") -> Scalar:
    return _position(beam.bent, MOMENT, sense)


@function("N", beam=Beam)
def largest_shear(beam: Beam) -> Scalar:
    return _size(beam.bent, SHEAR, "either")


@function("m", beam=Beam)
def largest_deflection(beam: Beam) -> Scalar:
    return _size(stiff(beam), DEFLECTION, "either")


@function("m", beam=Beam)
def largest_deflection_at(beam: Beam) -> Scalar:
    return _position(beam.bent, DEFLECTION, "either")


def _size(bent: Bent, order: int, sense: str) -> Scalar:
    peak, arithmetic = _peak(bent, order, sense), bent.axis.arithmetic
    if peak is None:
        return arithmetic.give(arithmetic.take(0))
    x, arithmetic = _located(bent, order, peak)
    terms = (peak.sign * size * x**power for power, size in enumerate(bent.polynomial(order, peak.stretch)))
    return arithmetic.give(arithmetic.total(terms))


def _position(bent: Bent, order: int, sense: str) -> Scalar:
    peak = _peak(bent, order, sense)
    if peak is None:
        missing = "does not bend" if sense == "either" else f"has no {sense} moment"
        raise WorkingError(f"the beam {missing}, so there is no place where it is largest")
    x, arithmetic = _located(bent, order, peak)
    return arithmetic.give(x)


def _peak(bent: Bent, order: int, sense: str) -> Peak | None:
    """The leftmost of the largest values, or None if there is nothing of that sense."""
    if sense not in _SIGNS:
        raise WorkingError(f'sense must be "sagging", "hogging" or "either", not "{sense}"')
    peaks, scale = [], 0.0
    for start, end in pairwise(bent.breaks(order)):
        curve = _curve(bent, order, start)
        turns = [(share, None) for share in _turns(curve) if start.share + 1e-7 < share < end.share - 1e-7]
        for share, place in ((start.share, start), *turns, (end.share, end)):
            value = float(np.polyval(curve, share))
            scale = max(scale, abs(value))
            peaks += [Peak(sign * value, sign, share, start, place) for sign in _SIGNS[sense]]
    largest = max(peak.size for peak in peaks)
    return next(peak for peak in peaks if peak.size >= largest * (1 - 1e-12)) if largest > 1e-10 * scale else None


def turning_points(bent: Bent, tilt: float) -> Iterator[float]:
    """Where the moment peaks between loads, as shares of the length, if `tilt` is added to it at the right-hand end."""
    for start, end in pairwise(bent.breaks(MOMENT)):
        curve = np.polyadd(_curve(bent, MOMENT, start), [tilt, 0])
        yield from (share for share in _turns(curve.tolist()) if start.share < share < end.share)


def sampled(bent: Bent, order: int) -> list[tuple[float, float]]:
    """Shares of the length with the value at each, for drawing. A jump has both of its values."""
    found = []
    for start, end in pairwise(bent.breaks(order)):
        curve = _curve(bent, order, start)
        count = 2 + (round(24 * (end.share - start.share)) + 1 if any(curve[:-2]) else 0)
        found += [(float(at), float(np.polyval(curve, at))) for at in np.linspace(start.share, end.share, count)]
    return found


def _curve(bent: Bent, order: int, start: Place) -> list[float]:
    """The polynomial along a stretch, in the share of the length, with its highest power first."""
    sizes = bent.polynomial(order, start)
    return [typical(size) * bent.axis.typical_length**power for power, size in enumerate(sizes)][::-1]


def _turns(curve: list[float]) -> list[float]:
    return sorted(float(root.real) for root in np.roots(np.polyder(curve)) if abs(root.imag) < 1e-9)


def _located(bent: Bent, order: int, peak: Peak) -> tuple[Scalar, Arithmetic]:
    """Where the peak is, and whether that is still exact."""
    axis = bent.axis
    if peak.end is not None:
        return peak.end.x, axis.arithmetic
    if axis.arithmetic is Arithmetic.FLOAT:
        return peak.share * axis.length, axis.arithmetic
    share = sympy.Dummy("share")
    sizes = bent.polynomial(order, peak.stretch)
    rate = sum(power * size * (share * axis.length) ** (power - 1) for power, size in enumerate(sizes) if power)
    factors = [factor for factor, _ in sympy.factor_list(sympy.numer(tidy(rate)))[1] if factor.has(share)]
    for factor in factors:
        for root in sympy.roots(factor, share, cubics=False, quartics=False):
            if abs(typical(root) - peak.share) < 1e-7:
                return tidy(root * axis.length), axis.arithmetic
    if all(factor.free_symbols == {share} for factor in factors):
        return axis.arithmetic.take(peak.share) * axis.length, Arithmetic.DECIMAL
    raise WorkingError("the largest value has no simple formula: give the beam's loads and spans in fixed ratios")
