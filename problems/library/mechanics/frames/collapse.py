"""Plastic collapse, by the lower-bound theorem: the largest load that some safe set of forces can carry.

A linear program finds it, at typical values. Under a spread load a hinge may form anywhere, so the section with the
largest moment is added, and the program run again, until no moment is too large.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from problems.errors import WorkingError
from problems.library.mechanics.diagrams import moment
from problems.library.mechanics.exactness import Arithmetic
from problems.library.mechanics.frames import matrices
from problems.library.mechanics.frames.analysis import Structure
from problems.library.mechanics.frames.equilibrium import END, START, TENSION
from problems.library.mechanics.macaulay import MOMENT
from problems.library.mechanics.peaks import turning_points
from problems.library.registry import function
from problems.library.scalars import Scalar, typical

_MOST_ROUNDS = 40
_SAFE = 1 + 1e-9


class Section(NamedTuple):
    """Where a member may yield. `usage` @ [load factor, *redundants] is the share of its strength that is used."""

    member: int
    at: Scalar  # None for a bar that yields in tension or compression
    usage: np.ndarray
    is_found: bool = False  # by search, so that its position is a decimal


class Collapse(NamedTuple):
    factor: Scalar
    hinges: tuple[Section, ...]


@function("1", structure=Structure)
def collapse_factor(structure: Structure) -> Scalar:
    return collapse_of(structure).factor


@function("m", structure=Structure)
def collapse_hinges(structure: Structure) -> tuple[tuple[Scalar, ...], ...]:
    """Their places, from left to right."""
    places = {}
    for hinge in collapse_of(structure).hinges:
        if hinge.at is not None:
            arithmetic = _arithmetic(structure, [hinge])
            start, line = structure.joints[structure.members[hinge.member].start], structure.layout.lines[hinge.member]
            place = [arithmetic.total([start.place[axis], hinge.at * line.along[axis]]) for axis in (0, 1)]
            places[tuple(float(f"{typical(each):.6g}") for each in place)] = tuple(map(arithmetic.give, place))
    return tuple(places[key] for key in sorted(places))


@lru_cache(maxsize=256)
def collapse_of(structure: Structure) -> Collapse:
    for member in structure.members:
        if member.Mp is None and not member.is_bar:
            raise WorkingError(f"{member.name} needs its plastic moment, Mp, before collapse can be found")
    if all(member.is_bar and member.Np is None for member in structure.members):
        raise WorkingError("the bars need their yield force, Np, before collapse can be found")
    statics = structure.statics
    forces = np.column_stack([structure.balanced, statics.elastic, statics.rigid])
    sections = list(_first_sections(structure, forces))
    for _ in range(_MOST_ROUNDS):
        best, rotations = _best(matrices.in_floats(np.array([section.usage for section in sections])))
        if not (more := list(_overloaded(structure, forces, best))):
            return _mechanism(structure, sections, rotations)
        sections += more
    raise WorkingError("the search for the plastic hinges did not settle")


def _first_sections(structure: Structure, forces: np.ndarray) -> Iterator[Section]:
    for index, (member, span) in enumerate(zip(structure.members, structure.spans, strict=True)):
        if member.is_bar:
            if member.Np is not None:
                yield Section(index, None, forces[structure.layout.columns[TENSION, index]] / member.Np)
            continue
        places = [place.x for place in span.simple.bent.breaks(MOMENT)]
        sides = ("left", "right") if any(load.kind == "couple" for load in span.across) else ("right",)
        yield from (_section(structure, forces, index, at, side) for at in places for side in sides)
        if any(load.end is not None for load in span.across):
            # A place or two in each stretch, so that the first program has a bound.
            between = (start + (end - start) * n / 4 for start, end in pairwise(places) for n in (1, 2, 3))
            yield from (_section(structure, forces, index, at) for at in between)


def _section(structure: Structure, forces: np.ndarray, index: int, at: Scalar, side: str = "right") -> Section:
    span, (first, last) = structure.spans[index], _end_moments(structure, forces, index)
    moments = first * (1 - at / span.length) + last * (at / span.length)
    moments[0] += structure.arithmetic.take(moment(span.simple, at, side))
    return Section(index, at, moments / structure.members[index].Mp)


def _end_moments(structure: Structure, forces: np.ndarray, index: int) -> list[np.ndarray]:
    columns = (structure.layout.columns.get((kind, index)) for kind in (START, END))
    return [forces[0] * 0 if column is None else forces[column] * structure.layout.arm for column in columns]


def _best(usages: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The load factor and the redundants; and the work done at each section, signed as its moment is."""
    from scipy.optimize import linprog  # Slow to import, and few questions need it.

    largest = abs(usages).max(axis=0)
    scale = 1 / np.where(largest > 0, largest, 1)
    both = np.vstack([usages * scale, -usages * scale])
    tight = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
    found = linprog(-np.eye(len(scale))[0], both, np.ones(len(both)), bounds=(None, None), options=tight)
    if not found.success:
        raise WorkingError("these loads cannot make the structure collapse: it can carry them with nothing yielding")
    sagging, hogging = np.split(-found.ineqlin.marginals, 2)
    return found.x * scale, sagging - hogging


