"""The data and the results that a crib has given so far."""

import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.expressions.sampling import Sampler, Sized
from graders.marking.lines.names import spelt
from graders.units.dimensions import Dimension, Unit
from problems.cribs.measures import is_us

SAMPLES = 6


@dataclass(eq=False)
class Value:
    """A datum, or a step if it has a `formula`. Formulas know it by its `key`, which no label can clash with.

    `si` is what exact working gives, and `said` what the crib writes.
    """

    si: float
    unit: Unit
    line: int | None = None
    label: str = ""
    formula: tree.Node | None = None
    said: float = 0.0
    has_a_result: bool = False
    key: str = ""
    # Its name in the file.
    name: str = ""
    # What the crib calls it, and the words before and after it in the statement.
    called: str = ""
    before: str = ""
    after: str = ""
    say: str = ""
    heading: str = ""
    marks: float = 0
    sense: str = ""
    # Where the statement gives it.
    places: list[tuple[int, int]] = field(default_factory=list)
    fixed: bool = False
    # A letter with no number, in a question that is all in symbols.
    is_a_letter: bool = False
    # A step that the crib lists among its data, so that the statement should give it.
    is_listed: bool = False
    # A datum that is kept equal to a formula in the others.
    tie: tree.Node | None = None

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    @property
    def symbol(self) -> tree.Symbol:
        return tree.Symbol(self.key)

    @property
    def words(self) -> str:
        return f"{self.called} {self.before} {self.after}"


@dataclass(frozen=True)
class Remark:
    """A `slip` is a fault in the crib; any other remark says what was assumed."""

    line: int | None
    message: str
    slip: bool = False


class Values:
    def __init__(self) -> None:
        self.by_key: dict[str, Value] = {}
        # What each of the crib's names stands for now, since a label may be used again.
        self.meanings: dict[str, tree.Node] = {}
        self.remarks: list[Remark] = []
        self.us = False
        # The words of the whole crib, which make some origins likelier.
        self.words = ""

    def __iter__(self) -> Iterator[Value]:
        return iter(list(self.by_key.values()))

    @property
    def data(self) -> list[Value]:
        return [each for each in self if each.formula is None]

    @property
    def steps(self) -> list[Value]:
        return [each for each in self if each.formula is not None]

    def add(self, value: Value) -> Value:
        value.key, value.said = f"v{len(self.by_key)}", value.said or value.si
        self.by_key[value.key] = value
        self.us |= is_us(value.unit)
        if value.label:
            self.meanings[spelt(value.label)] = value.symbol
        return value

    def label(self, value: Value, label: str) -> None:
        value.label = value.label or label
        self.meanings[spelt(label)] = value.symbol

    def si(self, node: tree.Node, as_said: bool = False) -> float:
        """Not a number where the formula has no value."""
        values = {key: self.by_key[key].said if as_said else self.by_key[key].si for key in tree.names_in(node)}
        return float(evaluate(node, {key: np.float64(value) for key, value in values.items()}))

    def behind(self, node: tree.Node) -> set[Value]:
        """All that a formula needs, however far back."""
        found: set[Value] = set()
        pending = [node]
        while pending:
            new = {self.by_key[key] for key in tree.names_in(pending.pop())} - found
            found |= new
            pending += [formula for each in new if (formula := each.formula or each.tie)]
        return found

    def worked(self, data: Mapping[str, Any]) -> dict[str, Any]:
        """Every value, from these data. Those left out keep the crib's value."""
        known = {each.key: data.get(each.key, np.float64(each.si)) for each in self.data}
        for each in sorted((each for each in self.data if each.tie), key=lambda each: len(self.behind(each.symbol))):
            known[each.key] = evaluate(each.tie or each.symbol, known)
        for each in self.steps:
            known[each.key] = evaluate(each.formula or each.symbol, known)
        return known

    def nudged(self, only: Value | None = None) -> dict[str, Any]:
        """Every value in a few trial variants, which tell a formula from one that only happens to equal it."""
        moved = [each for each in self.data if not each.fixed and only in (None, each)]
        return self.worked({each.key: each.si * _nudges(each.key) for each in moved})

    def named(self, node: tree.Node) -> tree.Node:
        names = {key: self.by_key[key].name or self.by_key[key].label or key for key in tree.names_in(node)}
        return tree.renamed(node, {tree.Symbol(key): tree.Symbol(name) for key, name in names.items()})

    def remark(self, line: int | None, message: str, slip: bool = False) -> None:
        if (remark := Remark(line, message, slip)) not in self.remarks:
            self.remarks.append(remark)


def _nudges(seed: str) -> Any:
    draw = random.Random(seed).random
    return np.array([0.97 + 0.06 * draw() for _ in range(SAMPLES)])


class _Sampler(Sampler):
    def sample(self, node: tree.Node) -> Sized:
        if isinstance(node, tree.Call) and node.name == "round_up":
            value, step = (self.sample(each)[0] for each in node.arguments)
            return np.ceil(value / step - 1e-9) * step, None
        if isinstance(node, tree.Sum):
            return sum(self.sample(term)[0] for term in node.terms), None
        return super().sample(node)


def evaluate(node: tree.Node, values: Mapping[str, Any]) -> Any:
    with np.errstate(all="ignore"):
        return _Sampler(values).sample(node)[0]


def are_alike(one: tree.Node, other: tree.Node, trials: Mapping[str, Any]) -> bool:
    return bool(np.allclose(evaluate(one, trials), evaluate(other, trials), 1e-6, 0, equal_nan=True))


def is_close(one: float, other: float, share: float = 1e-9) -> bool:
    return abs(one - other) <= share * max(abs(one), abs(other))
