"""Reading an equation, perhaps after a word on where it comes from: `ΣV = 0: R_A + R_B - wL = 0`."""

import re
from collections.abc import Collection
from functools import partial

from graders.errors import Unreadable
from graders.expressions.tree import Condition, Node, names_in
from graders.reading import framing
from graders.reading.answers import FormulaReader
from graders.reading.expressions import REREADING_BUDGET
from graders.reading.formula_units import converted, take_unit
from graders.reading.latex import respelt
from graders.reading.typed import blanked

_SOURCE = re.compile(r"(?i).*(?::(?!=)|=>|->|→|∴|\b(?:so|therefore|hence|thus|giving|gives)\b,?)(?=.*=)", re.DOTALL)
_EQUALS = re.compile(r"==?|≈")


def read_equation(text: str, reader: FormulaReader, primed: Collection[str] = ()) -> Node:
    """`primed` are derivatives, such as v'', which the reader knows by their `unprimed` names."""
    typed = respelt(text)
    for name in sorted(primed, key=len, reverse=True):
        typed.replace(_spellings_of(name), partial(_spaced, unprimed(name)))
    for letter in sorted({name.rstrip("'") for name in primed}):
        typed.replace(re.compile(rf"{letter}\([xz]\)"), partial(_spaced, letter))
    return typed.read(lambda plain: _equation(plain, reader))


def unprimed(name: str) -> str:
    """v'' is v_xx."""
    letter = name.rstrip("'")
    return f"{letter}_{'x' * (len(name) - len(letter))}" if letter != name else name


def _spellings_of(name: str) -> re.Pattern[str]:
    """With primes, or as d²v/dx²."""
    letter, order = name.rstrip("'"), name.count("'")
    power = rf"(?:\^?{order}|\^\({order}\))" if order > 1 else ""
    top, bottom = rf"d ?{power} ?{letter}", rf"d ?[xz] ?{power}"
    primes = "'" * order + ('|"' if order == 2 else "")
    return re.compile(
        rf"""{letter}(?:{primes})(?!['"])(?:\([xz]\))?|(?:\({top}\)|{top}) ?/ ?(?:\({bottom}\)|{bottom})"""
    )


def _spaced(name: str, _: re.Match[str]) -> str:
    return f" {name} "


def _equation(text: str, reader: FormulaReader) -> Node:
    text = text.rstrip(".; \n")
    if source := _SOURCE.match(text) or framing.SUM_IS_ZERO.match(text):
        text = blanked(text, 0, source.end())
    if limit := re.search(r"[<>!]=|[≤≥≠]", text):
        raise Unreadable("Give an equation, with “=”.", limit.start())
    ends = [0, *(end for found in _EQUALS.finditer(text) for end in found.span()), len(text)]
    sides = [" " * start + text[start:end] for start, end in zip(ends[::2], ends[1::2], strict=True)]
    if len(sides) == 3 and _is_a_label(sides[0], reader):
        sides.pop(0)
    if len(sides) < 2:
        raise Unreadable("Give an equation, with both its sides and “=” between them.", len(text))
    if len(sides) > 2:
        raise Unreadable("Give one equation, with one “=”.", ends[3])
    if not all(side.strip() for side in sides):
        raise Unreadable("One side of the equation is empty.", ends[1])
    return Condition("=", *(_side(side, reader) for side in sides))


def _is_a_label(text: str, reader: FormulaReader) -> bool:
    try:
        reader.plain.expression(text, REREADING_BUDGET)
    except Unreadable:
        return framing.is_label(text.replace("∑", "Σ"))
    return False


def _side(text: str, reader: FormulaReader) -> Node:
    """A number alone may have a unit, if one of the symbols is measured in its like."""
    bare, typed = take_unit(text, reader.symbols, None) if reader.units else (text, None)
    node = reader.plain.expression(bare, REREADING_BUDGET)
    if not typed or not reader.units:
        return node
    own = next((unit for _, unit in reader.units.of_symbols if unit.dimension == typed.dimension), None)
    if own is None or (names_in(node) and own.factor != typed.factor):
        raise Unreadable(f"Leave out the unit, and write the equation {reader.units.in_words}.", len(bare))
    return converted(node, typed, own)
