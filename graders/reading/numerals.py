"""Numbers as they are written: decimal marks, grouped digits, mixed numbers and powers of ten."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from graders.errors import Unreadable
from graders.expressions.tree import Node, Number, Quotient, Sum

MOST_DIGITS = 100
LARGEST_POWER_OF_TEN = 300

_TEN = r"10 ?(?:\^|\*\*) ?"
# `2.10^6` is two million where a point is a times sign, but `2.10^2` is more likely a square.
_DOTTED_TEN = rf"\.{_TEN}\(?(?:-|\+?0*(?:[3-9]|[1-9]\d))"
_POWER = (
    r"(?:(?: ?(?=[eE][-+]?\d)|(?= ?[eE] ?[-+]? ?\d+(?: |$)) ?)(?P<letter>[eE]) ?(?P<e>[-+]? ?\d+)(?![.,]?\d)"
    rf"|(?: *[x×X*·] *| *\. *| +){_TEN}(?:(?P<bare>[-+]? ?\d+)(?![.,]?\d)|\( ?(?P<bracketed>[-+]? ?\d+) ?\))(?! ?\^))?"
)
_NOT_TEN = rf"(?:(?<![\d.,]\d)(?<=0)|(?!{_DOTTED_TEN}))"
_THREE = r"[ '_]\d{3}(?!\d)"
_DIGITS = (
    rf"(?:\d+|(?=[.,]\d))(?:{_THREE})*"
    r"(?:[.,]\d{3}(?: \d{3})+ \d\d?(?![\d/^.,])"
    rf"|(?:{_NOT_TEN}[.,]\d+)?(?:(?!\.{_TEN})[.,]\d+|{_THREE})*)"
    r"(?:\.(?![\w(]|\s*10)|\.(?=[eE][-+]?\d))?"
)
STUDENT_NUMERAL = re.compile(rf"(?P<digits>{_DIGITS}){_POWER}")
# Where commas separate, and in powers, a number is only digits and a point.
STRICT_NUMERAL = re.compile(r"(?P<digits>\d+(?:\.\d+)?|\.\d+)(?:(?P<letter>[eE])(?P<e>[-+]?\d+))?")
POWER_NUMERAL = re.compile(r"(?P<digits>\d+(?:[.,]\d+)?|\.\d+)")
MIXED_NUMBER = re.compile(r"(\d{1,6}) +(\d{1,3})/(\d{1,3})(?![\d^]|[.,]\d)")


@dataclass(frozen=True, slots=True)
class Numeral:
    """`digits` times ten to the `power`. `pointed` says that digits were typed after a decimal mark."""

    digits: str
    power: int
    pointed: bool
    decimal: bool

    @property
    def figures(self) -> tuple[int, int]:
        """The fewest and the most significant figures that it may claim: 1500 has two, three or four."""
        most = len(self.digits.lstrip("0")) or 1
        return (most if self.pointed else len(self.digits.strip("0")) or 1), most

    @property
    def resolution(self) -> float:
        fewest, most = self.figures
        return 0.5 * 10.0 ** (self.power + most - fewest)

    def __float__(self) -> float:
        return float(f"{self.digits}e{self.power}")

    def number(self) -> Number:
        return _number(self.digits, self.power, self.decimal)


@lru_cache(maxsize=256)
def _number(digits: str, power: int, decimal: bool) -> Number:
    value = Fraction(int(digits) * 10**power) if power >= 0 else Fraction(int(digits), 10**-power)
    return Number(value, (len(digits.lstrip("0")) or 1) if decimal else None)


@lru_cache(maxsize=1024)
def whole_number(value: int) -> Number:
    return Number(Fraction(value))


def mixed_number(found: re.Match[str]) -> Node | None:
    whole, top, bottom = map(int, found.groups())
    if not 0 < top < bottom or found[2].startswith("0"):
        return None
    return Sum((whole_number(whole), Quotient(whole_number(top), whole_number(bottom))))


def read_numeral(found: re.Match[str], decimal_mark: str, with_power: bool = True) -> Numeral:
    if len(found[0]) > MOST_DIGITS:
        raise Unreadable(f"That number is too long: the limit is {MOST_DIGITS} digits.", found.start())
    power = found[found.lastgroup] if with_power and found.lastgroup in ("e", "bare", "bracketed") else None
    try:
        return _numeral(found["digits"], power, decimal_mark)
    except Unreadable as error:
        raise Unreadable(error.message, found.start()) from None


@lru_cache(maxsize=256)  # In written working a number is typed again on each line that uses it.
def _numeral(written: str, power: str | None, decimal_mark: str) -> Numeral:
    if decimal_mark == "," and not power and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", written):
        meanings = f"{written.replace('.', '')} or {written.replace('.', ',')}"
        raise Unreadable(f"“{written}” is unclear where the decimal mark is a comma. Write {meanings}.")
    split = _split(written, "," if power and "-" in power else decimal_mark)  # nobody groups the digits of 1,013e-3
    if split is None:
        raise Unreadable(f"“{written}” is not one number. Use one decimal point, and group digits only in threes.")
    whole, fractional = split
    exponent = int(power.replace(" ", "")) if power else 0
    if max(abs(exponent + len(whole)), abs(exponent - len(fractional or ""))) > LARGEST_POWER_OF_TEN:
        raise Unreadable(f"That power of ten is out of range: the limit is {LARGEST_POWER_OF_TEN}.")
    pointed = fractional is not None
    decimal = pointed or bool(power)
    return Numeral(whole + (fractional or ""), exponent - len(fractional or ""), pointed, decimal)


def _split(written: str, decimal_mark: str) -> tuple[str, str | None] | None:
    """The digits before and after the decimal mark."""
    if written.isdigit():
        return written, None
    if written.replace(".", "", 1).isdigit():
        whole, _, fractional = written.partition(".")
        return whole, fractional
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", written) and decimal_mark != ",":
        return written.replace(",", ""), None
    for mark in ".,":
        whole, found, fractional = written.partition(mark)
        if found and (digits := _ungrouped(whole)) is not None and re.fullmatch(r"\d*|(\d{3} )+\d{1,3}", fractional):
            return digits, fractional.replace(" ", "")
    digits = _ungrouped(written)
    return None if digits is None else (digits, None)


def _ungrouped(whole: str) -> str | None:
    if not whole or whole.isdigit():
        return whole
    if re.fullmatch(r"[1-9]\d{0,2}([ '_.,])\d{3}(\1\d{3})*|[1-9]\d?(,\d\d)+,\d{3}", whole):
        return re.sub(r"\D", "", whole)
    return None
