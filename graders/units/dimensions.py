"""Physical dimensions, as powers of the base units. Angles have none."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest

Exponent = int | Fraction

# In the order of a dimension's powers. `new_base` adds to it.
BASE_UNITS = ["N", "m", "s", "K", "A", "mol"]


class Dimension:
    """`Dimension(1, -2)` is N/m². Trailing zeros are dropped, so a new base changes no dimension that exists."""

    __slots__ = ("powers",)

    def __init__(self, *powers: Exponent) -> None:
        while powers and not powers[-1]:
            powers = powers[:-1]
        self.powers = powers

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Dimension) and self.powers == other.powers

    def __hash__(self) -> int:
        return hash(self.powers)

    def __repr__(self) -> str:
        return f"Dimension({', '.join(map(str, self.powers))})"

    def __mul__(self, other: Dimension) -> Dimension:
        return _combined(self.powers, other.powers, 1)

    def __truediv__(self, other: Dimension) -> Dimension:
        return _combined(self.powers, other.powers, -1)

    def __pow__(self, power: Exponent) -> Dimension:
        return _combined((), self.powers, power)

    @property
    def force(self) -> Exponent:
        return self.powers[0] if self.powers else 0

    @property
    def length(self) -> Exponent:
        return self.powers[1] if len(self.powers) > 1 else 0


@lru_cache(maxsize=4096)  # Every answer is measured, and always in the same few dimensions.
def _combined(one: tuple[Exponent, ...], other: tuple[Exponent, ...], power: Exponent) -> Dimension:
    sums = (first + second * power for first, second in zip_longest(one, other, fillvalue=0))
    return Dimension(*(each.numerator if each.denominator == 1 else each for each in sums))


def new_base(symbol: str) -> Dimension:
    """A dimension that the others cannot make, given the symbol of its SI unit."""
    BASE_UNITS.append(symbol)
    return Dimension(*[0] * (len(BASE_UNITS) - 1), 1)


DIMENSIONLESS = Dimension()
FORCE = Dimension(1)
LENGTH = Dimension(0, 1)
TIME = Dimension(0, 0, 1)
TEMPERATURE = Dimension(0, 0, 0, 1)
CURRENT = Dimension(0, 0, 0, 0, 1)
AMOUNT = Dimension(0, 0, 0, 0, 0, 1)


@dataclass(frozen=True, slots=True)
class Unit:
    """`factor` takes a value in this unit to SI base units; angles go to radians.

    `zero` is then added, where a temperature is read from one scale on to another.
    """

    text: str
    factor: float
    dimension: Dimension
    zero: float = 0.0
