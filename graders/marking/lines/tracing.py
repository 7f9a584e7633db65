"""Trace each number and name in a sum to a datum or an earlier line."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import copysign, isclose, isfinite, isnan
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.marking.lines.evaluating import Unjudged
from graders.marking.lines.facts import Fact, Facts
from graders.marking.lines.links import Link
from graders.marking.lines.names import ANGLES
from graders.marking.lines.numbers import SlideRule, digits_of, doubt_of, figures_of, power_between, size_of
from graders.marking.lines.page import Line
from graders.marking.lines.statements import Budget, Replay, Slot, Statement, Sum
from graders.marking.lines.values import (
    everywhere,
    first,
    is_constant,
    is_finite,
    is_single,
    largest,
)

# Numbers are looked for among this many results above, and names anywhere.
LOOKED_BACK = 40
# No rounding, even to two figures, moves a number by more.
LOOSEST = 0.06

_MARK, _ONE, _TWO = tree.Symbol("#"), tree.Number(Fraction(1)), tree.Number(Fraction(2))
_ONE_MORE, _TWO_MORE = tree.Sum((_ONE, _MARK)), tree.Sum((_TWO, _MARK))
_HALF, _TWICE, _SQUARE = tree.Quotient(_MARK, _TWO), tree.Product((_TWO, _MARK)), tree.Power(_MARK, _TWO)


class Tracer:
    def __init__(self, facts: Facts, budget: Budget) -> None:
        self.facts, self.budget = facts, budget
        self.plain = Replay(facts, budget)
        self.numbers: list[Statement] = []
        self._sizes = SlideRule()
        self.formulas: list[Statement] = []
        self._data = {fact: first(facts.value[fact]) for fact in facts.data}
        self.data = {digits_of(value): fact for fact, value in reversed(self._data.items())}
        self.angle = next((name for name in ("φ", "θ") if name in facts.points), None)

    def add(self, statement: Statement) -> None:
        if statement.result is not None and everywhere(statement.value):
            if is_single(statement.value):
                self._sizes.add(len(self.numbers), first(statement.value))
            (self.numbers if is_single(statement.value) else self.formulas).append(statement)

    def sums(self, link: Link, bound: Mapping[str, Statement | Fact], is_result: bool) -> Iterator[Sum]:
        """Each reading that has a value. A name is tried as the student typed it, and then in SI."""
        for node in link.readings:
            names = link.names if node is link.node else tree.names_in(node)
            in_units = any(isinstance(each, Statement) and each.unit for each in map(bound.get, names))
            for in_si in (False, True) if in_units else (False,):
                try:
                    yield _Tracing(self, bound, in_si, is_result).sum(link, node, names)
                except Unjudged:
                    continue

    def number(self, node: tree.Number, is_result: bool) -> Slot:
        size, doubt = size_of(node), doubt_of(node, is_result)
        value = np.float64(size)
        if is_result or not size:
            return Slot(node, value, doubt)
        datum, figures = self.data.get(digits_of(size)), figures_of(node)
        # Such a number is as likely to be a coefficient as anything else.
        common = figures == 1 or (node.figures is None and size <= 48)
        alike = [self.numbers[at] for at, _ in self._sizes.near(size, LOOSEST) if at >= len(self.numbers) - LOOKED_BACK]
        if earlier := [slot for each in reversed(alike) if (slot := _from(node, doubt, each, datum, common))]:
            return min(earlier, key=lambda slot: (slot.weak, abs(slot.factor) != 1))
        if datum is None and figures > 2:
            near = (fact for fact, given in self._data.items() if power_between(size, given, doubt) is not None)
            return Slot(node, value, doubt, fact=next(near, None))
        return Slot(node, value, 0.0 if datum else doubt, fact=datum, weak=common)

    def in_the_head(self, node: tree.Number) -> tuple[tree.Node, Slot] | None:
        """A number such as 1.1426, which is one step from an earlier result: a formula in `#`, and that result."""
        value, doubt = size_of(node), doubt_of(node, False)
        for earlier in reversed(self.numbers[-6:]):
            stated = abs(float(earlier.value))
            ways: dict[float, tree.Node] = {1 + stated: _ONE_MORE, 2 + stated: _TWO_MORE} if stated < 1 else {}
            ways |= {stated / 2: _HALF, 2 * stated: _TWICE, stated**2: _SQUARE}
            for made, formula in ways.items():
                if abs(made / value - 1) <= doubt * 1.01:
                    sign = copysign(1, earlier.value)
                    return formula, Slot(node, np.float64(stated), earlier.doubt + doubt, earlier, None, sign, True)
        return None


def _from(node: tree.Number, doubt: float, earlier: Statement, datum: Fact | None, common: bool) -> Slot | None:
    value, stated, figures = size_of(node), float(earlier.value), figures_of(node)
    power = power_between(value, stated, doubt + _own_doubt(earlier) if figures > 2 else 1e-9)
    rough = power is None and figures == 2 and not common and not datum
    if rough:
        power = power_between(value, stated, doubt_of(node, True))
    if power is None or (common and not _may_be_converted(value, power, earlier)):
        return None
    weak = common or rough or (datum is not None and not any(each.fact.is_datum for each in earlier.likenesses))
    carried = earlier.doubt + abs(value / (abs(stated) * 10.0**power) - 1)
    return Slot(node, np.float64(value), carried, earlier, datum, np.float64(copysign(10.0**power, stated)), weak)


def own_variables(lines: Sequence[Line], facts: Facts) -> set[str]:
    """Those that the student integrates or differentiates by, and that stand for nothing in the question."""
    every = [written for line in lines for written in line.written] if facts.symbols else []
    nodes = (
        node for written in every for link in written.links if link and link.names for node in tree.walk(link.node)
    )
    calls = (node for node in nodes if isinstance(node, tree.Call) and node.name in ("integral", "diff", "at"))
    names = {name for call in calls for name in tree.names_in(call.arguments[1])}
    has_an_angle = "φ" in facts.points or "θ" in facts.points
    return names - {written.label for written in every} - set(ANGLES if has_an_angle else ())


def _may_be_converted(value: float, power: int, earlier: Statement) -> bool:
    """Whether a common number, such as 2 or 1000, could be an earlier result, in its own unit or another."""
    if power == 0:
        return value > 4 or not value.is_integer()
    if earlier.unit is None:
        return False
    in_si = isclose(10.0**power, earlier.unit.factor)
    return in_si or (digits_of(value) != "1" and not 1 <= value <= 48 and power % 3 == 0)


def _own_doubt(statement: Statement) -> float:
    """A result may be used again with more figures than were written down."""
    assert statement.result
    return min(largest(statement.result.error / abs(statement.value)), 0.006) + 1e-9


class _Tracing:
    def __init__(self, tracer: Tracer, bound: Mapping[str, Statement | Fact], in_si: bool, is_result: bool) -> None:
        self.tracer, self.bound, self.in_si, self.is_result = tracer, bound, in_si, is_result
        self.slots: list[Slot] = []
        self.borrowed = False
        self.symbolic = False

    def sum(self, link: Link, node: tree.Node, names: frozenset[str]) -> Sum:
        self.symbolic = not names <= self.bound.keys()
        # A result that has names of the student's own in it is still a sum, and its numbers are inputs.
        self.is_result &= link.is_bare or (self.symbolic and names.isdisjoint(self.bound))
        traced, slots = self._trace(node, frozenset(), True), tuple(self.slots)
        return Sum(link, node, traced, slots, *_with_error(traced, slots, self.tracer), self.borrowed)

    def _trace(self, node: tree.Node, variables: frozenset[str], is_root: bool = False) -> tree.Node:
        if isinstance(node, tree.Number):
            return self._number(node)
        if isinstance(node, tree.Symbol):
            return self._name(node, variables)
        if isinstance(node, tree.Power) and (type(node.exponent) is tree.Number or not tree.names_in(node.exponent)):
            return tree.Power(self._trace(node.base, variables), node.exponent)
        if isinstance(node, tree.Call) and node.name in ("integral", "diff", "at"):
            body, variable, *rest = node.arguments
            assert isinstance(variable, tree.Symbol)
            inner = self._trace(body, variables | {variable.name})
            limits = rest if node.name == "diff" else [self._trace(each, variables) for each in rest]
            return tree.Call(node.name, (inner, tree.Symbol(self._variable(variable.name)), *limits))
        if self.tracer.formulas and not is_root and not self.is_result and (earlier := self._copied(node)):
            return self._slot(earlier)
        return tree.with_children(node, tuple([self._trace(child, variables) for child in tree.children(node)]))

    def _number(self, node: tree.Number) -> tree.Node:
        slot = self.tracer.number(node, self.is_result)
        if self.symbolic and slot.weak:
            slot = Slot(node, slot.value, doubt_of(node, False))
        if (
            not self.is_result
            and not slot.is_traced
            and figures_of(node) > 2
            and (found := self.tracer.in_the_head(node))
        ):
            formula, mark = found[0], self._slot(found[1])
            return tree.with_children(
                formula, tuple(mark if each is _MARK else each for each in tree.children(formula))
            )
        return self._slot(slot)

    def _name(self, node: tree.Symbol, variables: frozenset[str]) -> tree.Node:
        name, points = node.name, self.tracer.facts.points
        source = None if name in variables else self.bound.get(name)
        if isinstance(source, Fact):
            self.borrowed = True
            row = self.tracer.facts.value[source]
            return self._slot(Slot(node, row[0] if is_constant(row) else row[None], 0.0, fact=source))
        if source is not None:
            if source.result is None:
                raise Unjudged
            factor = source.unit.factor if source.unit and self.in_si else 1.0
            return self._slot(Slot(node, source.value * factor, source.doubt, source, factor=factor))
        if name not in points and (
            whole := next((each for each in points if len(each) == 2 and each.isupper() and name in each), None)
        ):
            return tree.Symbol(whole) if name == whole[0] else _ONE
        return tree.Symbol(self._variable(name))

    def _variable(self, name: str) -> str:
        """The student's letter for an angle stands for the question's."""
        is_an_angle = name in ANGLES and name not in self.tracer.facts.points
        return self.tracer.angle or name if is_an_angle else name

    def _copied(self, node: tree.Node) -> Slot | None:
        """A bracket or a factor that is an earlier result in symbols, written out."""
        tracer, names = self.tracer, tree.names_in(node)
        if not names or not names.isdisjoint(self.bound) or isinstance(node, tree.Power | tree.Negative):
            return None
        inner = _Tracing(tracer, {}, False, True)
        try:
            traced = node if names <= tracer.facts.points.keys() else inner._trace(node, frozenset(), True)
            value = tracer.plain.sum(traced, tuple(inner.slots), tracer.facts.points)
        except Unjudged:
            return None
        leading = first(value)
        for earlier in reversed(tracer.formulas[-LOOKED_BACK:]):
            ratio = leading / first(earlier.value)
            sign = copysign(1, ratio)
            if abs(sign * ratio - 1) < 0.002 and everywhere(abs(sign * value / earlier.value - 1) < 0.002):
                row = np.reshape(value, (1, -1))
                return Slot(node, row, earlier.doubt, earlier, factor=sign, weak=not earlier.is_derived)
        return None

    def _slot(self, slot: Slot) -> tree.Node:
        self.slots.append(slot)
        return _mark(len(self.slots) - 1)


@lru_cache(maxsize=512)
def _mark(index: int) -> tree.Symbol:
    return tree.Symbol(f"#{index}")


def _with_error(traced: tree.Node, slots: tuple[Slot, ...], tracer: Tracer) -> tuple[Any, Any]:
    """The value of a sum, and how far it moves in all as each slot moves by its doubt. Raises `Unjudged`."""
    if type(traced) is tree.Symbol and slots and is_single(value := slots[0].value) and isfinite(value):
        tracer.budget.spend()
        return value, abs(value * (1 + slots[0].doubt) - value)
    doubtful = [index for index, slot in enumerate(slots) if slot.doubt]
    factors = np.ones((len(doubtful), len(doubtful) + 1, 1))
    for at, index in enumerate(doubtful):
        factors[at, at + 1, 0] = 1 + slots[index].doubt
    values = tracer.plain.sum(traced, slots, tracer.facts.points, dict(zip(doubtful, factors, strict=True)))
    if values.ndim > 2:
        raise Unjudged
    return _spread_of_a_number(values) if values.shape[-1:] in ((), (1,)) else _spread_of_rows(np.atleast_2d(values))


def _spread_of_a_number(values: Any) -> tuple[Any, Any]:
    value, *moved = values.ravel().tolist()
    if not isfinite(value):
        raise Unjudged
    return np.float64(value), np.float64(sum([abs(each - value) for each in moved if not isnan(each)]))


def _spread_of_rows(values: Any) -> tuple[Any, Any]:
    value = values[:1]
    if not is_finite(value):
        raise Unjudged
    error = np.fmax(abs(values - value), 0).sum(axis=0, keepdims=True)
    return (value[0, 0], error.max()) if is_constant(value) else (value, error)
