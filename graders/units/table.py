"""The units that are understood. The tests check every factor against Pint, which is too slow to load for an answer."""

import math
from collections.abc import Callable
from typing import NamedTuple

from graders.units.dimensions import AMOUNT, CURRENT, DIMENSIONLESS, FORCE, LENGTH, TEMPERATURE, TIME, Dimension
from graders.units.naming import NAMES, OWN_UNITS

MASS = Dimension(1, -1, 2)
STRESS = Dimension(1, -2)
ENERGY = Dimension(1, 1)
POWER = Dimension(1, 1, -1)
VOLTAGE = POWER / CURRENT
RESISTANCE = VOLTAGE / CURRENT
FLOW = LENGTH**3 / TIME

_INCH, _FOOT, _POUND, _GRAVITY = 0.0254, 0.3048, 0.45359237, 9.80665
_LBF = _POUND * _GRAVITY
_GALLON = 231 * _INCH**3


class Entry(NamedTuple):
    symbol: str
    factor: float
    dimension: Dimension


PREFIXES = {
    "k": ("kilo", 3),
    "M": ("mega", 6),
    "G": ("giga", 9),
    "T": ("tera", 12),
    "m": ("milli", -3),
    "c": ("centi", -2),
    "d": ("deci", -1),
    "da": ("deca", 1),
    "h": ("hecto", 2),
    "u": ("micro", -6),
    "n": ("nano", -9),
    "p": ("pico", -12),
    "f": ("femto", -15),
}

