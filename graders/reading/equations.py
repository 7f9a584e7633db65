"""Reading an equation, perhaps after a word on where it comes from: `ΣV = 0: R_A + R_B - wL = 0`."""

import re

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


def read_equation(text: str, reader: FormulaReader) -> Node:
    return respelt(text).read(lambda plain: _equation(plain, reader))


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
