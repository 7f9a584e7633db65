"""A body, with what holds and loads it, in numbers. A point or a direction is x + iy.

Each number is an array, with an entry for each of a few values of the question's symbols. The first is what is drawn.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

Values = np.ndarray
# The longer side of the body, in the units of a diagram's text.
SIZE = 100.0
ALIGNED = np.radians(12)


@dataclass(frozen=True, eq=False)
class Contact:
    """A support or a cut, at the place with that number. `names` are for its `forces`, and then its couple."""

    kind: str
    at: int
    forces: tuple[Values, ...]
    couple: bool
    names: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Load:
    """A couple has no direction, and is anticlockwise if its size is positive. Other sizes are never negative.

    A spread load grows, if at all, from `at` towards `to`: its `size` is the greatest, and `taper` the least over that.
    """

    name: str
    at: int
    size: Values
    resultant: Values
    towards: Values | None = None
    to: int | None = None
    taper: float = 1.0

    @property
    def form(self) -> str:
        return "couple" if self.towards is None else "force" if self.to is None else "spread"

    @property
    def way(self) -> complex:
        """As an arrow gives it: a couple's is 1 or -1."""
        return complex(np.sign(self.size[0]) if self.towards is None else self.towards[0])


@dataclass(frozen=True, eq=False)
class Body:
    """`loading` is the sum of the loads along x and y, and of their moments about the origin."""

    names: tuple[str, ...]
    places: tuple[Values, ...]
    members: tuple[tuple[int, int], ...]
    contacts: tuple[Contact, ...]
    loads: tuple[Load, ...]
    loading: Values

    @cached_property
    def size(self) -> float:
        drawn = np.array(self.places)[:, 0]
        return float(max(np.ptp(drawn.real), np.ptp(drawn.imag)))

    @cached_property
    def spots(self) -> list[complex]:
        """The places on the diagram, from its lower left corner."""
        drawn = np.array(self.places)[:, 0]
        return ((drawn - complex(drawn.real.min(), drawn.imag.min())) * SIZE / self.size).tolist()

    @cached_property
    def lines(self) -> list[Values]:
        """The directions that mean something on this body."""
        runs = [self.places[end] - self.places[start] for start, end in self.members]
        given = [way for contact in self.contacts for way in contact.forces]
        given += [load.towards for load in self.loads if load.towards is not None]
        return [np.ones_like(self.places[0]), *given, *(run / abs(run) for run in runs)]

    def neighbours(self, place: int) -> list[int]:
        return [sum(member) - place for member in self.members if place in member]

    def wrench(self, at: Values, way: Values | None) -> Values:
        """Of a unit force, or for None a unit couple: a row for each value of the symbols."""
        if way is None:
            return np.tile([0.0, 0.0, 1.0], (len(at), 1))
        return np.stack([way.real, way.imag, (at.conjugate() * way).imag], axis=1)

    def is_idle(self, contact: Contact, way: complex) -> bool:
        """Whether nothing else acts along this line, so that the contact's force along it is plainly zero."""
        others = [load.way for load in self.loads if load.towards is not None]
        others += [force[0] for each in self.contacts if each is not contact for force in each.forces]
        return all(abs((other / way).real) < 1e-9 for other in others)


def angle_between(one: complex, other: complex) -> float:
    return float(abs(np.angle(one / other)))


def is_along(one: complex, other: complex) -> bool:
    """In either sense."""
    return min(angle_between(one, other), angle_between(one, -other)) <= ALIGNED


def facing(spot: complex, spots: Sequence[complex]) -> complex:
    """The side of a spot round which a couple is drawn: away from the middle of the body."""
    away = spot - sum(spots) / len(spots)
    return away / abs(away) if abs(away) > 5 else 1j
