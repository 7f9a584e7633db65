"""Macaulay's method: EI times the deflection is a sum of terms size·⟨x − a⟩ⁿ/n!."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import comb, factorial, perm
from typing import NamedTuple

from problems.errors import WorkingError
from problems.library.mechanics.exactness import Arithmetic, shown, size_of, tidy
from problems.library.scalars import Scalar, typical

# The derivative of the deflection that each is. A term of the same power makes that quantity jump.
DEFLECTION, SLOPE, MOMENT, SHEAR = range(4)
# Positions this close, as a share of the length, differ only by rounding.
_TOUCHING = 1e-9


class Place(NamedTuple):
    x: Scalar
    share: float  # of the length, at typical values: this is what puts places in order

    def meets(self, other: "Place") -> bool:
        return abs(self.share - other.share) <= _TOUCHING

    def is_before(self, other: "Place") -> bool:
        return self.share < other.share - _TOUCHING


class Term(NamedTuple):
    at: Place
    power: int
    size: Scalar


class Restraint(NamedTuple):
    at: Place
    order: int  # DEFLECTION or SLOPE
    held_at: Scalar
    flexibility: Scalar


@dataclass(frozen=True)
class Axis:
    """The beam's flexibility may rise, in multiples of that at its left end.

    It does so at each of `steps`, or as the polynomial in the share of the length that has the coefficients `taper`.
    """

    arithmetic: Arithmetic
    length: Scalar
    steps: tuple[tuple[Place, Scalar], ...] = ()
    taper: tuple[float, ...] = ()

    @cached_property
    def start(self) -> Place:
        return Place(self.arithmetic.take(0), 0.0)

    @cached_property
    def end(self) -> Place:
        return Place(self.length, 1.0)

    @cached_property
    def typical_length(self) -> float:
        return typical(self.length)

    def place(self, x: Scalar, what: str) -> Place:
        share = size_of(x, f"the position of {what}") / self.typical_length
        if not -_TOUCHING <= share <= 1 + _TOUCHING:
            raise WorkingError(f"{what} at {shown(x)} is off the beam, which runs from 0 to {shown(self.length)}")
        return Place(self.arithmetic.take(x), min(max(share, 0.0), 1.0))

    def in_order(self, places: Iterable[Place]) -> list[Place]:
        """The ends and these places from left to right, each once."""
        ordered = [self.start]
        for place in sorted((self.end, *places), key=lambda place: place.share):
            if not place.meets(ordered[-1]):
                ordered.append(place)
            elif self.arithmetic is not Arithmetic.FLOAT and tidy(place.x - ordered[-1].x).free_symbols:
                raise WorkingError(
                    f"cannot tell which of {ordered[-1].x} and {place.x} comes first along the beam: "
                    "give their symbols different typical values"
                )
        return ordered

    def shares_of(self, terms: Iterable[Term], order: int, at: Place, past: bool) -> Iterator[Scalar]:
        """What each term adds to a derivative at a place. `past` counts a jump that happens just there."""
        for term in terms:
            share = _share(term, order, at, past)
            yield share + sum(_share(each, order, at, past) for each in self.from_changes(term, order))

    def from_changes(self, term: Term, order: int) -> Iterator[Term]:
        """What the changes of EI add to the slope and the deflection that a term's bending moment gives."""
        if order > SLOPE or term.power < MOMENT:
            return
        for degree in range(len(self.taper)):
            higher = enumerate(self.taper[degree:], degree)
            rise = sum(comb(n, degree) * size * term.at.share ** (n - degree) for n, size in higher)
            weight = perm(term.power - MOMENT + degree, degree) / self.length**degree
            yield Term(term.at, term.power + degree, rise * weight * term.size)
        for step, rise in self.steps:
            if not term.at.is_before(step):
                yield term._replace(size=rise * term.size)
                continue
            for power in range(MOMENT, term.power + 1):
                rest = term.power - power
                yield Term(step, power, rise * term.size * (step.x - term.at.x) ** rest / factorial(rest))


