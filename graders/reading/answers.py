"""A formula as it is typed in an answer box: with a sense word, a unit, or a piece for each stretch."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from graders.comparing.curves import COORDINATES
from graders.errors import Unreadable
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Symbols
from graders.expressions.tree import List, Negative, Node, Sum, Unit, names_in
from graders.reading.expressions import REREADING_BUDGET, Expression, ExpressionReader
from graders.reading.formula_units import FormulaUnits, converted, take_unit
from graders.reading.latex import respelt
from graders.reading.matrices import matrix_in
from graders.reading.pieces import in_pieces
from graders.reading.senses import SenseWords, without_sense
from graders.reading.units import NO_UNIT
from graders.units.dimensions import DIMENSIONLESS, Dimension
from graders.units.printing import pretty_unit, unit_latex

_OFFSET = r"\s*[-−–]\s*[^-−–+\[\]{}]+"


@dataclass(frozen=True)
class FormulaReader:
    """With `units`, the tree is in them. With `macaulay`, `[x - a]` and `{x - a}` are Macaulay brackets too."""

    symbols: Symbols
    dimension: Dimension | None = None
    decimal_mark: str = "."
    words: SenseWords | None = None
    units: FormulaUnits | None = None
    macaulay: bool = False
    asks: bool = True

    def formula(self, text: str) -> Expression:
        text, sense = without_sense(self._with_angle_brackets(text), self.words, self.symbols.names)
        read = respelt(text).read(
            lambda plain: in_pieces(plain, self.symbols, self._piece, self._place) or self._piece(plain)
        )
        if sense >= 0 or self._has_its_sign(read.tree):
            return read
        return Expression(Negative(read.tree), read.written and (f"-({read.read_as})", rf"-\left({read.latex}\right)"))

    def matrix(self, text: str) -> Expression:
        return respelt(text).read(self._matrix)

    def _matrix(self, text: str) -> Expression:
        """Without a unit after it, each entry may have its own."""
        entries = self.plain
        if (
            self.units
            and self.units.unit.text
            and text.rstrip()[-1:] in ")]"
            and not take_unit(text, self.symbols, self.units.unit.dimension)[1]
        ):
            entries = _EntryReader(self.symbols, self.dimension, self.decimal_mark, self.asks, self.units.unit)
        return self._measured(text, lambda bare: matrix_in(bare, entries))

    @property
    def plain(self) -> ExpressionReader:
        return ExpressionReader(self.symbols, self.dimension, self.decimal_mark, self.asks)

    def _piece(self, text: str) -> Expression:
        return self._measured(text, self.plain.answer)

    def _measured(self, text: str, read: Callable[[str], Node]) -> Expression:
        if self.units is None or not self.units.unit.text:
            return Expression(self._in_any_unit(text, read))
        bare, typed = take_unit(text, self.symbols, self.units.unit.dimension)
        node, unit = read(bare), typed or self.units.unit
        return Expression(converted(node, unit, self.units.unit), with_unit(Expression(node), unit))

    def _in_any_unit(self, text: str, read: Callable[[str], Node]) -> Node:
        """A formula in symbols alone holds in all units, so one that is written after it changes nothing."""
        try:
            return read(text)
        except Unreadable as error:
            bare, unit = (
                take_unit(text, self.symbols, self.dimension or DIMENSIONLESS)
                if self.dimension or "rad" in text
                else (text, None)
            )
            if bare == text or (unit and unit.dimension == DIMENSIONLESS and unit.factor != 1):
                raise
            node = read(bare)
            if not names_in(node):
                raise error from None
            return node

    def _place(self, variable: str, text: str) -> Node:
        own = dict(self.units.of_symbols).get(variable) if self.units else None
        bare, typed = take_unit(text, self.symbols, own.dimension if own else None)
        node = replace(self.plain, dimension=None).expression(bare, REREADING_BUDGET)
        return converted(node, typed, own) if typed and own else node

    def _has_its_sign(self, node: Node) -> bool:
        """A minus sign beside the negative word says the same thing twice."""
        values = evaluate(node, self.symbols.points)
        return isinstance(node, Negative) or bool(np.all(np.nan_to_num(values) <= 0))

    def _with_angle_brackets(self, text: str) -> str:
        for name in COORDINATES if self.macaulay and re.search(r"[\[{]|[Hu]\(|eaviside", text) else ():
            if name in self.symbols.names:
                steps = "|".join({"H", "u", "heaviside", "Heaviside"} - self.symbols.names)
                text = re.sub(rf"(?<![A-Za-z])(?:{steps})\(\s*({name}\s*[-−][^-−+()]+)\)", r"<\1>^0 ", text)
                text = re.sub(rf"\[\s*({name}{_OFFSET})\]", r"<\1>", text)
                text = text if "\\" in text else re.sub(rf"(?<![\^_])\{{\s*({name}{_OFFSET})\}}", r"<\1>", text)
        return text


@dataclass(frozen=True)
class _EntryReader(ExpressionReader):
    unit: Unit = NO_UNIT

    def expression(self, text: str, budget: int) -> Node:
        bare, typed = take_unit(text, self.symbols, self.unit.dimension)
        return converted(super().expression(bare, budget), typed or self.unit, self.unit)


def with_unit(formula: Expression, unit: Unit) -> tuple[str, str]:
    """As text and as LaTeX."""
    text, latex = formula.read_as, formula.latex
    if isinstance(formula.tree, Sum) or (not isinstance(formula.tree, List) and "/" in text):
        text, latex = f"({text})", rf"\left({latex}\right)"
    return f"{text} {pretty_unit(unit.text)}", rf"{latex}\;{unit_latex(unit.text)}"
