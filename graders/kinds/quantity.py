"""A number with its unit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from graders.comparing import Tolerance, precision_fault, quantities_agree
from graders.errors import Unreadable
from graders.expressions.tree import Unit
from graders.kinds.base import MARGIN, Answer, Kind
from graders.kinds.formula_faults import scalings
from graders.reading import SenseWords, read_quantity
from graders.units.dimensions import DIMENSIONLESS
from graders.units.printing import format_quantity

# A direction has no size of its own, so its gaps are measured against this share of its period.
DIRECTION_SCALE = 1 / 6
NEXT_TO_NOTHING = 0.05


@dataclass(frozen=True)
class Quantity(Kind):
    name = "quantity"

    unit: Unit
    tolerance: Tolerance
    words: SenseWords | None = None
    either_sign: bool = False
    period: float | None = None

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        quantity = read_quantity(text, self.unit, words=self.words, decimal_mark=decimal_mark)
        if quantity.plus_minus and not self.either_sign and quantity.si:
            raise Unreadable("The sign matters here: give one value, not ±.")
        return Answer(quantity, quantity.read_as, quantity.latex)

    def accepts(self, answer: Answer, expected: float) -> bool:
        wanted = math.copysign(expected, answer.value.si) if self.either_sign else expected
        agrees = quantities_agree(answer.value, wanted, self.tolerance, unit=self.unit, period=self.period)
        return agrees and not self.fault(answer, expected)

    def write(self, expected: float) -> str:
        if self.tolerance.places is not None:
            return f"{expected / self.unit.factor:.{self.tolerance.places}f} {self.unit.text}".strip()
        if self.tolerance.figures is not None:
            return f"{expected / self.unit.factor:.{self.tolerance.figures - 1}e} {self.unit.text}".strip()
        texts = (format_quantity(expected, self.unit, figures) for figures in (4, 6, 8, 12))
        return next(text for text in texts if self.accepts(self.read(text), expected))

    def gap(self, answer: Answer, expected: float) -> float:
        difference, size = self._difference(answer.value.si, expected), self._size(expected)
        return difference / size if size else math.inf if difference else 0.0

    def misfit(self, answer: Answer, expected: float, slack: float = 0.0) -> float:
        if self.period and not slack and abs(answer.value.si - expected) > self.period / 2:
            # The same axis under another name: a student who made this mistake would hardly have typed it so.
            return math.inf
        allowed = answer.value.resolution + (slack + 1e-9) * self._size(expected)
        difference = self._difference(answer.value.si, expected)
        return difference / allowed if allowed else math.inf if difference else 0.0

    def confusable(self, one: float, other: float) -> bool:
        allowed = max(
            self.tolerance.relative * max(abs(one), abs(other)), self.tolerance.absolute, self._last_digit(one)
        )
        return self._difference(one, other) <= MARGIN * allowed + 1e-9 * abs(one)

    def fault(self, answer: Answer, expected: float) -> str | None:
        return precision_fault(answer.value, self.tolerance, self.unit)

    def lookalikes(self, expected: float) -> Iterator[tuple[Any, str]]:
        if not expected:
            return
        for factor, words in scalings(signed=not self.either_sign, decades=0 if self.period else 12):
            yield expected * factor, words
        if self.unit.dimension == DIMENSIONLESS and self.unit.text != "%":
            angles = "Degrees and radians may have been mixed up."
            yield from ((math.degrees(expected), angles), (math.radians(expected), angles))
        for inverse in {1 / expected, self.unit.factor**2 / expected}:
            yield inverse, "A ratio may be upside down: check which quantity is divided by which."

    def vanishes(self, answer: Answer, expected: float) -> bool:
        return abs(answer.value.si) < NEXT_TO_NOTHING * abs(expected)

    def carried(self, answer: Answer) -> float:
        return float(answer.value.si)

    def _difference(self, one: float, other: float) -> float:
        difference = abs(abs(one) - abs(other)) if self.either_sign else abs(one - other)
        return abs(math.remainder(difference, self.period)) if self.period else difference

    def _size(self, expected: float) -> float:
        return self.period * DIRECTION_SCALE if self.period else abs(expected)

    def _last_digit(self, value: float) -> float:
        if self.tolerance.places is not None:
            return 10.0**-self.tolerance.places * self.unit.factor
        if self.tolerance.figures is not None and value:
            place = math.floor(math.log10(abs(value) / self.unit.factor)) + 1 - self.tolerance.figures
            return 10.0**place * self.unit.factor
        return 0.0
