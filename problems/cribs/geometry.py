"""What must stay true of the data in every variant: lengths that add up, and sizes that keep their order."""

import math
import random
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import combinations, permutations

import numpy as np

from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.units.dimensions import LENGTH
from graders.units.table import STRESS
from problems.cribs.algebra import terms_of, tidied
from problems.cribs.measures import DEGREE, is_hidden
from problems.cribs.ranges import Range
from problems.cribs.sources import TWO
from problems.cribs.values import Value, Values, evaluate, is_close
from problems.formulas.building import negated

DRAWS = 400
# The least share of all draws that the constraints must leave.
FEWEST_LEFT = 0.04
_MIDDLE = r"(?i)mid|centr|center|symmetr|half"
_COMPARING = (
    r"(?i)govern|smaller|lesser|greater of|larger|lower|critical|control|weak|\s[<>≤≥]\s|\bOK\b|adequate|safe\b"
)


def tie_lengths(values: Values, used: set[Value]) -> None:
    """A span of 6 m, with 2 m on one side of the load and 4 m on the other, is two data and not three."""
    lengths = [
        each
        for each in values.data
        if each.dimension == LENGTH and (each.places or each in used) and not each.is_a_letter
    ]
    for whole, formula in _relations(lengths, bool(re.search(_MIDDLE, values.words))):
        parts = values.behind(formula)
        is_free = not whole.tie and not whole.fixed and whole not in parts
        matters = {whole, *parts} <= used or (whole in used and len(parts) > 1 and not parts & used)
        if is_free and matters and is_close(values.si(formula), whole.si):
            whole.tie = formula
            used |= parts
            values.remark(
                None, f"{whole.name} is kept equal to {to_text(values.named(formula))}, as it is in the crib."
            )


def _relations(lengths: list[Value], has_a_middle: bool) -> Iterator[tuple[Value, tree.Node]]:
    for whole, one, other in permutations(lengths[:12], 3):
        if whole.unit == one.unit == other.unit:
            a, b = one.symbol, other.symbol
            if lengths.index(one) < lengths.index(other):
                yield whole, tree.Sum((a, b))
                yield whole, tree.Call("sqrt", (tree.Sum((tree.Power(a, TWO), tree.Power(b, TWO))),))
            if re.search("thick|wall|flange", other.words) or other.label[:1] == "t":
                yield whole, tree.Sum((a, tree.Product((TWO, b))))
    for whole in lengths[:12]:
        for three in combinations([each for each in lengths[:12] if each is not whole and each.unit == whole.unit], 3):
            yield whole, tree.Sum(tuple(each.symbol for each in three))
    for half, whole in permutations(lengths, 2):
        is_a_radius = re.search("radius", half.words) and re.search("diameter", whole.words)
        if is_a_radius or (has_a_middle and half.unit.text in ("m", "ft") and half.unit == whole.unit):
            yield half, tree.Quotient(whole.symbol, TWO)


def fix_angles(values: Values, statement: str) -> None:
    """An angle that the shape or the other data settle cannot vary alone."""
    angles = [each for each in values.data if each.unit == DEGREE]
    lengths = [each for each in values.data if each.dimension == LENGTH]
    for angle in angles:
        completes = any(is_close(angle.si + other.si, math.pi / 2) for other in angles if other is not angle)
        angle.fixed |= completes or bool(re.search(r"(?i)equilateral|warren|rosette", statement))
        for one, other in permutations(lengths, 2):
            if (
                any(is_close(ratio(angle.si), one.si / other.si, 0.005) for ratio in (math.tan, math.cos, math.sin))
                and one.si != other.si / 2
            ):
                angle.fixed = one.fixed = other.fixed = True


