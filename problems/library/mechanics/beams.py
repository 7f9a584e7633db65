"""Straight beams, with their supports and loads.

Loads, settlements and deflections are positive downwards, reactions upwards, and couples and slopes clockwise.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from typing import ClassVar

import numpy as np

from problems.errors import WorkingError
from problems.library.mechanics.exactness import Arithmetic, listed, require_positive, shown, size_of
from problems.library.mechanics.macaulay import (
    DEFLECTION,
    MOMENT,
    SHEAR,
    SLOPE,
    Axis,
    Bent,
    Place,
    Restraint,
    Term,
    bend,
)
from problems.library.mechanics.tapers import taper_of
from problems.library.registry import Measure, function
from problems.library.scalars import Scalar


@dataclass(frozen=True)
class Support:
    UNITS: ClassVar[dict[str, Measure]] = {"at": "m", "kind": str}

    kind: str
    at: Scalar
    holds: tuple[tuple[int, Scalar], ...]  # DEFLECTION or SLOPE, and the value at which it is held
    stiffness: Scalar = None


@dataclass(frozen=True)
class Load:
    UNITS: ClassVar[dict[str, Measure]] = {"kind": str}

    kind: str
    start: Scalar
    first: Scalar
    end: Scalar = None
    last: Scalar = None


@dataclass(frozen=True)
class Beam:
    UNITS: ClassVar[dict[str, Measure]] = {"length": "m", "redundancy": "1"}

    length: Scalar
    EI: Scalar
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    hinges: tuple[Scalar, ...]
    arithmetic: Arithmetic
    bent: Bent = field(compare=False, repr=False)

    @property
    def redundancy(self) -> int:
        """Under transverse load: reactions along the beam are not counted."""
        return len(self.bent.restraints) - 2 - len(self.hinges)


@function(Support, at="m", settles="m")
def pin(at: Scalar, settles: Scalar = 0) -> Support:
    return Support("pin", at, ((DEFLECTION, settles),))


@function(Support, at="m", settles="m")
def roller(at: Scalar, settles: Scalar = 0) -> Support:
    return Support("roller", at, ((DEFLECTION, settles),))


@function(Support, at="m", settles="m", turns="1")
def clamp(at: Scalar, settles: Scalar = 0, turns: Scalar = 0) -> Support:
    return Support("clamp", at, ((DEFLECTION, settles), (SLOPE, turns)))


@function(Support, at="m")
def guide(at: Scalar) -> Support:
    """Holds the slope, and lets the beam slide up and down."""
    return Support("guide", at, ((SLOPE, 0),))


@function(Support, at="m", stiffness="N/m", settles="m")
def spring(at: Scalar, stiffness: Scalar, settles: Scalar = 0) -> Support:
    require_positive(stiffness, "a spring's stiffness")
    return Support("spring", at, ((DEFLECTION, settles),), stiffness)


@function(Support, at="m", stiffness="N*m")
def rotational_spring(at: Scalar, stiffness: Scalar) -> Support:
    require_positive(stiffness, "a spring's stiffness")
    return Support("rotational spring", at, ((SLOPE, 0),), stiffness)


@function(Load, force="N", at="m")
def point_load(force: Scalar, at: Scalar) -> Load:
    return Load("point load", at, force)


@function(Load, moment="N*m", at="m")
def couple(moment: Scalar, at: Scalar) -> Load:
    return Load("couple", at, moment)


@function(Load, intensity="N/m", start="m", end="m")
def uniform_load(intensity: Scalar, start: Scalar = 0, end: Scalar = None) -> Load:
    return Load("distributed load", start, intensity, end, intensity)


@function(Load, first="N/m", last="N/m", start="m", end="m")
def linear_load(first: Scalar, last: Scalar, start: Scalar = 0, end: Scalar = None) -> Load:
    return Load("distributed load", start, first, end, last)


@function(Beam, length="m", supports=Support, loads=Load, EI="N*m^2", hinges="m", changes_at="m", tapers_with="m")
def beam(
    length: Scalar,
    supports: tuple[Support, ...],
    loads: tuple[Load, ...] = (),
    EI: Scalar = None,
    hinges: tuple[Scalar, ...] = (),
    changes_at: tuple[Scalar, ...] = (),
    tapers_with: Scalar = None,
) -> Beam:
    supports, loads, hinges, changes_at = listed(supports), listed(loads), listed(hinges), listed(changes_at)
    require_positive(length, "the beam's length")
    taper: tuple[float, ...] = ()
    if tapers_with is not None:
        EI, taper = taper_of(EI, tapers_with, size_of(length, "the beam's length"))
    if len(listed(EI)) != len(changes_at) + 1:
        raise WorkingError("EI must list one more value than changes_at lists positions")
    if EI is not None:
        for value in listed(EI):
            require_positive(value, "EI")
    elif any(support.stiffness is not None or any(value != 0 for _, value in support.holds) for support in supports):
        raise WorkingError("a beam on springs, or on supports that move, needs its EI")
    given = [
        value for value in (length, *listed(EI), *changes_at, *hinges, *_scalars(supports, loads)) if value is not None
    ]
    for value in given:
        size_of(value, "each position, load and settlement of a beam")
    if taper and Arithmetic.of(given) is not Arithmetic.FLOAT:
        raise WorkingError("a tapered beam must be given in numbers; in symbols, integrate M/EI")
    return _analyse(Arithmetic.of(given), length, listed(EI), supports, loads, hinges, changes_at, taper)


@function("1", beam=Beam)
def degree_of_redundancy(beam: Beam) -> int:
    return beam.redundancy


def _scalars(supports: tuple[Support, ...], loads: tuple[Load, ...]) -> Iterator[Scalar]:
    for support in supports:
        yield from (support.at, support.stiffness, *(value for _, value in support.holds))
    for load in loads:
        yield from (load.start, load.first, load.end, load.last)


@lru_cache(maxsize=1024)
def _analyse(
    arithmetic: Arithmetic,
    length: Scalar,
    stiffnesses: tuple[Scalar, ...],
    supports: tuple[Support, ...],
    loads: tuple[Load, ...],
    hinges: tuple[Scalar, ...],
    changes_at: tuple[Scalar, ...],
    taper: tuple[float, ...],
) -> Beam:
    axis = _stepped(Axis(arithmetic, arithmetic.take(length), taper=taper), stiffnesses, changes_at)
    EI = stiffnesses[0]
    restraints = tuple(restraint for support in supports for restraint in _restraints(axis, support))
    releases = tuple(axis.place(hinge, "the hinge") for hinge in hinges)
    terms = tuple(term for load in loads for term in _terms(axis, load))
    axis.in_order(
        [*releases, *(at for at, _ in axis.steps), *(item.at for item in restraints), *(term.at for term in terms)]
    )
    _check_hinges(axis, releases, restraints, terms)
    _check_supports(axis, releases, restraints)
    bent = bend(axis, arithmetic.take(1 if EI is None else EI), restraints, releases, terms)
    return Beam(length, EI, supports, loads, hinges, arithmetic, bent)


def _stepped(axis: Axis, stiffnesses: tuple[Scalar, ...], changes_at: tuple[Scalar, ...]) -> Axis:
    if not changes_at:
        return axis
    places = [axis.place(at, "the change of EI") for at in changes_at]
    if not all(one.is_before(other) for one, other in pairwise([axis.start, *places, axis.end])):
        raise WorkingError("changes_at must go from left to right, between the ends of the beam")
    take = axis.arithmetic.take
    rises = (take(stiffnesses[0]) * (1 / take(right) - 1 / take(left)) for left, right in pairwise(stiffnesses))
    return replace(axis, steps=tuple(zip(places, rises, strict=True)))


def _restraints(axis: Axis, support: Support) -> list[Restraint]:
    take = axis.arithmetic.take
    at = axis.place(support.at, f"the {support.kind}")
    flexibility = 0 if support.stiffness is None else 1 / take(support.stiffness)
    return [Restraint(at, order, take(value), flexibility) for order, value in support.holds]


def _terms(axis: Axis, load: Load) -> list[Term]:
    start, first = axis.place(load.start, f"the {load.kind}"), axis.arithmetic.take(load.first)
    if load.kind == "point load":
        return [Term(start, SHEAR, first)]
    if load.kind == "couple":
        return [Term(start, MOMENT, -first)]
    end = axis.end if load.end is None else axis.place(load.end, f"the end of the {load.kind}")
    if not start.is_before(end):
        raise WorkingError(f"the {load.kind} that starts at {shown(load.start)} must end to the right of that")
    last = axis.arithmetic.take(load.last)
    rate = (last - first) / (end.x - start.x)
    terms = [Term(start, 4, first), Term(start, 5, rate), Term(end, 4, -last), Term(end, 5, -rate)]
    return [term for term in terms if term.size != 0]


def _check_hinges(
    axis: Axis, hinges: tuple[Place, ...], restraints: tuple[Restraint, ...], terms: tuple[Term, ...]
) -> None:
    couples = [item.at for item in restraints if item.order == SLOPE] + [t.at for t in terms if t.power == MOMENT]
    for index, hinge in enumerate(hinges):
        if any(hinge.meets(other) for other in (axis.start, axis.end, *hinges[:index])):
            raise WorkingError(f"the hinge at {shown(hinge.x)} is at an end of the beam or on another hinge")
        if any(hinge.meets(other) for other in couples):
            raise WorkingError(f"a couple or a clamp at {shown(hinge.x)} must be to one side of the hinge there")


def _check_supports(axis: Axis, hinges: tuple[Place, ...], restraints: tuple[Restraint, ...]) -> None:
    for index, restraint in enumerate(restraints):
        if any(other.order == restraint.order and other.at.meets(restraint.at) for other in restraints[:index]):
            raise WorkingError(f"there are two supports at {shown(restraint.at.x)}")
    stands = len(restraints) >= 2 + len(hinges) and any(item.order == DEFLECTION for item in restraints)
    if stands and hinges:
        stands = np.linalg.matrix_rank(_rigid_motions(axis, hinges, restraints), tol=1e-9) == 2 + len(hinges)
    if not stands:
        raise WorkingError("the beam is a mechanism: its supports do not stop it moving")


def _rigid_motions(axis: Axis, hinges: tuple[Place, ...], restraints: tuple[Restraint, ...]) -> list[list[float]]:
    """How far each restraint is moved by a translation, and by a rotation about the left end and about each hinge."""
    pivots = [place.share for place in (axis.start, *hinges)]
    return [
        [1.0, *(max(item.at.share - pivot, 0.0) for pivot in pivots)]
        if item.order == DEFLECTION
        else [0.0, *(float(item.at.share >= pivot) for pivot in pivots)]
        for item in restraints
    ]
