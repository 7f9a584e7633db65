"""What a number may stand for: a value on the page, or one that is easily worked out from them in the head.

A cost of 3 more means about twenty times less likely.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import permutations

from graders.expressions import tree
from graders.reading import read_unit
from graders.units.dimensions import DIMENSIONLESS, FORCE, LENGTH, Dimension, Unit
from graders.units.table import MASS
from problems.cribs.algebra import terms_of
from problems.cribs.labels import term_of
from problems.cribs.measures import DEGREE, NO_UNIT, units_for
from problems.cribs.values import Value, Values
from problems.errors import WorkingError
from problems.formulas.building import ONE, PI, negated, number
from problems.formulas.measures import measure

TWO = number(2)
STANDARD_GRAVITY = tree.Product((tree.Number(Fraction("9.81"), 4), read_unit("m/s^2")))
MOST_COMBINED = 14
_SLOPES = r"(?i)truss|\btie\b|cable|strut|diagonal|inclined|jib|brace|rafter|member|wire|rope"
_CENTROIDS = r"(?i)centroid|neutral axis|second moment|inertia|y_?bar"
_THIRDS = r"(?i)triang|retain|water|linearly|third"
_DIRECTIONS = {"width": "across", "depth": "up", "height": "up"}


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
    only_on_cue: bool = False
    # Whether a length is a width or a depth, since the two are not added.
    direction: str = ""


def as_copied(value: Value) -> Iterator[Source]:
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
            yield Source(turns, replace(value.unit, factor=1 / 60), value.si / math.tau, value.si / math.tau, 0, exact)


def derived_from(direct: list[Source], values: Values) -> dict[Unit, list[Source]]:
    """By unit, and in order of size."""
    cues = {cue for cue in (_SLOPES, _THIRDS, _CENTROIDS) if re.search(cue, values.words)}
    groups: dict[Unit, list[Source]] = {}
    for source in _derived(direct, values):
        if math.isfinite(source.si) and source.si > 0 and (source.cue in cues or not source.only_on_cue):
            groups.setdefault(source.unit, []).append(replace(source, cost=source.cost - 2.4 * (source.cue in cues)))
    return {unit: sorted(group, key=lambda each: each.si) for unit, group in groups.items()}


def _derived(direct: list[Source], values: Values) -> Iterator[Source]:
    sources = [each for each in direct if each.unit != NO_UNIT]
    for one in (each for each in direct if each.unit.text in ("", "%") and each.si < 1):
        yield from _from_a_ratio(one)
    for one in sources:
        yield from _from_one(one)
    lengths = [each for each in sources if each.unit.dimension == LENGTH]
    recent = sources if len(sources) <= 2 * MOST_COMBINED else [*sources[:MOST_COMBINED], *sources[-MOST_COMBINED:]]
    for one, other in permutations(recent, 2):
        yield from _from_two(one, other, recent.index(one) < recent.index(other))
    for three in permutations(lengths[:9], 3):
        yield from _from_three(*three)
    yield from _pieces(values)
    yield from _of_mohrs_circle(values)


def _of_mohrs_circle(values: Values) -> Iterator[Source]:
    """Half the difference of σx and σy."""
    for x, y in permutations(values.data, 2):
        is_a_pair = x.label.endswith("x") and y.label == x.label.replace("x", "y") and x.dimension == y.dimension
        if is_a_pair and x.dimension != LENGTH and re.search("(?i)principal|mohr", values.words):
            larger, smaller = (x, y) if x.si > y.si else (y, x)
            size = (larger.si - smaller.si) / 2
            yield Source(_half(tree.Sum((larger.symbol, negated(smaller.symbol)))), x.unit, size, size, 0.1, True)


def _pieces(values: Values) -> Iterator[Source]:
    """A term or a bracket of an earlier formula."""
    dimensions = {each.key: each.dimension for each in values}
    for step in values.steps:
        sums = [each for each in tree.walk(step.formula or ONE) if isinstance(each, tree.Sum)]
        roots = [each for each in tree.walk(step.formula or ONE) if isinstance(each, tree.Call)]
        for piece in (*sums, *roots, *(term for each in sums for term in terms_of(each))):
            if tree.names_in(piece) and piece != step.formula and (si := values.si(piece)):
                try:
                    dimension = measure(piece, dimensions)
                except WorkingError:
                    continue
                if isinstance(dimension, Dimension) and not isinstance(piece, tree.Symbol):
                    unit = units_for(dimension, values.us)[0][0]
                    said = abs(values.si(piece, as_said=True))
                    yield Source(
                        piece if si > 0 else negated(piece), unit, abs(si), said, 3.2 if piece in sums else 2.2, False
                    )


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
    yield times(2, _twice(one.node), {DIMENSIONLESS: 2, LENGTH: 3.2}.get(dimension, 4.2))
    if dimension.force == 1:
        for count in (3, 4):
            yield times(count, tree.Product((number(count), one.node)), 5.8)
    if dimension == MASS:
        weight = tree.Product((one.node, STANDARD_GRAVITY))
        yield Source(weight, read_unit("N"), 9.81 * one.si, 9.81 * one.said, 2, False)
    if dimension == LENGTH:
        yield replace(times(1 / 3, tree.Quotient(one.node, number(3)), 4.8), cue=_THIRDS)
        yield replace(times(2 / 3, tree.Quotient(_twice(one.node), number(3)), 4.8), cue=_THIRDS)
        yield times(1 / 4, tree.Quotient(one.node, number(4)), 3.8)
        yield times(0.7, tree.Product((tree.Number(Fraction(7, 10), 1), one.node)), 3.8)
        square = tree.Power(one.node, TWO)
        circle = tree.Quotient(tree.Product((PI, square)), number(4))
        for factor, node in ((1, square), (math.pi / 4, circle)):
            yield Source(node, _unit_of(LENGTH**2, one.unit), factor * one.si**2, factor * one.said**2, 3.5, False)


def _from_a_ratio(one: Source) -> Iterator[Source]:
    """Such as 1 - ν."""
    for sign, power in ((1, 1), (-1, 1), (-1, 2)):
        term = one.node if power == 1 else tree.Power(one.node, TWO)
        node = tree.Sum((ONE, term if sign > 0 else negated(term)))
        yield Source(node, NO_UNIT, 1 + sign * one.si**power, 1 + sign * one.said**power, 2.5, one.exact)


def _from_two(one: Source, other: Source, in_order: bool) -> Iterator[Source]:
    a, b, exact = one.node, other.node, one.exact and other.exact
    dimension = one.unit.dimension
    if dimension == other.unit.dimension and 1 / 150 < one.si / other.si < 150:
        more = 1.5 * (one.unit != other.unit) + 0.7 * (dimension != LENGTH) + 3 * _cross(one, other)
        forms: list[tuple[float, float, tree.Node, float]] = [(1, -1, tree.Sum((a, negated(b))), 2.5)]
        forms += [(1, 1, tree.Sum((a, b)), 2.7)] * in_order
        if dimension == LENGTH:
            is_long = 1.5 * (other.si > one.si)
            forms += [
                (1, -2, tree.Sum((a, negated(_twice(b)))), 3.1 if other.si < 0.35 * one.si else 5.1),
                (1, 2, tree.Sum((a, _twice(b))), 4.9 if other.si < 0.35 * one.si else 5.8),
                (1, -0.5, tree.Sum((a, negated(_half(b)))), 4.2 + is_long),
                (1, 0.5, tree.Sum((a, _half(b))), 4.2 + is_long),
                (0.5, -1, tree.Sum((_half(a), negated(b))), 4.8),
            ]
        forms += [(0.5, -0.5, _half(tree.Sum((a, negated(b)))), 4.2)] + [
            (0.5, 0.5, _half(tree.Sum((a, b))), 5.6 if dimension == LENGTH else 3.4)
        ] * in_order
        for p, q, node, cost in forms:
            source = Source(
                node, one.unit, p * one.si + q * other.si, p * one.said + q * other.said, cost + more, exact
            )
            yield source
            if (p, abs(q)) == (1, 0.5) and "across" not in (one.direction, other.direction):
                # The height of the middle of one piece of a section.
                yield replace(source, cost=min(cost, 4.2) + more, cue=_CENTROIDS, only_on_cue=True)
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
            yield Source(node, one.unit, si, said, (5.6 if p * q > 0 else 6.2) + 3 * _cross(one, other, third), exact)
