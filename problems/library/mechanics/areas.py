"""What every cross-section has: an area, a centroid, second moments and principal axes. x is right and y is up."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from problems.errors import WorkingError
from problems.library.deferred import sympy
from problems.library.mechanics.exactness import Arithmetic, size_of
from problems.library.registry import Measure, function
from problems.library.scalars import Scalar, typical

Point = tuple[Scalar, Scalar]


class Integrals(NamedTuple):
    """∫dA, ∫x dA, ∫y dA, ∫x² dA, ∫y² dA and ∫xy dA, about any one origin."""

    one: Scalar
    x: Scalar
    y: Scalar
    xx: Scalar
    yy: Scalar
    xy: Scalar

    @staticmethod
    def total(arithmetic: Arithmetic, shares: Iterable["Integrals"]) -> "Integrals":
        return Integrals(*(arithmetic.total(column) for column in zip(*shares, strict=True)))

    def times(self, weight: Scalar) -> "Integrals":
        return Integrals(*(weight * value for value in self))


@dataclass(frozen=True)
class PrincipalAxes:
    """`angle` runs anticlockwise from x to the major axis, and lies between −90° and 90°."""

    UNITS: ClassVar[dict[str, Measure]] = {"I1": "m^4", "I2": "m^4", "angle": "rad"}

    I1: Scalar
    I2: Scalar
    angle: Scalar


@function(PrincipalAxes, Ixx="m^4", Iyy="m^4", Ixy="m^4")
def principal_axes(Ixx: Scalar, Iyy: Scalar, Ixy: Scalar) -> PrincipalAxes:
    for value in (Ixx, Iyy, Ixy):
        size_of(value, "a second moment")
    arithmetic = Arithmetic.of((Ixx, Iyy, Ixy))
    Ixx, Iyy, Ixy = map(arithmetic.take, (Ixx, Iyy, Ixy))
    centre, half = (Ixx + Iyy) / 2, arithmetic.total([Ixx / 2, -Iyy / 2])
    if Ixy == 0:
        radius, angle = (half, arithmetic.take(0)) if typical(half) >= 0 else (-half, arithmetic.pi / 2)
    elif arithmetic is Arithmetic.FLOAT:
        radius, angle = math.hypot(half, Ixy), math.atan2(-Ixy, half) / 2
    else:
        radius, angle = sympy.sqrt(arithmetic.total([half**2, Ixy**2])), sympy.atan2(-Ixy, half) / 2
    major, minor = arithmetic.total([centre, radius]), arithmetic.total([centre, -radius])
    return PrincipalAxes(*map(arithmetic.give, (major, minor, angle)))


class Area:
    """The properties that follow from a section's integrals. Second moments are about the centroid."""

    UNITS: ClassVar[dict[str, Measure]] = {
        "A": "m^2",
        **dict.fromkeys(("xbar", "ybar"), "m"),
        **dict.fromkeys(("Ixx", "Iyy", "Ixy"), "m^4"),
        **PrincipalAxes.UNITS,
    }

    arithmetic: Arithmetic

    def integrals_about(self, origin: Point) -> Integrals:
        raise NotImplementedError

    def near(self) -> Point:
        """Any point of the section. Integrating about it keeps a distant origin from costing accuracy."""
        raise NotImplementedError

    @cached_property
    def centroid(self) -> Point:
        x, y = self.near()
        area, along_x, along_y, *_ = self._integrals
        return self.arithmetic.total([x, along_x / area]), self.arithmetic.total([y, along_y / area])

    @cached_property
    def second_moments(self) -> tuple[Scalar, Scalar, Scalar]:
        area, x, y, xx, yy, xy = self._integrals
        total = self.arithmetic.total
        return total([yy, -y * y / area]), total([xx, -x * x / area]), total([xy, -x * y / area])

    @cached_property
    def _integrals(self) -> Integrals:
        return self.integrals_about(self.near())

    @cached_property
    def _principal(self) -> PrincipalAxes:
        return principal_axes(*self.second_moments)

    A = property(lambda self: self.arithmetic.give(self._integrals.one))
    xbar = property(lambda self: self.arithmetic.give(self.centroid[0]))
    ybar = property(lambda self: self.arithmetic.give(self.centroid[1]))
    Ixx = property(lambda self: self.arithmetic.give(self.second_moments[0]))
    Iyy = property(lambda self: self.arithmetic.give(self.second_moments[1]))
    Ixy = property(lambda self: self.arithmetic.give(self.second_moments[2]))
    I1 = property(lambda self: self.arithmetic.give(self._principal.I1))
    I2 = property(lambda self: self.arithmetic.give(self._principal.I2))
    angle = property(lambda self: self.arithmetic.give(self._principal.angle))


def as_point(value: Any, what: str) -> Point:
    if not isinstance(value, tuple) or len(value) != 2:
        raise WorkingError(f"{what} must be a point, written [x, y]")
    for coordinate in value:
        size_of(coordinate, f"a coordinate of {what}")
    return value


def as_points(value: Any, what: str) -> tuple[Point, ...]:
    if not isinstance(value, tuple):
        raise WorkingError(f"{what} needs a list of points, written [[x, y], [x, y], ...]")
    return tuple(as_point(point, f"each point of {what}") for point in value)