# Symbol, factor to SI, dimension, prefixes (the likelier first, for when the case is off), and names in full.
_METRIC = (
    ("m", 1.0, LENGTH, "m c k u n d p f M G", "metre meter"),
    ("N", 1.0, FORCE, "k M G da m u n T", "newton"),
    ("Pa", 1.0, STRESS, "k M G T h m u", "pascal"),
    ("g", 1e-3, MASS, "k m M u n", "gram gramme"),
    ("s", 1.0, TIME, "m u n p k", "second sec"),
    ("J", 1.0, ENERGY, "k M G T m u n", "joule"),
    ("W", 1.0, POWER, "k M G T m u", "watt"),
    ("Hz", 1.0, TIME**-1, "k M G T m", "hertz"),
    ("l", 1e-3, LENGTH**3, "m c d u h k M n", "litre liter"),
    ("rad", 1.0, DIMENSIONLESS, "m u", "radian rad"),
    ("bar", 1e5, STRESS, "m k", "bar"),
    ("cal", 4.184, ENERGY, "k", "calorie"),
    ("Wh", 3600.0, ENERGY, "k M G", ""),
    ("eV", 1.602176634e-19, ENERGY, "k M G", "electronvolt"),
    ("A", 1.0, CURRENT, "m k u n p M", "ampere amp"),
    ("Ah", 3600.0, CURRENT * TIME, "m k", ""),
    ("VA", 1.0, POWER, "k M m G", ""),
    ("var", 1.0, POWER, "k M m G", ""),
    ("mol", 1.0, AMOUNT, "k m u n", "mole"),
    ("M", 1000.0, AMOUNT / LENGTH**3, "m u n", "molar"),
    ("St", 1e-4, LENGTH**2 / TIME, "c", "stokes stoke"),
)
# As above, and then what each measures. Values of these dimensions are written in these units.
_ELECTRICAL = (
    ("V", VOLTAGE, "k m M u n G", "volt", "a voltage"),
    ("ohm", RESISTANCE, "k M m u G n", "ohm", "a resistance"),
    ("S", RESISTANCE**-1, "m u k n M", "siemens mho", "a conductance"),
    ("F", TIME / RESISTANCE, "u n p m f", "farad", "a capacitance"),
    ("H", TIME * RESISTANCE, "m u n p", "henry henrie", "an inductance"),
    ("C", CURRENT * TIME, "u m n p k", "coulomb", "a charge"),
    ("Wb", VOLTAGE * TIME, "m u", "weber", "a magnetic flux"),
    ("T", VOLTAGE * TIME / LENGTH**2, "m u n", "tesla", "a magnetic flux density"),
)
_OTHER_SYMBOLS = {"l": ["L"], "ohm": ["Ω", "Ohm", "ohms", "Ohms"], "mol": ["mols"], "S": ["℧"], "var": ["VAr", "VAR"]}
# Symbol, factor to SI, dimension, and other spellings. Where two share a spelling the dimension chooses.
_OTHER = (
    ("in", _INCH, LENGTH, 'inch inches ins "'),
    ("ft", _FOOT, LENGTH, "foot feet '"),
    ("yd", 3 * _FOOT, LENGTH, "yard yds"),
    ("mi", 5280 * _FOOT, LENGTH, "mile"),
    ("thou", _INCH / 1000, LENGTH, ""),
    ("um", 1e-6, LENGTH, "micron"),
    ("mm", 1e-3, LENGTH, "mms"),
    ("cm", 1e-2, LENGTH, "cms"),
    ("angstrom", 1e-10, LENGTH, "Å"),
    ("ha", 1e4, LENGTH**2, "hectare"),
    ("acre", 43_560 * _FOOT**2, LENGTH**2, "acres"),
    ("cc", 1e-6, LENGTH**3, ""),
    ("gal", _GALLON, LENGTH**3, "gallon"),
    ("bbl", 42 * _GALLON, LENGTH**3, "barrel"),
    ("gpm", _GALLON / 60, FLOW, ""),
    ("gph", _GALLON / 3600, FLOW, ""),
    ("cfs", _FOOT**3, FLOW, "cusec"),
    ("cfm", _FOOT**3 / 60, FLOW, ""),
    ("lpm", 1e-3 / 60, FLOW, ""),
    ("cumec", 1.0, FLOW, "cumecs"),
    ("poise", 0.1, STRESS * TIME, "P"),
    ("cP", 1e-3, STRESS * TIME, "centipoise"),
    ("gauss", 1e-4, VOLTAGE * TIME / LENGTH**2, ""),
    ("lbmol", 1000 * _POUND, AMOUNT, ""),
    ("lbf", _LBF, FORCE, "lb lbs pound poundforce lb_f"),
    ("kip", 1000 * _LBF, FORCE, "kips klbf klb kipf k kilopound"),
    ("kgf", _GRAVITY, FORCE, "kp kilopond kilogramforce"),
    ("tf", 1000 * _GRAVITY, FORCE, "tonneforce"),
    ("dyn", 1e-5, FORCE, "dyne"),
    ("lbm", _POUND, MASS, "lb lbs pound"),
    ("oz", _POUND / 16, MASS, "ounce"),
    ("slug", _LBF / _FOOT, MASS, "slugs"),
    ("amu", 1.6605390666e-27, MASS, "dalton Da"),
    ("t", 1000.0, MASS, "tonne"),
    ("psi", _LBF / _INCH**2, STRESS, "psia"),
    ("ksi", 1e3 * _LBF / _INCH**2, STRESS, "kpsi"),
    ("Msi", 1e6 * _LBF / _INCH**2, STRESS, "Mpsi"),
    ("psf", _LBF / _FOOT**2, STRESS, ""),
    ("ksf", 1e3 * _LBF / _FOOT**2, STRESS, ""),
    ("atm", 101325.0, STRESS, "atmosphere"),
    ("torr", 101325 / 760, STRESS, ""),
    ("mmHg", 133.322387415, STRESS, ""),
    ("inHg", 25.4 * 133.322387415, STRESS, ""),
    ("mmH2O", _GRAVITY, STRESS, "mmwater"),
    ("cmH2O", 10 * _GRAVITY, STRESS, "cmwater"),
    ("mH2O", 1000 * _GRAVITY, STRESS, "mwater"),
    ("inH2O", 25.4 * _GRAVITY, STRESS, "inwater"),
    ("ftH2O", 304.8 * _GRAVITY, STRESS, "ftwater"),
    ("plf", _LBF / _FOOT, FORCE / LENGTH, ""),
    ("klf", 1e3 * _LBF / _FOOT, FORCE / LENGTH, ""),
    ("pcf", _LBF / _FOOT**3, FORCE / LENGTH**3, ""),
    ("Btu", 1055.056, ENERGY, ""),
    ("erg", 1e-7, ENERGY, ""),
    ("hp", 550 * _FOOT * _LBF, POWER, "horsepower"),
    ("min", 60.0, TIME, "minute mins"),
    ("h", 3600.0, TIME, "hr hrs hour"),
    ("day", 86400.0, TIME, "days"),
    ("week", 7 * 86400.0, TIME, "weeks"),
    ("year", 365.25 * 86400, TIME, "yr years"),
    ("mph", 5280 * _FOOT / 3600, LENGTH / TIME, ""),
    ("kph", 1 / 3.6, LENGTH / TIME, "kmph"),
    ("knot", 1852 / 3600, LENGTH / TIME, "knots"),
    ("rpm", math.tau / 60, TIME**-1, ""),
    ("rps", math.tau, TIME**-1, ""),
    ("Hz", 1.0, TIME**-1, "cps"),
    ("deg", math.pi / 180, DIMENSIONLESS, "° degree degs"),
    ("arcmin", math.pi / 10_800, DIMENSIONLESS, "arcminute '"),
    ("arcsec", math.pi / 648_000, DIMENSIONLESS, 'arcsecond "'),
    ("rev", math.tau, DIMENSIONLESS, "revolution revs cycle cyc turn rotation"),
    ("%", 0.01, DIMENSIONLESS, "percent pct"),
    ("permille", 1e-3, DIMENSIONLESS, "‰"),
    ("ppm", 1e-6, DIMENSIONLESS, ""),
    ("ppb", 1e-9, DIMENSIONLESS, ""),
    ("microstrain", 1e-6, DIMENSIONLESS, "με uε ustrain μstrain"),
    # The size of a degree. Where each scale starts is in `graders.units.scales`.
    ("K", 1.0, TEMPERATURE, "kelvin °K degK"),
    ("degC", 1.0, TEMPERATURE, "°C celsius centigrade C oC"),
    ("degF", 5 / 9, TEMPERATURE, "°F fahrenheit F oF"),
    ("degR", 5 / 9, TEMPERATURE, "°R rankine"),
)
ANGLES = frozenset({"deg", "rad", "mrad", "urad", "arcmin", "arcsec", "rev"})
SHARES = frozenset({"%", "permille", "ppm", "ppb", "microstrain"})


