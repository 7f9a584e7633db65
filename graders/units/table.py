"""The units that are understood. The tests check every factor against Pint, which is too slow to load for an answer."""

import math
from collections.abc import Callable
from typing import NamedTuple

from graders.units.dimensions import DIMENSIONLESS, FORCE, LENGTH, TEMPERATURE, TIME, Dimension
from graders.units.naming import NAMES, OWN_UNITS

MASS = Dimension(1, -1, 2)
STRESS = Dimension(1, -2)
ENERGY = Dimension(1, 1)
POWER = Dimension(1, 1, -1)

_INCH, _FOOT, _POUND, _GRAVITY = 0.0254, 0.3048, 0.45359237, 9.80665
_LBF = _POUND * _GRAVITY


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
    ("l", 1e-3, LENGTH**3, "m c d u h", "litre liter"),
    ("rad", 1.0, DIMENSIONLESS, "m u", "radian rad"),
    ("bar", 1e5, STRESS, "m k", "bar"),
    ("cal", 4.184, ENERGY, "k", "calorie"),
    ("Wh", 3600.0, ENERGY, "k M G", ""),
    ("eV", 1.602176634e-19, ENERGY, "k M G", "electronvolt"),
)
# Symbol, factor to SI, dimension, and other spellings. Where two share a spelling the dimension chooses.
_OTHER = (
    ("in", _INCH, LENGTH, 'inch inches ins "'),
    ("ft", _FOOT, LENGTH, "foot feet '"),
    ("yd", 3 * _FOOT, LENGTH, "yard yds"),
    ("mi", 5280 * _FOOT, LENGTH, "mile"),
    ("thou", _INCH / 1000, LENGTH, ""),
    ("um", 1e-6, LENGTH, "micron"),
    ("angstrom", 1e-10, LENGTH, "Å"),
    ("ha", 1e4, LENGTH**2, "hectare"),
    ("acre", 43_560 * _FOOT**2, LENGTH**2, "acres"),
    ("cc", 1e-6, LENGTH**3, ""),
    ("gal", 231 * _INCH**3, LENGTH**3, "gallon"),
    ("lbf", _LBF, FORCE, "lb lbs pound poundforce lb_f"),
    ("kip", 1000 * _LBF, FORCE, "kips klbf klb kipf k kilopound"),
    ("kgf", _GRAVITY, FORCE, "kp kilopond kilogramforce"),
    ("tf", 1000 * _GRAVITY, FORCE, "tonneforce"),
    ("dyn", 1e-5, FORCE, "dyne"),
    ("lb", _POUND, MASS, "lbs lbm pound"),
    ("oz", _POUND / 16, MASS, "ounce"),
    ("slug", _LBF / _FOOT, MASS, "slugs"),
    ("amu", 1.6605390666e-27, MASS, "dalton"),
    ("t", 1000.0, MASS, "tonne"),
    ("psi", _LBF / _INCH**2, STRESS, ""),
    ("ksi", 1e3 * _LBF / _INCH**2, STRESS, "kpsi"),
    ("Msi", 1e6 * _LBF / _INCH**2, STRESS, "Mpsi"),
    ("psf", _LBF / _FOOT**2, STRESS, ""),
    ("ksf", 1e3 * _LBF / _FOOT**2, STRESS, ""),
    ("atm", 101325.0, STRESS, "atmosphere"),
    ("torr", 101325 / 760, STRESS, ""),
    ("mmHg", 133.322387415, STRESS, ""),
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
    ("deg", math.pi / 180, DIMENSIONLESS, "° degree degs"),
    ("arcmin", math.pi / 10_800, DIMENSIONLESS, "arcminute '"),
    ("arcsec", math.pi / 648_000, DIMENSIONLESS, 'arcsecond "'),
    ("rev", math.tau, DIMENSIONLESS, "revolution revs"),
    ("%", 0.01, DIMENSIONLESS, "percent pct"),
    ("permille", 1e-3, DIMENSIONLESS, "‰"),
    ("ppm", 1e-6, DIMENSIONLESS, ""),
    ("microstrain", 1e-6, DIMENSIONLESS, "με uε ustrain μstrain"),
    # Temperatures are differences: no scale has an offset.
    ("K", 1.0, TEMPERATURE, "kelvin °K degK"),
    ("degC", 1.0, TEMPERATURE, "°C celsius"),
    ("degF", 5 / 9, TEMPERATURE, "°F fahrenheit"),
)
ANGLES = frozenset({"deg", "rad", "mrad", "urad", "arcmin", "arcsec", "rev"})
SHARES = frozenset({"%", "permille", "ppm", "microstrain"})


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
    symbols = [symbol, "L"] if symbol == "l" else [symbol]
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
for _symbol, _factor, _dimension, _others in _OTHER:
    _spell(Entry(_symbol, _factor, _dimension), [_symbol, *_others.split()])
