"""Reading a complex number with its unit: `3 + 4j Ω`, `3 + j4`, `5∠53.1° Ω` or `5e^(j0.927)`."""

import cmath
import math
import re
from dataclasses import dataclass

from graders.errors import Unreadable, WrongDimension
from graders.expressions import tree
from graders.expressions.symbols import Declared, Symbols
from graders.reading import framing, labels
from graders.reading.expressions import REREADING_BUDGET, ExpressionReader
from graders.reading.formula_units import take_unit
from graders.reading.latex import respelt
from graders.reading.lists import terms_of
from graders.reading.quantities import CHAIN_TOLERANCE
from graders.reading.units import NO_UNIT
from graders.units.dimensions import DIMENSIONLESS, Unit
from graders.units.naming import describe
from graders.units.printing import complex_latex, format_complex, format_number, pretty_unit, unit_latex
from graders.units.scales import measured_as

_J = Symbols([Declared("j")])
_IMAGINARY = re.compile(r"(?<![A-Za-z])[ij](?![a-z]|\()|(?<![A-Za-z])[ij](?=pi|sin|sqrt|\(|[kmu]?ohm|[kmu][A-ZΩ])")
_BEFORE_A_NUMBER = re.compile(r"j ?((?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d+)?(?: ?°| ?deg\b)?)")
_BARE_EXPONENT = re.compile(r"((?:e\^|exp)\(?-?(?:j ?)?)([1-9]\d+(?:[.,]\d+)?)(?![\d.,]| ?[°d*/πp])")
_ANGLE_SIGN = re.compile(r"[∠∡∟<@]|/_|(?:\b(?:at an angle of|at|angle|phase)|(?<![a-z])cis)(?= ?\(?[-+\d.π]| ?pi)")
_ANGLE = re.compile(r"\s*(?P<size>(?:[-+\d.,/*()π ]|pi)+)(?P<unit>°|deg(?:rees?)?\b|rad(?:ians?)?\b)?\)?(?P<rest>.*)")
_RMS = re.compile(r"(?i) ?\(?r\.?m\.?s\.?\)?")
_FUNCTIONS = {name: getattr(cmath, name) for name in ("sqrt", "exp", "sin", "cos", "tan", "atan")} | {"abs": abs}


@dataclass(frozen=True)
class Phasor:
    """`si` is its value in SI. `resolution` is what the last digits typed leave open, as a share of its size."""

    si: complex
    unit: Unit
    is_polar: bool = False
    resolution: float = 0.0

    @property
    def read_as(self) -> str:
        number, name = self.si / self.unit.factor, pretty_unit(self.unit.text)
        if not self.is_polar:
            return format_complex(self.si, self.unit, 6, pretty=True)
        return f"{format_number(abs(number), 6)}∠{self._degrees}° {name}".rstrip().replace("-", "−")

    @property
    def latex(self) -> str:
        if not self.is_polar:
            return complex_latex(self.si, self.unit, 6)
        size = complex_latex(abs(self.si) / self.unit.factor, NO_UNIT, 6)
        return rf"{size}\angle{{{self._degrees}}}^{{\circ}}\,{unit_latex(self.unit.text)}"

    @property
    def _degrees(self) -> str:
        return format_number(round(math.degrees(cmath.phase(self.si)), 9), 6)


def read_phasor(text: str, wanted: Unit | None = None, *, decimal_mark: str = ".") -> Phasor:
    return respelt(text).read(_PhasorReader(wanted, decimal_mark).answer)


def looks_complex(text: str) -> bool:
    return re.search(r"∠|\d ?[ij](?![A-Za-z])|(?<![A-Za-z])j ?\d", text) is not None


