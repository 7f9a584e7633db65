"""The polygons and discs that make up solid sections. A weight is a modular ratio, negative for a hole."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from problems.errors import WorkingError
from problems.library.deferred import sympy
from problems.library.mechanics.areas import Integrals, Point
from problems.library.mechanics.exactness import Arithmetic
from problems.library.mechanics.plane import TOUCHING, spot
from problems.library.scalars import Scalar, typical

_DRAWN_SIDES = 72
T = TypeVar("T")


@dataclass(frozen=True)
class Polygon:
    points: tuple[Point, ...]  # anticlockwise
    weight: Scalar

    def changed(self, scalar: Callable[[Scalar], Scalar], move: Callable[[Point], Point]) -> "Polygon":
        return Polygon(tuple(move((scalar(x), scalar(y))) for x, y in self.points), scalar(self.weight))

    def scalars(self) -> Iterator[Scalar]:
        return (value for point in (*self.points, (self.weight,)) for value in point)

    def extremes(self) -> tuple[Point, ...]:
        return self.points

    def outline(self) -> tuple[Point, ...]:
        return self.points

    def integrals(self, arithmetic: Arithmetic, origin: Point) -> Iterator[Integrals]:
        """The share of the triangle that each edge makes with the origin."""
        for (x0, y0), (x1, y1) in _edges([(x - origin[0], y - origin[1]) for x, y in self.points]):
            area = self.weight * (x0 * y1 - x1 * y0) / 2
            yield Integrals(
                area,
                area * (x0 + x1) / 3,
                area * (y0 + y1) / 3,
                area * (x0 * x0 + x0 * x1 + x1 * x1) / 6,
                area * (y0 * y0 + y0 * y1 + y1 * y1) / 6,
                area * (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1) / 12,
            )

    def first_moment(self, arithmetic: Arithmetic, level: Scalar, axis: Scalar) -> Iterator[Scalar]:
        """Shares of ∫(y − axis) dA above a level. By Green's theorem only the edges above the level count."""
        height = typical(level)
        for (p, q), (start, end) in zip(_edges(self.points), _edges(self._spots), strict=True):
            if start.imag != end.imag and max(start.imag, end.imag) > height:
                x0, y0 = p if start.imag >= height else (_x_at(p, q, level), level)
                x1, y1 = q if end.imag >= height else (_x_at(p, q, level), level)
                yield self.weight * (y1 - y0) * (x0 * (2 * y0 + y1 - 3 * axis) + x1 * (y0 + 2 * y1 - 3 * axis)) / 6

    def width(self, arithmetic: Arithmetic, level: Scalar, height: float) -> Iterator[Scalar]:
        """Shares of the width at a level, taking the edges that are there at `height`, just to one side of it."""
        for (p, q), (start, end) in zip(_edges(self.points), _edges(self._spots), strict=True):
            if (start.imag < height) != (end.imag < height):
                yield _x_at(p, q, level) * (1 if end.imag > start.imag else -1)

    def levels(self) -> list[float]:
        return [corner.imag for corner in self._spots]

    def crossings(self, height: float) -> list[tuple[float, int]]:
        """Where a level line, followed to the right, enters (+1) and leaves (−1)."""
        return [
            (
                start.real + (end - start).real * (height - start.imag) / (end - start).imag,
                1 if end.imag < height else -1,
            )
            for start, end in _edges(self._spots)
            if (start.imag < height) != (end.imag < height)
        ]

    @cached_property
    def _spots(self) -> list[complex]:
        return [spot(point) for point in self.points]


@dataclass(frozen=True)
class Disc:
    centre: Point
    radius: Scalar
    weight: Scalar

    def changed(self, scalar: Callable[[Scalar], Scalar], move: Callable[[Point], Point]) -> "Disc":
        return Disc(move((scalar(self.centre[0]), scalar(self.centre[1]))), scalar(self.radius), scalar(self.weight))

    def scalars(self) -> Iterator[Scalar]:
        return iter((*self.centre, self.radius, self.weight))

    def extremes(self) -> tuple[Point, ...]:
        (x, y), r = self.centre, self.radius
        return (x + r, y), (x, y + r), (x - r, y), (x, y - r)

    def outline(self) -> tuple[Point, ...]:
        (x, y), r = self.centre, self.radius
        angles = (math.tau * side / _DRAWN_SIDES for side in range(_DRAWN_SIDES))
        return tuple((x + r * math.cos(angle), y + r * math.sin(angle)) for angle in angles)

    def integrals(self, arithmetic: Arithmetic, origin: Point) -> Iterator[Integrals]:
        x, y, own = self.centre[0] - origin[0], self.centre[1] - origin[1], self.radius**2 / 4
        yield Integrals(1, x, y, x * x + own, y * y + own, x * y).times(self.weight * arithmetic.pi * self.radius**2)

    def first_moment(self, arithmetic: Arithmetic, level: Scalar, axis: Scalar) -> Iterator[Scalar]:
        r, rise, arm = self.radius, level - self.centre[1], self.centre[1] - axis
        share = typical(rise / r)
        if share <= -1 + TOUCHING:
            yield self.weight * arithmetic.pi * r**2 * arm
        elif share < 1 - TOUCHING:
            half_chord = arithmetic.sqrt(r**2 - rise**2)
            half_angle = math.acos(share) if arithmetic is Arithmetic.FLOAT else sympy.acos(rise / r)
            yield self.weight * (2 * half_chord**3 / 3 + (r**2 * half_angle - rise * half_chord) * arm)

    def width(self, arithmetic: Arithmetic, level: Scalar, height: float) -> Iterator[Scalar]:
        rise = level - self.centre[1]
        if abs(typical(rise / self.radius)) < 1 - TOUCHING:
            yield 2 * arithmetic.sqrt(self.radius**2 - rise**2)

    def levels(self) -> list[float]:
        centre, radius = self._circle
        return [centre.imag + radius * math.sin(math.pi * step / 12) for step in range(-6, 7)]

    def crossings(self, height: float) -> list[tuple[float, int]]:
        centre, radius = self._circle
        square = radius**2 - (height - centre.imag) ** 2
        return [(centre.real - square**0.5, 1), (centre.real + square**0.5, -1)] if square > 0 else []

    @cached_property
    def _circle(self) -> tuple[complex, float]:
        return spot(self.centre), typical(self.radius)


Region = Polygon | Disc


def is_hole(region: Region) -> bool:
    return typical(region.weight) < 0


def check_cover(regions: tuple[Region, ...], complaint: str) -> None:
    """Insist that material is nowhere counted twice or less than not at all, by scanning between the corners."""
    levels = sorted({level for region in regions for level in region.levels()})
    gap = TOUCHING * (levels[-1] - levels[0])
    signs = [-1 if is_hole(region) else 1 for region in regions]
    bands = [(low, high) for low, high in pairwise(levels) if high - low > 1000 * gap]
    for height in (low + (high - low) * share for low, high in bands for share in (0.001, 0.5, 0.999)):
        steps = sorted(
            (x, step * sign)
            for region, sign in zip(regions, signs, strict=True)
            for x, step in region.crossings(height)
        )
        cover = 0
        for (x, step), (following, _) in pairwise(steps):
            cover += step
            if cover not in (0, 1) and following - x > 1000 * gap:
                raise WorkingError(complaint)


def _edges(points: Sequence[T]) -> Iterator[tuple[T, T]]:
    return pairwise((*points, points[0]))


def _x_at(start: Point, end: Point, level: Scalar) -> Scalar:
    return start[0] + (end[0] - start[0]) * (level - start[1]) / (end[1] - start[1])
