"""The parser for answers: where people seldom mean what a calculator would read, it reads them as meant, or asks."""

import math

from graders.errors import Unreadable
from graders.expressions.tree import Call, Constant, Negative, Node, Number, Power, Product, Quotient, Sum, children
from graders.reading import functions
from graders.reading.grammar import Parser
from graders.reading.numerals import whole_number
from graders.reading.tokens import Token
from graders.reading.units import read_unit

# In radians, a bare angle of this size would be well over a turn.
SURELY_DEGREES = 10
MAYBE_DEGREES = 5
_PI = Constant("pi")


class AnswerParser(Parser):
    def extent_under(self, slash: Token, above: Node, run: list[Node], unspaced: int) -> int:
        if len(run) == 1:
            return 1
        is_fraction = type(above) is Number and type(run[0]) is Number
        if is_fraction and len(run) > 2 and run[1] == _PI and _is_root(run[2]):
            if unspaced > 1:
                return self.extent("divisor", slash, [2, unspaced, 1])  # 1/2π√(k/m)
            unspaced = 2
        if unspaced == 1:
            return super().extent_under(slash, above, run, unspaced)
        options = list(dict.fromkeys([1 if is_fraction else unspaced, unspaced, *range(len(run), 0, -1)]))
        rival = _under_a_fraction(above, run, unspaced) if is_fraction else _before_a_bracket(run, unspaced)
        if rival:
            example = "1/(2π) or (1/2)π" if is_fraction else "a/(b(c + d)) or (a/b)(c + d)"
            ask = Unreadable(f"It is unclear how much is under this “/”. Add brackets, as in {example}.", slash.start)
            self.choices.rivals.append(({("divisor", slash.start): options.index(rival)}, ask))
        return self.extent("divisor", slash, options)

    def called(self, name: str, arguments: tuple[Node, ...], position: int) -> Node:
        if name in functions.TAKE_ANGLES and len(arguments) == 1:
            if _is_unclear(arguments[0]):
                self.choices.rivals.append(
                    ({}, Unreadable("Give the angle its unit, as in sin(5°) or sin(5 rad).", position))
                )
            arguments = (_with_degrees(arguments[0]),)
        return super().called(name, arguments, position)


def in_radians(angle: Node) -> Node:
    """An angle, written so that it will be read back in radians."""
    if _is_unclear(angle) or _is_in_degrees(angle):
        return Product((angle, read_unit("rad")))
    if isinstance(angle, Sum):
        return Sum(
            tuple(Product((term, read_unit("rad"))) if _is_a_usual_angle(term) else term for term in angle.terms)
        )
    return angle


def _with_degrees(angle: Node) -> Node:
    if _is_in_degrees(angle):
        return Product((angle, read_unit("deg")))
    if isinstance(angle, Sum):
        return Sum(tuple(_with_degrees(term) if _is_a_usual_angle(term) else term for term in angle.terms))
    return angle


def _is_a_usual_angle(term: Node) -> bool:
    """The 30 of cos(θ + 30)."""
    size = term.operand if isinstance(term, Negative) else term
    return isinstance(size, Number) and 0 < size.value <= 360 and size.value % 15 == 0


def _is_unclear(angle: Node) -> bool:
    return (
        isinstance(angle, Number)
        and (MAYBE_DEGREES if angle.figures is None else math.tau) <= angle.value < SURELY_DEGREES
    )


def _is_in_degrees(angle: Node) -> bool:
    """Such as the 45 of cos 45, or the 90 − 30 of sin(90 − 30)."""
    if isinstance(angle, Number):
        return angle.value >= SURELY_DEGREES
    if isinstance(angle, Quotient):
        return _is_in_degrees(angle.top) and angle.bottom == whole_number(2)
    parts = children(angle) if isinstance(angle, Negative | Sum | Product) else ()
    return any(map(_is_in_degrees, parts)) and _is_plain(angle)


def _is_plain(node: Node) -> bool:
    return isinstance(node, Number) or (
        isinstance(node, Negative | Sum | Product | Quotient) and all(map(_is_plain, children(node)))
    )


def _is_root(node: Node) -> bool:
    return isinstance(node, Call) and node.name == "sqrt"


def _under_a_fraction(above: Node, run: list[Node], unspaced: int) -> int:
    """`4/3πr^3` is plain, but `10/2π` and `1/2πfC` are not."""
    if run[1] != _PI:
        return 0
    if unspaced == 2 or isinstance(run[2], Sum):
        return 2
    return unspaced if [getattr(each, "value", 0) for each in (above, run[0])] in ([1, 2], [1, 4]) else 0


def _before_a_bracket(run: list[Node], unspaced: int) -> int:
    """`E/2(1 + ν)` and `σ/2(1 + cos 2θ)` are both in the textbooks, and are not meant the same way."""
    for index, factor in enumerate(run[1:unspaced], 1):
        base = factor.base if isinstance(factor, Power) else factor
        if isinstance(base, Sum) or (isinstance(base, Call) and base.name in (*functions.TAKE_ANGLES, "max")):
            return 0 if any(isinstance(each, Sum) for each in run[:index]) else index
    return 0
