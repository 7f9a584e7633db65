"""The value of a quantity: a number or simple arithmetic, with a unit at the end or units within it."""

import math
import re
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from graders.comparing.expressions import value_fault
from graders.errors import Unreadable
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.precise import OutOfReach, precise_value
from graders.expressions.sampling import Sampler, size_of
from graders.expressions.symbols import Symbols
from graders.expressions.tree import Constant, Negative, Node, Number, Product, Sum, Unit
from graders.reading import functions, units
from graders.reading.grammar import Parser
from graders.reading.habits import AnswerParser
from graders.reading.numerals import Numeral, whole_number
from graders.reading.tokens import ATOM, FUNCTION, NUMBER, Choices, Lexer, Token
from graders.units.dimensions import DIMENSIONLESS, Dimension
from graders.units.naming import si_unit
from graders.units.table import ANGLES

_NO_SYMBOLS = Symbols()
_LETTERS = re.compile(r"log_?(?:10|2|e)|[^\W\d_]+")
_FUNCTIONS = functions.SPELLINGS.keys() - {"min", "sec", "arcsec"}  # those are units, unless a bracket follows
_MULTIPLIERS = {"thousand": 10**3, "million": 10**6, "billion": 10**9}
_SUBDIVISIONS = {("ft", "in"), ("deg", "arcmin"), ("deg", "arcsec"), ("arcmin", "arcsec"), ("m", "cm"), ("m", "mm")}
_SUBDIVISIONS |= {("h", "min"), ("min", "s"), ("lbm", "oz")}
_ANGLE = re.compile(r"°|(?:deg|degrees|rad)\b")
_MATHS = r"(?:pi|π|sqrt|sin|cos|tan|x ?\d)(?![^\W\d])"
_UNIT_PIECE = re.compile(
    rf"{units.POWER}|to the (?:power )?4(?:th)?|(?!{_MATHS})(?:{units.WORD})"
    rf"|[-*/.·×\s(\[]+(?!{_MATHS})(?=[^\W\d_]|[°%])|[)\]]"
)


@dataclass(frozen=True)
class Value:
    """`number` of `unit`. `numeral` is set where the value is a single number as typed, and no sum."""

    number: float
    unit: Unit | None
    numeral: Numeral | None = None
    resolution: float = 0.0


def read_value(text: str, wanted: Unit | None, decimal_mark: str) -> Value:
    choices = Choices()
    lexer = _UnitLexer(text, choices, decimal_mark, wanted.dimension if wanted else None)
    tokens = _unit_last(lexer.scan())
    places = [index for index, token in enumerate(tokens) if isinstance(token.value, Unit)]
    if len(places) == len(tokens) - 1:
        raise Unreadable("Give a number, followed by its unit.", tokens[0].start)
    measured = [index for index in places if not _in_function(tokens, index)]
    unit: Unit | None = None
    if subdivided := _subdivided(tokens, measured, choices):
        tree, unit = subdivided
        return Value(_number(tree, tokens[0].start) / unit.factor, unit)
    if measured == [len(tokens) - 2]:
        unit = tokens[-2].value
        tokens = [*tokens[: -3 if tokens[-3].kind == "*" else -2], tokens[-1]]
        measured = []
    tree = AnswerParser(_bound(tokens), choices).parse()
    if choices.rivals:
        raise choices.rivals[0][1]
    number = _number(tree, tokens[0].start)
    if measured:
        unit = _unit_of(tree, [tokens[index].value for index in measured], wanted, tokens[measured[0]].start)
        number /= unit.factor
    if isinstance(tree.operand if isinstance(tree, Negative) else tree, Number) and len(lexer.numerals) == 1:
        return Value(number, unit, lexer.numerals[0], lexer.numerals[0].resolution)
    rounded = [each.resolution / float(each) for each in lexer.numerals if each.decimal and float(each)]
    return Value(number, unit, None, abs(number) * max(rounded, default=0.0))


def _number(tree: Node, position: int) -> float:
    with np.errstate(all="ignore"):
        sized = Sampler({}).sample(tree)
    value, terms = float(sized[0]), float(size_of(sized))
    if not math.isfinite(value):
        raise Unreadable(value_fault(tree, _NO_SYMBOLS) or "That is too large to work out.", position)
    if terms > 1e9 * abs(value):
        return _cancelled(tree, terms, position)
    return value


