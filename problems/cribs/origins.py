"""Where one number in a sum may have come from. Each origin has a cost: the less usual, the higher."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction

from graders.expressions import tree
from graders.marking.lines.numbers import digits_of, doubt_of, figures_of, is_exchange, is_miscopy, power_between
from graders.reading import read_unit
from graders.units.dimensions import DIMENSIONLESS, FORCE, LENGTH, Dimension, Unit
from graders.units.table import STRESS
from problems.cribs.measures import DEGREE, units_for
from problems.cribs.sides import Slot
from problems.cribs.sources import TWO, Source, as_copied, derived_from
from problems.cribs.values import Values, is_close
from problems.formulas.building import ONE, PI, number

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


class Origins:
    """For the values known at one point in the crib."""

    def __init__(self, values: Values) -> None:
        self.values = values
        self.direct = [each for value in values for each in as_copied(value)]
        self.derived = derived_from(self.direct, values)

    def of(self, slot: Slot, among_names: bool, desperate: bool = False) -> list[Origin]:
        """`among_names` says that the sum has letters in it. A `desperate` search allows what is not on the page."""
        copied = [each for source in self.direct for each in self._matches(slot, source, How.COPIED)]
        if not copied and not slot.unit and figures_of(slot.number) > 2:
            copied = list(self._without_powers_of_ten(slot))
        if any(each.cost < 0.5 for each in copied):
            copied = [each for each in copied if each.cost < 2]
        derived = list(self._derived_matches(slot))
        if copied and min(each.cost for each in copied) < 1 and figures_of(slot.number) > 2:
            derived = [each for each in derived if each.cost < 3]
        found = [*copied, *derived, *self._as_a_power(slot)]
        if any(each.cost < 0.5 and isinstance(each.node, tree.Symbol) for each in copied):
            found = [replace(each, cost=each.cost + _beside_a_copy(each, self.values)) for each in found]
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
        return list(best.values())[:MOST_ORIGINS] + (
            list(self._guesses(slot)) if desperate and not copied and not among_names else []
        )

    def _is_lettered(self, origin: Origin) -> bool:
        return all(self.values.by_key[key].label for key in tree.names_in(origin.node))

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

    def _without_powers_of_ten(self, slot: Slot) -> Iterator[Origin]:
        """161.3e6/12.32e6 may be written as 161.3/12.32."""
        for source in self.direct:
            for unit, cost in self._units(slot, source.unit):
                power = power_between(source.said / unit.factor, slot.value, doubt_of(slot.number, True))
                if power and power % 3 == 0 and cost < 1:
                    scale = unit.factor * 10.0**power
                    yield Origin(source.node, unit.dimension, slot.value * scale, scale, 3 + cost, How.COPIED)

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
        elif not copied or value < 100:
            yield Origin(node, DIMENSIONLESS, value, 1, 8 + rivalled, How.UNKNOWN)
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
                if 0.3 < slot.value / said < 3 and slot.value > 9 and is_miscopy(slot.value, said):
                    cost += 2 * (not is_exchange(slot.value, said))
                    yield Origin(
                        source.node, unit.dimension, slot.value * unit.factor, unit.factor, 9 + cost, How.MISCOPIED
                    )
        dimensions = (LENGTH, FORCE, STRESS, FORCE / LENGTH, LENGTH**2, LENGTH**4, FORCE * LENGTH, LENGTH**3)
        units = (
            [(slot.unit, 0.0)] if slot.unit else [each for one in dimensions for each in units_for(one, self.values.us)]
        )
        for unit, cost in units:
            if cost < 1 and (slot.unit or slot.value not in (1, 2, 3, 4, 8, 12, 48, 384)):
                node = tree.Product((slot.number, unit))
                yield Origin(
                    node,
                    unit.dimension,
                    slot.value * unit.factor,
                    None if slot.unit else unit.factor,
                    10 + cost,
                    How.UNKNOWN,
                )


def _beside_a_copy(origin: Origin, values: Values) -> float:
    """What an origin loses if the number is also plainly on the page. Lengths are often halved in the head even so."""
    if origin.how is How.COPIED:
        is_a_step = any(values.by_key[key].formula for key in tree.names_in(origin.node))
        return (3.1 if is_a_step else 2.2) * isinstance(origin.node, tree.Negative)
    return 1.5 * (origin.dimension not in (LENGTH, DIMENSIONLESS))


def _size(source: Source) -> float:
    return source.si
