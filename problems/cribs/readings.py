"""The ways to read a sum as a formula: one origin for each of its numbers, such that the dimensions add up."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from graders.expressions import tree
from graders.expressions.dimension_check import rational
from graders.expressions.functions import FUNCTIONS, Measures
from graders.units.dimensions import DIMENSIONLESS, Dimension
from problems.cribs.algebra import tidied
from problems.cribs.origins import How, Origin
from problems.cribs.values import is_close

# Bounds on the search, at each point in a formula.
MOST_OF_ONE_SIZE = 40
MOST_WAYS = 500

Picks = tuple[tuple[str, Origin], ...]


class Way(NamedTuple):
    """`scale` is None where letters or units leave the units of the numbers open."""

    cost: float
    dimension: Dimension
    si: float
    scale: float | None
    picks: Picks


@dataclass(frozen=True)
class Reading:
    formula: tree.Node
    dimension: Dimension
    si: float
    scale: float | None
    cost: float
    picks: Mapping[str, Origin]

    @property
    def is_a_guess(self) -> bool:
        return any(origin.how in (How.UNKNOWN, How.MISCOPIED) for origin in self.picks.values())


def ways_of(node: tree.Node, origins: Mapping[str, Sequence[Origin]]) -> list[Way]:
    """The cheapest first. `origins` has those of every slot and letter."""
    match node:
        case tree.Symbol(name):
            return [Way(each.cost, each.dimension, each.si, each.scale, ((name, each),)) for each in origins[name]]
        case tree.Number(value):
            return [Way(0, DIMENSIONLESS, float(value), 1, ())]
        case tree.Constant(name):
            return [Way(0, DIMENSIONLESS, math.pi if name == "pi" else math.e, 1, ())]
        case tree.Negative(operand):
            return [each._replace(si=-each.si) for each in ways_of(operand, origins)]
        case tree.Power(base, exponent) if (power := rational(exponent)) is not None:
            return _kept(_raised(each, power) for each in ways_of(base, origins))
        case tree.Call(name, (argument,)) if name in FUNCTIONS:
            return _kept(_called(name, each) for each in ways_of(argument, origins))
    join = _JOINS.get(node.name if isinstance(node, tree.Call) else type(node))
    if join is None:
        return []
    ways, *others = (ways_of(each, origins) for each in tree.children(node))
    for other in others:
        ways = _kept(join(one, another) for one in ways for another in other[: 40_000 // len(ways)])
    return ways


def as_reading(node: tree.Node, way: Way) -> Reading | None:
    """None if it reads one number or letter in two ways."""
    picks = dict(way.picks)
    if any(picks[key].node != origin.node for key, origin in way.picks):
        return None
    formula = tidied(tree.renamed(node, {tree.Symbol(key): origin.node for key, origin in picks.items()}))
    return Reading(formula, way.dimension, way.si, way.scale, sum(each.cost for each in picks.values()), picks)


def _kept(ways: Iterable[Way | None]) -> list[Way]:
    kept, counts = [], dict[tuple[Dimension, str], int]()
    for way in sorted(filter(None, ways), key=lambda each: each.cost):
        key = way.dimension, f"{way.si:.2e}"
        counts[key] = counts.get(key, 0) + 1
        if counts[key] <= MOST_OF_ONE_SIZE and math.isfinite(way.si):
            kept.append((counts[key] > 3, way))
    # A few of every size come before the rest of any, since the size that is wanted is not yet known.
    return sorted((way for _, way in sorted(kept, key=lambda each: each[0])[:MOST_WAYS]), key=lambda each: each.cost)


def _joined(one: Way, other: Way, dimension: Dimension, si: float, scale: float | None) -> Way:
    return Way(one.cost + other.cost, dimension, si, scale, one.picks + other.picks)


def _times(one: Way, other: Way) -> Way:
    scale = one.scale and other.scale and one.scale * other.scale
    return _joined(one, other, one.dimension * other.dimension, one.si * other.si, scale)


def _over(one: Way, other: Way) -> Way | None:
    scale = one.scale and other.scale and one.scale / other.scale
    return _joined(one, other, one.dimension / other.dimension, one.si / other.si, scale) if other.si else None


def _alike(combine: Callable[[float, float], float]) -> Callable[[Way, Way], Way | None]:
    def join(one: Way, other: Way) -> Way | None:
        if one.dimension != other.dimension or (one.scale and other.scale and not is_close(one.scale, other.scale)):
            return None
        return _joined(one, other, one.dimension, combine(one.si, other.si), one.scale and other.scale)

    return join


def _raised(way: Way, power: Fraction | int) -> Way | None:
    dimension = way.dimension**power
    if any(each % 1 and each % Fraction(1, 2) for each in dimension.powers):
        return None
    try:
        scale = way.scale and math.pow(way.scale, power)
        return Way(way.cost, dimension, math.pow(way.si, power), scale, way.picks)
    except (ValueError, OverflowError):
        return None


def _called(name: str, way: Way) -> Way | None:
    function = FUNCTIONS[name]
    if function.measures is Measures.HALVES_IT:
        return _raised(way, Fraction(1, 2))
    if function.on_floats is None or (function.measures is not Measures.KEEPS_IT and way.dimension != DIMENSIONLESS):
        return None
    try:
        return way._replace(si=function.on_floats(way.si), scale=1 if function.takes_angle else None)
    except (ValueError, ArithmeticError):
        return None


_JOINS: dict[object, Callable[[Way, Way], Way | None]] = {
    tree.Sum: _alike(lambda one, other: one + other),
    tree.Product: _times,
    tree.Quotient: _over,
    "min": _alike(min),
    "max": _alike(max),
}
