"""A part that asks for a formula in the question's symbols."""

import re
from random import Random
from typing import Any, ClassVar

import sympy
from pydantic import Field

from graders.expressions import tree
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.printing import to_latex, to_text
from graders.kinds import Kind
from graders.kinds.expression import Expression
from problems.errors import WorkingError
from problems.format.schema import Keys, WordsKeys
from problems.formulas.language import dimension_or_none
from problems.formulas.scope import Scope
from problems.formulas.symbolic import decimal_form, from_answer, tidy, to_tree
from problems.kinds.base import TYPED_FIGURES, Asked, Marked, PartKind
from problems.kinds.registry import register
from problems.kinds.shared_keys import read_multiple, read_symbols, read_tolerance, read_words, signed_like
from problems.library.arithmetic import each, is_scalar


class ExpressionKeys(Keys):
    words: WordsKeys | None = Field(None, description="The words that stand for the signs")


@register
class ExpressionPart(PartKind):
    name = "expression"
    own_keys: ClassVar[type[Keys]] = ExpressionKeys
    exact = True

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.tolerance = read_tolerance(asked)
        self.symbols = read_symbols(asked)
        self.multiple = read_multiple(asked)
        self.dimension = dimension_or_none(asked.measured)

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        return 2 if asked.question.symbols else 0

    def check_dimensions(self) -> None:
        self.require(None)

    def marked(self, scope: Scope) -> Marked:
        def present(value: Any, trusted: bool) -> tree.Node:
            if not is_scalar(value):
                raise WorkingError("it is not a single formula")
            return self.as_tree(value, trusted)

        try:
            dimension = self.dimension or dimension_of(present(scope.lookup(self.asked.step), True), self.symbols)
        except Inconsistent:
            dimension = None
        kind = Expression(
            self.symbols, dimension, self.tolerance, self.keys.sign == "either", read_words(self.asked), self.multiple
        )
        return Marked(kind, present, lambda node: signed_like(from_answer(node, scope.symbols), self.asked, scope))

    def help(self) -> str:
        return f"An expression{self.in_terms}" if self.in_terms else "An exact number or a decimal"

    def typed(self, kind: Kind, expected: tree.Node, value: Any, chance: Random) -> str:
        node = expected
        if isinstance(value, sympy.Expr) and tree.names_in(expected) and chance.random() < 0.25:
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

    def as_tree(self, value: Any, trusted: bool) -> tree.Node:
        node = to_tree(tidy(value) if trusted else value, in_order=trusted)
        if stray := tree.names_in(node) - self.symbols.names:
            if trusted:
                raise WorkingError(f"it depends on {', '.join(sorted(stray))}, which an answer to the part may not use")
            # Untidied, the value may still hold symbols that cancel: any value of theirs will do.
            return to_tree(each(value, lambda entry: _without(entry, stray)))
        return node


def _without(value: Any, names: frozenset[str]) -> Any:
    symbols = [symbol for symbol in getattr(value, "free_symbols", ()) if symbol.name in names]
    return value.xreplace({symbol: sympy.Float(symbol.typical) for symbol in symbols}) if symbols else value