def _cancelled(tree: Node, terms: float, position: int) -> float:
    """What is left when terms all but cancel: exactly zero for 0.1 + 0.2 - 0.3, and 5 for 1e20 + 5 - 1e20."""
    digits = 40 + int(math.log10(min(max(terms, 1.0), 1e300)))
    try:
        coarse, fine = (precise_value(tree, {}, each) for each in (digits, digits + 30))
    except OutOfReach:
        coarse = fine = None
    if coarse is None or fine is None or fine.imag or abs(coarse) * 1e10 < abs(fine) or not abs(fine) < 1e300:
        raise Unreadable("That has no finite value. Check for a division by zero.", position)
    if abs(fine) > 1e10 * abs(coarse) or abs(fine) * 1e10 < abs(coarse):
        return 0.0
    return float(fine.real)


def _unit_of(tree: Node, typed: list[Unit], wanted: Unit | None, position: int) -> Unit:
    try:
        dimension = dimension_of(tree, _NO_SYMBOLS) or typed[0].dimension
    except Inconsistent as error:
        raise Unreadable(f"The units do not agree: {error.message}.", position) from None
    return next((unit for unit in (*typed, wanted) if unit and unit.dimension == dimension), si_unit(dimension))


def _unit_last(tokens: list[Token]) -> list[Token]:
    """`kN 12` is 12 kN."""
    first, rest = tokens[0], tokens[1:-1]
    leads = isinstance(first.value, Unit) and rest and rest[0].kind in (NUMBER, "-", "+")
    return [*rest, first, tokens[-1]] if leads and not any(isinstance(each.value, Unit) for each in rest) else tokens


def _in_function(tokens: list[Token], index: int) -> bool:
    """Whether a unit is that of an angle inside sin, cos or tan."""
    if tokens[index].value.text not in ANGLES:
        return False
    if index >= 2 and tokens[index - 2].kind == FUNCTION:
        return tokens[index - 2].value in functions.TAKE_ANGLES
    opened = []
    for at, token in enumerate(tokens[:index]):
        if token.kind == "(":
            opened.append(any(each.kind == FUNCTION for each in tokens[max(at - 1, 0) : at]) or _raised(tokens, at))
        elif token.kind == ")" and opened:
            opened.pop()
    return any(opened)


def _raised(tokens: list[Token], at: int) -> bool:
    """Whether the bracket is that of sin^2(...) or sin^(2)(...)."""
    kinds = [token.kind for token in tokens[max(at - 5, 0) : at]]
    return kinds[-3:] == [FUNCTION, "^", NUMBER] or kinds == [FUNCTION, "^", "(", NUMBER, ")"]


def _bound(tokens: list[Token]) -> list[Token]:
    """A unit holds on to its number, so `10 kN / 2 m` divides by two metres."""
    bound = []
    for token, following in pairwise(tokens):
        is_unit = isinstance(token.value, Unit)
        if is_unit and following.kind in (NUMBER, "(", "[", "{"):
            raise Unreadable("Give one number and one unit. Write a power with ^, as in mm^4.", following.start)
        bound.append(replace(token, spaced=False) if is_unit else token)
    return [*bound, tokens[-1]]


def _subdivided(tokens: list[Token], places: list[int], choices: Choices) -> tuple[Node, Unit] | None:
    """Such as 5 ft 6 in, 5'-6" or 30° 15'."""
    found = [tokens[index].value for index in places]
    if len(found) < 2 or places[-1] != len(tokens) - 2:
        return None
    if not all((large.text, small.text) in _SUBDIVISIONS for large, small in pairwise(found)):
        return None
    negative = tokens[0].kind == "-"
    terms: list[Node] = []
    for start, end in zip([negative - 1, *places], places, strict=False):
        amount = tokens[start + 1 : end]
        if terms and amount and amount[0].kind == "-" and not amount[0].spaced and found[0].text == "ft":
            amount = amount[1:]
        if not amount or amount[0].kind not in (NUMBER, ATOM, "("):
            return None
        terms.append(Product((Parser([*amount, tokens[-1]], choices).parse(), tokens[end].value)))
    return (Negative(Sum(tuple(terms))) if negative else Sum(tuple(terms))), found[0]


