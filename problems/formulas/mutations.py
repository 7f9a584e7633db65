"""The ways in which one formula may be got wrong, before any thought of dimensions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from itertools import combinations
from math import floor, log10
from typing import NamedTuple

from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.expressions.tree import renamed
from problems.formulas.building import ONE, PI, factors_of, fraction_of, negated, number, over, replaced, scaled, times
from problems.library.registry import FUNCTIONS

# The coefficients of the standard results, any of which may be remembered for another.
COEFFICIENTS = (2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 36, 48, 64, 384)
STRAY_FACTORS = (3, 4, 10, 100, 1000, 10**4, 10**6)
OPPOSITES = {
    "min": ("max",),
    "max": ("min",),
    "sin": ("cos", "tan", "sinh"),
    "cos": ("sin", "cosh"),
    "tan": ("sin", "cot"),
}
OPPOSITES |= {"log": ("log10",), "round_up": ("round_down",), "round_down": ("round_up",)}
INVERSE_WAVES = ("asin", "acos", "atan", "atan2")
# The effective length of a propped strut, which is often put where it does not belong.
PROPPED = tree.Number(Fraction(7, 10), 1)


class Rarity(IntEnum):
    """How much explaining a change needs. Of two that give the same answers, the plainer is proposed."""

    PLAIN = 0
    USUAL = 1
    ODD = 2
    FAR_FETCHED = 3
    FITTED = 4


class Known(NamedTuple):
    """An id in the catalogue; how usual this form of it is, beside 1; and any clause of its own.

    In the clause, `{name}` stands for whatever the student knows that name by.
    """

    id: str
    weight: float
    clause: str = ""


WRONG_MODE = Known("slip-calculator", 2, "degrees and radians are mixed up")
_CONFUSED = {
    **dict.fromkeys((("sin", "cos"), ("cos", "sin")), Known("sine-for-cosine", 3)),
    **dict.fromkeys((("sin", "tan"), ("tan", "sin"), ("tan", "cot")), Known("sine-for-cosine", 1)),
    **dict.fromkeys((("min", "max"), ("max", "min")), Known("wrong-case-governs", 2)),
    ("log", "log10"): Known("slip-calculator", 2, "the logarithm is taken to base 10"),
}
_INVERTED = Known("ratio-inverted", 1)


@dataclass(frozen=True)
class Edit:
    """`words` is in the past tense, and can follow both "You" and "Twelve candidates".

    One that is in the catalogue of slips and standard mistakes says so in `known_as`.
    """

    node: tree.Node
    words: str
    rarity: Rarity
    known_as: Known | None = None


# The other names or fields that measure the same as this one.
Peers = Callable[[tree.Node], Sequence[tree.Node]]


def of_the_result(node: tree.Node, peers: Peers, ratios: Sequence[tree.Node]) -> Iterator[Edit]:
    """Changes to a step as a whole. `ratios` are the question's pure numbers."""
    yield Edit(negated(node), "reversed the sign", Rarity.PLAIN)
    yield Edit(scaled(node, Fraction(2)), "doubled the result", Rarity.USUAL)
    yield Edit(scaled(node, Fraction(1, 2)), "halved the result", Rarity.USUAL)
    yield Edit(tree.Number(Fraction(0)), "took the result to be zero", Rarity.USUAL)
    yield Edit(ONE, "took the result to be 1", Rarity.USUAL)
    stray: list[tree.Node] = [number(factor) for factor in STRAY_FACTORS]
    for factor in [*stray, PI, tree.Call("sqrt", (number(2),))]:
        yield Edit(times(factor, node), f"gained a factor of {to_text(factor)}", Rarity.ODD)
        yield Edit(over(node, factor), f"lost a factor of {to_text(factor)}", Rarity.ODD)
    for ratio in ratios:
        yield Edit(times(ratio, node), f"multiplied by {to_text(ratio)}", Rarity.FAR_FETCHED)
        yield Edit(over(node, ratio), f"divided by {to_text(ratio)}", Rarity.FAR_FETCHED)
    yield Edit(over(ONE, node), "inverted the result", Rarity.ODD)
    yield Edit(tree.Power(node, number(2)), "squared the result", Rarity.ODD)
    yield Edit(tree.Call("sqrt", (node,)), "took the square root of the result", Rarity.ODD)
    used = tree.names_in(node)
    for other in peers(node):
        rarity = Rarity.PLAIN if tree.names_in(other) <= used else Rarity.USUAL
        yield Edit(
            other,
            f"took {to_text(other)} for the result",
            rarity,
            Known(
                "wrong-quantity",
                0.6 if rarity == Rarity.PLAIN else 0.2,
                f"{{{to_text(other)}}} is taken for the result",
            ),
        )
        yield Edit(over(other, number(2)), f"took half of {to_text(other)} for the result", Rarity.FAR_FETCHED)
    yield from _throughout(node, peers)


