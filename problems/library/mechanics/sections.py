"""Solid cross-sections: simple shapes, and sections cut, joined and transformed from them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations, pairwise
from typing import ClassVar

from problems.errors import WorkingError
from problems.library.mechanics.areas import Area, Integrals, Point, as_point, as_points
from problems.library.mechanics.exactness import Arithmetic, listed, require_positive, size_of
from problems.library.mechanics.plane import TOUCHING, cross, reach, spot
from problems.library.mechanics.regions import Disc, Polygon, Region, check_cover, is_hole
from problems.library.registry import Measure, function
from problems.library.scalars import Scalar, typical
from problems.library.tables import Row

ORIGIN = (0, 0)
_MOST_SIDES = 360


@dataclass(frozen=True)
class Section(Area):
    UNITS: ClassVar[dict[str, Measure]] = {
        **Area.UNITS,
        **dict.fromkeys(("left", "right", "bottom", "top", "outline", "outlines", "holes"), "m"),
    }

    arithmetic: Arithmetic
    regions: tuple[Region, ...]

    def near(self) -> Point:
        return self.regions[0].extremes()[0] if self.arithmetic is Arithmetic.FLOAT else ORIGIN

    def integrals_about(self, origin: Point) -> Integrals:
        shares = (share for region in self.regions for share in region.integrals(self.arithmetic, origin))
        return Integrals.total(self.arithmetic, shares)

    def _edge(self, axis: int, sign: int) -> Scalar:
        """How far the material goes. A hole may have taken a whole strip off one side."""
        turned_up = [region.changed(lambda value: value, _UPWARDS[axis, sign]) for region in self.regions]
        heights = sorted((y for region in turned_up for _, y in region.extremes()), key=typical, reverse=True)
        gap = TOUCHING * typical(heights[0] - heights[-1])
        for upper, lower in pairwise(heights):
            middle = typical(upper + lower) / 2
            if typical(upper - lower) > gap and _typical_width(turned_up, middle) > gap:
                return self.arithmetic.give(self.arithmetic.total([sign * upper]))
        raise WorkingError("the section has no material")

    left = property(lambda self: self._edge(0, -1))
    right = property(lambda self: self._edge(0, 1))
    bottom = property(lambda self: self._edge(1, -1))
    top = property(lambda self: self._edge(1, 1))
    outline = property(lambda self: self.regions[0].outline())
    outlines = property(lambda self: tuple(region.outline() for region in self.regions if not is_hole(region)))
    holes = property(lambda self: tuple(region.outline() for region in self.regions if is_hole(region)))


# The rotation that brings each side of a section to the top, by its axis and direction.
_UPWARDS: dict[tuple[int, int], Callable[[Point], Point]] = {
    (1, 1): lambda point: point,
    (1, -1): lambda point: (-point[0], -point[1]),
    (0, 1): lambda point: (-point[1], point[0]),
    (0, -1): lambda point: (point[1], -point[0]),
}


def _typical_width(regions: Iterable[Region], height: float) -> float:
    return sum((x if is_hole(region) else -x) * step for region in regions for x, step in region.crossings(height))


def _section(regions: Iterable[Region], *beside: Scalar) -> Section:
    """A section in the arithmetic that suits its dimensions and any others that it is about to meet."""
    regions = tuple(regions)
    arithmetic = Arithmetic.of([*beside, *(value for region in regions for value in region.scalars())])
    return _made_of(arithmetic, *regions)


def _made_of(arithmetic: Arithmetic, *regions: Region) -> Section:
    return _shared(Section(arithmetic, tuple(region.changed(arithmetic.take, lambda p: p) for region in regions)))


@lru_cache(maxsize=512)
def _shared(section: Section) -> Section:
    """Equal sections are one object, so that their properties are worked out once."""
    return section


def _meeting(sections: Iterable[Section], *beside: Scalar) -> Section:
    """The sections' regions together. Decimals that are being worked as fractions stay marked as decimals."""
    sections = tuple(sections)
    joined = _section((region for section in sections for region in section.regions), *beside)
    if joined.arithmetic is Arithmetic.EXACT and any(part.arithmetic is Arithmetic.DECIMAL for part in sections):
        return replace(joined, arithmetic=Arithmetic.DECIMAL)
    return joined


def _about(centre: Point, corners: Iterable[Point], arithmetic: Arithmetic) -> Section:
    x, y = map(arithmetic.take, centre)
    return _shared(Section(arithmetic, (Polygon(tuple((x + dx, y + dy) for dx, dy in corners), arithmetic.take(1)),)))


