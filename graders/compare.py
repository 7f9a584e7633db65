"""Compare one typed answer with a reference, with no question around it."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

from graders.comparing import Tolerance, expressions_agree, quantities_agree
from graders.errors import Unreadable
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.symbols import Declared, Symbols
from graders.expressions.tree import List, Node
from graders.reading import Quantity, SenseWords, read_expression, read_matrix, read_quantity, read_unit
from graders.reading.names import names_used
from graders.units.dimensions import Dimension
from graders.units.naming import describe

__all__ = ["BadComparison", "Comparison", "compare"]

KINDS = ("quantity", "expression", "matrix")


class BadComparison(ValueError):
    """The reference or a setting cannot be used. A response that cannot be read is a verdict, not an error."""


@dataclass(frozen=True)
class Comparison:
    """`read_as` is None if the response is invalid. `message` is empty if there is nothing to add."""

    verdict: Literal["equal", "different", "invalid"]
    read_as: str | None
    message: str = ""


def compare(
    reference: str,
    response: str,
    *,
    kind: str | None = None,
    symbols: Iterable[str] | Mapping[str, str | None] | None = None,
    tolerance: float = 0.01,
    absolute: str | float | None = None,
    domain: str | None = None,
    ranges: Mapping[str, Sequence[float]] | None = None,
    words: Mapping[str, str] | None = None,
    decimal_mark: str = ".",
) -> Comparison:
    """Whether `response` is the same quantity, expression or matrix as `reference`. Raises `BadComparison`.

    `symbols` lists names, or maps each to its unit; without it, those in the reference are taken. They are positive
    unless `domain` is "real" or `ranges` says otherwise. Meeting `tolerance` (relative) or `absolute` (such as
    "0.5 kN") is enough. `words` gives the "positive" and "negative" sense words of a quantity.
    """
    _require(isinstance(reference, str) and isinstance(response, str), "the reference and the response must be text")
    _require(_is_number(tolerance) and tolerance >= 0, "tolerance must be a number, 0 or more")
    _require(decimal_mark in (".", ","), 'the decimal mark must be "." or ","')
    _require(kind is None or kind in KINDS, f"kind must be one of {', '.join(KINDS)}")
    _require(domain in (None, "positive", "real"), 'domain must be "positive" or "real"')
    senses = _sense_words(words)
    kind = kind or _kind_of(reference, bool(symbols), senses)
    try:
        if kind == "quantity":
            return _compare_quantities(reference, response, tolerance, absolute, senses, decimal_mark)
        named = _named(symbols, reference)
        declared = _declare(named, domain == "real", _ranges(ranges, named))
        allowed = Tolerance(tolerance, _absolute(absolute, None))
        return _compare_expressions(reference, response, kind == "matrix", declared, allowed, decimal_mark)
    except Unreadable as error:
        return Comparison("invalid", None, error.message)


def _compare_quantities(
    reference: str, response: str, relative: float, absolute: Any, words: SenseWords | None, decimal_mark: str
) -> Comparison:
    expected = _reference_quantity(reference, words)
    tolerance = Tolerance(relative, _absolute(absolute, expected))
    answer = read_quantity(response, expected.unit, words=words, decimal_mark=decimal_mark)
    if answer.plus_minus and not expected.plus_minus and answer.si:
        return Comparison("invalid", None, "Give one value, with its sign, in place of ±.")
    values = (expected.si, -expected.si) if expected.plus_minus else (expected.si,)
    agree = any(quantities_agree(answer, value, tolerance) for value in values)
    return Comparison("equal" if agree else "different", answer.read_as)


def _compare_expressions(
    reference: str, response: str, matrix: bool, symbols: Symbols, tolerance: Tolerance, decimal_mark: str
) -> Comparison:
    expected, dimension = _reference_tree(reference, matrix or _is_matrix(reference), symbols)
    read = read_matrix if isinstance(expected, List) else read_expression
    answer = read(response, symbols, dimension, decimal_mark=decimal_mark)
    if expressions_agree(answer.tree, expected, symbols, tolerance):
        return Comparison("equal", answer.read_as)
    return Comparison("different", answer.read_as, _dimension_fault(answer.tree, dimension, symbols))


def _dimension_fault(tree: Node, wanted: Dimension | None, symbols: Symbols) -> str:
    if wanted is None:
        return ""
    try:
        found = dimension_of(tree, symbols)
    except Inconsistent as error:
        return f"The dimensions do not agree: {error.message}."
    return "" if found is None or found == wanted else f"That is {describe(found)}; {describe(wanted)} is wanted."


@lru_cache(maxsize=256)
def _reference_quantity(text: str, words: SenseWords | None) -> Quantity:
    try:
        return read_quantity(text, words=words)
    except Unreadable as error:
        raise BadComparison(f"the reference cannot be read: {error.message}") from error


@lru_cache(maxsize=256)
def _reference_tree(text: str, matrix: bool, symbols: Symbols) -> tuple[Node, Dimension | None]:
    try:
        tree = (read_matrix if matrix else read_expression)(text, symbols).tree
    except Unreadable as error:
        raise BadComparison(f"the reference cannot be read: {error.message}") from error
    try:
        return tree, dimension_of(tree, symbols)
    except Inconsistent:
        return tree, None


def _is_matrix(reference: str) -> bool:
    return ("[" in reference or "\\" in reference) and bool(re.search(r"\[\s*\[|\[[^()]*[,;]|;.*\]|\\begin", reference))


def _kind_of(reference: str, has_symbols: bool, words: SenseWords | None) -> str:
    if _is_matrix(reference):
        return "matrix"
    if has_symbols:
        return "expression"
    # A number, a space and a word is a quantity even if its unit is bad, and must be reported as one.
    if re.fullmatch(r"\s*[-+]?[\d.,]+(e[-+]?\d+)? +[a-z]{4,}\s*", reference):
        return "quantity"
    try:
        unit = _reference_quantity(reference, words).unit
    except BadComparison:
        return "expression"
    # Letters such as L, W and h are units too, but in `5*W*L/7` or `m*g/2` they are far likelier to be symbols.
    if unit.text and all(len(word) == 1 for word in re.findall(r"[A-Za-z]+", reference.rpartition("=")[2])):
        leads = reference.rpartition("=")[2].lstrip("-+( ")[:1].isalpha()
        if leads or (re.search(r"\b(?:l|W|h|t|kip)\b", unit.text) and not re.search(r"\d ", reference)):
            return "expression"
    return "quantity"


def _named(symbols: Any, reference: str) -> tuple[tuple[str, str | None], ...]:
    if symbols is None:
        return tuple((name, None) for name in names_used(reference))
    _require(isinstance(symbols, Iterable) and not isinstance(symbols, str), "symbols must be a list or a map")
    named = tuple(symbols.items()) if isinstance(symbols, Mapping) else tuple((name, None) for name in symbols)
    for name, unit in named:
        if not isinstance(name, str) or not (unit is None or isinstance(unit, str)):
            raise BadComparison(f"the symbol {name!r} and its unit must be text")
    return named


def _ranges(ranges: Any, named: tuple[tuple[str, str | None], ...]) -> tuple[tuple[str, tuple[float, float]], ...]:
    if ranges is None:
        return ()
    _require(isinstance(ranges, Mapping), "ranges must map each symbol to [low, high]")
    for name, ends in ranges.items():
        _require(name in dict(named), f"there is a range for {name}, which is not a symbol")
        pair = isinstance(ends, Sequence) and len(ends) == 2 and all(map(_is_number, ends))
        _require(pair and ends[0] < ends[1], f"the range of {name} must be [low, high], with low below high")
    return tuple((name, (float(low), float(high))) for name, (low, high) in ranges.items())


@lru_cache(maxsize=256)
def _declare(
    named: tuple[tuple[str, str | None], ...], real: bool, ranges: tuple[tuple[str, tuple[float, float]], ...]
) -> Symbols:
    declared = []
    for name, unit in dict(named).items():
        _require(re.fullmatch(r"[^\W\d_]\w{0,39}", name) is not None, f"{name!r} cannot be the name of a symbol")
        try:
            dimension = None if unit is None else read_unit(unit).dimension
        except Unreadable as error:
            raise BadComparison(f"the unit of {name} cannot be read: {error.message}") from error
        declared.append(Declared(name, dimension, real, dict(ranges).get(name)))
    return Symbols(declared)


def _absolute(absolute: Any, reference: Quantity | None) -> float:
    """In SI. A bare number is in the unit of the reference."""
    if absolute is None:
        return 0.0
    _require(isinstance(absolute, str) or _is_number(absolute), 'absolute must be a number or text such as "0.5 kN"')
    try:
        given = read_quantity(str(absolute))
        if reference and given.unit.text:
            given = read_quantity(str(absolute), reference.unit)
    except Unreadable as error:
        raise BadComparison(f"the absolute tolerance cannot be used: {error.message}") from error
    _require(given.si >= 0, "the absolute tolerance cannot be negative")
    return given.si * (reference.unit.factor if reference and not given.unit.text else 1.0)


def _sense_words(words: Any) -> SenseWords | None:
    if words is None:
        return None
    pair = [words.get("positive"), words.get("negative")] if isinstance(words, Mapping) else [None, None]
    if not all(isinstance(word, str) and word.strip() for word in pair) or pair[0] == pair[1]:
        raise BadComparison('words must give a "positive" and a different "negative" word')
    return SenseWords(str(pair[0]), str(pair[1]))


def _is_number(value: Any) -> bool:
    return (
        isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300 and math.isfinite(value)
    )


def _require(holds: bool, message: str) -> None:
    if not holds:
        raise BadComparison(message)
