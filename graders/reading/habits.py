"""The parser for answers: where people seldom mean what a calculator would read, it reads them as meant, or asks."""

from graders.errors import Unreadable
from graders.expressions.tree import Call, Constant, Negative, Node, Number, Power, Product, Quotient, Sum, children
from graders.reading import functions
from graders.reading.grammar import Parser
from graders.reading.numerals import whole_number
from graders.reading.tokens import Token
from graders.reading.units import read_unit

# In radians, a bare angle of this size would be well over a turn.
SURELY_DEGREES = 10
_PI = Constant("pi")


class AnswerParser(Parser):
    def extent_under(self, slash: Token, above: Node, run: list[Node], unspaced: int) -> int:
        if unspaced == 1:
            return super().extent_under(slash, above, run, unspaced)
        is_fraction = type(above) is Number and type(run[0]) is Number
        if is_fraction and run[1] == _PI and unspaced > 2 and _is_root(run[2]):
            return self.extent("divisor", slash, [2, unspaced, 1])  # 1/2π√(k/m)
        options = list(dict.fromkeys([1 if is_fraction else unspaced, unspaced, *range(len(run), 0, -1)]))
        rival = _under_a_fraction(above, run, unspaced) if is_fraction else _before_a_bracket(run, unspaced)
        if rival:
            example = "1/(2π) or (1/2)π" if is_fraction else "a/(b(c + d)) or (a/b)(c + d)"
            ask = Unreadable(f"It is unclear how much is under this “/”. Add brackets, as in {example}.", slash.start)
            self.choices.rivals.append(({("divisor", slash.start): options.index(rival)}, ask))
        return self.extent("divisor", slash, options)

    def called(self, name: str, arguments: tuple[Node, ...], position: int) -> Node:
        if name in functions.TAKE_ANGLES and len(arguments) == 1 and is_in_degrees(arguments[0]):
            arguments = (Product((arguments[0], read_unit("deg"))),)
        return super().called(name, arguments, position)


def is_in_degrees(angle: Node) -> bool:
    """Such as the 45 of cos 45, or the 90 − 30 of sin(90 − 30)."""
    if isinstance(angle, Number):
        return angle.value >= SURELY_DEGREES
    if isinstance(angle, Quotient):
        return is_in_degrees(angle.top) and angle.bottom == whole_number(2)
    parts = children(angle) if isinstance(angle, Negative | Sum | Product) else ()
    return any(map(is_in_degrees, parts)) and _is_plain(angle)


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
    return unspaced if [getattr(each, "value", 0) for each in (above, run[0])] == [1, 2] else 0


def _before_a_bracket(run: list[Node], unspaced: int) -> int:
    """`E/2(1 + ν)` and `σ/2(1 + cos 2θ)` are both in the textbooks, and are not meant the same way."""
    for index, factor in enumerate(run[1:unspaced], 1):
        base = factor.base if isinstance(factor, Power) else factor
        if isinstance(base, Sum) or (isinstance(base, Call) and base.name in (*functions.TAKE_ANGLES, "max")):
            return 0 if any(isinstance(each, Sum) for each in run[:index]) else index
    return 0
