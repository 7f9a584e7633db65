"""A complex number or a phasor, with its unit. `expected` is a complex number in SI."""

import cmath
import math
from dataclasses import dataclass

from graders.comparing.tolerance import BOUNDARY, EXACT, Tolerance, furthest_ratio, is_two_figure_rounding
from graders.errors import Unreadable
from graders.kinds.base import MARGIN, Answer, Kind, register
from graders.kinds.comparison import Comparison, Settings, absolute_tolerance, as_a_setting
from graders.reading.phasors import Phasor, looks_complex, read_phasor
from graders.units.dimensions import Unit
from graders.units.printing import format_complex
from graders.units.quantity import Quantity


@register
@dataclass(frozen=True)
class Complex(Kind):
    name = "complex"
    calculated = True

    unit: Unit
    tolerance: Tolerance

    @classmethod
    def compare(cls, reference: str, response: str, settings: Settings) -> Comparison:
        with as_a_setting("the reference cannot be read"):
            expected = read_phasor(reference)
        absolute = absolute_tolerance(settings.absolute, Quantity(abs(expected.si), expected.unit))
        return cls(expected.unit, Tolerance(settings.tolerance, absolute)).verdict(response, expected.si, settings)

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        if settings.symbols or not looks_complex(reference):
            return 0
        try:
            read_phasor(reference)
        except Unreadable:
            return 0
        return 3

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        phasor = read_phasor(text, self.unit, decimal_mark=decimal_mark)
        return Answer(phasor, phasor.read_as, phasor.latex, f"{phasor.si:.10g}")

    def accepts(self, answer: Answer, expected: complex) -> bool:
        """Within a circle round the right value. In polar form the size and the angle may each use the tolerance."""
        typed: Phasor = answer.value
        allowed = max(max(self.tolerance.relative, EXACT) * abs(expected), self.tolerance.absolute) * BOUNDARY
        if abs(typed.si - expected) <= allowed:
            return True
        return (
            typed.is_polar
            and max(abs(abs(typed.si) - abs(expected)), _turn(typed.si, expected) * abs(expected)) <= allowed
        )

    def write(self, expected: complex) -> str:
        texts = [format_complex(expected, self.unit, figures) for figures in (4, 6, 12)]
        return next((text for text in texts if self.accepts(self.read(text), expected)), texts[-1])

    def gap(self, answer: Answer, expected: complex) -> float:
        difference = abs(answer.value.si - expected)
        return difference / abs(expected) if expected else math.inf if difference else 0.0

    def misfit(self, answer: Answer, expected: complex, slack: float = 0.0) -> float:
        return self.gap(answer, expected) / (answer.value.resolution + slack + EXACT)

    def resolution(self, answer: Answer, expected: complex) -> tuple[float, float]:
        return min(answer.value.resolution, 0.005), min(answer.value.resolution, 0.02)

    def confusable(self, one: complex, other: complex) -> bool:
        allowed = max((self.tolerance.relative + EXACT) * max(abs(one), abs(other)), self.tolerance.absolute)
        return abs(one - other) <= MARGIN * allowed

    def is_rounded_from(self, answer: Answer, expected: complex) -> bool:
        typed: Phasor = answer.value
        pairs = zip(_as_typed(typed.si, typed), _as_typed(expected, typed), strict=True)
        return bool(self.tolerance.relative) and all(
            math.isclose(one, other, rel_tol=0.005, abs_tol=EXACT) or is_two_figure_rounding(one, other)
            for one, other in pairs
        )

    def slip(self, answer: Answer, expected: complex) -> str | None:
        typed = answer.value.si
        if self.accepts(answer, expected.conjugate()):
            return "The sign of the imaginary part, and so of the angle, may be reversed."
        if self.accepts(answer, complex(expected.imag, expected.real)):
            return "The real and imaginary parts may have changed places."
        if typed and self.accepts(answer, expected / abs(expected or 1) * abs(typed)):
            return "The angle seems right: look again at the size."
        if self._size_is_right(typed, expected):
            return "The size seems right: look again at the angle."
        for name, other in (("real", "imaginary"), ("imag", "real")):
            if getattr(expected, name) and math.isclose(getattr(typed, name), getattr(expected, name), rel_tol=0.005):
                return f"One part seems right: look again at the {other} part."
        return None

    def locate(self, answer: Answer, expected: complex) -> str:
        return "had the size right and the angle wrong" if self._size_is_right(answer.value.si, expected) else ""

    def vanishes(self, answer: Answer, expected: complex) -> bool:
        return not answer.value.si and bool(expected)

    def ratio(self, value: complex, expected: complex) -> float | None:
        return furthest_ratio((value.real, value.imag), (expected.real, expected.imag))

    def carried(self, answer: Answer) -> complex:
        return complex(answer.value.si)

    def _size_is_right(self, typed: complex, expected: complex) -> bool:
        return math.isclose(abs(typed), abs(expected), rel_tol=self.tolerance.relative)


def _turn(one: complex, other: complex) -> float:
    return abs(math.remainder(cmath.phase(one) - cmath.phase(other), math.tau))


def _as_typed(value: complex, like: Phasor) -> tuple[float, float]:
    number = value / like.unit.factor
    return (abs(number), math.degrees(cmath.phase(number))) if like.is_polar else (number.real, number.imag)
