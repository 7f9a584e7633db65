"""A part that asks for an equation."""

import math
from random import Random
from typing import Any

import sympy

from graders.comparing.equations import always_holds
from graders.expressions import tree
from graders.expressions.printing import to_latex, to_text
from graders.kinds import Kind
from graders.kinds.equation import Equation
from graders.reading import read_unit
from graders.reading.formula_units import FormulaUnits
from problems.errors import WorkingError
from problems.format.schema import Keys
from problems.formulas.scope import Scope
from problems.kinds.base import TYPED_FIGURES, Asked, Marked
from problems.kinds.expression import ExpressionPart
from problems.kinds.registry import register
from problems.library import arithmetic
from problems.typesetting.prose import render_math


@register
class EquationPart(ExpressionPart):
    name = "equation"
    own_keys = Keys
    implied_by = ()

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        if asked.has_measurements:
            own = tuple((name, read_unit(asked.question.symbols[name].unit)) for name in self.symbols.dimensions)
            self.units = FormulaUnits(read_unit(""), own)

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        return 4 if asked.measured is arithmetic.Equation else 0

    def check_dimensions(self) -> None:
        self.require(arithmetic.Equation)

    def marked(self, scope: Scope) -> Marked:
        def absorb(node: tree.Node) -> arithmetic.Equation:
            return arithmetic.Equation(*(self.as_value(side, scope) for side in tree.children(node)))

        if always_holds(self._present(scope.lookup(self.asked.step), True), self.symbols):
            raise WorkingError("its equation holds whatever the symbols are.")
        return Marked(Equation(self.symbols, None, self.tolerance, units=self.units), self._present, absorb)

    def help(self) -> str:
        units = f", {self.units.in_words}" if self.units and self.units.in_words else ""
        return f"An equation{self.in_terms}{units}; any rearrangement will do"

    def typed(self, kind: Kind, expected: tree.Node, value: Any, chance: Random) -> str:
        left, right = map(to_text, tree.children(tree.rounded(expected, TYPED_FIGURES)))
        return chance.choice((f"{left} = {right}", f"{right} = {left}", f"{left} - ({right}) = 0"))

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        node = tree.rounded(self._present(scope.lookup(self.asked.step), True), 4)
        return render_math(to_latex(node), block=True), ()

    def _present(self, value: Any, trusted: bool) -> tree.Node:
        if not isinstance(value, arithmetic.Equation) or not all(map(arithmetic.is_scalar, (value.left, value.right))):
            raise WorkingError("it is not an equation between two formulas")
        sides = [value.left, value.right]
        if self.units:
            size = _common_thousands([self.in_own_units(side) for side in sides])
            sides = [sympy.Mul(side) / size for side in sides]
        return tree.Condition("=", *(self.as_tree(side, trusted) for side in sides))


def _common_thousands(sides: list[Any]) -> int:
    """What a change from N to kN has put into every term."""
    terms = (term for side in sides for term in sympy.Add.make_args(sympy.Mul(side)) if term != 0)
    least = min((abs(float(term.as_coeff_Mul()[0])) for term in terms), default=1)
    return 1000 ** max(math.floor(math.log10(least) / 3 + 1e-9), 0)
