"""The readings of a clause's sides that come to its result."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf, log

from graders.expressions import tree
from graders.marking.lines.names import spelt
from graders.marking.lines.numbers import doubt_of, figures_of
from graders.units.dimensions import DIMENSIONLESS, LENGTH, Dimension, Unit
from problems.cribs.algebra import tidied
from problems.cribs.habits import strangeness
from problems.cribs.labels import as_name, term_of
from problems.cribs.measures import DEGREE, NO_UNIT, units_for
from problems.cribs.origins import How, Origin, Origins
from problems.cribs.readings import Reading, Way, as_reading, ways_of
from problems.cribs.sides import Side, SideReader
from problems.cribs.sources import STANDARD_GRAVITY, TWO
from problems.cribs.values import Values, is_close
from problems.cribs.vocabulary import dimensions_of, head_of, terms_in
from problems.formulas.building import PI
from problems.formulas.measures import measure

# A reading this much dearer than the best is forgotten.
WINDOW = 7.0
MOST_READINGS = 120
# Calculators carry more figures than are written, and people fewer.
SLACK = 0.004


@dataclass(frozen=True)
class Result:
    """What a clause says that it comes to. Any of the three may be missing."""

    number: tree.Number | None = None
    sign: int = 1
    unit: Unit | None = None
    # What its label suggests that it measures.
    hints: tuple[Dimension, ...] = ()

    @property
    def value(self) -> float:
        return self.sign * float(self.number.value) if self.number else 0.0

    def is_met_by(self, value: float) -> bool:
        if self.number is None:
            return True
        doubt = doubt_of(self.number, True) * (2 if figures_of(self.number) > 2 else 1.02)
        return abs(value - self.value) <= (min(doubt, 0.03) + SLACK) * abs(self.value) + 1e-9 * (not self.value)


@dataclass(frozen=True)
class Match:
    """The readings of one side, the best first. Unless it `agrees`, they have only the dimension of the result."""

    side: Side
    readings: list[Reading]
    unit: Unit
    agrees: bool
    # Another reading, of another dimension, is nearly as good.
    needs_a_unit: bool = False

    @property
    def best(self) -> Reading:
        return self.readings[0]

    @property
    def cost(self) -> float:
        return self.best.cost + 6 * (not self.agrees)


class Matcher:
    def __init__(self, values: Values, reader: SideReader) -> None:
        self.values, self.reader, self.origins = values, reader, Origins(values)

    def best_of(self, sides: Sequence[Side], result: Result, constants: frozenset[float] = frozenset()) -> Match | None:
        """`sides` are the ways to parse one text. `constants` are numbers that the clause also has among letters."""
        found: list[Match] = []
        for desperate in (False, True):
            for place, side in enumerate(sides):
                if match := self._match(side, result, constants, desperate):
                    if match.best.is_a_guess and not match.agrees:
                        continue
                    if match.agrees and not match.best.is_a_guess and (not found or match.cost < found[0].cost):
                        return match
                    found = sorted([*found, match], key=lambda each: each.cost + (each is match) * min(place, 1))
            if found and not found[0].agrees and not found[0].best.is_a_guess and self._is_plain(found[0].best):
                break
        return found[0] if found else None

    def _is_plain(self, reading: Reading) -> bool:
        return all(each.cost < 3 for each in reading.picks.values())

    def _match(self, side: Side, result: Result, constants: frozenset[float], desperate: bool) -> Match | None:
        node, result = tidied(side.node), replace(result, unit=result.unit or side.unit)
        origins = {key: self._origins(key, side, constants, desperate) for key in sorted(tree.names_in(node))}
        if result.number is None:
            # With no result to test them on, only what a letter usually means will do.
            origins = {key: [each for each in its if key[0] == "#" or each.cost < 5] for key, its in origins.items()}
        ways = [each for each in ways_of(node, origins) if not result.unit or each.dimension == result.unit.dimension]
        judged = []
        for way in ways[: 3 * MOST_READINGS]:
            if way.cost < ways[0].cost + 3 * WINDOW and (reading := as_reading(node, way)):
                unit, agrees, cost = self._judged(reading, way, result)
                cost += reading.cost + strangeness(reading.formula, self.values)
                judged.append((cost + 6 * (not agrees), agrees, unit, replace(reading, cost=cost)))
        if not judged:
            return None
        judged.sort(key=lambda each: each[0])
        least, agrees, unit, best = judged[0]
        near = [each[3] for each in judged if each[0] < least + WINDOW and each[1] == agrees]
        if not agrees:
            near = [each for each in near if is_close(each.si, best.si, 0.02)]
        unclear = any(each.dimension != best.dimension and each.cost < best.cost + 1 for each in near)
        return Match(
            side, [each for each in near if each.dimension == best.dimension][:MOST_READINGS], unit, agrees, unclear
        )

    def _judged(self, reading: Reading, way: Way, result: Result) -> tuple[Unit, bool, float]:
        """The unit that it is in, whether it comes to the result, and the cost of that unit or of missing by so far."""
        sizes = (way.si, self.values.si(reading.formula))
        if result.unit:
            units, hinted = [(result.unit, 0.0)], 0.0
        else:
            units = self._units(reading, result)
            hinted = 0.0 if way.dimension in result.hints[:1] else 0.7 if way.dimension in result.hints else 3.0
            hinted = hinted if result.hints else 1.0 * (way.dimension != DIMENSIONLESS)
        if result.number is None:
            unit = min(units, key=lambda each: 3 * each[1] + abs(log(abs(way.si / each[0].factor) / 30 or 1)) / 3)[0]
            # A sum with its unit after it, or none, is worked in that unit.
            astray = bool(way.scale and result.unit and not is_close(way.scale, unit.factor))
            return unit, True, hinted + 2 * astray
        for unit, cost in units:
            if any(result.is_met_by(size / unit.factor) for size in sizes):
                return unit, True, hinted + cost * (not way.scale or not is_close(way.scale, unit.factor))
        gaps = [
            (abs(log(abs(way.si / unit.factor / result.value) or 1e-9)) if result.value else 0, unit)
            for unit, _ in units
        ]
        gap, unit = min(gaps, key=lambda each: each[0])
        return unit, False, hinted + min(gap, 3) / 2

    def _units(self, reading: Reading, result: Result) -> list[tuple[Unit, float]]:
        if reading.dimension != DIMENSIONLESS:
            own = [(each.unit, 0.0) for each in self.values if each.dimension == reading.dimension]
            return [*units_for(reading.dimension, self.values.us), *own]
        is_an_angle = any(
            isinstance(each, tree.Call) and each.name in ("asin", "acos", "atan") for each in tree.walk(reading.formula)
        )
        return [(DEGREE, 0.0), (NO_UNIT, 0.5)] if is_an_angle else [(NO_UNIT, 0.0), (DEGREE, 2.0)]

    def _origins(self, key: str, side: Side, constants: frozenset[float], desperate: bool) -> list[Origin]:
        if key in self.reader.slots:
            slot = self.reader.slots[key]
            found = self.origins.of(slot, bool(side.names), desperate)
            if slot.value in constants and not slot.unit:
                found.append(Origin(slot.number, DIMENSIONLESS, slot.value, 1, 0, How.CONSTANT))
            return found
        return list(self._meanings(key))

    def least_cost(self, letter: str) -> float:
        """How hard it is to find a meaning for a letter."""
        return min((each.cost for each in self._meanings(letter)), default=inf)

    def _meanings(self, letter: str) -> Iterator[Origin]:
        if node := self.values.meanings.get(letter):
            yield self._standing_for(node, 0)
            if isinstance(node, tree.Symbol) and self.values.by_key[node.name].unit.text == "rpm":
                yield self._standing_for(tree.Quotient(node, tree.Product((TWO, PI))), 0)
            return
        name = as_name(letter)
        hints = dimensions_of(name)
        for value in self.values:
            if value.label and not self._is_called(value.label, letter):
                cost = 3.5 if head_of(value.label).lower() == head_of(name).lower() else None
            else:
                term = term_of(value)
                cost = (
                    0
                    if value.label or (term and head_of(name) in term.letters)
                    else 3
                    if value.dimension in hints
                    else 5
                )
            if cost is not None:
                yield self._standing_for(value.symbol, cost)
                if value.unit.text == "rpm":
                    yield self._standing_for(tree.Quotient(value.symbol, tree.Product((TWO, PI))), cost)
            if value.dimension == LENGTH and head_of(name) in ("y", "c", "r", "R"):
                yield self._standing_for(tree.Quotient(value.symbol, TWO), 2.5, How.DERIVED)
        if letter == "g":
            yield self._standing_for(STANDARD_GRAVITY, 1, How.CONSTANT)

    def _is_called(self, label: str, letter: str) -> bool:
        """`stress` for `Stress`, and `A` for `area`."""
        words = label.lower().split("_")
        return (letter.lower() in map(spelt, words) and len(letter) > 2) or any(
            as_name(letter) in term.letters for term, _ in terms_in(label)
        )

    def _standing_for(self, node: tree.Node, cost: float, how: How = How.COPIED) -> Origin:
        dimension = measure(node, {key: self.values.by_key[key].dimension for key in tree.names_in(node)})
        assert dimension is None or isinstance(dimension, Dimension)
        return Origin(node, dimension or DIMENSIONLESS, self.values.si(node, as_said=True), None, cost, how)
