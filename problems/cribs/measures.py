"""Numbers with their units, as they stand in a sentence or a sum."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from graders.errors import Unreadable
from graders.expressions import tree
from graders.reading import read_formula
from graders.reading.units import read_unit
from graders.units.dimensions import DIMENSIONLESS, Dimension, Unit
from graders.units.naming import si_unit
from graders.units.table import MASS, STRESS

NO_UNIT = read_unit("")
DEGREE = read_unit("deg")

# Far fewer than an answer may use: in a crib, `2 L` and `3 A` are never litres and amperes.
_SYMBOL = (
    r"[kKM]?N[mc]?m|[kKMG]N|kn|[kKMG]?Pa|[MG]pa|[kK]pa|MPA|GPA|[mck]m|[kK]g|[kM]W|[kM]J|k?Hz|rpm|rev|min|m?rad|bar|hp"
    r"|kips?|lb[sf]?|ft|[kp]si|Msi|[kp][sl]f|pcf|microstrain|[μµ]ε|°\s?[CF]|[º˚][CF]|℃"
    r"|deg(?:rees?)?\.? ?(?:C|F|Celsius)"
    r"|(?:milli|centi)?met(?:re|er)s?|(?:kilo)?newtons?|tonnes?|kilograms?|pounds?|inch(?:es)?|f(?:ee|oo)t|radians?"
    r"|deg(?:rees?)?|seconds?|sec(?! ?\()"
    r"|in(?!\s+(?:the|an?|each|all|this|that|both|its|which|tension|compression|shear|bending|total|order)\b)"
    r"|[mNsKJWtk]"
)
_POWER = r"(?:\^\(-?\d\)|\^-?\d|⁻?[¹²³⁴⁶]|-1(?![\d.])|[2-4](?!\d|\.\d))"
_ATOM = re.compile(rf"(?:(?:sq\.?|square|cubic) )?({_SYMBOL})(?:\.?{_POWER})?(?![^\W²³⁴]|'(?!'))")
_JOIN = re.compile(r" ?/ ?| per |[ \u00a0·⋅.*-]|\.-| [·⋅] ")
_SIGN = re.compile(r"[°º˚%]|(?:''|[\"″'′])(?!\w)")
_DIGITS = r"\d+ \d/\d\d?(?= ?-?(?:in|\"))|(?<![/*×])\d/\d\d?(?= ?-?(?:in|\"))|\d+\.\d+|\.\d+|\d+"
_TEN = r"[eE]([-+−]?\d+)|\s?[x×*·]\s?10(?:\^\(([-−+]?\d+)\)|\^([-−+]?\d+)|([⁻⁰¹²³⁴-⁹]+))"
_NUMBER = re.compile(rf"(?<![\d.])({_DIGITS})(?:{_TEN})?")
_FEET_AND_INCHES = re.compile(r"(?<![\w.])(\d{1,3}) ?(?:ft|['′’])[ -]?(\d\d?) ?(?:in\b|[\"″”])")
_US_UNITS = re.compile(r"\b(?:kip|lbf|ft|in|[kpM]si|[kp][slc]f)\b")
_SPELT_OUT = {"k": "kip", "kn": "kN", "sec": "s", '"': "in", "''": "in", "″": "in", "'": "ft", "′": "ft"}


@dataclass(frozen=True)
class Measure:
    start: int
    end: int
    number: tree.Number
    unit: Unit | None
    # Where the number stops and its unit begins.
    middle: int

    @property
    def si(self) -> float:
        return float(self.number.value) * (self.unit.factor if self.unit else 1.0)


def with_plain_numbers(text: str) -> str:
    """With points for decimal commas, and no marks between thousands. One habit holds for the whole crib."""
    commas = re.search(r"\d,(?:\d\d?|\d{4,})(?!\d|,\d)|(?<![\d.,])0,\d", text) and not re.search(
        r"\d\.(?:\d\d?|\d{4,})(?![\d^])|(?<![\d.,])0\.\d", text
    )
    group = r"[. \u00a0\u2009\u202f'’]" if commas else r"(?:[, \u00a0\u2009\u202f'’]|\\,)"
    grouped = rf"(?<![\d^])(?<!\d[.,])(?<!m)[1-9]\d{{0,2}}({group})\d{{3}}(?:\1\d{{3}})*(?!\d)"
    text = re.sub(grouped, lambda found: re.sub(r"\D", "", found[0]), text.replace("{,}", ","))
    return _FEET_AND_INCHES.sub(_in_one_unit, re.sub(r"(?<=\d),(?=\d)", ".", text))


def _in_one_unit(found: re.Match[str]) -> str:
    inches = 12 * int(found[1]) + int(found[2])
    return f"{inches} in" if inches % 3 else f"{inches / 12:g} ft"


def measures_in(text: str) -> Iterator[Measure]:
    """Every number that is not part of a name or a power, with any unit that follows it."""
    end = 0
    for found in _NUMBER.finditer(text):
        before = text[: found.start()]
        if found.start() < end or re.search(r"(?:\^\(?-?|[^\Wx]|[^\W\d]x)\Z", re.sub("sin$|cos$|tan$", " ", before)):
            continue
        power = unicodedata.normalize("NFKC", next(filter(None, found.groups()[1:]), "0")).replace("−", "-")
        if len(found[0]) > 40 or not re.fullmatch(r"[-+]?\d\d?", power) or re.search(r"/0+$", found[1]):
            continue
        unit, end = unit_at(text, found.end())
        value = sum(map(Fraction, found[1].split()), Fraction()) * Fraction(10) ** int(power)
        figures = len(found[1].replace(".", "").lstrip("0")) if "." in found[1] else None
        yield Measure(found.start(), end, tree.Number(value, figures), unit, found.end())


def unit_at(text: str, start: int) -> tuple[Unit | None, int]:
    """The longest unit that stands here, and where it ends."""
    at = start + len(re.match(r"[ \u00a0\u2009\u202f]{0,2}(?:-(?=[a-z]{2}|m\b))?", text[start:])[0])  # type: ignore[index]
    per = re.match(r"/ ?|per |1/", text[at:])
    spelt, best = "1/" * bool(per), (None, start)
    place, seen = at + (per.end() if per else 0), set[str]()
    while atom := _ATOM.match(text, place):
        is_metric_before_in = atom[1] == "in" and seen and not seen & {"k", "kip", "kips", "lb", "lbs", "lbf"}
        if (atom[1] in seen and not spelt.endswith("/")) or is_metric_before_in:
            break
        spelt += atom[0].replace(atom[1], _SPELT_OUT.get(atom[1], atom[1]), 1)
        seen.add(atom[1])
        if not (unit := _read(spelt)) or (per and "K" not in unit.text and "deg" not in unit.text):
            break
        best = unit, atom.end() + bool(atom[0] in ("in", "ft") and re.match(r"\.(?:,| [a-z×])", text[atom.end() :]))  # type: ignore[assignment]
        if not (join := _JOIN.match(text, atom.end())):
            break
        spelt, place = spelt + ("/" if "/" in join[0] or "per" in join[0] else " "), join.end()
    if best[0] is None and (sign := _SIGN.match(text, at)) and (at == start or sign[0] in "°%"):
        return _read(_SPELT_OUT.get(sign[0], sign[0])), sign.end()
    return best


def _read(text: str) -> Unit | None:
    try:
        return read_unit(text)
    except Unreadable:
        return None


def is_us(unit: Unit) -> bool:
    return bool(_US_UNITS.search(unit.text))


@cache
def units_for(dimension: Dimension, us: bool) -> tuple[tuple[Unit, float], ...]:
    """Those in which a number may be put into a sum, each with a cost for how unusual it is."""
    if dimension == DIMENSIONLESS:
        return ((NO_UNIT, 0.0),)
    if dimension == MASS:
        return (read_unit("kg"), 0.2), (read_unit("t"), 1.0)
    if len(dimension.powers) > 2 or dimension.force % 1 or dimension.length % 1 or not -9 <= dimension.length <= 9:
        return ((si_unit(dimension), 0.2),)
    forces = {"kip": 0.1, "lbf": 0.1} if us else {"N": 0.1, "kN": 0.1, "MN": 1.5}
    lengths = {"in": 0.1, "ft": 0.2} if us else {"m": 0.1, "mm": 0.1, "cm": 1.5}
    named = ("ksi", "psi") if us else ("MPa", "GPa", "kPa")
    found = {f"{read_unit(each).factor:.6e}": (read_unit(each), 0.2) for each in named if dimension == STRESS}
    for force, length in ((one, other) for one in forces for other in lengths):
        powers = [(name, power) for name, power in ((force, dimension.force), (length, dimension.length)) if power]
        if unit := _read(" ".join(f"{name}^{power}" for name, power in powers)):
            costs = forces | lengths
            found.setdefault(f"{unit.factor:.6e}", (unit, sum(costs[name] for name, _ in powers)))
    return tuple(found.values())


def plain_number(value: float) -> str:
    text = f"{value:.10g}" if not value or 1e-4 <= abs(value) < 1e6 else _engineering(value)
    return text.removeprefix("-") if not value else text


def _engineering(value: float) -> str:
    power = int(f"{value:e}".partition("e")[2]) // 3 * 3
    power += 3 * (-6 < power < 0)
    return f"{value / 10.0**power:.10g}e{power}".removesuffix("e0")


def written(si: float, unit: Unit, figures: int = 10) -> str:
    return f"{plain_number(float(f'{si / unit.factor:.{figures}g}'))} {spaced(unit)}".strip()


def is_hidden(unit: Unit, names: Collection[str]) -> bool:
    """Whether a formula would take it for names: MPa, where there are an M, a P and an a."""
    try:
        return bool(tree.names_in(read_formula(f"1 {spaced(unit)}", names, ()))) or ("m" in names and bool(unit.text))
    except Unreadable:
        return True


def spaced(unit: Unit) -> str:
    """`kN m`, as people write it."""
    return unit.text if "/" in unit.text else unit.text.replace("*", " ")
