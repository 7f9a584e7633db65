"""Plane geometry at typical values, for checking that a section makes sense. A point is a complex number."""

from problems.library.mechanics.areas import Point
from problems.library.scalars import typical

# Points this close, as a share of the section's size, differ only by rounding.
TOUCHING = 1e-9


def spot(point: Point) -> complex:
    return complex(typical(point[0]), typical(point[1]))


def reach(spots: list[complex]) -> float:
    """A measure of the size of a figure."""
    return max(abs(other - spots[0]) for other in spots)


def along(point: complex, start: complex, end: complex) -> float | None:
    """How far along a line a point lies, from 0 to 1, or None if it is not on the line."""
    relative = (point - start) / (end - start)
    return relative.real if abs(relative.imag) < TOUCHING and -TOUCHING < relative.real < 1 + TOUCHING else None


def cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether the lines ab and cd pass through each other, clear of their ends."""
    return _straddles(a, b, c, d) and _straddles(c, d, a, b)


def _straddles(start: complex, end: complex, one: complex, other: complex) -> bool:
    first, second = ((one - start) / (end - start)).imag, ((other - start) / (end - start)).imag
    return (first > TOUCHING and second < -TOUCHING) or (first < -TOUCHING and second > TOUCHING)
