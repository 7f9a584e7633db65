"""A part that asks for an equation."""

import math
import re
from dataclasses import replace
from random import Random
from typing import Any

from pydantic import Field

from graders.comparing.equations import always_holds
from graders.expressions import tree
from graders.expressions.printing import to_latex, to_text
from graders.expressions.symbols import GREEK, Declared, Symbols
from graders.kinds import Kind
from graders.kinds.equation import Equation
from graders.reading import read_unit
from graders.reading.equations import unprimed
from graders.reading.formula_units import FormulaUnits
from problems.errors import WorkingError
from problems.format.schema import Formula, Keys
from problems.formulas.language import dimension_or_none
from problems.formulas.scope import Scope
from problems.kinds.base import TYPED_FIGURES, Asked, Marked
from problems.kinds.expression import ExpressionPart
from problems.kinds.registry import register
from problems.kinds.shared_keys import read_symbols
from problems.library import arithmetic
from problems.library.deferred import ours, sympy
from problems.library.scalars import Variable
from problems.typesetting.prose import render_math

_LETTER = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)?|[A-Za-z]'{1,4}")


class EquationKeys(Keys):
    notation: dict[str, Formula] | None = Field(
        None,
        description="Letters that an answer may use, such as P or v'', each with the symbol or formula that it means",
    )


@register
class EquationPart(ExpressionPart):
    name = "equation"
    takes_terms = False
    own_keys = EquationKeys
    implied_by = ()

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        notation = self.keys.notation or {}
        if unfit := [letter for letter in notation if not _LETTER.fullmatch(letter) or letter in self.symbols.names]:
            raise WorkingError(f"“{unfit[0]}” cannot be in its notation. Give a new letter, such as P, sigma_y or v''.")
        if notation and asked.has_measurements:
            raise WorkingError("“notation” is for an equation in symbols alone, and this one has measurements.")
        self.primed = tuple(letter for letter in notation if letter.endswith("'"))
        meanings = {unprimed(letter): text for letter, text in notation.items()}
        hidden = asked.question.symbols.keys() - self.symbols.names
        # The question's own symbols, by the names that a student gives them.
        self.letters = {text: letter for letter, text in meanings.items() if text in hidden}
        self.defined = {letter: asked.language.formula(text) for letter, text in meanings.items() if text not in hidden}
        if self.letters:
            its = read_symbols(replace(asked, keys=self.keys.model_copy(update={"in_terms_of": [*self.letters]})))
            renamed = (replace(each, name=self.letters[each.name]) for each in its.declared)
            self.symbols = Symbols([*self.symbols.declared, *renamed])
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
            own = tree.renamed(node, {tree.Symbol(letter): tree.Symbol(name) for name, letter in self.letters.items()})
            return arithmetic.Equation(*(self.as_value(side, scope) for side in tree.children(own)))

        if always_holds(self._present(scope.lookup(self.asked.step), True), self.symbols):
            raise WorkingError("its equation holds whatever the symbols are.")
        defined = tuple(
            (
                Declared(letter, dimension_or_none(its.measured)),
                self.as_tree(self._lettered(its.value(scope.lookup)), True),
            )
            for letter, its in self.defined.items()
        )
        kind = Equation(self.symbols, None, self.tolerance, units=self.units, primed=self.primed, defined=defined)
        return Marked(kind, self._present, absorb)

    @property
    def in_terms(self) -> str:
        return self._with_primes(super().in_terms)

    def help(self) -> str:
        units = f", {self.units.in_words}" if self.units and self.units.in_words else ""
        return f"An equation{self.in_terms}{units}; any rearrangement will do"

    def typed(self, kind: Kind, expected: tree.Node, value: Any, chance: Random) -> str:
        left, right = map(to_text, tree.children(tree.rounded(expected, TYPED_FIGURES)))
        return self._with_primes(chance.choice((f"{left} = {right}", f"{right} = {left}", f"{left} - ({right}) = 0")))

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]]:
        node = tree.rounded(self._present(scope.lookup(self.asked.step), True), 4)
        return render_math(self._with_primes(to_latex(node)), block=True), ()

    def _with_primes(self, text: str) -> str:
        return Equation(self.symbols, None, self.tolerance, primed=self.primed).with_primes(text)

    def _lettered(self, value: Any) -> Any:
        """In the student's letters."""
        own = [symbol for symbol in getattr(value, "free_symbols", ()) if symbol.name in self.letters]
        return value.xreplace({each: _as_letter(each, self.letters[each.name]) for each in own}) if own else value

    def _present(self, value: Any, trusted: bool) -> tree.Node:
        if not isinstance(value, arithmetic.Equation) or not all(map(arithmetic.is_scalar, (value.left, value.right))):
            raise WorkingError("it is not an equation between two formulas")
        sides = [self._lettered(value.left), self._lettered(value.right)]
        if self.units:
            size = _common_thousands([self.in_own_units(side) for side in sides])
            sides = [sympy.Mul(side) / size for side in sides]
        return tree.Condition("=", *(self.as_tree(side, trusted) for side in sides))


def _as_letter(symbol: Variable, letter: str) -> Variable:
    """A Greek letter leads its product, as in αL."""
    return ours.Unknown(letter, symbol.typical, bool(symbol.is_positive), -1 if letter in GREEK else symbol.place)


def _common_thousands(sides: list[Any]) -> int:
    """What a change from N to kN has put into every term."""
    terms = (term for side in sides for term in sympy.Add.make_args(sympy.Mul(side)) if term != 0)
    least = min((abs(float(term.as_coeff_Mul()[0])) for term in terms), default=1)
    return 1000 ** max(math.floor(math.log10(least) / 3 + 1e-9), 0)
