"""What is true in one variant, for a student's lines to be held against."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from math import sqrt
from typing import Any

import numpy as np

from graders.marking.lines.evaluating import Points
from graders.marking.lines.names import spelt
from graders.marking.runs import REFERENCE, Run, Runs
from graders.units.dimensions import DIMENSIONLESS, Dimension, Unit


@dataclass(frozen=True, eq=False)
class Fact:
    """A datum, a step, or a piece of a step's formula. `step` is the step that it is, or is a piece of."""

    step: str
    dimension: Dimension | None
    # Its value in SI, in some runs, at some points. NaN if it has none.
    sample: Callable[[Runs, Run, Points], Any]
    is_datum: bool = False
    is_piece: bool = False
    # The names that a student may know it by, and how the question shows a datum.
    names: frozenset[str] = frozenset()
    shown: str = ""
    # The steps whose formulas use it.
    within: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Likeness:
    """The line is `sign` times the fact, times ten to a `power` that its unit, if it has one, does not account for."""

    fact: Fact
    sign: float
    power: int


class Facts:
    def __init__(
        self, facts: Sequence[Fact], runs: Runs, symbols: Mapping[str, Any], solutions: Sequence[Mapping[str, Any]]
    ) -> None:
        """`symbols` has values at every point, and `solutions` those that the working solves for."""
        self.runs = runs
        self.symbols = symbols
        self.points: Points = {spelt(name): np.reshape(values, (1, -1)) for name, values in symbols.items()}
        self.solutions = [
            {**self.points, **{spelt(name): np.reshape(values, (1, -1)) for name, values in each.items()}}
            for each in solutions
        ]
        self.count = max((np.size(values) for values in symbols.values()), default=1)
        rows = [self.row(fact) for fact in facts]
        kept = [index for index, row in enumerate(rows) if np.isfinite(row).all() and row.any()]
        true = {facts[index]: rows[index] for index in kept}
        true |= dict(self._coefficients(true))
        self.all = list(true)
        self.table = np.array(list(true.values())).reshape(-1, self.count)
        self.is_constant = np.ptp(self.table, axis=1) <= 1e-12 * np.abs(self.table[:, 0])
        self.value = dict(zip(self.all, self.table, strict=True))
        self.named = {spelt(fact.step): fact for fact in self.all if not fact.is_piece}
        self.data = [
            fact for fact, constant in zip(self.all, self.is_constant, strict=True) if fact.is_datum and constant
        ]
        self._derived: dict[Dimension, Any] = {}

    def _coefficients(self, true: Mapping[Fact, Any]) -> Iterator[tuple[Fact, Any]]:
        """A student may find the 0.7 of 0.7 L on a line of its own."""
        for (fact, row), (name, values) in product(true.items(), self.symbols.items()):
            if not fact.is_piece and not is_constant(row) and is_constant(ratio := row / values) and ratio[0] != 1:
                yield Fact(fact.step, DIMENSIONLESS, partial(_over, fact, name), is_piece=True), ratio

    def with_variables(self, names: Collection[str]) -> "Facts":
        """With points for a student's own variables, such as an angle that is integrated away."""
        new = sorted(set(names) - self.points.keys()) if self.symbols else []
        facts = copy(self) if new else self
        for index, name in enumerate(new):
            shares = (np.arange(1, self.count + 1) * sqrt(index + 7.1)) % 1
            # One that stands for the question's x gives the same formulas as x does.
            own = np.reshape(0.2 + 0.7 * shares, (1, -1))
            facts.points = {**facts.points, name: own if index else self.points.get("x", own)}
        return facts

    def row(self, fact: Fact, runs: Runs | None = None, run: Run = REFERENCE) -> Any:
        return np.broadcast_to(self.at(fact, self.points, runs, run), (1, self.count))[0].astype(float)

    def at(self, fact: Fact, points: Points, runs: Runs | None = None, run: Run = REFERENCE) -> Any:
        return fact.sample(runs or self.runs, run, {name: points[spelt(name)] for name in self.symbols})

    def symbols_in(self, fact: Fact) -> set[str]:
        """Those that its value depends on."""
        moved = {name: {**self.points, spelt(name): 0.97 * self.points[spelt(name)]} for name in self.symbols}
        return {name for name in moved if not np.allclose(self.at(fact, moved[name]), self.value[fact], 1e-9, 0)}

    def like(self, value: Any, unit: Unit | None, tolerance: Any) -> list[Likeness]:
        """`tolerance` is relative, at each point. A number with no unit may be in any."""
        constant = is_constant(value)
        ratios = value * (unit.factor if unit else 1) / self.table
        powers = np.round(np.log10(np.abs(ratios[:, :1]))) * constant
        near = np.abs(ratios / np.sign(ratios[:, :1]) / 10**powers - 1) <= tolerance
        found = []
        for index in np.flatnonzero(near.all(axis=1) & (self.is_constant == constant)):
            fact, power = self.all[index], int(powers[index, 0])
            if unit and fact.dimension not in (None, unit.dimension):
                continue
            if unit is None and not (fact.dimension == DIMENSIONLESS and power not in (0, 2)):
                power = 0
            found.append(Likeness(fact, float(np.sign(ratios[index, 0])), power))
        return sorted(found, key=lambda each: (each.power != 0, each.fact.is_piece, each.sign < 0))

    def derived(self, dimension: Dimension) -> Any:
        """The products and ratios of two data or steps that measure this, which another route may pass through."""
        if dimension not in self._derived:
            values = [
                self.value[one][0] * self.value[other][0] ** power
                for (one, other), power in product(self._pairs, (1, -1))
                if one.dimension and other.dimension and one.dimension * other.dimension**power == dimension
            ]
            self._derived[dimension] = np.unique(np.abs(values))
        return self._derived[dimension]

    @cached_property
    def products(self) -> Any:
        """In symbols, of any two data, steps or symbols, at each point. Their ratios too."""
        rows = np.array([*(self.value[fact] for fact in self.named.values()), *self.symbols.values()])
        return np.concatenate([rows[:, None] * rows, rows[:, None] / rows]).reshape(-1, self.count)

    @cached_property
    def _pairs(self) -> list[tuple[Fact, Fact]]:
        whole = [fact for fact in self.named.values() if is_constant(self.value[fact])]
        return [(one, other) for one, other in product(whole, whole) if one is not other]


def _over(fact: Fact, symbol: str, runs: Runs, run: Run, points: Points) -> Any:
    return fact.sample(runs, run, points) / points[symbol]


def is_constant(value: Any) -> bool:
    return np.size(value) == 1 or bool(np.ptp(value) <= 1e-9 * np.max(np.abs(value)))
