"""A question's names, and the formulas that may be written in them."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from graders import runs, tree
from graders.dimensions import DIMENSIONLESS, Dimension
from graders.reading import read_formula
from problems.arithmetic import Equation
from problems.compiling import compile_formula
from problems.library import calculus, general, mechanics  # noqa: F401  (they register their functions)
from problems.library.registry import FUNCTIONS, WorkingError
from problems.measures import Measured, in_words, measure


@dataclass(frozen=True)
class Formula:
    tree: tree.Node
    measured: Measured
    exact: bool

    @cached_property
    def names(self) -> frozenset[str]:
        return tree.names_in(self.tree)

    @cached_property
    def compiled(self) -> runs.Formula:
        return compile_formula(self.tree, self.exact)

    def value(self, lookup: runs.Lookup, trusted: bool = True) -> Any:
        """Raises `NoValue`."""
        return self.compiled(lookup, trusted)

    def constant(self) -> Any:
        """The value of a formula that uses no names."""
        return self.value(dict[str, Any]().__getitem__)


class Language:
    """In a symbolic question a formula is kept exact, unless a measurement enters it."""

    def __init__(self, symbolic: bool) -> None:
        self.symbolic = symbolic
        self.measures: dict[str, Measured] = {}
        self.units: dict[str, tree.Unit] = {}
        self._inexact: set[str] = set()
        self._formulas: dict[str, Formula] = {}

    def declare(self, name: str, measured: Measured, exact: bool, unit: tree.Unit | None = None) -> None:
        self.measures[name] = measured
        if unit:
            self.units[name] = unit
        if not exact:
            self._inexact.add(name)

    def parse(self, text: str, names: Collection[str] | None = None) -> tree.Node:
        return read_formula(text, frozenset(self.measures if names is None else names), function_names())

    def of_tree(self, node: tree.Node, checked: bool = True) -> Formula:
        measured_in = any(isinstance(each, tree.Unit) and each.dimension != DIMENSIONLESS for each in tree.walk(node))
        exact = self.symbolic and not measured_in and self._inexact.isdisjoint(tree.names_in(node))
        return Formula(node, measure(node, self.measures) if checked else None, exact)

    def formula(self, text: str) -> Formula:
        """For use once every name has been declared. Raises `Unreadable` or `WorkingError`."""
        if text not in self._formulas:
            self._formulas[text] = self.of_tree(self.parse(text))
        return self._formulas[text]

    def condition(self, text: str) -> Formula:
        formula = self.formula(text)
        if formula.measured not in (bool, Equation):
            raise WorkingError(f"a condition such as a < b is wanted, not {in_words(formula.measured)}.")
        return formula


def function_names() -> frozenset[str]:
    return frozenset(FUNCTIONS) | {"if"}


def require_dimension(measured: Measured, unit: tree.Unit, what: str) -> None:
    if measured is not None and measured != unit.dimension:
        its = f"{unit.text} measures {in_words(unit.dimension)}" if unit.text else "it has no unit"
        raise WorkingError(f"the dimensions do not add up: {what} gives {in_words(measured)}, but {its}.")


def dimension_or_none(measured: Measured) -> Dimension | None:
    return measured if isinstance(measured, Dimension) else None
