"""A line as a formula in the question's data and the student's earlier results, which can be worked again."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any

from graders.expressions import tree
from graders.marking.lines.evaluating import Points, Unjudged, value_of
from graders.marking.lines.facts import Fact, Facts, Likeness
from graders.marking.lines.links import Link
from graders.marking.lines.page import Written
from graders.marking.lines.values import (
    is_single,
)
from graders.units.dimensions import Unit

# A bound on the work for one page, far above what any real one needs.
MOST_SUMS = 20_000


@dataclass(eq=False, slots=True)  # not frozen: a page makes hundreds, and that would treble the cost
class Slot:
    """A number, a name or a bracket in a sum, and where it came from: `factor` times an earlier result or a fact.

    A `weak` one has too few digits to be sure of its source: the 12 in b h³/12 may also be a span.
    """

    node: tree.Node
    value: Any
    doubt: float
    source: Statement | None = None
    fact: Fact | None = None
    factor: float = 1.0
    weak: bool = False

    @property
    def is_traced(self) -> bool:
        return self.source is not None or self.fact is not None


@dataclass(eq=False, slots=True)
class Sum:
    """One reading of a link. In `traced`, the symbol `#0` stands for the first slot, and so on."""

    link: Link
    node: tree.Node
    traced: tree.Node
    slots: tuple[Slot, ...]
    value: Any
    error: Any
    # It uses a name that the student has not given a value, so a disagreement may be our misreading.
    borrowed: bool = False

    @property
    def has_names(self) -> bool:
        return bool(self.link.names if self.node is self.link.node else tree.names_in(self.node))


@dataclass(frozen=True)
class FalseLink:
    before: Sum
    after: Sum
    # No reading, rounding or change of unit could make the two equal.
    plainly: bool


@dataclass(eq=False)
class Statement:
    """`result` is its last link. `scale` times `formula`, its fullest link, gives that result."""

    index: int
    written: Written
    result: Sum | None = None
    formula: Sum | None = None
    scale: float = 1.0
    unit: Unit | None = None
    # How far the result may be from the value that exact working would give, as a share of it.
    doubt: float = 0.0
    false_link: FalseLink | None = None
    # The links that agree, from the last back.
    sides: list[Sum] = field(default_factory=list)
    checked: bool = False
    # It has names that only later lines give values to; `holds` says whether it is true with those.
    is_equation: bool = False
    holds: bool | None = None
    parents: set[Statement] = field(default_factory=set)
    weak_parents: set[Statement] = field(default_factory=set)
    likenesses: list[Likeness] = field(default_factory=list)
    # Other values that it may stand for: a deflection in terms of an unknown force is also a flexibility.
    guises: list[Any] = field(default_factory=list)
    # The later lines that give values to its unknowns.
    settled_by: set[Statement] = field(default_factory=set)
    # The equations above that its value satisfies, each beside itself as worked with that value.
    solves: list[tuple[Statement, Statement]] = field(default_factory=list)

    @property
    def value(self) -> Any:
        return None if self.result is None else self.result.value

    @property
    def is_derived(self) -> bool:
        """It has a sum in it, and is not just a value written down."""
        return (self.formula is not None and not self.formula.link.is_bare and self.formula is not self.result) or bool(
            self.parents
        )

    @property
    def is_calculus(self) -> bool:
        nodes = (node for link in self.written.links if link for node in tree.walk(link.node))
        return self.written.label.endswith("'") or any(
            isinstance(node, tree.Call) and node.name in ("integral", "diff") for node in nodes
        )

    def ancestors(self, weak: bool = True) -> list[Statement]:
        """In order, ending with itself."""
        return sorted(with_ancestors([self], weak), key=attrgetter("index"))


def with_ancestors(statements: Sequence[Statement], weak: bool = True) -> set[Statement]:
    found, pending = set(statements), list(statements)
    for each in pending:
        for parent in each.parents | each.weak_parents if weak and each.weak_parents else each.parents:
            if parent not in found:
                found.add(parent)
                pending.append(parent)
    return found


@dataclass
class Budget:
    left: int = MOST_SUMS

    def spend(self) -> None:
        """For one sum. Raises `Unjudged`."""
        self.left -= 1
        if self.left < 0:
            raise Unjudged


class Replay:
    """The student's own lines, worked again with other values for some of them."""

    def __init__(
        self,
        facts: Facts,
        budget: Budget,
        values: Mapping[Statement, Callable[[Points], Any]] | None = None,
        weak: bool = True,
        afresh: Collection[Statement] = (),
        moved: Mapping[Slot, Any] | None = None,
    ) -> None:
        """Those in `afresh` are worked from their formulas even if nothing above them has changed."""
        self.facts, self.budget, self.values, self.weak = facts, budget, values or {}, weak
        self.moved = moved or {}
        self._changed: dict[Statement, bool] = dict.fromkeys([*self.values, *afresh], True)
        self._anything_changed = bool(self._changed)
        self._known: dict[tuple[Statement, int], tuple[Any, Points]] = {}

    def is_changed(self, statement: Statement) -> bool:
        if self._anything_changed and statement not in self._changed:
            slots = statement.formula.slots if statement.formula else ()
            sources = (slot.source for slot in slots if slot.source and (self.weak or not slot.weak))
            self._changed[statement] = False
            self._changed[statement] = any(map(self.is_changed, sources))
        return self._changed.get(statement, False)

    def value(self, statement: Statement, points: Points) -> Any:
        """Raises `Unjudged`."""
        key = statement, id(points)
        if key not in self._known:
            self._known[key] = self._work(statement, points), points
        return self._known[key][0]

    def _work(self, statement: Statement, points: Points) -> Any:
        if statement in self.values:
            return self.values[statement](points)
        if statement.formula and self.is_changed(statement):
            return statement.scale * self.sum(statement.formula.traced, statement.formula.slots, points)
        if statement.result is None:
            raise Unjudged
        if points is self.facts.points or is_single(statement.value):
            return statement.value
        return self.sum(statement.result.traced, statement.result.slots, points)

    def sum(
        self, traced: tree.Node, slots: tuple[Slot, ...], points: Points, factors: Mapping[int, Any] | None = None
    ) -> Any:
        """`factors` multiplies some of the slots."""
        self.budget.spend()

        def lookup(name: str, points: Points) -> Any:
            if name[0] != "#":
                if name not in points:
                    raise Unjudged
                return points[name]
            value = self._slot(slots[index := int(name[1:])], points)
            return value * factors[index] if factors and index in factors else value

        return value_of(traced, points, lookup)

    def _slot(self, slot: Slot, points: Points) -> Any:
        if points is self.facts.points and not (self._anything_changed or self.moved):
            return slot.value
        if slot in self.moved:
            return slot.value * self.moved[slot]
        varies = points is not self.facts.points and not is_single(slot.value)
        if slot.source and (varies or (self.is_changed(slot.source) and (self.weak or not slot.weak))):
            return slot.factor * self.value(slot.source, points)
        return self.facts.at(slot.fact, points) if varies and slot.fact else slot.value
