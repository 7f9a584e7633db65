"""Trace each number and name in a sum to a datum or an earlier line."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from math import isclose

import numpy as np

from graders.expressions import tree
from graders.marking.lines.evaluating import Unjudged
from graders.marking.lines.facts import Fact, Facts, is_constant
from graders.marking.lines.links import Link
from graders.marking.lines.names import ANGLES
from graders.marking.lines.numbers import digits_of, doubt_of, figures_of, power_between
from graders.marking.lines.page import Line
from graders.marking.lines.statements import Budget, Replay, Slot, Statement, Sum

# Numbers are looked for among this many results above, and names anywhere.
LOOKED_BACK = 40
# No rounding, even to two figures, moves a number by more.
LOOSEST = 0.06


class Tracer:
    def __init__(self, facts: Facts, budget: Budget) -> None:
        self.facts, self.budget = facts, budget
        self.plain = Replay(facts, budget)
        self.numbers: list[Statement] = []
        self._sizes: list[tuple[Statement, float]] = []
        self.formulas: list[Statement] = []
        self.data = {digits_of(float(facts.value[fact][0])): fact for fact in reversed(facts.data)}
        self.angle = next((name for name in ("φ", "θ") if name in facts.points), None)

    def add(self, statement: Statement) -> None:
        if statement.result is not None and np.all(statement.value):
            (self.numbers if np.size(statement.value) == 1 else self.formulas).append(statement)
            if np.size(statement.value) == 1:
                self._sizes.append((statement, float(statement.value)))

    def sums(self, link: Link, bound: Mapping[str, Statement | Fact], is_result: bool) -> Iterator[Sum]:
        """Each reading that has a value. A name is tried as the student typed it, and then in SI."""
        for node in link.readings:
            used = [bound[name] for name in tree.names_in(node) if name in bound]
            in_units = any(isinstance(each, Statement) and each.unit for each in used)
            for in_si in (False, True) if in_units else (False,):
                with suppress(Unjudged):
                    yield _Tracing(self, bound, in_si, is_result).sum(link, node)

    def number(self, node: tree.Number, is_result: bool) -> Slot:
        value, doubt = np.float64(node.value), doubt_of(node, is_result)
        if is_result or not value:
            return Slot(node, value, doubt)
        datum = self.data.get(digits_of(value))
        # Such a number is as likely to be a coefficient as anything else.
        common = figures_of(node) == 1 or (node.figures is None and node.value <= 48)
        size = float(value)
        alike = (
            each for each, stated in self._sizes[-LOOKED_BACK:] if power_between(size, stated, LOOSEST) is not None
        )
        earlier = (self._from(node, each, datum, common) for each in reversed(list(alike)))
        if found := min(filter(None, earlier), key=lambda slot: (slot.weak, abs(slot.factor) != 1), default=None):
            return found
        if datum is None and figures_of(node) > 2:
            near = (
                each for each in self.facts.data if power_between(value, self.facts.value[each][0], doubt) is not None
            )
            return Slot(node, value, doubt, fact=next(near, None))
        return Slot(node, value, 0.0 if datum else doubt, fact=datum, weak=common)

    def _from(self, node: tree.Number, earlier: Statement, datum: Fact | None, common: bool) -> Slot | None:
        value, stated, figures = float(node.value), float(earlier.value), figures_of(node)
        power = power_between(value, stated, doubt_of(node, False) + _own_doubt(earlier) if figures > 2 else 1e-9)
        rough = power is None and figures == 2 and not common and not datum
        if rough:
            power = power_between(value, stated, doubt_of(node, True))
        if power is None or (common and not _may_be_converted(value, power, earlier)):
            return None
        weak = common or rough or (datum is not None and not any(each.fact.is_datum for each in earlier.likenesses))
        doubt = earlier.doubt + abs(value / (abs(stated) * 10.0**power) - 1)
        return Slot(node, np.float64(value), doubt, earlier, datum, 10.0**power * np.sign(stated), weak)

    def in_the_head(self, node: tree.Number) -> tuple[tree.Node, Slot] | None:
        """A number such as 1.1426, which is one step from an earlier result: a formula in `#`, and that result."""
        value, doubt, mark = float(node.value), doubt_of(node, False), tree.Symbol("#")
        one, two = (tree.Number(Fraction(each)) for each in (1, 2))
        for earlier in reversed(self.numbers[-6:]):
            stated = abs(float(earlier.value))
            slot = Slot(
                node, np.float64(stated), earlier.doubt + doubt, earlier, None, float(np.sign(earlier.value)), True
            )
            ways: dict[float, tree.Node] = (
                {1 + stated: tree.Sum((one, mark)), 2 + stated: tree.Sum((two, mark))} if stated < 1 else {}
            )
            ways |= {
                stated / 2: tree.Quotient(mark, two),
                2 * stated: tree.Product((two, mark)),
                stated**2: tree.Power(mark, two),
            }
            for made, formula in ways.items():
                if abs(made / value - 1) <= doubt * 1.01:
                    return formula, slot
        return None


def own_variables(lines: Sequence[Line], facts: Facts) -> set[str]:
    """Those that the student integrates or differentiates by, and that stand for nothing in the question."""
    every = [written for line in lines for written in line.written]
    nodes = (node for written in every for link in written.links if link for node in tree.walk(link.node))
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
    return min(float(np.max(statement.result.error / np.abs(statement.value))), 0.006) + 1e-9


class _Tracing:
    def __init__(self, tracer: Tracer, bound: Mapping[str, Statement | Fact], in_si: bool, is_result: bool) -> None:
        self.tracer, self.bound, self.in_si, self.is_result = tracer, bound, in_si, is_result
        self.slots: list[Slot] = []
        self.borrowed = False
        self.symbolic = False

    def sum(self, link: Link, node: tree.Node) -> Sum:
        tracer = self.tracer
        names = tree.names_in(node)
        self.symbolic = any(name not in self.bound for name in names)
        # A result that has names of the student's own in it is still a sum, and its numbers are inputs.
        self.is_result &= link.is_bare or (self.symbolic and names.isdisjoint(self.bound))
        traced, slots = self._trace(node, frozenset(), True), tuple(self.slots)
        doubtful = [index for index, slot in enumerate(slots) if slot.doubt]
        rows = np.eye(len(doubtful) + 1)[:, 1:]
        factors = {index: 1 + slots[index].doubt * rows[:, at : at + 1] for at, index in enumerate(doubtful)}
        values = np.atleast_2d(tracer.plain.sum(traced, slots, tracer.facts.points, factors))
        if values.ndim > 2 or not np.isfinite(values[0]).all():
            raise Unjudged
        error = np.nansum(np.abs(values[1:] - values[0]), axis=0, keepdims=True)
        if is_constant(values[0]):
            return Sum(link, node, traced, slots, np.float64(values[0, 0]), np.float64(error.max()), self.borrowed)
        return Sum(link, node, traced, slots, values[:1], error, self.borrowed)

    def _trace(self, node: tree.Node, variables: frozenset[str], is_root: bool = False) -> tree.Node:
        if isinstance(node, tree.Number):
            return self._number(node)
        if isinstance(node, tree.Symbol):
            return self._name(node, variables)
        if isinstance(node, tree.Power) and not tree.names_in(node.exponent):
            return tree.Power(self._trace(node.base, variables), node.exponent)
        if isinstance(node, tree.Call) and node.name in ("integral", "diff", "at"):
            body, variable, *rest = node.arguments
            assert isinstance(variable, tree.Symbol)
            inner = self._trace(body, variables | {variable.name})
            limits = rest if node.name == "diff" else [self._trace(each, variables) for each in rest]
            return tree.Call(node.name, (inner, tree.Symbol(self._variable(variable.name)), *limits))
        if not is_root and not self.is_result and (earlier := self._copied(node)):
            return self._slot(earlier)
        return tree.with_children(node, tuple(self._trace(child, variables) for child in tree.children(node)))

    def _number(self, node: tree.Number) -> tree.Node:
        slot = self.tracer.number(node, self.is_result)
        if self.symbolic and slot.weak:
            slot = Slot(node, slot.value, doubt_of(node, False))
        if (
            not slot.is_traced
            and not self.is_result
            and figures_of(node) > 2
            and (found := self.tracer.in_the_head(node))
        ):
            formula, mark = found[0], self._slot(found[1])
            return tree.with_children(
                formula, tuple(mark if each == tree.Symbol("#") else each for each in tree.children(formula))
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
            return tree.Symbol(whole) if name == whole[0] else tree.Number(Fraction(1))
        return tree.Symbol(self._variable(name))

    def _variable(self, name: str) -> str:
        """The student's letter for an angle stands for the question's."""
        is_an_angle = name in ANGLES and name not in self.tracer.facts.points
        return self.tracer.angle or name if is_an_angle else name

    def _copied(self, node: tree.Node) -> Slot | None:
        """A bracket or a factor that is an earlier result in symbols, written out."""
        tracer, names = self.tracer, tree.names_in(node)
        if (
            not tracer.formulas
            or not names
            or not names.isdisjoint(self.bound)
            or isinstance(node, tree.Power | tree.Negative)
        ):
            return None
        try:
            inner = _Tracing(tracer, {}, False, True)
            inner.symbolic = True
            value = tracer.plain.sum(inner._trace(node, frozenset(), True), tuple(inner.slots), tracer.facts.points)
        except Unjudged:
            return None
        for earlier in reversed(tracer.formulas[-LOOKED_BACK:]):
            for sign in (1.0, -1.0):
                if np.all(np.abs(sign * value / earlier.value - 1) < 0.002):
                    return Slot(
                        node,
                        np.reshape(value, (1, -1)),
                        earlier.doubt,
                        earlier,
                        factor=sign,
                        weak=not earlier.is_derived,
                    )
        return None

    def _slot(self, slot: Slot) -> tree.Node:
        self.slots.append(slot)
        return tree.Symbol(f"#{len(self.slots) - 1}")
