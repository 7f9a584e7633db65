"""A question's names, and the formulas that may be written in them."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from graders.errors import Unreadable
from graders.expressions import tree
from graders.marking import runs
from graders.reading import read_formula
from graders.units.dimensions import DIMENSIONLESS, Dimension
from problems.errors import WorkingError
from problems.formulas.compiling import compile_formula
from problems.formulas.measures import Measured, in_words, measure
from problems.library import calculus, cutting, general, linear, mechanics, phasors, vectors  # noqa: F401  (they register their functions)
from problems.library.arithmetic import Equation
from problems.library.registry import FUNCTIONS
from problems.library.terms import functions  # noqa: F401  (and so does this)

_COMMON_UNITS = frozenset({"m", "mm", "cm", "kN"})
_DECLARE = " Declare it under parameters, symbols or working."
_HABITS = {
    r"[\\$]": "a formula is not LaTeX: write it plainly, as in w L^2 / 8.",
    r"^\s*=": "a formula needs no equals sign in front.",
    r";\s*$": "a formula needs no semicolon after it.",
    r"^[-\d. \w]+ (to|or) \d": "write a range as {from: 4 m, to: 9 m, step: 1 m}, and a list as {one_of: [4 m, 9 m]}.",
}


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
        known = frozenset(self.measures if names is None else names)
        try:
            node = read_formula(text, known, function_names())
        except Unreadable as error:
            advice = next((words for sign, words in _HABITS.items() if re.search(sign, text)), None)
            declare = "" if not known or not error.message.endswith("is not known.") else _DECLARE
            raise Unreadable(advice or error.message + declare, error.position) from None
        if tree.names_in(node) & _COMMON_UNITS and any(map(is_measure, tree.walk(node))):
            raise WorkingError(
                f"{min(tree.names_in(node) & _COMMON_UNITS)} is a name here, which hides the unit. Rename it."
            )
        return node

    def of_tree(self, node: tree.Node, checked: bool = True) -> Formula:
        measured_in = any(is_measure(each) or is_complex(each) for each in tree.walk(node))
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


def is_measure(node: tree.Node) -> bool:
    return isinstance(node, tree.Unit) and node.dimension != DIMENSIONLESS


def is_complex(node: tree.Node) -> bool:
    return node == tree.Constant("j") or (isinstance(node, tree.Call) and node.name == "polar")


def function_names() -> frozenset[str]:
    """Those that an author may call. The others are for reading a structure."""
    return frozenset(filter(str.isidentifier, FUNCTIONS)) | {"if"}


def require_dimension(measured: Measured, unit: tree.Unit, what: str) -> None:
    if measured is not None and measured != unit.dimension:
        its = f"{unit.text} measures {in_words(unit.dimension)}" if unit.text else "it has no unit"
        raise WorkingError(f"the dimensions do not add up: {what} gives {in_words(measured)}, but {its}.")


def dimension_or_none(measured: Measured) -> Dimension | None:
    return measured if isinstance(measured, Dimension) else None