@dataclass(frozen=True)
class _PhasorReader:
    wanted: Unit | None
    decimal_mark: str

    def answer(self, text: str) -> Phasor:
        *working, result = framing.links(_ANGLE_SIGN.sub("∠", _RMS.sub(" ", text)))
        phasor = self._phasor(result)
        for index, link in enumerate(working):
            try:
                other = _PhasorReader(None, self.decimal_mark)._phasor(link)
            except Unreadable:
                if index == 0 and labels.is_altered(link, phasor.unit.dimension):
                    raise labels.altered(link) from None
                if index and any(looks_complex(value) for value, _ in labels.before_a_label(link)):
                    raise labels.two_answers(link) from None
                continue
            value = other.si if other.unit.text else other.si * phasor.unit.factor
            if abs(value - phasor.si) > CHAIN_TOLERANCE * abs(phasor.si) and not framing.is_label(link):
                raise framing.unequal_links(framing.start_of(result))
        return phasor

    def _phasor(self, text: str) -> Phasor:
        text = _BARE_EXPONENT.sub(r"\1\2°", _IMAGINARY.sub("j ", text.strip()))
        text = _BEFORE_A_NUMBER.sub(r"(j*\1)", text)
        if whole := re.fullmatch(r"\(([^()]*∠[^()]*)\)(.*)", text):
            text = f"{whole[1]} {whole[2]}"
        size, is_polar, angle = text.partition("∠")
        phasor = self._polar(size, angle) if is_polar else self._rectangular(text)
        if not cmath.isfinite(phasor.si) or max(abs(phasor.si.real), abs(phasor.si.imag)) > 1e300:
            raise Unreadable("That value is out of range.", 0)
        return phasor

    def _rectangular(self, text: str) -> Phasor:
        terms = [self._apart(term) for term in terms_of(text)]
        nodes = [self._tree(bare) for bare, _ in terms]
        values = [_value(node) for node in nodes]
        unit = self._checked(terms[-1][1] or terms[0][1], any(values))
        values = [value * (own or unit).factor for value, (_, own) in zip(values, terms, strict=True)]
        total = sum(values, 0j)
        slack = math.hypot(*(abs(value) * _resolution(node) for value, node in zip(values, nodes, strict=True)))
        return Phasor(total, unit, resolution=slack / abs(total) if total else 0.0)

    def _polar(self, size: str, angle: str) -> Phasor:
        found = _ANGLE.fullmatch(angle.strip())
        if not found or not size.strip():
            raise Unreadable("Write a phasor as its size and then its angle, as in 5∠53.1° V.", len(size))
        written = found["size"].strip()
        turn_node = self._tree(written + ")" * (written.count("(") - written.count(")")))
        turn = _value(turn_node).real
        in_radians = (found["unit"] or "").startswith("rad") or (not found["unit"] and re.search("π|pi", written))
        if not found["unit"] and not in_radians and 0 < abs(turn) < math.tau:
            raise Unreadable("Give the angle its unit: degrees (°) or rad.", len(size))
        bare, unit = self._apart(size.strip())
        if found["rest"].strip():
            rest, last = self._apart(f"1 {found['rest'].strip()}")
            if unit or rest.strip() != "1":
                raise Unreadable("Give one size, one angle and one unit, as in 5∠53.1° V.", len(size))
            unit = last
        node, turn = self._tree(bare), turn if in_radians else math.radians(turn)
        if isinstance(node, tree.Sum) or _value(node).imag:
            raise Unreadable("Give one size, one angle and one unit, as in 5∠53.1° V.", 0)
        unit = self._checked(unit, bool(_value(node)))
        resolution = math.hypot(_resolution(node), turn * _resolution(turn_node))
        return Phasor(cmath.rect(_value(node).real * unit.factor, turn), unit, True, resolution)

    def _apart(self, text: str) -> tuple[str, Unit | None]:
        if self.wanted and not self.wanted.text:
            return text, None
        bare, unit = take_unit(text, _J, self.wanted.dimension if self.wanted else None)
        if unit is None and self.wanted and (other := take_unit(text, _J, None)[1]) and other.text != "deg":
            raise WrongDimension(
                f"That is {describe(other.dimension)}; {describe(self.wanted.dimension)} is wanted.", 0
            )
        if unit and unit.text == "deg":
            return text, None
        return bare, measured_as(unit, self.wanted) if unit and self.wanted else unit

    def _checked(self, unit: Unit | None, has_size: bool) -> Unit:
        if unit is None and self.wanted and self.wanted.dimension != DIMENSIONLESS and has_size:
            raise Unreadable(f"Add a unit: {describe(self.wanted.dimension)} is wanted.", 0)
        return unit or (self.wanted if self.wanted and not has_size else NO_UNIT)

    def _tree(self, text: str) -> tree.Node:
        try:
            return ExpressionReader(_J, None, self.decimal_mark).reading(text, REREADING_BUDGET)
        except Unreadable as error:
            if "symbols for this answer" in error.message:
                raise Unreadable("Give a complex number and its unit, as in 3 + 4j Ω or 5∠53.1° Ω.", 0) from None
            raise


def _value(node: tree.Node) -> complex:
    try:
        value = _worked(node)
    except (ZeroDivisionError, OverflowError, ValueError):
        value = cmath.inf
    if not cmath.isfinite(value) or max(abs(value.real), abs(value.imag)) > 1e150:
        raise Unreadable("That has no finite value. Check for a division by zero.", 0)
    return value


def _worked(node: tree.Node) -> complex:
    inner = [_worked(child) for child in tree.children(node)]
    match node:
        case tree.Number(value):
            return complex(value)
        case tree.Symbol():
            return 1j
        case tree.Constant(name):
            return complex(getattr(math, name))
        case tree.Unit(_, factor):
            return complex(factor)
        case tree.Negative():
            return 0 - inner[0]
        case tree.Sum():
            return sum(inner, 0j)
        case tree.Product():
            return math.prod(inner, start=1 + 0j)
        case tree.Quotient():
            return inner[0] / inner[1]
        case tree.Power():
            return inner[0] ** inner[1]
        case tree.Call(name) if name in _FUNCTIONS:
            return complex(_FUNCTIONS[name](inner[0]))
    raise Unreadable("Give a complex number and its unit, as in 3 + 4j Ω or 5∠53.1° Ω.", 0)


def _resolution(node: tree.Node) -> float:
    """Half a unit in the last digit of its roughest number, as a share. A whole number is taken to have two or more."""
    numbers = (each for each in tree.walk(node) if isinstance(each, tree.Number) and each.value)
    digits = ((each.figures or max(len(str(each.value)), 2), float(f"{float(each.value):e}"[:8])) for each in numbers)
    return max((0.5 * 10.0 ** (1 - figures) / leading for figures, leading in digits), default=0.0)
