"""A formula in the question's symbols."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from graders.comparing import Tolerance, expression_gap, expressions_agree
from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Symbols
from graders.expressions.tree import rounded
from graders.kinds import formula_faults
from graders.kinds.base import MARGIN, Answer, Kind
from graders.reading import read_expression
from graders.units.dimensions import Dimension


@dataclass(frozen=True)
class Expression(Kind):
    name = "expression"

    symbols: Symbols
    dimension: Dimension | None
    tolerance: Tolerance
    either_sign: bool = False

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        if self.either_sign:
            text = text.lstrip().removeprefix("±").removeprefix("+/-")
        expression = read_expression(text, self.symbols, self.dimension, decimal_mark=decimal_mark)
        return Answer(expression.tree, expression.read_as, expression.latex)

    def accepts(self, answer: Answer, expected: tree.Node) -> bool:
        return any(
            expressions_agree(node, expected, self.symbols, self.tolerance) for node in self._signs(answer.value)
        )

    def write(self, expected: tree.Node) -> str:
        texts = [to_text(rounded(expected, figures)) for figures in (4, 6, 12)]
        return next((text for text in texts[:-1] if self.accepts(self.read(text), expected)), texts[-1])

    def gap(self, answer: Answer, expected: tree.Node) -> float:
        return min(expression_gap(node, expected, self.symbols) for node in self._signs(answer.value))

    def misfit(self, answer: Answer, expected: tree.Node, slack: float = 0.0) -> float:
        return self.gap(answer, expected) / (_resolution(answer.value) + slack + 1e-9)

    def confusable(self, one: tree.Node, other: tree.Node) -> bool:
        return self.gap(Answer(one, ""), other) <= MARGIN * self.tolerance.relative + 1e-9

    def lookalikes(self, expected: tree.Node) -> Iterator[tuple[Any, str]]:
        for factor, words in formula_faults.scalings(signed=not self.either_sign, decades=3):
            scaled = tree.Product((tree.Number(Fraction(str(abs(factor)))), expected))
            yield scaled if factor > 0 else tree.Negative(scaled), words
        yield tree.Quotient(tree.Number(Fraction(1)), expected), "The whole expression may be upside down."

    def slip(self, answer: Answer, expected: tree.Node) -> str | None:
        node = answer.value
        dimensions = formula_faults.wrong_dimensions(node, self.dimension, self.symbols)
        boundary = formula_faults.broken_boundary(node, expected, self.dimension, self.symbols)
        detail = formula_faults.one_term_off(node, expected, self.symbols) or formula_faults.missing_symbols(
            node, expected
        )
        return " ".join(filter(None, (dimensions, boundary, detail))) or None

    def vanishes(self, answer: Answer, expected: tree.Node) -> bool:
        return self._is_zero(answer.value) and not self._is_zero(expected)

    def carried(self, answer: Answer) -> tree.Node:
        return answer.value

    def _signs(self, node: tree.Node) -> tuple[tree.Node, ...]:
        return (node, tree.Negative(node)) if self.either_sign else (node,)

    def _is_zero(self, node: tree.Node) -> bool:
        return not np.any(evaluate(node, self.symbols.points))


def _resolution(node: tree.Node) -> float:
    """The relative error that the decimals typed leave room for."""
    decimals = (each for each in tree.walk(node) if isinstance(each, tree.Number) and each.figures and each.value)
    return sum(0.5 * 10.0 ** (1 - (each.figures or 1)) / float(f"{float(each.value):e}"[:8]) for each in decimals)