def of_a_piece(node: tree.Node, peers: Peers) -> Iterator[Edit]:
    """Changes at the root of a formula, or of any piece of one."""
    match node:
        case tree.Number(value) if value:
            yield from _of_a_number(node)
        case tree.Symbol() | tree.Field():
            for other in (others := peers(node)):
                known = _instead(other, node, 2 / (1 + len(others)))
                yield Edit(other, f"used {to_text(other)} in place of {to_text(node)}", Rarity.USUAL, known)
        case tree.Sum():
            yield from _of_a_sum(node)
        case tree.Product() | tree.Quotient():
            yield from _of_a_product(node)
        case tree.Power():
            yield from _of_a_power(node)
        case tree.Call():
            yield from _of_a_call(node)
        case tree.List(items) if len(items) > 1 and all(isinstance(item, tree.Call) for item in items):
            for index, item in enumerate(items):
                yield Edit(tree.List(replaced(items, index)), f"left out {to_text(item)}", Rarity.USUAL)


def of_a_pure_number(node: tree.Node) -> Iterator[Edit]:
    """Further changes to a whole step that has no dimensions."""
    yield Edit(tree.Sum((node, ONE)), "added 1 to the result", Rarity.ODD)
    yield Edit(tree.Sum((node, negated(ONE))), "took 1 from the result", Rarity.ODD)
    yield Edit(tree.Sum((ONE, negated(node))), "took the result from 1", Rarity.ODD)
    if any(isinstance(each, tree.Call) and each.name in INVERSE_WAVES for each in tree.walk(node)):
        right_angle = over(PI, number(2))
        yield Edit(
            tree.Sum((node, right_angle)),
            "went a right angle too far",
            Rarity.USUAL,
            Known("minor-axis", 3) if _halves(node) else None,
        )
        yield Edit(
            tree.Sum((right_angle, negated(node))),
            "measured from the other axis",
            Rarity.USUAL,
            Known("sine-for-cosine", 1, "the angle is measured from the other axis"),
        )


def _halves(node: tree.Node) -> bool:
    return isinstance(node, tree.Quotient) and node.bottom == number(2)


def _throughout(node: tree.Node, peers: Peers) -> Iterator[Edit]:
    """A name or a piece got wrong wherever it stands, or two names exchanged."""
    inner = [each for each in tree.walk(node) if tree.children(each)]
    for piece in dict.fromkeys(each for each in inner if inner.count(each) > 1):
        for edit in of_a_piece(piece, peers):
            yield Edit(renamed(node, {piece: edit.node}), f"{edit.words} each time", edit.rarity, edit.known_as)
    names = [each for each in tree.walk(node) if isinstance(each, tree.Symbol)]
    for name in dict.fromkeys(each for each in names if names.count(each) > 1):
        for other in peers(name):
            yield Edit(
                renamed(node, {name: other}),
                f"used {to_text(other)} for every {name.name}",
                Rarity.USUAL,
                _instead(other, name, 0.3),
            )
        yield Edit(renamed(node, {name: scaled(name, Fraction(2))}), f"doubled {name.name}", Rarity.ODD)
        yield Edit(renamed(node, {name: scaled(name, Fraction(1, 2))}), f"halved {name.name}", Rarity.ODD)
    for one, another in combinations(dict.fromkeys(names), 2):
        if another in peers(one):
            words = f"exchanged {one.name} and {another.name}"
            yield Edit(
                renamed(node, {one: another, another: one}),
                words,
                Rarity.USUAL,
                Known("quantities-exchanged", 1.5, f"{{{one.name}}} and {{{another.name}}} change places"),
            )


