"""A formula in the question's symbols."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from graders.comparing import Tolerance, expression_gap, expressions_agree
from graders.comparing.curves import steps_in
from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.printing import to_text
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Symbols
from graders.expressions.tree import rounded
from graders.kinds import formula_faults, terms
from graders.kinds.base import MARGIN, Answer, Kind, register
from graders.kinds.comparison import Comparison, Settings, absolute_tolerance, as_a_setting
from graders.kinds.declared_symbols import symbols_for
from graders.reading import SenseWords
from graders.reading.answers import FormulaReader
from graders.reading.formula_units import FormulaUnits, take_unit
from graders.reading.latex import respelt
from graders.reading.matrices import looks_like_matrix
from graders.reading.multiples import Multiple
from graders.units.dimensions import Dimension
from graders.units.naming import describe


@register
@dataclass(frozen=True)
class Expression(Kind):
    name = "expression"
    calculated = True
    slow = True

    symbols: Symbols
    dimension: Dimension | None
    tolerance: Tolerance
    either_sign: bool = False
    words: SenseWords | None = None
    multiple: Multiple | None = None
    # Where the formula has measurements in it. Answers and expected values are then in these units.
    units: FormulaUnits | None = None
    macaulay: bool = False

    @classmethod
    def compare(cls, reference: str, response: str, settings: Settings) -> Comparison:
        return compare_formulas(reference, response, settings, looks_like_matrix(reference))

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        return 1

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        if self.either_sign:
            text = text.lstrip().removeprefix("±").removeprefix("+/-")
        if self.multiple:
            text = self.multiple.without_factor(text, self.symbols, decimal_mark)
        expression = self.reader(decimal_mark).formula(text)
        return Answer(expression.tree, expression.read_as, expression.latex)

    def reader(self, decimal_mark: str) -> FormulaReader:
        return FormulaReader(self.symbols, self.dimension, decimal_mark, self.words, self.units, self.macaulay)

    def accepts(self, answer: Answer, expected: tree.Node) -> bool:
        return any(
            expressions_agree(node, expected, self.symbols, self.tolerance)
            and not terms.one_is_plainly_off(node, expected, self.symbols, self.tolerance)
            for node in self._signs(answer.value)
        )

    def write(self, expected: tree.Node) -> str:
        texts = [self.written(rounded(expected, figures)) for figures in (4, 6, 12)]
        return next((text for text in texts[:-1] if self.accepts(self.read(text), expected)), texts[-1])

    def written(self, node: tree.Node) -> str:
        text = to_text(node)
        if not self.units or not self.units.unit.text:
            return text
        return f"{text if isinstance(node, tree.List) else f'({text})'} {self.units.unit.text.replace('*', ' ')}"

    def gap(self, answer: Answer, expected: tree.Node) -> float:
        return min(expression_gap(node, expected, self.symbols) for node in self._signs(answer.value))

    def misfit(self, answer: Answer, expected: tree.Node, slack: float = 0.0) -> float:
        return self.gap(answer, expected) / (_resolution(answer.value) + slack + 1e-9)

    def confusable(self, one: tree.Node, other: tree.Node) -> bool:
        return self.gap(Answer(one, ""), other) <= MARGIN * self.tolerance.relative + 1e-9

    def slip(self, answer: Answer, expected: tree.Node) -> str | None:
        node = answer.value
        dimensions = formula_faults.wrong_dimensions(node, self.dimension, self.symbols)
        boundary = formula_faults.broken_boundary(node, expected, self.dimension, self.symbols)
        detail = formula_faults.one_term_off(node, expected, self.symbols) or formula_faults.missing_symbols(
            node, expected, self.symbols
        )
        return " ".join(filter(None, (dimensions, boundary, detail))) or None

    @property
    def sign_is_free(self) -> bool:
        return self.either_sign

    def is_rounded_from(self, answer: Answer, expected: tree.Node) -> bool:
        signs = self._signs(answer.value)
        return any(terms.are_rounded_from(node, expected, self.symbols, self.tolerance) for node in signs)

    def resolution(self, answer: Answer, expected: tree.Node) -> tuple[float, float]:
        resolution = _resolution(answer.value)
        return min(resolution, 0.005), min(resolution, 0.05)

    def vanishes(self, answer: Answer, expected: tree.Node) -> bool:
        return self._is_zero(answer.value) and not self._is_zero(expected)

    def carried(self, answer: Answer) -> tree.Node:
        return answer.value

    def scaled(self, expected: tree.Node, factor: float) -> tree.Node | None:
        size = tree.Product((tree.Number(Fraction(abs(factor)), None if factor % 1 == 0 else 15), expected))
        return size if factor > 0 else tree.Negative(size)

    def as_number(self, value: tree.Node, point: Mapping[str, Any]) -> float | None:
        number = float(evaluate(value, point))
        if self.units:
            in_units = {name: point[name] / unit.factor for name, unit in self.units.of_symbols}
            number = float(evaluate(value, {**point, **in_units})) * self.units.unit.factor
        return abs(number) if self.either_sign else number

    def _signs(self, node: tree.Node) -> tuple[tree.Node, ...]:
        return (node, tree.Negative(node)) if self.either_sign else (node,)

    def _is_zero(self, node: tree.Node) -> bool:
        return _is_zero(node, self.symbols)


@lru_cache(maxsize=64)
def _is_zero(node: tree.Node, symbols: Symbols) -> bool:
    """It is asked of a wrong answer again for each later part."""
    return not np.any(evaluate(node, symbols.points))


def compare_formulas(reference: str, response: str, settings: Settings, is_matrix: bool) -> Comparison:
    symbols = symbols_for(reference, settings)
    expected, reader = read_reference(reference, symbols, settings.words, is_matrix)
    tolerance = Tolerance(settings.tolerance, absolute_tolerance(settings.absolute, None))
    if settings.decimal_mark != reader.decimal_mark:
        reader = replace(reader, decimal_mark=settings.decimal_mark)
    answer = reader.matrix(response) if is_matrix else reader.formula(response)
    if Expression(symbols, None, tolerance).accepts(Answer(answer.tree, ""), expected):
        return Comparison("equal", answer.read_as)
    return Comparison("different", answer.read_as, _dimension_fault(answer.tree, reader.dimension, symbols))


@lru_cache(maxsize=256)
def read_reference(
    text: str, symbols: Symbols, words: SenseWords | None, is_matrix: bool = False
) -> tuple[tree.Node, FormulaReader]:
    """With the reader for responses to it. A unit after it is the one that they are taken to be in."""
    reader = FormulaReader(symbols, words=words, asks=False)
    read = FormulaReader.matrix if is_matrix else FormulaReader.formula
    with as_a_setting("the reference cannot be read"):
        try:
            node = read(reader, text).tree
        except Unreadable:
            if not (unit := take_unit(respelt(text).text, symbols, None)[1]):
                raise
            reader = replace(reader, units=FormulaUnits(unit))
            node = read(reader, text).tree
    try:
        dimension = None if reader.units else dimension_of(node, symbols)
    except Inconsistent:
        dimension = None
    return node, replace(reader, dimension=dimension, macaulay=bool(steps_in(node)), asks=True)


def _dimension_fault(node: tree.Node, wanted: Dimension | None, symbols: Symbols) -> str:
    if wanted is None:
        return ""
    try:
        found = dimension_of(node, symbols)
    except Inconsistent as error:
        return f"The dimensions do not agree: {error.message}."
    return "" if found is None or found == wanted else f"That is {describe(found)}; {describe(wanted)} is wanted."


@lru_cache(maxsize=64)
def _resolution(node: tree.Node) -> float:
    """The relative error that the decimals typed leave room for."""
    decimals = (each for each in tree.walk(node) if isinstance(each, tree.Number) and each.figures and each.value)
    return sum(0.5 * 10.0 ** (1 - (each.figures or 1)) / float(f"{float(each.value):e}"[:8]) for each in decimals)