def _overloaded(structure: Structure, forces: np.ndarray, best: np.ndarray) -> Iterator[Section]:
    for index, span in enumerate(structure.spans):
        if any(load.end is not None for load in span.across):
            first, last = (matrices.in_floats(each) @ best for each in _end_moments(structure, forces, index))
            for share in turning_points(span.simple.bent, (last - first) / best[0]):
                at = structure.arithmetic.take(share) * span.length
                section = _section(structure, forces, index, at)
                if abs(matrices.in_floats(section.usage) @ best) > _SAFE:
                    yield section._replace(is_found=True)


def _mechanism(structure: Structure, sections: list[Section], work: np.ndarray) -> Collapse:
    """The load factor at which every hinge is at its full strength, which is exact if their places are."""
    turning = np.flatnonzero(abs(work) > 1e-9 * abs(work).max())
    hinges = [sections[index] for index in turning]
    usages, signs = np.array([hinge.usage for hinge in hinges]), np.sign(work[turning]).astype(int)
    arithmetic = _arithmetic(structure, hinges)
    if arithmetic is Arithmetic.FLOAT:
        return Collapse(
            float(abs(work).sum() / (work[turning] @ usages[:, 0])), _merged(structure, hinges, work[turning])
        )
    numbers = matrices.in_floats(usages)
    numbers = numbers / np.maximum(abs(numbers).max(axis=0), 1e-300)
    columns = matrices.independent(numbers, [[0], range(1, usages.shape[1])])
    rows = matrices.independent(numbers[:, columns].T, [range(len(hinges))])
    factor = matrices.solved(usages[np.ix_(rows, columns)], signs[rows].astype(object))[0]
    return Collapse(arithmetic.give(factor), _merged(structure, hinges, work[turning]))


def _merged(structure: Structure, hinges: list[Section], work: np.ndarray) -> tuple[Section, ...]:
    """The search closes in on a hinge from both sides, and may leave it shared between two sections."""
    kept: list[Section] = []
    for hinge in (hinges[index] for index in np.argsort(-abs(work), kind="stable")):
        near = 1e-3 * typical(structure.spans[hinge.member].length)
        if not any(other.member == hinge.member and abs(typical(other.at - hinge.at)) < near for other in kept):
            kept.append(hinge)
    return tuple(kept)


def _arithmetic(structure: Structure, hinges: list[Section]) -> Arithmetic:
    inexact = structure.arithmetic is Arithmetic.EXACT and any(hinge.is_found for hinge in hinges)
    return Arithmetic.DECIMAL if inexact else structure.arithmetic
