"""What dimensions cannot tell apart: cycles from radians, and a temperature from a difference of two."""

import math
import re
from dataclasses import replace
from functools import lru_cache

from graders.units.dimensions import Exponent, Unit
from graders.units.naming import factors_of
from graders.units.table import ANGLES

# Where each scale of temperature starts, in kelvin.
ZEROS = {"K": 0.0, "degR": 0.0, "degC": 273.15, "degF": 459.67 * 5 / 9}
_CHANGE = r"(?:rise|change|difference|drop|increase|decrease|fall|range|gain|loss)"
_DIFFERENCE = re.compile(
    rf"(?i:\btemp\w* {_CHANGE}|\b{_CHANGE} (?:in|of) (?:\w+ ){{0,2}}temp|\bby how m|delta|(?<![a-z]){_CHANGE}(?![a-z]))"
    r"|Δ|\b[dD]_?[Tt](?![a-z])"
)


def names_a_difference(words: str) -> bool:
    """Whether a label, a name or a question speaks of a change of temperature."""
    return _DIFFERENCE.search(words) is not None


@lru_cache(maxsize=512)
def hertz_in(unit: Unit) -> Exponent:
    return sum(power for name, power in factors_of(unit.text) if name.endswith("Hz"))


@lru_cache(maxsize=512)
def angles_in(unit: Unit) -> Exponent:
    return sum(power for name, power in factors_of(unit.text) if name in ANGLES or name in ("rpm", "rps"))


def counts_turns(unit: Unit) -> bool:
    return any(name in ("rpm", "rps", "rev") for name, _ in factors_of(unit.text))


def measured_as(unit: Unit, wanted: Unit, is_temperature: bool = False) -> Unit:
    """The unit, so that it gives values as `wanted` counts them: 2π rad/s is 1 Hz, and 273.15 K is 0 °C."""
    if unit.text == wanted.text:
        return unit
    if is_temperature and unit.text in ZEROS and wanted.text in ZEROS:
        return replace(unit, zero=ZEROS[unit.text] - ZEROS[wanted.text])
    if "Hz" in unit.text or "Hz" in wanted.text:
        cycles = hertz_in(unit) - hertz_in(wanted)
        if cycles == angles_in(wanted) - angles_in(unit):
            return replace(unit, factor=unit.factor * math.tau ** float(cycles))
    return unit