def _of_a_number(node: tree.Number) -> Iterator[Edit]:
    if node.figures is None:
        near = [Fraction(each) for each in COEFFICIENTS if node.value / 8 <= each <= node.value * 8]
        others = [number(value) for value in dict.fromkeys([*near, node.value + 1, node.value - 1]) if value > 0]
    else:
        factors = (Fraction(10), Fraction(1, 10), Fraction(2), Fraction(1, 2))
        others = [tree.Number(node.value * factor, node.figures + (factor == Fraction(1, 2))) for factor in factors]
        digit = Fraction(10) ** (floor(log10(node.value)) + 1 - node.figures)
        others += [tree.Number(value, node.figures) for value in (node.value + digit, node.value - digit) if value > 0]
    for other in others:
        if other.value != node.value:
            twice = other.value / node.value in (2, 0.5)
            known = Known("factor-of-two", 0.5) if twice else Known("wrong-coefficient", 0.15)
            simple = max(other.value / node.value, node.value / other.value) in (2, 10) or other.value < 5
            yield Edit(other, f"used {to_text(other)} in place of {to_text(node)}", Rarity(2 - simple), known)


def _of_a_sum(node: tree.Sum) -> Iterator[Edit]:
    for index, term in enumerate(node.terms):
        name = to_text(term.operand if isinstance(term, tree.Negative) else term)
        rest = replaced(node.terms, index)
        without = rest[0] if len(rest) == 1 else tree.Sum(rest)
        yield Edit(without, f"left out the term {name}", Rarity.PLAIN, Known("term-left-out", 2))
        for changed, words, rarity, known in (
            (
                negated(term),
                f"gave the term {name} the wrong sign",
                Rarity.PLAIN,
                Known("slip-sign", 2, "one term has the wrong sign"),
            ),
            (scaled(term, Fraction(2)), f"doubled the term {name}", Rarity.USUAL, Known("factor-of-two", 1)),
            (scaled(term, Fraction(1, 2)), f"halved the term {name}", Rarity.USUAL, Known("factor-of-two", 1)),
        ):
            yield Edit(tree.Sum(replaced(node.terms, index, changed)), words, rarity, known)


def _of_a_product(node: tree.Product | tree.Quotient) -> Iterator[Edit]:
    top, bottom = factors_of(node)
    if top == (node,):
        return
    for index, factor in enumerate(top):
        rest, name = replaced(top, index), to_text(factor)
        yield Edit(fraction_of(rest, bottom), f"left out the factor {name}", Rarity.PLAIN, _left_out(factor))
        yield Edit(
            fraction_of(rest, (*bottom, factor)),
            f"divided by {name} instead of multiplying",
            Rarity.ODD,
            _misplaced(factor),
        )
        for raised, words in _raised(factor):
            yield Edit(
                fraction_of(replaced(top, index, raised), bottom), words, Rarity.USUAL, Known("wrong-power", 0.4)
            )
    for index, factor in enumerate(bottom):
        rest, name = replaced(bottom, index), to_text(factor)
        yield Edit(fraction_of(top, rest), f"did not divide by {name}", Rarity.PLAIN, _left_out(factor))
        yield Edit(
            fraction_of((*top, factor), rest),
            f"multiplied by {name} instead of dividing",
            Rarity.ODD,
            _misplaced(factor),
        )
        for raised, words in _raised(factor):
            yield Edit(
                fraction_of(top, replaced(bottom, index, raised)), words, Rarity.USUAL, Known("wrong-power", 0.4)
            )
    if bottom:
        yield Edit(fraction_of(bottom, top), f"turned {to_text(node)} upside down", Rarity.USUAL, _INVERTED)
    for above in range(len(top)):
        for below in range(len(bottom)):
            changed = fraction_of(replaced(top, above, bottom[below]), replaced(bottom, below, top[above]))
            yield Edit(changed, f"inverted the ratio of {to_text(top[above])} to {to_text(bottom[below])}", Rarity.ODD)


def _instead(used: tree.Node, right: tree.Node, weight: float) -> Known:
    named = isinstance(used, tree.Symbol) and isinstance(right, tree.Symbol)
    return Known("wrong-quantity", weight, f"{{{to_text(used)}}} is used in place of {{{to_text(right)}}}" * named)


