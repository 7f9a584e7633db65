"""Thin-walled open sections, given by the centre lines of their walls. Terms in the cube of a thickness are left out
of the second moments, as they are by hand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, pairwise
from typing import ClassVar, NamedTuple

from problems.errors import WorkingError
from problems.library.mechanics.areas import Area, Integrals, Point, as_points
from problems.library.mechanics.exactness import Arithmetic, listed, require_positive
from problems.library.mechanics.plane import TOUCHING, along, cross, reach, spot
from problems.library.registry import Measure, function, takes_terms
from problems.library.scalars import Scalar, typical


@dataclass(frozen=True)
class Wall:
    UNITS: ClassVar[dict[str, Measure]] = {"points": "m", "thickness": "m"}

    points: tuple[Point, ...]
    thickness: Scalar


class Plate(NamedTuple):
    """A straight length of wall between two joints, which are given by number."""

    start: int
    end: int
    thickness: Scalar


@dataclass(frozen=True)
class ThinWalled(Area):
    """Each plate starts at joint 0 or at the end of an earlier plate."""

    UNITS: ClassVar[dict[str, Measure]] = {
        **Area.UNITS,
        **dict.fromkeys(("x_shear", "y_shear", "lines"), "m"),
        "J": "m^4",
        "Cw": "m^6",
    }

    arithmetic: Arithmetic
    joints: tuple[Point, ...]
    plates: tuple[Plate, ...]
    lines: tuple[tuple[Point, ...], ...]

    def near(self) -> Point:
        return self.joints[0]

    def integrals_about(self, origin: Point) -> Integrals:
        one, (x, y) = [1] * len(self.joints), self._offsets(origin)
        return Integrals(*(self._integral(f, g) for f, g in ((one, one), (x, one), (y, one), (x, x), (y, y), (x, y))))

    @cached_property
    def J(self) -> Scalar:
        shares = (area * plate.thickness**2 / 3 for plate, area in zip(self.plates, self._areas, strict=True))
        return self.arithmetic.give(self.arithmetic.total(shares))

    @cached_property
    def Cw(self) -> Scalar:
        swept, one = self._swept(self._shear_centre), [1] * len(self.joints)
        mean_square = self._integral(swept, one) ** 2 / self._integral(one, one)
        return self.arithmetic.give(self.arithmetic.total([self._integral(swept, swept), -mean_square]))

    x_shear = property(lambda self: self.arithmetic.give(self._shear_centre[0]))
    y_shear = property(lambda self: self.arithmetic.give(self._shear_centre[1]))

    @cached_property
    def _shear_centre(self) -> Point:
        """The pole whose sectorial coordinate has no product with x or with y."""
        total, (xbar, ybar), (Ixx, Iyy, Ixy) = self.arithmetic.total, self.centroid, self.second_moments
        determinant = total([Ixx * Iyy, -Ixy * Ixy])
        if determinant == 0:
            return self._centre_of_strip()
        pole, (x, y) = self.near(), self._offsets((xbar, ybar))
        swept = self._swept(pole)
        with_x, with_y = self._integral(swept, x), self._integral(swept, y)
        return (
            total([pole[0], Iyy * with_y / determinant, -Ixy * with_x / determinant]),
            total([pole[1], Ixy * with_y / determinant, -Ixx * with_x / determinant]),
        )

    def _centre_of_strip(self) -> Point:
        """Plates in one straight line share a sideways shear by their own stiffnesses, as the cubes of thickness."""
        shares = [(area * plate.thickness**2, plate) for plate, area in zip(self.plates, self._areas, strict=True)]
        whole = 2 * sum(share for share, _ in shares)
        x, y = (
            self.arithmetic.total(share * (values[start] + values[end]) / whole for share, (start, end, _) in shares)
            for values in self._offsets((0, 0))
        )
        return x, y

    @cached_property
    def _areas(self) -> list[Scalar]:
        return [
            plate.thickness * self._length(self.joints[plate.start], self.joints[plate.end]) for plate in self.plates
        ]

    def _length(self, start: Point, end: Point) -> Scalar:
        dx, dy = (self.arithmetic.total([b, -a]) for a, b in zip(start, end, strict=True))
        if dx == 0 or dy == 0:
            return dx + dy if typical(dx + dy) > 0 else -dx - dy  # b − a, where a square root would give |b − a|
        return self.arithmetic.sqrt(self.arithmetic.total([dx**2, dy**2]))

    def _offsets(self, origin: Point) -> tuple[list[Scalar], list[Scalar]]:
        total = self.arithmetic.total
        return [total([x, -origin[0]]) for x, _ in self.joints], [total([y, -origin[1]]) for _, y in self.joints]

    def _swept(self, pole: Point) -> list[Scalar]:
        """The sectorial coordinate of each joint: twice the area that a ray from the pole sweeps on the way there."""
        (x, y), swept = self._offsets(pole), [0] * len(self.joints)
        for start, end, _ in self.plates:
            swept[end] = self.arithmetic.total([swept[start], x[start] * y[end], -x[end] * y[start]])
        return swept

    def _integral(self, f: Sequence[Scalar], g: Sequence[Scalar]) -> Scalar:
        """∫fg dA, where each is given at the joints and varies linearly between them."""
        return self.arithmetic.total(
            area * f[i] * (2 * g[i] + g[j]) / 6
            for (start, end, _), area in zip(self.plates, self._areas, strict=True)
            for i, j in ((start, end), (end, start))
        )


@function(Wall, points="m", thickness="m")
@takes_terms
def wall(points: tuple[Point, ...], thickness: Scalar) -> Wall:
    """A centre line through two or more points."""
    require_positive(thickness, "a wall's thickness")
    if len(as_points(points, "a wall")) < 2:
        raise WorkingError("a wall needs at least two points")
    return Wall(points, thickness)


@function(ThinWalled, walls=Wall)
def thin_walled(walls: tuple[Wall, ...]) -> ThinWalled:
    """Walls are joined wherever a point of one lies on another."""
    walls = listed(walls)
    if not walls:
        raise WorkingError("a thin-walled section needs at least one wall")
    given = (value for wall in walls for point in (*wall.points, (wall.thickness,)) for value in point)
    return _assemble(Arithmetic.of(given), walls)


@lru_cache(maxsize=256)
def _assemble(arithmetic: Arithmetic, walls: tuple[Wall, ...]) -> ThinWalled:
    points = [point for wall in walls for point in wall.points]
    gap = TOUCHING * reach([spot(point) for point in points])
    joints: dict[complex, Point] = {}
    for x, y in points:
        here = spot((x, y))
        if all(abs(here - other) > gap for other in joints):
            joints[here] = (arithmetic.take(x), arithmetic.take(y))
    spots = list(joints)
    plates = [
        Plate(start, end, arithmetic.take(wall.thickness)) for wall in walls for start, end in _spans(wall, spots, gap)
    ]
    if any(cross(spots[a], spots[b], spots[c], spots[d]) for (a, b, _), (c, d, _) in combinations(plates, 2)):
        raise WorkingError("two walls cross: give the point where they meet as a point of one of them")
    return ThinWalled(arithmetic, tuple(joints.values()), _outwards(plates), tuple(wall.points for wall in walls))


def _spans(wall: Wall, joints: list[complex], gap: float) -> Iterator[tuple[int, int]]:
    """The wall, cut at every joint that lies on it."""
    for start, end in pairwise(map(spot, wall.points)):
        if abs(end - start) <= gap:
            raise WorkingError("a wall has the same point twice running")
        shares = ((along(joint, start, end), index) for index, joint in enumerate(joints))
        yield from pairwise(index for _, index in sorted((share, i) for share, i in shares if share is not None))


def _outwards(plates: list[Plate]) -> tuple[Plate, ...]:
    """The plates in an order, and each in a direction, that leads away from joint 0."""
    reached, ordered, waiting = {0}, [], list(plates)
    while waiting:
        plate = next((plate for plate in waiting if plate.start in reached or plate.end in reached), None)
        if plate is None:
            raise WorkingError("the walls are not all joined together")
        if plate.start in reached and plate.end in reached:
            raise WorkingError("the walls close a cell or lie on top of each other; the section must be open")
        waiting.remove(plate)
        ordered.append(plate if plate.start in reached else Plate(plate.end, plate.start, plate.thickness))
        reached.add(ordered[-1].end)
    return tuple(ordered)
