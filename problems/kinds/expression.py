"""A part that asks for a formula in the question's symbols."""

import re
from random import Random
from typing import Any, ClassVar

from pydantic import Field

from graders.comparing.curves import steps_in
from graders.expressions import tree
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.printing import to_latex, to_text
from graders.kinds import Kind
from graders.kinds.expression import Expression
from graders.units.dimensions import DIMENSIONLESS
from problems.errors import WorkingError
from problems.format.schema import Keys, Words, WordsKeys
from problems.formulas.language import dimension_or_none
from problems.formulas.scope import Scope
from problems.formulas.symbolic import decimal_form, from_answer, tidy, tidy_tree, to_tree
from problems.kinds.base import TYPED_FIGURES, Asked, Marked, PartKind
from problems.kinds.registry import register
from problems.kinds.shared_keys import (
    UNIT,
    depends_on_symbols,
    read_formula_units,
    read_multiple,
    read_symbols,
    read_tolerance,
    read_words,
    signed_like,
)
from problems.library.arithmetic import each, is_scalar, with_numbers
from problems.library.brackets import with_plain_brackets
from problems.library.deferred import is_sympy, sympy
from problems.library.scalars import symbols_in
from problems.library.terms.converting import in_sympy


class UnitKeys(Keys):
    unit: Words | None = Field(None, description=UNIT)


class ExpressionKeys(UnitKeys):
    words: WordsKeys | None = Field(None, description="The words that stand for the signs")


@register
class ExpressionPart(PartKind):
    name = "expression"
    own_keys: ClassVar[type[Keys]] = ExpressionKeys
    implied_by: ClassVar[tuple[str, ...]] = ("unit", "words")
    exact = True
    takes_terms = True
    kind: ClassVar[type[Expression]] = Expression

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.tolerance = read_tolerance(asked)
        self.symbols = read_symbols(asked)
        self.multiple = read_multiple(asked)
        self.units = read_formula_units(asked, self.symbols)
        self.dimension = None if asked.has_measurements else dimension_or_none(asked.measured)

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        if asked.keys.unit is None and asked.keys.words is None:
            return 2 if asked.question.symbols else 0
        return 2 if is_in_symbols(asked) else 0

    def check_dimensions(self) -> None:
        self.require(None)

    def marked(self, scope: Scope) -> Marked:
        def present(value: Any, trusted: bool) -> tree.Node:
            if not is_scalar(value):
                raise WorkingError("it is not a single formula")
            return self.as_tree(value, trusted)

        right = present(scope.lookup(self.asked.step), True)
        try:
            dimension = self.dimension or dimension_of(right, self.symbols)
        except Inconsistent:
            dimension = None
        if self.units and dimension != self.units.unit.dimension:
            dimension = None  # Its numbers stand for measurements.
        either_sign, words = self.keys.sign == "either", read_words(self.asked)
        kind = self.kind(
            self.symbols,
            dimension,
            self.tolerance,
            either_sign,
            words,
            self.multiple,
            self.units,
            bool(steps_in(right)),
        )
        return Marked(kind, present, lambda node: signed_like(self.as_value(node, scope), self.asked, scope))

    def help(self) -> str:
        words = read_words(self.asked)
        sense = f"; {words.positive} is positive" if words else ""
        return (
            (f"An expression{self.in_terms}" if self.in_terms else "An exact number or a decimal")
            + self.in_units
            + sense
        )

    def typed(self, kind: Kind, expected: tree.Node, value: Any, chance: Random) -> str:
        node = expected
        if is_sympy(value) and tree.names_in(expected) and chance.random() < 0.25:
            node = to_tree(decimal_form(sympy.expand(tidy(value))), in_order=True)
        node = tree.rounded(node, TYPED_FIGURES)
        text = to_text(node)
        raised = re.sub(r"\^([2345])(?![\d.])", lambda power: "²³⁴⁵"[int(power[1]) - 2], text)
        return chance.choice(
            (
                text,
                text.replace("^", "**"),
                re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text),
                re.sub(r"\bpi\b", "π", raised).replace("sqrt", "√").replace(" - ", " − "),
                to_latex(node),
            )
        )

    @property
    def in_terms(self) -> str:
        names = [symbol.name for symbol in self.symbols.declared]
        return f" in {', '.join(names)}" if names else ""

    @property
    def in_units(self) -> str:
        if self.units and not self.units.unit.text and self.asked.measured != DIMENSIONLESS:
            return "; work in newtons, metres and seconds"
        return f"; {self.units.in_words}" if self.units and self.units.in_words else ""

    def as_value(self, node: tree.Node, scope: Scope) -> Any:
        """An answer, as a value of the working."""
        return self._rescaled(from_answer(node, scope.symbols, scope.is_compiled), -1)

    def in_own_units(self, value: Any) -> Any:
        return self._rescaled(value, 1)

    def _rescaled(self, value: Any, way: int) -> Any:
        """From SI to the part's units, or back."""
        units = self.units
        if units is None or all(unit.factor == 1 for unit in (units.unit, *dict(units.of_symbols).values())):
            return value
        factors = {name: unit.factor**way for name, unit in units.of_symbols if unit.factor != 1}

        def rescaled(entry: Any) -> Any:
            symbols = [symbol for symbol in getattr(entry, "free_symbols", ()) if symbol.name in factors]
            moved = entry.xreplace({symbol: symbol * factors[symbol.name] for symbol in symbols}) if symbols else entry
            return with_plain_brackets(moved) / units.unit.factor**way if entry != 0 else entry

        return each(in_sympy(value), rescaled)

    def as_tree(self, value: Any, trusted: bool) -> tree.Node:
        value = self.in_own_units(value)
        node = tidy_tree(value) if trusted else to_tree(value)
        if stray := tree.names_in(node) - self.symbols.names:
            if trusted:
                raise WorkingError(f"it depends on {', '.join(sorted(stray))}, which an answer to the part may not use")
            # Untidied, the value may still hold symbols that cancel: any value of theirs will do.
            return to_tree(each(value, lambda entry: _without(entry, stray)))
        return node


def is_in_symbols(asked: Asked) -> bool:
    """Whether its answer still holds a symbol that a student may use."""
    may_be_used = any(not asked.question.symbols[name].internal for name in asked.symbols)
    try:
        return may_be_used and depends_on_symbols(asked.trial())
    except WorkingError:
        return False


def _without(value: Any, names: frozenset[str]) -> Any:
    return with_numbers(value, {name: symbol.typical for name, symbol in symbols_in(value).items() if name in names})
