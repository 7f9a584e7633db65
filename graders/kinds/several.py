"""What vectors and sets share: each value is read and compared by a kind of its own."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from graders.comparing import Tolerance
from graders.comparing.tolerance import furthest_ratio
from graders.errors import Unreadable
from graders.expressions.symbols import Symbols
from graders.kinds.base import Answer, Kind
from graders.kinds.comparison import Settings, absolute_tolerance, as_a_setting
from graders.kinds.complex import Complex
from graders.kinds.declared_symbols import symbols_for
from graders.kinds.expression import Expression, read_reference
from graders.kinds.quantity import Quantity, is_temperature
from graders.reading import read_quantity
from graders.reading.latex import respelt
from graders.reading.lists import ListReader
from graders.reading.phasors import looks_complex, read_phasor
from graders.units.dimensions import Dimension

# Beside the largest value, a number this small may be given for zero, or as zero.
NEGLIGIBLE = 1e-3
Pair = tuple[Answer, Any]
Divide = Callable[[ListReader, str], list[str]]


@dataclass(frozen=True)
class Several(Kind):
    """An answer's value is a tuple of the `entry` kind's answers, and `expected` is a tuple of its values."""

    calculated = True

    entry: Kind

    @classmethod
    def for_reference(cls, reference: str, settings: Settings, divide: Divide) -> tuple[Self, tuple[Any, ...]]:
        with as_a_setting("the reference cannot be read"):
            named = symbols_for(reference, settings) if settings.symbols else Symbols()
            entry, values = _entries(divide(ListReader(named, None), respelt(reference).text), settings)
        return cls(entry), values

    def read_entries(self, text: str, decimal_mark: str, divide: Divide) -> tuple[Answer, ...]:
        reader = ListReader(getattr(self.entry, "symbols", Symbols()), self._dimension, decimal_mark)
        cells = respelt(text).read(lambda plain: divide(reader, plain))
        try:
            return tuple(self.entry.read(cell, decimal_mark) for cell in cells)
        except Unreadable as error:
            error.position = None  # It points into one value, and not into what was typed.
            raise

    def pairs(self, answer: Answer, expected: Sequence[Any]) -> list[Pair] | None:
        """Each value typed, with the one that it stands for. None if they do not pair off."""
        raise NotImplementedError

    def agrees(self, typed: Answer, wanted: Any, expected: Sequence[Any]) -> bool:
        return self.entry.accepts(typed, wanted) or self._both_negligible(typed, wanted, expected)

    def accepts(self, answer: Answer, expected: Sequence[Any]) -> bool:
        pairs = self.pairs(answer, expected)
        return pairs is not None and all(self.agrees(*pair, expected) for pair in pairs)

    def gap(self, answer: Answer, expected: Sequence[Any]) -> float:
        return max(
            (self.entry.gap(*pair) for pair in self._telling(answer, expected)),
            default=self._unpaired(answer, expected),
        )

    def misfit(self, answer: Answer, expected: Sequence[Any], slack: float = 0.0) -> float:
        misfits = (self.entry.misfit(*pair, slack) for pair in self._telling(answer, expected))
        return max(misfits, default=self._unpaired(answer, expected))

    def resolution(self, answer: Answer, expected: Sequence[Any]) -> tuple[float, float]:
        """Several values that all match vouch for more than the finest of them."""
        each = [self.entry.resolution(*pair) for pair in self._telling(answer, expected)] or [(0.0, 0.0)]
        return min(finest for finest, _ in each), max(coarsest for _, coarsest in each)

    def is_rounded_from(self, answer: Answer, expected: Sequence[Any]) -> bool:
        pairs = self.pairs(answer, expected) or []
        rounded = [self.entry.is_rounded_from(*pair) for pair in pairs]
        return any(rounded) and all(
            each or self.agrees(*pair, expected) for each, pair in zip(rounded, pairs, strict=True)
        )

    def confusable(self, one: Sequence[Any], other: Sequence[Any]) -> bool:
        try:
            return super().confusable(one, other)
        except Unreadable:
            return False

    def vanishes(self, answer: Answer, expected: Sequence[Any]) -> bool:
        return not any(self.is_something(self.entry.carried(each)) for each in answer.value)

    def carried(self, answer: Answer) -> tuple[Any, ...]:
        return tuple(map(self.entry.carried, answer.value))

    def ratio(self, value: Sequence[Any], expected: Sequence[Any]) -> float | None:
        point = {name: at[0] for name, at in getattr(self.entry, "symbols", Symbols()).points.items()}

        def numbers(values: Sequence[Any]) -> list[float]:
            parts = (
                (each.real, each.imag) if isinstance(each, complex) else (self.entry.as_number(each, point),)
                for each in values
            )
            return [number if number and math.isfinite(number) else 0.0 for each in parts for number in each]

        return furthest_ratio(numbers(value), numbers(expected))

    def is_something(self, value: Any) -> bool:
        """Whether a value of the entry kind is other than zero."""
        return self.entry.vanishes(self.entry.read("0"), value)

    def written(self, expected: Sequence[Any], brackets: str) -> str:
        return _bracketed([self.entry.write(each) for each in expected], brackets)

    def answer_of(self, entries: tuple[Answer, ...], brackets: str) -> Answer:
        opening, closing = (each.replace("{", r"\{").replace("}", r"\}") for each in brackets)
        latex = rf"\left{opening}" + r",\; ".join(f"{{{each.latex}}}" for each in entries) + rf"\right{closing}"
        same = [each.same_as or each.read_as for each in entries]
        text = _bracketed([each.read_as for each in entries], brackets)
        return Answer(entries, text, latex, "; ".join(sorted(same) if brackets == "{}" else same))

    @property
    def _dimension(self) -> Dimension | None:
        unit = getattr(getattr(self.entry, "units", None) or self.entry, "unit", None)
        return unit.dimension if unit else getattr(self.entry, "dimension", None)

    def _telling(self, answer: Answer, expected: Sequence[Any]) -> list[Pair]:
        return [pair for pair in self.pairs(answer, expected) or () if not self._both_negligible(*pair, expected)]

    def _unpaired(self, answer: Answer, expected: Sequence[Any]) -> float:
        return math.inf if self.pairs(answer, expected) is None else 0.0

    def _both_negligible(self, typed: Answer, wanted: Any, expected: Sequence[Any]) -> bool:
        if isinstance(self.entry, Expression):
            return False
        sizes = sorted((abs(typed.value.si), abs(wanted)))
        peak = max(map(abs, expected))
        return sizes[0] <= 1e-12 * peak and sizes[1] <= self.negligible * peak

    @property
    def negligible(self) -> float:
        return NEGLIGIBLE if getattr(self.entry, "tolerance", Tolerance()).relative else 1e-12


def _bracketed(texts: list[str], brackets: str) -> str:
    """A unit that all the numbers share is written once."""
    parts = [re.fullmatch(r"(\S+) ([^\d\s(+−-]\S*)", text) for text in texts]
    units = {each[2] if each else None for each in parts}
    if len(units) == 1 and (unit := units.pop()) and all(each and each[1].lstrip("-−")[0].isdigit() for each in parts):
        return f"{brackets[0]}{', '.join(each[1] for each in parts if each)}{brackets[1]} {unit}"
    return f"{brackets[0]}{', '.join(texts)}{brackets[1]}"


def _entries(cells: list[str], settings: Settings) -> tuple[Kind, tuple[Any, ...]]:
    """The kind of the values in a reference, and those values."""
    together = " + ".join(cells)
    if not settings.symbols and looks_complex(together):
        phasors = [read_phasor(cell) for cell in cells]
        unit = max((each.unit for each in phasors), key=lambda each: bool(each.text))
        return Complex(unit, Tolerance(settings.tolerance)), tuple(each.si for each in phasors)
    if not settings.symbols and all(Quantity.likeness(cell, settings) for cell in cells):
        first = max(
            (read_quantity(cell, words=settings.words) for cell in cells), key=lambda each: bool(each.unit.text)
        )
        kind = Quantity(
            first.unit, Tolerance(settings.tolerance, absolute_tolerance(settings.absolute, first)), settings.words
        )
        kind = replace(kind, is_temperature=is_temperature(cells[0], first))
        return kind, tuple(kind.read(cell).value.si for cell in cells)
    symbols = symbols_for(together, settings)
    read = [read_reference(cell, symbols, settings.words) for cell in cells]
    dimensions = {reader.dimension for _, reader in read} - {None}
    tolerance = Tolerance(settings.tolerance, absolute_tolerance(settings.absolute, None))
    formulas = Expression(
        symbols, dimensions.pop() if len(dimensions) == 1 else None, tolerance, units=read[-1][1].units
    )
    return formulas, tuple(node for node, _ in read)