def _dimensions(centre: Point, **sizes: Scalar) -> tuple[Arithmetic, list[Scalar]]:
    for name, size in sizes.items():
        require_positive(size, f"the {name}")
    arithmetic = Arithmetic.of([*as_point(centre, "the centre"), *sizes.values()])
    return arithmetic, [arithmetic.take(size) for size in sizes.values()]


@function(Section, points="m")
def polygon(points: tuple[Point, ...]) -> Section:
    """The corners go round in order, either way."""
    points = as_points(points, "a polygon")
    spots = [spot(point) for point in points]
    kept = [index for index, here in enumerate(spots) if abs(here - spots[index - 1]) > TOUCHING * reach(spots)]
    if len(kept) < 3:
        raise WorkingError("a polygon needs at least three different corners")
    edges = list(pairwise(spots[index] - spots[0] for index in (*kept, kept[0])))
    complaint = "the polygon crosses itself: list its corners in order round the edge"
    if any(cross(*one, *other) for one, other in combinations(edges, 2)):
        raise WorkingError(complaint)
    area = sum((start.conjugate() * end).imag for start, end in edges) / 2
    corners = tuple(points[index] for index in kept)
    region = Polygon(corners if area > 0 else corners[::-1], 1)
    check_cover((region,), complaint)
    if abs(area) <= TOUCHING * reach(spots) ** 2:
        raise WorkingError("the polygon has no area")
    return _section([region])


@function(Section, width="m", depth="m", centre="m")
def rectangle(width: Scalar, depth: Scalar, centre: Point = ORIGIN) -> Section:
    arithmetic, (b, d) = _dimensions(centre, width=width, depth=depth)
    return _about(centre, [(-b / 2, -d / 2), (b / 2, -d / 2), (b / 2, d / 2), (-b / 2, d / 2)], arithmetic)


@function(Section, sides="1", side="m", centre="m")
def regular_polygon(sides: Scalar, side: Scalar, centre: Point = ORIGIN) -> Section:
    """It stands on one side."""
    count = size_of(sides, "the number of sides")
    if count % 1 or not 3 <= count <= _MOST_SIDES:
        raise WorkingError(f"a regular polygon needs a whole number of sides, from 3 to {_MOST_SIDES}")
    arithmetic, (a,) = _dimensions(centre, side=side)
    if arithmetic is not Arithmetic.FLOAT and count not in (3, 4, 6, 8, 12):
        arithmetic = Arithmetic.DECIMAL  # the others have no surds that anyone would want to read
    angles = arithmetic if arithmetic is Arithmetic.EXACT else Arithmetic.FLOAT
    step = 2 * angles.pi / int(count)
    cosine, sine = map(arithmetic.take, angles.turn(step))
    x, y = a / 2, -a * (1 + cosine) / (2 * sine)
    turns = (map(arithmetic.take, angles.turn(corner * step)) for corner in range(int(count)))
    corners = [(c * x - s * y, s * x + c * y) for c, s in turns]
    return _about(centre, corners, arithmetic)


@function(Section, depth="m", width="m", web="m", flange="m", centre="m")
def i_section(depth: Scalar, width: Scalar, web: Scalar, flange: Scalar, centre: Point = ORIGIN) -> Section:
    """Three plates, with the web upright and no fillets."""
    arithmetic, (d, b, tw, tf) = _dimensions(centre, depth=depth, width=width, web=web, flange=flange)
    if typical(tw) >= typical(b) or 2 * typical(tf) >= typical(d):
        raise WorkingError("the web and flanges are too thick for the I-section's width and depth")
    right = [(b / 2, -d / 2), (b / 2, tf - d / 2), (tw / 2, tf - d / 2)]
    right += [(x, -y) for x, y in reversed(right)]
    return _about(centre, [*right, *((-x, -y) for x, y in right)], arithmetic)


@function(Section, diameter="m", centre="m")
def circle(diameter: Scalar, centre: Point = ORIGIN) -> Section:
    arithmetic, (d,) = _dimensions(centre, diameter=diameter)
    return _made_of(arithmetic, Disc(centre, d / 2, 1))


@function(Section, diameter="m", wall="m", centre="m")
def tube(diameter: Scalar, wall: Scalar, centre: Point = ORIGIN) -> Section:
    """The diameter is the outside one."""
    arithmetic, (d, t) = _dimensions(centre, diameter=diameter, wall=wall)
    if 2 * typical(wall) >= typical(diameter):
        raise WorkingError("a tube's wall must be thinner than its radius")
    return _made_of(arithmetic, Disc(centre, d / 2, 1), Disc(centre, d / 2 - t, -1))


@function(Section, parts=Section)
def built_up(parts: tuple[Section, ...]) -> Section:
    if not listed(parts):
        raise WorkingError("a built-up section needs at least one part")
    section = _meeting(listed(parts))
    check_cover(section.regions, "two parts of the section overlap")
    return section


