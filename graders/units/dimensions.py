"""Physical dimensions, as powers of force, length, time and temperature. Angles have none."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

Exponent = int | Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    force: Exponent = 0
    length: Exponent = 0
    time: Exponent = 0
    temperature: Exponent = 0

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(
            self.force + other.force,
            self.length + other.length,
            self.time + other.time,
            self.temperature + other.temperature,
        )

    def __truediv__(self, other: Dimension) -> Dimension:
        return self * other**-1

    def __pow__(self, power: Exponent) -> Dimension:
        return Dimension(self.force * power, self.length * power, self.time * power, self.temperature * power)


DIMENSIONLESS = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)


@dataclass(frozen=True, slots=True)
class Unit:
    """`factor` takes a value in this unit to SI base units; angles go to radians."""

    text: str
    factor: float
    dimension: Dimension
