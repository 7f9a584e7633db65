"""The values that a datum may take in other variants: round ones, near the crib's."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction

from graders.units.dimensions import DIMENSIONLESS, FORCE, LENGTH, TEMPERATURE, TIME
from graders.units.table import MASS, STRESS
from problems.cribs.measures import DEGREE, is_us
from problems.cribs.statement import SECTION
from problems.cribs.values import Value, Values

_OF_A_MATERIAL = (TEMPERATURE**-1, MASS / LENGTH**3, FORCE / LENGTH**3, LENGTH / TIME**2)
_STRENGTH = (
    r"(?i)yield|strength|grade|allow|permis|limit|exceed|ultimate|modul|design stress|working stress|proof|break|fail|"
    r"\bsafe"
)
_STRENGTH_LABEL = r"(?i)[EG]\w*|(?:f|sigma|tau|p)_?(?:y\w*|u\w*|c[kud]?|c_prime|prime_c|all\w*|perm\w*|adm|lim)"
_FASTENER = r"(?i)bolt|rivet|screw|nail|rebar|reinforc|link"
_BAR_SIZES = (6, 8, 10, 12, 16, 20, 24, 25, 30, 32, 36, 40)


@dataclass(frozen=True)
class Range:
    """In the datum's own unit. With no `step`, the values are a list."""

    values: tuple[float, ...]
    step: float | None = None


def fix_constants(values: Values, statement: str) -> None:
    """Constants of materials and of nature, pure numbers, and the properties of a section from the tables."""
    # Beside σx, σy is no yield stress.
    has_axes = any(re.fullmatch("sigma_?x+", each.label) for each in values)
    for datum in values.data:
        datum.fixed |= _is_a_constant(datum) and not (has_axes and re.fullmatch("sigma_?y+", datum.label))
    properties = [each for each in values.data if each.dimension in (LENGTH**2, LENGTH**3, LENGTH**4)]
    sizes = [
        each
        for each in values.data
        if each.dimension == LENGTH and each.unit.text in ("mm", "cm", "in") and each.si < 1
    ]
    sizes = [
        each
        for each in sizes
        if not re.search(r"(?i)span|long|length|deflect|eccentric|gap", each.words) and each.label != "L"
    ]
    bending = [each for each in properties if each.dimension != LENGTH**2]
    unstated = any(each.line and not each.places for each in properties) and any(each.places for each in sizes)
    if SECTION.search(statement) or unstated or (bending and len(properties + sizes) > 1):
        for datum in (*properties, *sizes):
            datum.fixed = True


def _is_a_constant(datum: Value) -> bool:
    if datum.is_a_letter:
        return False
    if datum.dimension == STRESS:
        return datum.si > 2e9 or bool(re.search(_STRENGTH, datum.words) or re.fullmatch(_STRENGTH_LABEL, datum.label))
    if datum.unit == DEGREE:
        return is_right_angled(datum)
    is_a_strain = datum.unit.text == "microstrain" or (datum.dimension == DIMENSIONLESS and abs(datum.si) < 0.01)
    return datum.dimension in _OF_A_MATERIAL or (datum.dimension == DIMENSIONLESS and not is_a_strain)


def is_right_angled(angle: Value) -> bool:
    return round(math.degrees(angle.si), 6) % 90 == 0


def range_of(datum: Value) -> Range:
    size = Fraction(f"{abs(datum.si) / datum.unit.factor:.10g}")
    if (
        datum.unit.text == "mm"
        and size in _BAR_SIZES
        and re.search(_FASTENER, datum.words)
        and "thick" not in datum.after
    ):
        sizes = [
            each
            for each in _BAR_SIZES
            if each not in ((25, 32, 40) if "bolt" in datum.words or size in (24, 30, 36) else (24, 30, 36))
        ]
        return Range(tuple(sorted({float(size), *(each for each in sizes if 0.74 < each / size < 1.34)})))
    if datum.unit == DEGREE and size > 10:
        step, reach = Fraction(5), Fraction(10)
        quadrant = Fraction(size // 90 * 90)
        low, high = max(size - reach, quadrant + 10), min(size + reach, quadrant + 80)
    else:
        step = _step(size, datum)
        reach = max(size * Fraction(25 if datum.dimension.force == 0 else 35, 100), step)
        low, high = size - reach, size + reach
    grid = [float(index * step) for index in range(max(math.ceil(low / step), 1), math.floor(high / step) + 1)]
    return Range(tuple(sorted(math.copysign(each, datum.si) for each in grid or [float(size)])), float(step))


def _step(size: Fraction, datum: Value) -> Fraction:
    """The roundest that gives about ten values, with the crib's own among them if it is round itself."""
    if is_us(datum.unit) and datum.unit.text == "in" and size < 5 and size * 16 % 1 == 0:
        return Fraction(1, 16 if size <= 0.5 or size * 8 % 1 else 8 if size < 3 or size * 4 % 1 else 4)
    power = Fraction(10) ** math.floor(math.log10(size))
    steps = [power * Fraction(each, 100) for each in (100, 50, 25, 20, 10, 5, 2)]
    steps = [
        each
        for each in steps
        if each * 10 <= size and (each != power / 4 or (each in (0.25, 25, 250) and size > 11 * each))
    ]
    if datum.unit.text in ("mm", "ft") and 5 <= size < 12 and size % 1 == 0:
        return Fraction(1)
    return next((each for each in steps if size % each == 0 and each * 60 >= size), steps[0])
