"""Comparing a quantity with a number: tolerances, significant figures and decimal places."""

import math
from decimal import Decimal

from graders.comparing.tolerance import BOUNDARY, EXACT, Tolerance
from graders.expressions.tree import Unit
from graders.units.printing import pretty_unit
from graders.units.quantity import Quantity

_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def quantities_agree(
    answer: Quantity, reference: float, tolerance: Tolerance, *, unit: Unit | None = None, period: float | None = None
) -> bool:
    """`unit` is the part's. A `period` (in SI) is for directions. An answer with ± is compared by its size."""
    if not math.isfinite(reference):
        return False
    if answer.si == 0 and unit is not None and abs(reference) < _rounding_noise(unit):
        return True
    gap = answer.si - (abs(reference) if answer.plus_minus else reference)
    if period:
        gap = math.remainder(gap, period)
        if abs(gap) <= period * 1e-12:
            return True
    return abs(gap) <= _allowance(answer, reference, tolerance, unit or answer.unit) * BOUNDARY


def precision_fault(answer: Quantity, tolerance: Tolerance, unit: Unit | None = None) -> str | None:
    """What to change, where the part asks for so many figures or places and the answer has not got them."""
    if answer.si == 0:
        return None
    if (figures := tolerance.figures) is not None and not (
        answer.figures and answer.figures[0] <= figures <= answer.figures[1]
    ):
        return f"Give {_count(figures, 'significant figure')}."
    if (places := tolerance.places) is not None:
        unit = unit or answer.unit
        if not _has_places(answer, unit, places):
            return f"Give {_count(places, 'decimal place')}{f', in {pretty_unit(unit.text)}' if unit.text else ''}."
    return None


def _has_places(answer: Quantity, unit: Unit, wanted: int) -> bool:
    shift = math.log10(answer.unit.factor / unit.factor)
    if answer.places is None or answer.figures is None or abs(shift - round(shift)) > EXACT:
        return False
    # 1250 N may stand for 1.25 kN: the last zeros of a whole number need not be meant.
    most = answer.places - round(shift)
    return most - (answer.figures[1] - answer.figures[0]) <= wanted <= most


def _allowance(answer: Quantity, reference: float, tolerance: Tolerance, unit: Unit) -> float:
    """A rounded answer is within half a unit of its last place, so a tie may go either way."""
    if tolerance.figures is not None and reference:
        sizes = (reference, answer.si or reference)
        leading = min(Decimal(f"{size / answer.unit.factor:.12g}").adjusted() for size in sizes)
        return 0.5 * 10.0 ** (leading + 1 - tolerance.figures) * answer.unit.factor
    if tolerance.places is not None:
        return 0.5 * 10.0**-tolerance.places * unit.factor
    allowed = max(max(tolerance.relative, EXACT) * abs(reference), tolerance.absolute)
    if answer.unit.zero and tolerance.relative:
        # 294 K is 21.4 °C to three figures, and 273 will do for 273.15.
        return max(allowed, min(answer.resolution, 0.5) + 0.15)
    return allowed


def _rounding_noise(unit: Unit) -> float:
    # A real second moment of area is tiny in m^4, so powers of length are judged in millimetres at most.
    length = unit.dimension.length
    return EXACT * (min(unit.factor, 1e-3 ** float(length)) if length > 0 else unit.factor)


def _count(number: int, noun: str) -> str:
    return f"{_COUNTS[number] if 0 <= number < len(_COUNTS) else number} {noun}{'' if number == 1 else 's'}"