SPELLINGS: dict[str, list[Entry]] = {}
IN_LOWER_CASE: dict[str, list[Entry]] = {}
# Readers remember what they have read, and must forget it when the table grows.
WHEN_IT_GROWS: list[Callable[[], None]] = []


def add_unit(
    symbol: str, factor: float, dimension: Dimension, prefixes: str = "", names: str = "", *, measures: str = ""
) -> None:
    """`prefixes` and `names` are lists, set apart by spaces.

    `measures`, such as "a voltage", names a new dimension, whose values are then written in this unit.
    """
    symbols = [symbol, *_OTHER_SYMBOLS.get(symbol, ())]
    _spell(Entry(symbol, factor, dimension), [*symbols, *names.split(), *(f"{name}s" for name in names.split())])
    for prefix in prefixes.split():
        word, power = PREFIXES[prefix]
        letters = {"u": "uμ", "k": "kK"}.get(prefix, [prefix])
        spellings = [letter + each for letter in letters for each in symbols]
        entry = Entry(prefix + symbol, factor * 10.0**power, dimension)
        _spell(entry, spellings + [word + name for name in names.split()])
    if measures:
        NAMES[dimension] = measures
        if factor == 1:
            OWN_UNITS[dimension] = symbol
    for forget in WHEN_IT_GROWS:
        forget()


def _spell(entry: Entry, spellings: list[str]) -> None:
    plurals = [f"{word}s" for word in spellings if len(word) > 3 and word[-1] != "s" and word != entry.symbol]
    for spelling in (*spellings, *plurals):
        if entry not in SPELLINGS.setdefault(spelling, []):
            SPELLINGS[spelling].append(entry)
            IN_LOWER_CASE.setdefault(spelling.lower(), []).append(entry)


for _metric in _METRIC:
    add_unit(*_metric)
for _symbol, _dimension, _prefixes, _names, _measures in _ELECTRICAL:
    add_unit(_symbol, 1.0, _dimension, _prefixes, _names, measures=_measures)
for _symbol, _factor, _dimension, _others in _OTHER:
    _spell(Entry(_symbol, _factor, _dimension), [_symbol, *_others.split()])