class _UnitLexer(Lexer):
    certain = frozenset("+-^)")

    def __init__(self, text: str, choices: Choices, decimal_mark: str, wanted: Dimension | None) -> None:
        super().__init__(text, choices, decimal_mark)
        self.wanted = wanted

    def word(self, at: int) -> int:
        found = _LETTERS.match(self.text, at)
        word = found[0].lower() if found else ""
        after = self.text[at + len(word) :].lstrip()
        if word in ("pi", "π") or word.startswith("π"):
            self.emit(ATOM, Constant("pi"), at)
            return at + (2 if word == "pi" else 1)
        if word == "x" and self.follows_operand() and after:
            self.emit("*", None, at)
        elif word == "e" and after.startswith("^"):
            if self.tokens and self.tokens[-1].kind == NUMBER:
                raise Unreadable("For a power of ten write 2e6 or 2×10^6; for the exponential, 2*exp(6).", at)
            self.emit(ATOM, Constant("e"), at)
        elif after and word in (functions.SPELLINGS if after[0] == "(" else _FUNCTIONS):
            self.emit(FUNCTION, functions.SPELLINGS[word], at)
        elif word in ("zero", "nil") and not self.tokens:
            self.emit(NUMBER, whole_number(0), at)
        elif word in _MULTIPLIERS and self.follows_operand():
            self.emit(ATOM, whole_number(_MULTIPLIERS[word]), at)
        elif word in ("or", "and", "to"):
            raise Unreadable("Give one answer only.", at)
        elif word in ("nan", "inf", "infinity"):
            raise Unreadable("Give a finite number.", at)
        else:
            return self._unit(at)
        return at + len(word)

    def sign(self, at: int) -> int:
        rest = self.text[at:]
        if rest[0] in "°%‰℧'\"":
            return self._unit(at)
        opens_unit = re.match(r"[(\[/] *\(?(?:1 */ *)?([^\W\d_]+|[°%])", rest)
        word = opens_unit[1] if opens_unit and (rest[0] != "/" or self.follows_operand()) else ""
        is_unit = word and word.lower() not in _FUNCTIONS and units.might_be_unit(word)
        return self._unit(at) if is_unit else super().sign(at)

    def number(self, at: int) -> int:
        if self.follows_operand() and (found := re.match(r"1 */ *(?=[^\W\d_π])(?!pi|sqrt)", self.text[at:])):
            return self._unit(at + found[0].index("/"))
        return self.numeral(at)

    def _unit(self, start: int) -> int:
        end, depth = start, 0
        if found := re.match(r"[(\[] *1 *(?=/)", self.text[start:]):
            end, depth = start + found.end(), 1
        while (piece := _UNIT_PIECE.match(self.text, end)) and (depth or piece[0] not in ")]"):
            depth += sum(map(piece[0].count, "([")) - sum(map(piece[0].count, ")]"))
            end = piece.end()
        if [token.kind for token in self.tokens[-2:]] == [FUNCTION, NUMBER] and (
            angle := _ANGLE.match(self.text, start)
        ):
            end = angle.end()  # in `sin 30° kN` the kN is not the angle's
        phrase = self.text[start : max(end, start + 1)]
        if re.search(r"(?i)\b(?:or|and)\b", phrase):
            raise Unreadable("Give one answer only.", end)
        if self.text[end:].strip() in ("^", "**", "/"):
            phrase = self.text[start:]
        angular = phrase[0] in "'\"" and any(getattr(token.value, "text", "") == "deg" for token in self.tokens)
        try:
            unit = units.unit_for(re.sub(r"^([(\[]) *1 *", r"\1", phrase), DIMENSIONLESS if angular else self.wanted)
        except Unreadable as error:
            if not self.tokens and not re.search(r"\d", self.text):
                raise Unreadable("Give a number, followed by its unit if it has one.", start) from None
            raise Unreadable(error.message, start + (error.position or 0)) from None
        self.emit(ATOM, unit, start)
        return start + len(phrase)
