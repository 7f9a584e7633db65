"""What is true in one variant, for a student's lines to be held against."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import compress, product
from math import copysign, sqrt
from typing import Any

import numpy as np

from graders.marking.lines.evaluating import Points
from graders.marking.lines.names import spelt
from graders.marking.lines.numbers import SlideRule, power_between
from graders.marking.lines.values import (
    first,
    is_close,
    is_constant,
    least,
)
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
    shown: Callable[[Runs], str] = lambda _: ""
    # The steps whose formulas use it.
    within: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Likeness:
    """The line is `sign` times the fact, times ten to a `power` that its unit, if it has one, does not account for."""

    fact: Fact
    sign: float
    power: int


Solutions = Callable[[], Iterable[Mapping[str, Any]]]


class Facts:
    def __init__(self, facts: Sequence[Fact], runs: Runs, symbols: Mapping[str, Any], solutions: Solutions) -> None:
        """`symbols` has values at every point, and `solutions` gives those that the working solves for."""
        self.runs = runs
        self.symbols = symbols
        self._own_points = {name: np.reshape(values, (1, -1)) for name, values in symbols.items()}
        self.points: Points = {spelt(name): values for name, values in self._own_points.items()}
        self._solutions = cache(partial(_at_solutions, solutions, self.points))
        self.count = max((np.size(values) for values in symbols.values()), default=1)
        self.each_point = [{name: values[at] for name, values in symbols.items()} for at in range(self.count)]
        table = self.rows(facts)
        kept = np.isfinite(table).all(axis=1) & table.any(axis=1)
        self.all, self.table = list(compress(facts, kept)), table[kept]
        if coefficients := dict(self._coefficients()):
            self.all, self.table = [*self.all, *coefficients], np.vstack([self.table, *coefficients.values()])
        self.is_constant = np.ptp(self.table, axis=1) <= 1e-12 * abs(self.table[:, 0])
        self.value = dict(zip(self.all, self.table, strict=True))
        self._numbers = SlideRule(compress(enumerate(self.table[:, 0].tolist()), self.is_constant))
        self._formulas = np.flatnonzero(~self.is_constant)
        self.named = {spelt(fact.step): fact for fact in self.all if not fact.is_piece}
        self.data = [
            fact for fact, constant in zip(self.all, self.is_constant, strict=True) if fact.is_datum and constant
        ]
        self._derived: dict[Dimension, Any] = {}

    def _coefficients(self) -> Iterator[tuple[Fact, Any]]:
        """A student may find the 0.7 of 0.7 L on a line of its own."""
        if not self.symbols:
            return
        names, ratios = list(self.symbols), self.table[:, None] / np.array(list(self.symbols.values()))
        found = _are_constant(ratios) & ~_are_constant(self.table)[:, None] & (ratios[..., 0] != 1)
        for index, symbol in np.argwhere(found).tolist():
            if not (fact := self.all[index]).is_piece:
                over = partial(_over, fact, names[symbol])
                yield Fact(fact.step, DIMENSIONLESS, over, is_piece=True), ratios[index, symbol]

    @property
    def solutions(self) -> list[Points]:
        return self._solutions()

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
        return self.rows([fact], runs, run)[0]

    def rows(self, facts: Sequence[Fact], runs: Runs | None = None, run: Run = REFERENCE) -> Any:
        """A row for each fact, with its value at each point."""
        table = np.empty((len(facts), self.count))
        for index, fact in enumerate(facts):
            table[index] = fact.sample(runs or self.runs, run, self._own_points)
        return table

    def at(self, fact: Fact, points: Points) -> Any:
        return fact.sample(self.runs, REFERENCE, {name: points[spelt(name)] for name in self.symbols})

    def symbols_in(self, fact: Fact) -> set[str]:
        """Those that its value depends on."""
        moved = {name: {**self.points, spelt(name): 0.97 * self.points[spelt(name)]} for name in self.symbols}
        return {name for name in moved if not is_close(self.at(fact, moved[name]), self.value[fact], 1e-9)}

    def like(self, value: Any, unit: Unit | None, tolerance: Any) -> list[Likeness]:
        """`tolerance` is relative, at each point. A number with no unit may be in any."""
        si, found = value * unit.factor if unit else value, []
        for index, sign, power in (self._like_numbers if is_constant(value) else self._like_formulas)(si, tolerance):
            fact = self.all[index]
            if unit and fact.dimension not in (None, unit.dimension):
                continue
            if unit is None and not (fact.dimension == DIMENSIONLESS and power not in (0, 2)):
                power = 0
            found.append(Likeness(fact, sign, power))
        return sorted(found, key=lambda each: (each.power != 0, each.fact.is_piece, each.sign < 0))

    def _like_numbers(self, value: Any, tolerance: Any) -> Iterator[tuple[int, float, int]]:
        size, allowed = first(value), least(tolerance)
        for index, number in self._numbers.near(size, allowed):
            if (power := power_between(size, number, allowed)) is not None:
                yield index, copysign(1, size / number), power

    def _like_formulas(self, value: Any, tolerance: Any) -> Iterator[tuple[int, float, int]]:
        ratios = value / self.table[self._formulas]
        signs = np.sign(ratios[:, :1])
        for at in (abs(ratios / signs - 1) <= tolerance).all(axis=1).nonzero()[0]:
            yield self._formulas[at], float(signs[at, 0]), 0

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


def _at_solutions(solutions: Solutions, points: Points) -> list[Points]:
    return [{**points, **{spelt(name): np.reshape(at, (1, -1)) for name, at in each.items()}} for each in solutions()]


def _are_constant(rows: Any) -> Any:
    return np.ptp(rows, axis=-1) <= 1e-9 * abs(rows).max(axis=-1)


def _over(fact: Fact, symbol: str, runs: Runs, run: Run, points: Points) -> Any:
    return fact.sample(runs, run, points) / points[symbol]
