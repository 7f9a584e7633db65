"""A number with its unit."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from graders import reading
from graders.comparing import Tolerance, precision_fault, quantities_agree
from graders.comparing.tolerance import is_two_figure_rounding
from graders.errors import Unreadable
from graders.expressions.symbols import Symbols
from graders.expressions.tree import Unit
from graders.kinds.base import MARGIN, Answer, Kind, register
from graders.kinds.comparison import BadComparison, Comparison, Settings, absolute_tolerance, as_a_setting
from graders.reading import SenseWords, read_quantity
from graders.reading.multiples import Multiple
from graders.units.printing import format_quantity
from graders.units.scales import ZEROS, names_a_difference

# A direction has no size of its own, so its gaps are measured against this share of its period.
DIRECTION_SCALE = 1 / 6
NEXT_TO_NOTHING = 0.05
# With no question around it, a reference of fewer kelvin than this is taken for a difference.
COLDEST = 200
_LIKELY_SYMBOL = re.compile(r"\b(?:[lWhtAVSFHCTM]|kip|poise)\b")


@register
@dataclass(frozen=True)
class Quantity(Kind):
    name = "quantity"
    calculated = True

    unit: Unit
    tolerance: Tolerance
    words: SenseWords | None = None
    either_sign: bool = False
    period: float | None = None
    multiple: Multiple | None = None
    # A reading on a thermometer, and not a difference of two.
    is_temperature: bool = False

    @classmethod
    def compare(cls, reference: str, response: str, settings: Settings) -> Comparison:
        expected = _reference(reference, settings.words)
        tolerance = Tolerance(settings.tolerance, absolute_tolerance(settings.absolute, expected))
        answer = read_quantity(
            response,
            expected.unit,
            words=settings.words,
            decimal_mark=settings.decimal_mark,
            is_temperature=is_temperature(reference, expected),
        )
        if answer.plus_minus and not expected.plus_minus and answer.si:
            return Comparison("invalid", None, "Give one value, with its sign, in place of ±.")
        values = (expected.si, -expected.si) if expected.plus_minus else (expected.si,)
        agree = any(quantities_agree(answer, value, tolerance) for value in values)
        return Comparison("equal" if agree else "different", answer.read_as)

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        return 2 if not settings.symbols and _looks_like_one(reference, settings.words) else 0

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        if self.multiple:
            text = self.multiple.without_factor(text, Symbols(), decimal_mark)
        quantity = read_quantity(
            text, self.unit, words=self.words, decimal_mark=decimal_mark, is_temperature=self.is_temperature
        )
        if quantity.plus_minus and not self.either_sign and quantity.si:
            raise Unreadable("The sign matters here: give one value, not ±.")
        return Answer(quantity, quantity.read_as, quantity.latex, f"{'±' * quantity.plus_minus}{quantity.si:.12g}")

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

    @property
    def sign_is_free(self) -> bool:
        return self.either_sign

    def is_rounded_from(self, answer: Answer, expected: float) -> bool:
        typed, tolerance = answer.value, self.tolerance
        asks_for_more = tolerance.figures is not None or tolerance.places is not None
        if asks_for_more or not (tolerance.relative or tolerance.absolute) or not typed.figures or typed.figures[0] > 2:
            return False
        wanted = math.copysign(expected, typed.si) if self.either_sign else expected
        return not typed.unit.zero and is_two_figure_rounding(typed.number, wanted / typed.unit.factor)

    def resolution(self, answer: Answer, expected: float) -> tuple[float, float]:
        typed, size = answer.value, self._size(expected)
        if not size or not typed.si:
            return 0.0, 0.0
        # 2000 may be right to three figures, and is not taken to be right to only one.
        leading = 10.0 ** math.floor(math.log10(abs(typed.si) / typed.unit.factor) + 1e-12) * typed.unit.factor
        return min(typed.resolution, 0.005 * leading) / size, min(typed.resolution, 0.05 * leading) / size

    def vanishes(self, answer: Answer, expected: float) -> bool:
        return abs(answer.value.si) < NEXT_TO_NOTHING * abs(expected)

    def carried(self, answer: Answer) -> float:
        return float(answer.value.si)

    def scaled(self, expected: float, factor: float) -> float:
        return expected * factor

    def as_number(self, value: float, point: Mapping[str, Any]) -> float:
        return abs(value) if self.either_sign else value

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


def is_temperature(text: str, reference: reading.Quantity) -> bool:
    zero = ZEROS.get(reference.unit.text)
    if zero is None or names_a_difference(text):
        return False
    return bool(zero) or reference.si >= COLDEST or "=" in text


@lru_cache(maxsize=256)
def _reference(text: str, words: SenseWords | None) -> reading.Quantity:
    with as_a_setting("the reference cannot be read"):
        return read_quantity(text, words=words)


def _looks_like_one(reference: str, words: SenseWords | None) -> bool:
    # A number, a space and a word is a quantity even if its unit is bad, and must be reported as one.
    if re.fullmatch(r"\s*[-+]?[\d.,]+(e[-+]?\d+)? +[a-z]{4,}\s*", reference):
        return True
    try:
        unit = _reference(reference, words).unit
    except BadComparison:
        return False
    # Letters such as L, W and h are units too, but in `5*W*L/7` or `m*g/2` they are far likelier to be symbols.
    value = reference.rpartition("=")[2]
    if not unit.text or any(len(word) > 1 for word in re.findall(r"[A-Za-z]+", value)):
        return True
    leads = value.lstrip("-+( ")[:1].isalpha()
    return not (leads or (_LIKELY_SYMBOL.search(unit.text) and not re.search(r"\d ", reference)))