def _left_out(factor: tree.Node) -> Known:
    if factor == number(2):
        return Known("factor-of-two", 2)
    return Known("slip-calculator", 1.5, "π is missed") if factor == PI else Known("factor-left-out", 1.5)


def _misplaced(factor: tree.Node) -> Known:
    return Known(
        "ratio-inverted", 0.4 if isinstance(factor, tree.Number) else 0.8, "one factor is on the wrong side of the line"
    )


def _raised(factor: tree.Node) -> Iterator[tuple[tree.Node, str]]:
    if not isinstance(factor, tree.Number | tree.Power):
        yield tree.Power(factor, number(2)), f"squared {to_text(factor)}"


def _of_a_power(node: tree.Power) -> Iterator[Edit]:
    if not isinstance(node.exponent, tree.Number):
        return
    base, power = to_text(node.base), node.exponent.value
    verb, missed = ("square", "square") if power == 2 else ("take the power of", "power")
    known = Known("slip-calculator", 3 if power == 2 else 0.5, f"a {missed} is missed")
    yield Edit(node.base, f"did not {verb} {base}", Rarity.PLAIN, known)
    for other in (power - 1, power + 1, power - 2, power + 2):
        if other > 1:
            changed = tree.Power(node.base, number(other))
            rarity, by_one = (Rarity.PLAIN, Known("wrong-power", 1)) if abs(other - power) == 1 else (Rarity.ODD, None)
            yield Edit(changed, f"used {to_text(changed)} in place of {to_text(node)}", rarity, by_one)
    for factor, verb in ((Fraction(2), "doubled"), (Fraction(1, 2), "halved")):
        yield Edit(tree.Power(scaled(node.base, factor), node.exponent), f"{verb} {base}", Rarity.ODD)
    yield Edit(tree.Power(times(PROPPED, node.base), node.exponent), f"used 0.7 {base} for {base}", Rarity.ODD)


def _of_a_call(node: tree.Call) -> Iterator[Edit]:
    name, arguments = node.name, node.arguments
    for other in OPPOSITES.get(name, ()):
        yield Edit(
            tree.Call(other, arguments), f"used {other} in place of {name}", Rarity.PLAIN, _CONFUSED.get((name, other))
        )
    if name == "sqrt":
        yield Edit(
            arguments[0],
            "did not take the square root",
            Rarity.PLAIN,
            Known("slip-calculator", 3, "a square root is missed"),
        )
    if name in ("sin", "cos", "tan"):
        in_degrees = over(times(number(180), arguments[0]), PI)
        yield Edit(tree.Call(name, (in_degrees,)), "mixed up degrees and radians", Rarity.USUAL, WRONG_MODE)
    if name in ("min", "max"):
        yield Edit(tree.Sum(arguments), "added the alternatives instead of choosing one", Rarity.ODD)
    if name in ("min", "max", "abs", "if"):
        known = Known("wrong-case-governs", 1) if name != "abs" else None
        for argument in arguments[name == "if" :]:
            yield Edit(argument, f"took {to_text(argument)} for {to_text(node)}", Rarity.USUAL, known)
    elif arguments:
        yield from _of_arguments(node)


def _of_arguments(node: tree.Call) -> Iterator[Edit]:
    def call(arguments: Sequence[tree.Node]) -> tree.Call:
        return tree.Call(node.name, tuple(arguments), node.keywords)

    function = FUNCTIONS.get(node.name)
    if function and "nth" in function.takes and "nth" not in dict(node.keywords):
        yield Edit(
            tree.Call(node.name, node.arguments, (*node.keywords, ("nth", number(2)))),
            "took the next root",
            Rarity.PLAIN,
            Known("wrong-root", 2),
        )
    for index, argument in enumerate(node.arguments):
        for changed, verb in (
            (scaled(argument, Fraction(2)), "doubled"),
            (scaled(argument, Fraction(1, 2)), "halved"),
            (negated(argument), "reversed the sign of"),
            (number(0), "ignored"),
        ):
            yield Edit(call(replaced(node.arguments, index, changed)), f"{verb} {to_text(argument)}", Rarity.ODD)
    for (first, one), (second, other) in combinations(enumerate(node.arguments), 2):
        exchanged = replaced(replaced(node.arguments, first, other), second, one)
        yield Edit(call(exchanged), f"exchanged {to_text(one)} and {to_text(other)}", Rarity.ODD)
