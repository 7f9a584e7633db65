"""Numbers and quantities as text that reads back the same, and as LaTeX."""

import math
import re
from decimal import ROUND_HALF_UP, Context
from functools import lru_cache

from graders.units.dimensions import Unit

SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_PRETTY_UNITS = {"deg": "°", "degC": "°C", "degF": "°F", "degR": "°R"}
_MICRO = re.compile(r"^u(?=(?:[msAVFHCSTWM]|ohm|Wb|mol)$)")


def format_number(value: float, figures: int = 4) -> str:
    """Rounded half up, without trailing zeros; very large and very small numbers get a power of ten in threes."""
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else str(value)
    rounded = Context(prec=figures, rounding=ROUND_HALF_UP).create_decimal(f"{value:.15g}").normalize()
    if -3 <= rounded.adjusted() < 6:
        return f"{rounded:f}"
    power = rounded.adjusted() // 3 * 3
    return f"{rounded.scaleb(-power):f}e{power}"


def format_quantity(si: float, unit: Unit, figures: int = 4, pretty: bool = False) -> str:
    number = format_number(si / unit.factor, figures)
    return pretty_quantity(number, unit) if pretty else f"{number} {unit.text}".rstrip()


def pretty_quantity(number: str, unit: Unit) -> str:
    mantissa, _, power = number.partition("e")
    shown = mantissa.replace("-", "−") + (f"×10{power.translate(SUPERSCRIPTS)}" if power else "")
    name = pretty_unit(unit.text)
    return shown + name if name in ("", "°", "%") else f"{shown} {name}"


@lru_cache(maxsize=512)
def pretty_unit(text: str) -> str:
    named = re.sub(r"[A-Za-z]+", lambda word: _pretty_name(word[0]), text.removeprefix("1"))
    raised = re.sub(r"\^(-?\d+)", lambda power: power[1].translate(SUPERSCRIPTS), named)
    return raised.replace("*", "·")


def _pretty_name(name: str) -> str:
    return _PRETTY_UNITS.get(name) or _MICRO.sub("µ", name).replace("ohm", "Ω")


def quantity_latex(number: str, unit: Unit) -> str:
    gap = "" if unit.text in ("", "deg", "%") else r"\,"
    return numeral_latex(number) + gap + unit_latex(unit.text)


def upright(word: str) -> str:
    return r"\mathrm{" + word.replace("_", r"\_") + "}"


def numeral_latex(number: str) -> str:
    mantissa, _, power = number.replace("±", r"\pm ").partition("e")
    return rf"{mantissa} \times 10^{{{power}}}" if power else mantissa


def _name_latex(name: str) -> str:
    return upright(_MICRO.sub("µ", name).replace("ohm", "Ω"))


@lru_cache(maxsize=512)
def unit_latex(text: str) -> str:
    special = {"deg": r"{}^{\circ}", "degC": r"{}^{\circ}\mathrm{C}", "degF": r"{}^{\circ}\mathrm{F}", "%": r"\%"}
    named = re.sub(r"[A-Za-z_%]+", lambda word: special.get(word[0]) or _name_latex(word[0]), text.removeprefix("1"))
    return re.sub(r"\^\(?(-?\d+(?:/\d+(?=\)))?)(?:(?<=/\d)\))?", r"^{\1}", named).replace("*", r"\,")


def format_complex(si: complex, unit: Unit, figures: int = 4, pretty: bool = False) -> str:
    number = _rectangular(si / unit.factor, figures)
    text = f"({number})" if unit.text and " " in number else number
    return f"{text} {pretty_unit(unit.text) if pretty else unit.text}".rstrip().replace(
        " - ", " − " if pretty else " - "
    )


def complex_latex(si: complex, unit: Unit, figures: int) -> str:
    number = _rectangular(si / unit.factor, figures)
    latex = re.sub(r"[\d.]+e-?\d+", lambda found: numeral_latex(found[0]), number).replace("j", r"\,\mathrm{j}")
    if not unit.text:
        return latex
    return (rf"\left({latex}\right)" if " " in number else latex) + rf"\,{unit_latex(unit.text)}"


def _rectangular(number: complex, figures: int) -> str:
    """Without a part that is only what floats have left of zero."""
    real, imaginary = (each if abs(each) > 1e-12 * abs(number) else 0.0 for each in (number.real, number.imag))
    if not real or not imaginary:
        return f"{format_number(imaginary, figures)}j" if imaginary else format_number(real, figures)
    return f"{format_number(real, figures)} {'-' if imaginary < 0 else '+'} {format_number(abs(imaginary), figures)}j"
