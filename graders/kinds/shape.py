"""An answer that is right at any scale, such as a mode shape: a list of numbers, or a formula."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from graders.comparing import Tolerance
from graders.comparing.curves import variable_of
from graders.comparing.rounding import is_approximate
from graders.comparing.tolerance import EXACT
from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import POINTS_IN_BAND, Declared, Samples, Symbols
from graders.kinds.base import Answer, register
from graders.kinds.comparison import Comparison, Settings, require
from graders.kinds.declared_symbols import symbols_for
from graders.kinds.expression import Expression, read_reference
from graders.kinds.formula_faults import broken_boundary
from graders.kinds.quantity import Quantity
from graders.kinds.several import Pair
from graders.kinds.vector import Vector
from graders.reading.matrices import looks_like_matrix
from graders.units.dimensions import DIMENSIONLESS

# Letters that may stand for the unknown amplitude, unless the question has another use for them.
AMPLITUDES = ("A", "B", "C", "K", "delta")
_SHARES = np.linspace(0.01, 0.99, 50)


@register
@dataclass(frozen=True)
class Shape(Vector):
    name = "shape"

    @classmethod
    def compare(cls, reference: str, response: str, settings: Settings) -> Comparison:
        if looks_like_matrix(reference) or Vector.likeness(reference, settings):
            kind, values = cls.for_reference(reference, settings, lambda reader, text: reader.components(text, None))
            require(isinstance(kind.entry, Quantity) and any(values), "the reference must be numbers, not all zero")
            return replace(kind, size=len(values)).verdict(response, values, settings)
        symbols = symbols_for(reference, settings)
        expected, reader = read_reference(reference, symbols, None)
        require(bool(tree.names_in(expected)), "the reference must be a list, or a formula with a symbol in it")
        formula = ShapeFormula(symbols, None, Tolerance(settings.tolerance), macaulay=reader.macaulay)
        return formula.verdict(response, expected, settings)

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        return 0

    def pairs(self, answer: Answer, expected: Sequence[Any]) -> list[Pair] | None:
        """With the expected shape brought to the size of the answer."""
        typed, size = self.carried(answer), math.hypot(*expected)
        if len(typed) != len(expected) or not size or not any(typed):
            return None
        factor = sum(one * (other / size) for one, other in zip(typed, expected, strict=True)) / size
        return super().pairs(answer, [each * factor for each in expected]) if factor else None

    def accepts(self, answer: Answer, expected: Sequence[Any]) -> bool:
        pairs = self.pairs(answer, expected)
        return pairs is not None and all(self.agrees(*pair, [each for _, each in pairs]) for pair in pairs)

    def is_rounded_from(self, answer: Answer, expected: Sequence[Any]) -> bool:
        """At the scale that makes one of the entries exact, as the 1 of (1, 1.6) is."""
        plain, typed = Vector(self.entry, self.size), self.carried(answer)
        scales = (one / other for one, other in zip(typed, expected, strict=False) if abs(one) == 1 and other)
        return any(plain.is_rounded_from(answer, [each * scale for each in expected]) for scale in scales)

    def ratio(self, value: Sequence[Any], expected: Sequence[Any]) -> float | None:
        scale = next((one / other for one, other in zip(value, expected, strict=False) if one and other), 1.0)
        return super().ratio([each / scale for each in value], expected)

    def resolution(self, answer: Answer, expected: Sequence[Any]) -> tuple[float, float]:
        """A whole number that only sets the scale is exact."""
        rough = [self.entry.resolution(*pair) for pair in self.pairs(answer, expected) or () if pair[0].value.si % 1]
        return max(rough, default=(0.005, 0.005))

    def share_right(self, answer: Answer, expected: Sequence[Any]) -> float:
        """Any one entry can be made right by the scale."""
        return 0.0

    def slip(self, answer: Answer, expected: Sequence[Any]) -> str | None:
        if self.accepts(answer, expected[::-1]):
            return "The entries may be in the opposite order."
        signed = [math.copysign(wanted, typed) for typed, wanted in zip(self.carried(answer), expected, strict=False)]
        return "The proportions seem right: look again at the signs." if self.accepts(answer, signed) else None


@dataclass(frozen=True)
class ShapeFormula(Expression):
    """Right if it is the expected formula times anything that does not change along it."""

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        read = replace(self.reader(decimal_mark), symbols=self._with_amplitudes, dimension=None).formula(text)
        if len(tree.names_in(read.tree) - self.symbols.names) > 1:
            raise Unreadable("Give one shape, with no more than one unknown amplitude.")
        return Answer(read.tree, read.read_as, read.latex)

    def accepts(self, answer: Answer, expected: tree.Node) -> bool:
        approximate = is_approximate(answer.value) or is_approximate(expected)
        return self.gap(answer, expected) <= max(self.tolerance.relative if approximate else 0, 100 * EXACT)

    def gap(self, answer: Answer, expected: tree.Node) -> float:
        """The most that the two differ, as a share of the peak, once each line has been brought to the same size."""
        points = self._lines(variable_of(expected, self.symbols))
        typed, wanted = evaluate(answer.value, points), evaluate(expected, points)
        typed, wanted = np.where(np.isnan(wanted), 0, typed), np.nan_to_num(wanted)
        with np.errstate(all="ignore"):
            typed = typed / abs(typed).max(axis=1, keepdims=True)
            fitted = typed * ((typed * wanted).sum(axis=1) / (typed * typed).sum(axis=1))[:, None]
            gaps = (abs(fitted - wanted).max(axis=1) / abs(wanted).max(axis=1))[wanted.any(axis=1)]
        return float(gaps.max()) if gaps.size and np.isfinite(gaps).all() else math.inf

    def slip(self, answer: Answer, expected: tree.Node) -> str | None:
        return broken_boundary(self.carried(answer), expected, DIMENSIONLESS, self.symbols)

    def is_rounded_from(self, answer: Answer, expected: tree.Node) -> bool:
        return False

    def vanishes(self, answer: Answer, expected: tree.Node) -> bool:
        return super().vanishes(Answer(self.carried(answer), ""), expected)

    def carried(self, answer: Answer) -> tree.Node:
        spare = tree.names_in(answer.value) - self.symbols.names
        return tree.renamed(answer.value, {tree.Symbol(name): tree.Number(Fraction(1)) for name in spare})

    def ratio(self, value: tree.Node, expected: tree.Node) -> float:
        return 1 + min(self.gap(Answer(value, ""), expected), 10)

    def scaled(self, expected: tree.Node, factor: float) -> None:
        return None

    def as_number(self, value: tree.Node, point: Mapping[str, Any]) -> None:
        return None

    @cached_property
    def _with_amplitudes(self) -> Symbols:
        return Symbols(
            [*self.symbols.declared, *(Declared(name) for name in AMPLITUDES if name not in self.symbols.names)]
        )

    def _lines(self, variable: str | None) -> dict[str, Samples]:
        """A row for each of a few mild values of the other symbols."""
        symbols = self._with_amplitudes
        points = {name: values[:POINTS_IN_BAND, None] for name, values in symbols.points.items()}
        low, high = next((each.range for each in symbols.declared if each.name == variable), None) or (0, 1)
        return {**points, variable or "": (low + (high - low) * _SHARES)[None, :]}
