"""Where one number in a sum may have come from. Each origin has a cost: the less usual, the higher."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from itertools import permutations

from graders.expressions import tree
from graders.marking.lines.numbers import digits_of, doubt_of, figures_of, is_miscopy, power_between
from graders.reading import read_unit
from graders.units.dimensions import DIMENSIONLESS, FORCE, LENGTH, Dimension, Unit
from graders.units.table import MASS, STRESS
from problems.cribs.algebra import terms_of
from problems.cribs.labels import term_of
from problems.cribs.measures import DEGREE, NO_UNIT, units_for
from problems.cribs.sides import Slot
from problems.cribs.values import Value, Values, is_close
from problems.errors import WorkingError
from problems.formulas.building import ONE, PI, negated, number
from problems.formulas.measures import measure

TWO = number(2)
STANDARD_GRAVITY = tree.Product((tree.Number(Fraction("9.81"), 4), read_unit("m/s^2")))
_SLOPES = r"(?i)truss|\btie\b|cable|strut|diagonal|inclined|jib|brace|rafter|member|wire|rope"
_THIRDS = r"(?i)triang|retain|water|linearly|third"
_DIRECTIONS = {"width": "across", "depth": "up", "height": "up"}
MOST_COMBINED = 14
MOST_ORIGINS = 14
# The coefficients of standard results, and the factors of design codes.
COEFFICIENTS = {1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 36, 48, 64, 128, 185, 192, 384, 0.5, 0.25, 0.75, 0.125, 1.5}
FACTORS = {9, 0.7, 0.85, 1.2, 1.35, 1.4, 1.6, 1.15, 0.87, 0.9, 0.95, 0.6, 0.8, 0.4, 0.67, 0.45, 2.05, 2.046, 0.699}
_ROUNDED = (
    (math.pi, PI),
    (math.pi**2, tree.Power(PI, TWO)),
    (math.pi / 4, tree.Quotient(PI, number(4))),
    (2 * math.pi, tree.Product((TWO, PI))),
    (2**0.5, tree.Call("sqrt", (TWO,))),
    (3**0.5, tree.Call("sqrt", (number(3),))),
    (0.5**0.5, tree.Quotient(ONE, tree.Call("sqrt", (TWO,)))),
    (0.75**0.5, tree.Quotient(tree.Call("sqrt", (number(3),)), TWO)),
    (1 / 3, tree.Quotient(ONE, number(3))),
    (2 / 3, tree.Quotient(TWO, number(3))),
)
# Constants that a crib may use without giving them.
_UNSTATED = {
    "g": ("m/s^2", (9.81, 9.8, 9.807)),
    "E": ("GPa", (200, 205, 207, 210, 70)),
    "gamma": ("kN/m^3", (24, 25, 9.81)),
}


class How(Enum):
    CONSTANT = auto()
    CONVERSION = auto()
    COPIED = auto()
    # Worked out in the head, as 90 from a depth of 180.
    DERIVED = auto()
    # The rest are guesses, which the author is asked about.
    MISCOPIED = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Origin:
    """`si` is what the number then means, and `scale` is that over the number as written."""

    node: tree.Node
    dimension: Dimension
    si: float
    scale: float | None
    cost: float
    how: How


@dataclass(frozen=True)
class Source:
    """Something that a number may stand for. An `exact` one is made of data alone, and is seldom rounded."""

    node: tree.Node
    unit: Unit
    si: float
    said: float
    cost: float
    exact: bool
    # Words in the crib that make it likelier.
    cue: str = ""
    # Whether a length is a width or a depth, since the two are not added.
    direction: str = ""


class Origins:
    """For the values known at one point in the crib."""

    def __init__(self, values: Values) -> None:
        self.values = values
        self.direct = [each for value in values for each in self._as_copied(value)]
        cues = {cue for cue in (_SLOPES, _THIRDS) if re.search(cue, values.words)}
        groups: dict[Unit, list[Source]] = {}
        for source in self._derived():
            if math.isfinite(source.si) and source.si > 0:
                source = replace(source, cost=source.cost - 2.4) if source.cue in cues else source
                groups.setdefault(source.unit, []).append(source)
        self.derived = {unit: sorted(group, key=lambda each: each.si) for unit, group in groups.items()}

    def of(self, slot: Slot, among_names: bool, desperate: bool = False) -> list[Origin]:
        """`among_names` says that the sum has letters in it. A `desperate` search allows what is not on the page."""
        copied = [each for source in self.direct for each in self._matches(slot, source, How.COPIED)]
        if any(each.cost < 0.5 for each in copied):
            copied = [each for each in copied if each.cost < 2]
        derived = list(self._derived_matches(slot))
        if copied and min(each.cost for each in copied) < 1 and figures_of(slot.number) > 2:
            derived = [each for each in derived if each.cost < 3]
        found = [*copied, *derived, *self._as_a_power(slot)]
        if among_names:
            # A value that has a letter would have been written by it.
            found = [replace(each, cost=each.cost + 2.5 * self._is_lettered(each)) for each in found]
        if slot.unit is None or slot.unit == DEGREE:
            found += self._constants(slot, copied, derived, among_names)
        if not copied:
            found += self._unstated(slot)
        best: dict[tuple[tree.Node, float | None], Origin] = {}
        for origin in sorted(found, key=lambda each: each.cost):
            best.setdefault((origin.node, origin.scale), origin)
        return list(best.values())[:MOST_ORIGINS] + (list(self._guesses(slot)) if desperate and not copied else [])

    def _is_lettered(self, origin: Origin) -> bool:
        return all(self.values.by_key[key].label for key in tree.names_in(origin.node))

    def _as_copied(self, value: Value) -> Iterator[Source]:
        if value.si:
            node = value.symbol if value.si > 0 else negated(value.symbol)
            exact = value.formula is None
            direction = _DIRECTIONS.get(term.called, "") if (term := term_of(value)) else ""
            yield Source(
                node,
                value.unit,
                abs(value.si),
                abs(value.said),
                0.4 * (exact and value.unit == NO_UNIT),
                exact,
                direction=direction,
            )
            if value.unit.text == "rpm":
                turns = tree.Quotient(node, tree.Product((TWO, PI)))
                yield Source(
                    turns, replace(value.unit, factor=1 / 60), value.si / math.tau, value.si / math.tau, 0, exact
                )

    def _units(self, slot: Slot, own: Unit) -> Iterator[tuple[Unit, float]]:
        if slot.unit:
            yield from [(slot.unit, 0.0)] * (slot.unit.dimension == own.dimension)
        else:
            yield own, 0.0
            others = units_for(own.dimension, self.values.us)
            yield from (each for each in others if not is_close(each[0].factor, own.factor))
            if own.text == "rad":
                yield DEGREE, 0.5

    def _matches(self, slot: Slot, source: Source, how: How) -> Iterator[Origin]:
        for unit, cost in self._units(slot, source.unit):
            si = slot.value * unit.factor
            rounding = self._rounding(slot, si, source)
            if rounding is not None:
                scale = None if slot.unit else unit.factor
                yield Origin(source.node, unit.dimension, si, scale, source.cost + cost + rounding, how)

    def _rounding(self, slot: Slot, si: float, source: Source) -> float | None:
        """The cost of taking the number for the source, if it can be."""
        if is_close(si, source.said, 1e-7) or is_close(si, source.si, 1e-7):
            return 0.0
        figures = figures_of(slot.number)
        share = doubt_of(slot.number, True) * (1.02 if figures < 3 else 2)
        if not is_close(si, source.si, min(share, 0.03)) and not is_close(si, source.said, min(share, 0.03)):
            return None
        if source.exact or not isinstance(source.node, tree.Symbol | tree.Negative):
            return 0.7 if figures > 2 and is_close(si, source.si, share * 0.55) else None
        return 0.3 if figures > 2 or is_close(si, source.si, 0.002) else 2.0 if figures == 2 or si > 99 else None

    def _derived_matches(self, slot: Slot) -> Iterator[Origin]:
        for own, sources in self.derived.items():
            near: set[int] = set()
            for unit, _ in self._units(slot, own):
                si = slot.value * unit.factor
                ends = bisect_left(sources, si * 0.98, key=_size), bisect_right(sources, si * 1.02, key=_size)
                near.update(range(*ends))
            for index in sorted(near):
                yield from self._matches(slot, sources[index], How.DERIVED)

    def _as_a_power(self, slot: Slot) -> Iterator[Origin]:
        """10^3 may be a span of ten, cubed; and `6 m^2` may be (6 m)^2."""
        if 1 < slot.power < 5:
            base, power = Slot(number(10)), slot.power
        elif slot.unit and (root := slot.unit.text.partition("^"))[2].isdigit() and root[0].isalpha():
            base, power = Slot(slot.number, read_unit(root[0])), int(root[2])
        else:
            return
        for each in self.of(base, False):
            if each.how in (How.COPIED, How.DERIVED):
                node, scale = tree.Power(each.node, number(power)), each.scale and each.scale**power
                yield Origin(node, each.dimension**power, each.si**power, scale, each.cost + 0.2, each.how)

    def _constants(self, slot: Slot, copied: list[Origin], derived: list[Origin], named: bool) -> Iterator[Origin]:
        value, node = slot.value, slot.number
        rivalled = 1.5 if any(each.cost < 0.5 for each in copied) else 0.5 * any(each.cost < 3 for each in derived)
        rivalled *= not named or value not in COEFFICIENTS
        if slot.unit == DEGREE or (slot.in_angle and value > 6):
            cost = 1 if value in (30, 45, 60, 90, 180) else 3.5
            angle = tree.Product((node, DEGREE))
            yield Origin(angle, DIMENSIONLESS, math.radians(value), None, cost + 2.5 * bool(copied), How.CONSTANT)
            if slot.unit:
                return
        if value in COEFFICIENTS or value in FACTORS:
            yield Origin(
                node, DIMENSIONLESS, value, 1, (0.5 if value < 3 else 1) + rivalled + (value in FACTORS), How.CONSTANT
            )
        elif named or value in (250, 360, 200, 300, 500, 180, 240):
            yield Origin(
                node, DIMENSIONLESS, value, 1, 2 + (value >= 1000) * 2 + 2 * (not named) + rivalled, How.CONSTANT
            )
        else:
            yield Origin(node, DIMENSIONLESS, value, 1, 7 + rivalled, How.UNKNOWN)
        for exact, formula in _ROUNDED:
            if figures_of(node) > 2 and is_close(value, exact, 2 * doubt_of(node, True)):
                yield Origin(
                    formula,
                    DIMENSIONLESS,
                    value,
                    1,
                    1.5 + 3 * any(each.cost < 2 for each in copied + derived),
                    How.CONSTANT,
                )
        yield from self._conversions(slot)

    def _conversions(self, slot: Slot) -> Iterator[Origin]:
        value, digits = slot.value, digits_of(slot.value)
        if digits == "1" and value != 1:
            cost = 0.5 if round(math.log10(value)) % 3 == 0 or slot.power else 2
            yield Origin(ONE, DIMENSIONLESS, 1, 1 / value, cost, How.CONVERSION)
        elif value in (60, 57.3) or (self.values.us and value in (12, 144, 1728, 12000)):
            yield Origin(ONE, DIMENSIONLESS, 1, 1 / value, 1, How.CONVERSION)
        elif value in (180, 360):
            half_turns = PI if value == 180 else tree.Product((TWO, PI))
            yield Origin(half_turns, DIMENSIONLESS, math.radians(value), None, 1.5, How.CONVERSION)
        elif int(digits) in COEFFICIENTS and (power_between(value, int(digits), 1e-9) or 1) % 3 == 0:
            yield Origin(number(int(digits)), DIMENSIONLESS, int(digits), int(digits) / value, 4, How.CONVERSION)

    def _unstated(self, slot: Slot) -> Iterator[Origin]:
        for label, (text, sizes) in _UNSTATED.items():
            unit = read_unit(text)
            if any(each.dimension == unit.dimension and each.si > min(sizes) * unit.factor / 9 for each in self.values):
                continue
            for size in sizes:
                node = tree.Product((tree.Number(Fraction(str(size)), 4), unit))
                source = Source(node, unit, size * unit.factor, size * unit.factor, 1 if label == "g" else 4, True)
                yield from (each for each in self._matches(slot, source, How.CONSTANT) if is_close(each.si, source.si))

    def _guesses(self, slot: Slot) -> Iterator[Origin]:
        for source in self.direct:
            for unit, cost in self._units(slot, source.unit):
                said = source.said / unit.factor
                if 0.3 < slot.value / said < 3 and figures_of(slot.number) > 1 and is_miscopy(slot.value, said):
                    yield Origin(
                        source.node, unit.dimension, slot.value * unit.factor, unit.factor, 8 + cost, How.MISCOPIED
                    )
        dimensions = (LENGTH, FORCE, STRESS, FORCE / LENGTH, LENGTH**2, LENGTH**4, FORCE * LENGTH, LENGTH**3)
        units = (
            [(slot.unit, 0.0)] if slot.unit else [each for one in dimensions for each in units_for(one, self.values.us)]
        )
        for unit, cost in units:
            if cost < 1:
                node = tree.Product((slot.number, unit))
                yield Origin(
                    node,
                    unit.dimension,
                    slot.value * unit.factor,
                    None if slot.unit else unit.factor,
                    9 + cost,
                    How.UNKNOWN,
                )

    def _derived(self) -> Iterator[Source]:
        sources = [each for each in self.direct if each.unit != NO_UNIT]
        for one in sources:
            yield from _from_one(one)
        lengths = [each for each in sources if each.unit.dimension == LENGTH]
        recent = sources if len(sources) <= 2 * MOST_COMBINED else [*sources[:MOST_COMBINED], *sources[-MOST_COMBINED:]]
        for one, other in permutations(recent, 2):
            yield from _from_two(one, other, recent.index(one) < recent.index(other))
        for three in permutations(lengths[:9], 3):
            yield from _from_three(*three)
        yield from self._pieces()

    def _pieces(self) -> Iterator[Source]:
        """A term or a bracket of an earlier formula."""
        dimensions = {each.key: each.dimension for each in self.values}
        for step in self.values.steps:
            sums = [each for each in tree.walk(step.formula or ONE) if isinstance(each, tree.Sum)]
            roots = [each for each in tree.walk(step.formula or ONE) if isinstance(each, tree.Call)]
            for piece in (*sums, *roots, *(term for each in sums for term in terms_of(each))):
                if tree.names_in(piece) and piece != step.formula and (si := self.values.si(piece)):
                    try:
                        dimension = measure(piece, dimensions)
                    except WorkingError:
                        continue
                    if isinstance(dimension, Dimension) and not isinstance(piece, tree.Symbol):
                        unit = units_for(dimension, self.values.us)[0][0]
                        said = abs(self.values.si(piece, as_said=True))
                        yield Source(piece if si > 0 else negated(piece), unit, abs(si), said, 2.2, False)


def _size(source: Source) -> float:
    return source.si


def _cross(*lengths: Source) -> bool:
    return len({each.direction for each in lengths} - {""}) > 1


def _half(node: tree.Node) -> tree.Node:
    return tree.Quotient(node, TWO)


def _twice(node: tree.Node) -> tree.Node:
    return tree.Product((TWO, node))


def _unit_of(dimension: Dimension, like: Unit) -> Unit:
    return units_for(dimension, "in" in like.text or "ft" in like.text)[0][0]


def _from_one(one: Source) -> Iterator[Source]:
    def times(factor: float, node: tree.Node, cost: float) -> Source:
        return Source(node, one.unit, factor * one.si, factor * one.said, cost, one.exact)

    dimension = one.unit.dimension
    if dimension == DIMENSIONLESS:
        for name in ("sin", "cos", "tan"):
            ratio = getattr(math, name)
            yield Source(tree.Call(name, (one.node,)), NO_UNIT, ratio(one.si), ratio(one.said), 1, False)
        yield Source(
            tree.Sum((tree.Product((number(90), DEGREE)), negated(one.node))),
            one.unit,
            math.pi / 2 - one.si,
            math.pi / 2 - one.said,
            2,
            one.exact,
        )
    yield times(0.5, _half(one.node), 2 if dimension in (LENGTH, DIMENSIONLESS) else 3.2)
    yield times(2, _twice(one.node), 2 if dimension == DIMENSIONLESS else 3.2)
    if dimension == MASS:
        weight = tree.Product((one.node, STANDARD_GRAVITY))
        yield Source(weight, read_unit("N"), 9.81 * one.si, 9.81 * one.said, 2, False)
    if dimension == LENGTH:
        yield replace(times(1 / 3, tree.Quotient(one.node, number(3)), 4.4), cue=_THIRDS)
        yield replace(times(2 / 3, tree.Quotient(_twice(one.node), number(3)), 4.4), cue=_THIRDS)
        yield times(1 / 4, tree.Quotient(one.node, number(4)), 3.8)
        yield times(0.7, tree.Product((tree.Number(Fraction(7, 10), 1), one.node)), 3.8)
        square = tree.Power(one.node, TWO)
        circle = tree.Quotient(tree.Product((PI, square)), number(4))
        for factor, node in ((1, square), (math.pi / 4, circle)):
            yield Source(node, _unit_of(LENGTH**2, one.unit), factor * one.si**2, factor * one.said**2, 3.5, False)


def _from_two(one: Source, other: Source, in_order: bool) -> Iterator[Source]:
    a, b, exact = one.node, other.node, one.exact and other.exact
    dimension = one.unit.dimension
    if dimension == other.unit.dimension and 1 / 150 < one.si / other.si < 150:
        more = 1.5 * (one.unit != other.unit) + 0.7 * (dimension != LENGTH) + 3 * _cross(one, other)
        forms = [(1, -1, tree.Sum((a, negated(b))), 2.5)] + [(1, 1, tree.Sum((a, b)), 2.7)] * in_order
        if dimension == LENGTH:
            forms += [
                (1, -2, tree.Sum((a, negated(_twice(b)))), 3.1),
                (1, 2, tree.Sum((a, _twice(b))), 3.6),
                (1, -0.5, tree.Sum((a, negated(_half(b)))), 3.2),
                (1, 0.5, tree.Sum((a, _half(b))), 3.2),
                (0.5, -1, tree.Sum((_half(a), negated(b))), 3.4),
                (-1, 0.5, tree.Sum((_half(b), negated(a))), 3.4),
            ]
        forms += [(0.5, -0.5, _half(tree.Sum((a, negated(b)))), 3.4)] + [
            (0.5, 0.5, _half(tree.Sum((a, b))), 3.4)
        ] * in_order
        for p, q, node, cost in forms:
            yield Source(node, one.unit, p * one.si + q * other.si, p * one.said + q * other.said, cost + more, exact)
        if dimension == LENGTH and one.unit == other.unit:
            yield from _from_a_triangle(one, other, in_order)
    whole = dimension * other.unit.dimension
    if (
        in_order
        and DIMENSIONLESS not in (dimension, other.unit.dimension)
        and whole.force in (0, 1)
        and 0 <= whole.length <= 2
    ):
        unit = _unit_of(whole, one.unit)
        yield Source(tree.Product((a, b)), unit, one.si * other.si, one.said * other.said, 3.3, exact)
        if whole == FORCE:
            yield Source(
                _half(tree.Product((a, b))), unit, one.si * other.si / 2, one.said * other.said / 2, 3.8, exact
            )


def _from_a_triangle(one: Source, other: Source, in_order: bool) -> Iterator[Source]:
    long = tree.Call("sqrt", (tree.Sum((tree.Power(one.node, TWO), tree.Power(other.node, TWO))),))
    si, said = math.hypot(one.si, other.si), math.hypot(one.said, other.said)
    if 0.1 < one.si / other.si < 10:
        yield from [Source(long, one.unit, si, said, 2.6, False, _SLOPES)] * in_order
        yield Source(tree.Quotient(one.node, long), NO_UNIT, one.si / si, one.said / said, 3, False, _SLOPES)
    yield Source(tree.Quotient(one.node, other.node), NO_UNIT, one.si / other.si, one.said / other.said, 4.6, False)


def _from_three(one: Source, other: Source, third: Source) -> Iterator[Source]:
    if one.unit == other.unit == third.unit:
        exact = one.exact and other.exact and third.exact
        for p, q in ((1, 0.5), (-1, -0.5), (1, -1), (-1, -1), (1, -0.5), (1, 1)):
            last = third.node if abs(q) == 1 else _half(third.node)
            node = tree.Sum((one.node, other.node if p > 0 else negated(other.node), last if q > 0 else negated(last)))
            si, said = (
                a + p * b + q * c for a, b, c in ((one.si, other.si, third.si), (one.said, other.said, third.said))
            )
            yield Source(node, one.unit, si, said, (4.6 if p * q > 0 else 5.2) + 3 * _cross(one, other, third), exact)