@function(Section, section=Section, holes=Section)
def with_holes(section: Section, holes: tuple[Section, ...]) -> Section:
    ratios = {abs(region.weight) for region in section.regions}
    if len(ratios) > 1:
        raise WorkingError("cut the holes in each material before joining it to the others")
    (ratio,) = ratios
    cuts = [_weighted(hole, lambda region: ratio if is_hole(region) else -ratio) for hole in listed(holes)]
    cut = _meeting([section, *cuts])
    check_cover(cut.regions, "each hole must lie inside the section, and clear of the other holes")
    if typical(cut.A) <= 0:
        raise WorkingError("the holes leave nothing of the section")
    return cut


@function(Section, section=Section, ratio="1")
def transformed(section: Section, ratio: Scalar) -> Section:
    """The section as part of a composite one: `ratio` is its modulus over that of the reference material."""
    require_positive(ratio, "the modular ratio")
    section = _meeting([section], ratio)
    return _weighted(section, lambda region: region.weight * section.arithmetic.take(ratio))


def _weighted(section: Section, weight: Callable[[Region], Scalar]) -> Section:
    return replace(section, regions=tuple(replace(region, weight=weight(region)) for region in section.regions))


@function(Section, section=Section, by="m")
def shifted(section: Section, by: Point) -> Section:
    section = _meeting([section], *as_point(by, "the shift"))
    dx, dy = map(section.arithmetic.take, by)
    return _moved(section, lambda point: (point[0] + dx, point[1] + dy))


@function(Section, section=Section, angle="rad")
def turned(section: Section, angle: Scalar) -> Section:
    """Turned anticlockwise about the origin."""
    size_of(angle, "the angle")
    turn = Arithmetic.of([angle]).turn(angle)
    section = _meeting([section], *turn)
    c, s = map(section.arithmetic.take, turn)
    return _moved(section, lambda point: (c * point[0] - s * point[1], s * point[0] + c * point[1]))


def _moved(section: Section, move: Callable[[Point], Point]) -> Section:
    return _shared(replace(section, regions=tuple(part.changed(lambda value: value, move) for part in section.regions)))


@function("m^3", section=Section, above="m")
def first_moment(section: Section, above: Scalar) -> Scalar:
    """Aȳ of the material above a level, about the level axis through the centroid."""
    size_of(above, "the level")
    section = _meeting([section], above)
    arithmetic, axis = section.arithmetic, section.centroid[1]
    level = arithmetic.take(above)
    shares = (share for region in section.regions for share in region.first_moment(arithmetic, level, axis))
    return arithmetic.give(arithmetic.total(shares))


@function("m^3", section=object)
def plastic_modulus(section: Section | Row) -> Scalar:
    """For bending about a level axis, which at full yield halves the area."""
    if isinstance(section, Row):
        return section.plastic
    if not isinstance(section, Section):
        raise WorkingError("plastic_modulus needs a solid section, or one from a table")

    def excess(level: Scalar) -> float:
        # The first moments of one area about two axes differ by the area times the distance between them.
        return typical((_above(section, level, 0) - _above(section, level, depth)) / depth - section.A / 2)

    low, high, level = section.bottom, section.top, section.centroid[1]
    depth = section.arithmetic.take(high - low)
    if abs(excess(level)) > TOUCHING * typical(section.A):
        if section.arithmetic is not Arithmetic.FLOAT:
            raise WorkingError("a section in symbols must be symmetrical for plastic_modulus; use first_moment")
        for _ in range(40):
            low, high = (level, high) if excess(level) > 0 else (low, level)
            level = (low + high) / 2
    return 2 * first_moment(section, level)


def _above(section: Section, level: Scalar, axis: Scalar) -> Scalar:
    return sum(share for region in section.regions for share in region.first_moment(section.arithmetic, level, axis))


@function("m", section=Section, level="m")
def width_at(section: Section, level: Scalar) -> Scalar:
    """The real width of material at a level. At a step it is the narrower, where the shear stress is greater."""
    height = size_of(level, "the level")
    section = _meeting([section], level)
    arithmetic = section.arithmetic
    levels = [level for region in section.regions for level in region.levels()]
    gap = TOUCHING * (max(levels) - min(levels))
    widths = [(_typical_width(section.regions, near), near) for near in (height - gap, height + gap)]
    _, side = min((pair for pair in widths if pair[0] > gap), default=widths[0])
    shares = (
        -share if is_hole(region) else share
        for region in section.regions
        for share in region.width(arithmetic, arithmetic.take(level), side)
    )
    return arithmetic.give(arithmetic.total(shares))