def constraints_for(values: Values, ranges: Mapping[Value, Range], shown: set[Value]) -> list[tree.Condition]:
    """Only those that some draw would break, and only as many as leave enough variants."""
    draw = random.Random(0).choice
    drawn = {
        each.key: np.array([draw(its.values) for _ in range(DRAWS)]) * each.unit.factor for each, its in ranges.items()
    }
    worked, allowed, kept = values.worked(drawn), np.full(DRAWS, True), []
    for small, large in _orders(values, shown):
        units = [each for side in (small, large) for each in tree.walk(side) if isinstance(each, tree.Unit)]
        if any(is_hidden(unit, {each.name for each in shown}) for unit in units):
            continue
        holds = allowed & (evaluate(small, worked) < evaluate(large, worked) * (1 - 1e-9))
        if FEWEST_LEFT * DRAWS <= holds.sum() < allowed.sum():
            allowed = holds
            kept.append(tree.Condition("<", small, large))
    return kept


def _orders(values: Values, shown: set[Value]) -> Iterator[tuple[tree.Node, tree.Node]]:
    """Pairs of which the first is the smaller in the crib, the most needed first."""
    steps = [each for each in values.steps if each in shown]
    formulas = [formula for each in values if each in shown and (formula := each.formula or each.tie)]
    for node in (node for formula in formulas for node in tree.walk(formula) if isinstance(node, tree.Sum)):
        added = [each for each in terms_of(node) if not isinstance(each, tree.Negative)]
        taken = [each.operand for each in terms_of(node) if isinstance(each, tree.Negative)]
        if added and taken:
            yield from _apart(*_without_powers(tidied(tree.Sum(tuple(added))), tidied(tree.Sum(tuple(taken)))), values)
    lengths = [each for each in values.data if each.dimension == LENGTH and (each.places or each in shown)]
    for one, other in combinations(lengths, 2):
        yield from _apart(_as_written(one, shown), _as_written(other, shown), values, margin=False)
    limits = [each for each in values.data if each.dimension == STRESS and each.fixed and each.places]
    for step in (each for each in steps if each.dimension == STRESS and each.si > 0):
        for limit in limits:
            yield from _apart(step.symbol, _as_written(limit, shown), values, margin=False)
    if re.search(_COMPARING, values.words):
        for one, other in combinations(steps, 2):
            if one.dimension == other.dimension and one.si > 0 < other.si:
                yield from _apart(one.symbol, other.symbol, values, margin=False)
    for step in (each for each in steps if each.marks and each.dimension == STRESS and each.si > 0):
        # No material is asked to bear far more than it does in the crib.
        most = Fraction(f"{1.6 * step.si / step.unit.factor:.2g}")
        yield step.symbol, tree.Product((tree.Number(most, None if most % 1 == 0 else 2), step.unit))


def _as_written(datum: Value, shown: set[Value]) -> tree.Node:
    """One that is no parameter is written as its value."""
    if datum in shown:
        return datum.symbol
    size = Fraction(f"{abs(datum.si) / datum.unit.factor:.6g}")
    node = tree.Product((tree.Number(size, None if size % 1 == 0 else 6), datum.unit))
    return node if datum.si > 0 else negated(node)


def _without_powers(one: tree.Node, other: tree.Node) -> tuple[tree.Node, tree.Node]:
    if isinstance(one, tree.Power) and isinstance(other, tree.Power) and one.exponent == other.exponent:
        return one.base, other.base
    return one, other


def _apart(
    one: tree.Node, other: tree.Node, values: Values, margin: bool = True
) -> Iterator[tuple[tree.Node, tree.Node]]:
    """With a `margin`, they stay at least half as far apart as they are: a tube keeps a wall."""
    small, large = sorted((one, other), key=values.si)
    low, high = values.si(small), values.si(large)
    if not is_close(low, high, 1e-6):
        share = math.ceil(50 * (1 + low / high)) if low > 0 else 100
        if margin and share < 100:
            yield small, tidied(tree.Product((tree.Number(Fraction(max(share, 90), 100), 1 + (share > 90)), large)))
        else:
            yield small, large