def _share(term: Term, order: int, at: Place, past: bool) -> Scalar:
    start, power, size = term
    if power < order:
        return 0
    if start.is_before(at):
        return size * (at.x - start.x) ** (power - order) / factorial(power - order)
    return size if past and power == order and start.meets(at) else 0


@dataclass(frozen=True)
class Bent:
    """A solved beam. `reactions` has the term that each restraint adds, and `EI` is that at the left end."""

    axis: Axis
    EI: Scalar
    restraints: tuple[Restraint, ...]
    hinges: tuple[Place, ...]
    reactions: tuple[Term, ...]
    terms: tuple[Term, ...]

    def factor(self, order: int) -> Scalar:
        """Turns a derivative of EI·v into a deflection, a slope, a sagging moment or a shear force."""
        return 1 / self.EI if order <= SLOPE else -1

    def value(self, order: int, at: Place, past: bool) -> Scalar:
        factor = self.factor(order)
        return self.axis.arithmetic.total(factor * share for share in self.axis.shares_of(self.terms, order, at, past))

    def polynomial(self, order: int, start: Place) -> list[Scalar]:
        """The coefficients of 1, x, x² ... on the stretch to the right of a place."""
        factor = self.factor(order)
        acting = [term for term in self._terms(order) if not start.is_before(term.at)]
        return [
            self.axis.arithmetic.total(
                factor
                * size
                * (-at.x) ** (power - order - degree)
                / (factorial(power - order - degree) * factorial(degree))
                for at, power, size in acting
                if power >= order + degree
            )
            for degree in range(max([5, *(term.power for term in acting)]) + 1 - order)
        ]

    def breaks(self, order: int) -> list[Place]:
        """The ends, and every place between where the formula changes."""
        return self.axis.in_order(term.at for term in self._terms(order) if term.power >= order and term.size != 0)

    def _terms(self, order: int) -> list[Term]:
        return [each for term in self.terms for each in (term, *self.axis.from_changes(term, order))]


def bend(
    axis: Axis,
    EI: Scalar,
    restraints: tuple[Restraint, ...],
    hinges: tuple[Place, ...],
    loads: tuple[Term, ...],
    past: bool = True,
) -> Bent:
    """Find the reactions. `past` says whether a support feels a jump in deflection or slope imposed just at it."""
    # Each unknown is scaled to the size of EI·v, and each equation likewise, so that floats lose no accuracy.
    scale = [axis.length**order for order in range(4)]
    wanted = [(item.at, SHEAR - item.order) for item in restraints]
    wanted += [(axis.start, DEFLECTION), (axis.start, SLOPE), *((hinge, SLOPE) for hinge in hinges)]
    unknowns = [Term(at, power, 1 / scale[power]) for at, power in wanted]

    def equation(order: int, at: Place, value: Scalar = 0, past: bool = True) -> list[Scalar]:
        known = sum(axis.shares_of(loads, order, at, past))
        return [scale[order] * entry for entry in (*axis.shares_of(unknowns, order, at, True), value - known)]

    rows = [equation(item.order, item.at, EI * item.held_at, past) for item in restraints]
    for index, item in enumerate(restraints):
        # A downward force is a positive term, but a clockwise couple a negative one.
        sign = 1 if item.order == DEFLECTION else -1
        rows[index][index] += sign * EI * item.flexibility * scale[item.order] * unknowns[index].size
    rows += [equation(MOMENT, hinge) for hinge in hinges]
    rows += [equation(MOMENT, axis.end), equation(SHEAR, axis.end)]
    sizes = axis.arithmetic.solve(rows)
    found = tuple(Term(at, power, unit * size) for (at, power, unit), size in zip(unknowns, sizes, strict=True))
    return Bent(axis, EI, restraints, hinges, found[: len(restraints)], (*found, *loads))
