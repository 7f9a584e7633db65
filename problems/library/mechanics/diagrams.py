"""What a beam does: its reactions, its moment, shear, slope and deflection, and its influence lines."""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import Any

from problems.errors import WorkingError
from problems.library.deferred import is_sympy, sympy
from problems.library.mechanics.beams import Beam
from problems.library.mechanics.exactness import Arithmetic, shown
from problems.library.mechanics.macaulay import DEFLECTION, MOMENT, SHEAR, SLOPE, Bent, Place, Term, bend
from problems.library.registry import function
from problems.library.scalars import Scalar, Variable

Stretch = tuple[Scalar, Scalar] | None


@function("N", beam=Beam, at="m")
def reaction(beam: Beam, at: Scalar) -> Scalar:
    return _reaction(beam.bent, at, DEFLECTION)


@function("N*m", beam=Beam, at="m")
def fixing_moment(beam: Beam, at: Scalar) -> Scalar:
    """The clockwise couple that a support puts on the beam."""
    return _reaction(beam.bent, at, SLOPE)


@function("N*m", beam=Beam, at="m", side=str, between="m")
def moment(beam: Beam, at: Scalar, side: str = "right", between: Stretch = None) -> Scalar:
    return _read(beam.bent, MOMENT, at, side, between)


@function("N", beam=Beam, at="m", side=str, between="m")
def shear(beam: Beam, at: Scalar, side: str = "right", between: Stretch = None) -> Scalar:
    return _read(beam.bent, SHEAR, at, side, between)


@function("1", beam=Beam, at="m", side=str, between="m")
def slope(beam: Beam, at: Scalar, side: str = "right", between: Stretch = None) -> Scalar:
    return _read(stiff(beam), SLOPE, at, side, between)


@function("m", beam=Beam, at="m", between="m")
def deflection(beam: Beam, at: Scalar, between: Stretch = None) -> Scalar:
    return _read(stiff(beam), DEFLECTION, at, "right", between)


@function("1", beam=Beam, at="m", load_at="m", between="m")
def influence_reaction(beam: Beam, at: Scalar, load_at: Scalar, between: Stretch = None) -> Scalar:
    return _read(_settled(beam.bent, _restraint(beam.bent, at, DEFLECTION)), DEFLECTION, load_at, "right", between)


@function("m", beam=Beam, at="m", load_at="m", side=str, between="m")
def influence_moment(beam: Beam, at: Scalar, load_at: Scalar, side: str = "right", between: Stretch = None) -> Scalar:
    return _influence(beam.bent, SLOPE, at, load_at, side, between)


@function("1", beam=Beam, at="m", load_at="m", side=str, between="m")
def influence_shear(beam: Beam, at: Scalar, load_at: Scalar, side: str = "right", between: Stretch = None) -> Scalar:
    return _influence(beam.bent, DEFLECTION, at, load_at, side, between)


def stiff(beam: Beam) -> Bent:
    if beam.EI is None:
        raise WorkingError("the beam needs its EI before a slope or a deflection can be found")
    return beam.bent


def _fixed(bent: Bent, at: Scalar, what: str) -> Place:
    if bent.axis.arithmetic is Arithmetic.FLOAT and _symbols(at):
        raise WorkingError(f"the beam is given in numbers, so {what} cannot be at {at}")
    return bent.axis.place(at, what)


def _restraint(bent: Bent, at: Scalar, order: int) -> int:
    place = _fixed(bent, at, "the support")
    for index, restraint in enumerate(bent.restraints):
        if restraint.order == order and restraint.at.meets(place):
            return index
    raise WorkingError(f"no support at {shown(at)} gives {'a reaction' if order == DEFLECTION else 'a fixing moment'}")


def _reaction(bent: Bent, at: Scalar, order: int) -> Scalar:
    arithmetic = bent.axis.arithmetic
    return arithmetic.give(arithmetic.total([-bent.reactions[_restraint(bent, at, order)].size]))


def _is_past(bent: Bent, place: Place, side: str) -> bool:
    """Whether a section is just to the right of its place. At either end it is inside the beam."""
    if side not in ("left", "right"):
        raise WorkingError(f'side must be "left" or "right", not "{side}"')
    return place.meets(bent.axis.start) or (side == "right" and not place.meets(bent.axis.end))


def _symbols(value: Scalar) -> set[Variable]:
    return value.free_symbols if is_sympy(value) else set()


def _varies(bent: Bent, at: Scalar) -> bool:
    """Whether a position roams along the beam, having a symbol that the beam's own dimensions do not."""
    symbols = _symbols(at)
    return bool(symbols and symbols.difference(_symbols(bent.axis.length), *(_symbols(t.at.x) for t in bent.terms)))


def _read(bent: Bent, order: int, at: Scalar, side: str, between: Stretch) -> Scalar:
    if (tapering := _symbols(at) & _symbols(bent.EI)) and isinstance(at, sympy.Symbol) and _varies(bent, at):
        raise WorkingError(f"the beam's EI varies along it, so it needs tapers_with={tapering.pop()}")
    if between is not None:
        return _formula(bent, order, _stretch(bent, order, between), at)
    if _varies(bent, at):
        return _piecewise(bent, order, at, _is_past(bent, Place(at, 0.5), side))
    place = bent.axis.place(at, "the section")
    past = _is_past(bent, place, side)
    arithmetic = bent.axis.arithmetic
    if arithmetic is Arithmetic.FLOAT:
        return bent.value(order, place, past)
    bent.axis.in_order([place, *bent.breaks(order)])
    if Arithmetic.of([at, sympy.Dummy()]) is Arithmetic.DECIMAL:
        arithmetic = Arithmetic.DECIMAL
    return arithmetic.give(bent.value(order, place, past))


def _stretch(bent: Bent, order: int, between: Any) -> Place:
    if not isinstance(between, tuple) or len(between) != 2:
        raise WorkingError("between must be two positions, such as [0, a]")
    start, end = (_fixed(bent, x, "the end of the stretch") for x in between)
    if not start.is_before(end):
        raise WorkingError("between must give the left end of the stretch and then its right end")
    for place in bent.breaks(order):
        if start.is_before(place) and place.is_before(end):
            raise WorkingError(f"no one formula holds along that stretch: it changes at {shown(place.x)}")
    return start


def _formula(bent: Bent, order: int, start: Place, x: Scalar) -> Scalar:
    arithmetic = bent.axis.arithmetic
    if arithmetic is Arithmetic.FLOAT and not _symbols(x):
        return arithmetic.total(size * float(x) ** power for power, size in enumerate(bent.polynomial(order, start)))
    coefficients = [arithmetic.give(size) for size in bent.polynomial(order, start)]
    polynomial = sympy.Add(*(size * x**power for power, size in enumerate(coefficients) if size != 0))
    return _gathered(polynomial) if arithmetic is Arithmetic.EXACT else polynomial


def _gathered(polynomial: Scalar) -> Scalar:
    return sympy.together(polynomial) if sympy.count_ops(polynomial) < 100 else polynomial


@lru_cache(maxsize=512)
def _piecewise(bent: Bent, order: int, x: Scalar, past: bool) -> Scalar:
    before: Callable[..., Any] = sympy.Lt if past else sympy.Le
    give = bent.axis.arithmetic.give
    pieces = [
        (_formula(bent, order, start, x), end.meets(bent.axis.end) or before(x, give(end.x)))
        for start, end in pairwise(bent.breaks(order))
    ]
    return sympy.Piecewise(*pieces)


# Müller-Breslau: an influence line is the deflection of the unloaded beam, given a unit movement against the force.
def _influence(bent: Bent, order: int, at: Scalar, load_at: Scalar, side: str, between: Stretch) -> Scalar:
    place = _fixed(bent, at, "the section")
    # A support or a load that is exactly at the section is beyond it when the section is on the left.
    beyond = not _is_past(bent, place, side)
    line = _dislocated(bent, order, place, beyond)
    return _read(line, DEFLECTION, load_at, "right" if beyond else "left", between)


@lru_cache(maxsize=256)
def _settled(bent: Bent, index: int) -> Bent:
    restraints = tuple(item._replace(held_at=int(other == index)) for other, item in enumerate(bent.restraints))
    return bend(bent.axis, bent.EI, restraints, bent.hinges, ())


@lru_cache(maxsize=256)
def _dislocated(bent: Bent, order: int, at: Place, beyond: bool) -> Bent:
    restraints = tuple(item._replace(held_at=0) for item in bent.restraints)
    movement = Term(at, order, bent.EI if order == DEFLECTION else -bent.EI)
    return bend(bent.axis, bent.EI, restraints, bent.hinges, (movement,), beyond)
