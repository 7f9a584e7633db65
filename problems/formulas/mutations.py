"""The ways in which one formula may be got wrong, before any thought of dimensions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from itertools import combinations
from math import floor, log10

from graders.expressions import tree
from graders.expressions.printing import to_text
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
ONE = tree.Number(Fraction(1))
# The effective length of a propped strut, which is often put where it does not belong.
PROPPED = tree.Number(Fraction(7, 10), 1)
PI = tree.Constant("pi")


class Rarity(IntEnum):
    """How much explaining a change needs. Of two that give the same answers, the plainer is proposed."""

    PLAIN = 0
    USUAL = 1
    ODD = 2
    FAR_FETCHED = 3
    FITTED = 4


@dataclass(frozen=True)
class Edit:
    """`words` is in the past tense, and can follow both "You" and "Twelve candidates".

    A change that anyone might make by accident has a `hint`: a hedged clause that gives no formula away.
    """

    node: tree.Node
    words: str
    rarity: Rarity
    hint: str = ""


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
        yield Edit(other, f"took {to_text(other)} for the result", rarity)
        yield Edit(over(other, number(2)), f"took half of {to_text(other)} for the result", Rarity.FAR_FETCHED)
    yield from _throughout(node, peers)


def of_a_piece(node: tree.Node, peers: Peers) -> Iterator[Edit]:
    """Changes at the root of a formula, or of any piece of one."""
    match node:
        case tree.Number(value) if value:
            yield from _of_a_number(node)
        case tree.Symbol() | tree.Field():
            for other in peers(node):
                yield Edit(other, f"used {to_text(other)} in place of {to_text(node)}", Rarity.USUAL)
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
                yield Edit(tree.List(_replaced(items, index)), f"left out {to_text(item)}", Rarity.USUAL)


def pieces(
    node: tree.Node, rebuild: Callable[[tree.Node], tree.Node] = lambda whole: whole
) -> Iterator[tuple[tree.Node, Callable[[tree.Node], tree.Node]]]:
    """Each piece that may be got wrong, with a function that gives the whole formula with another in its place."""
    yield node, rebuild
    children = tree.children(node)
    # Exponents have their own changes, and nobody miscopies the test in an `if`.
    first = int(isinstance(node, tree.Call) and node.name == "if")
    for index in range(first, 1 if isinstance(node, tree.Power) else len(children)):

        def with_child(child: tree.Node, index: int = index) -> tree.Node:
            return rebuild(tree.with_children(node, _replaced(children, index, child)))

        yield from pieces(children[index], with_child)


def number(value: int | Fraction) -> tree.Number:
    return tree.Number(Fraction(value))


def negated(node: tree.Node) -> tree.Node:
    return node.operand if isinstance(node, tree.Negative) else tree.Negative(node)


def scaled(node: tree.Node, factor: Fraction) -> tree.Node:
    return times(number(factor), node) if factor > 1 else over(node, number(1 / factor))


def times(factor: tree.Node, node: tree.Node) -> tree.Node:
    if isinstance(node, tree.Negative):
        return tree.Negative(times(factor, node.operand))
    top, bottom = _factors(node)
    return _fraction((factor, *top), bottom)


def over(node: tree.Node, divisor: tree.Node) -> tree.Node:
    if isinstance(node, tree.Negative):
        return tree.Negative(over(node.operand, divisor))
    top, bottom = _factors(node)
    return _fraction(top, (divisor, *bottom))


def of_a_pure_number(node: tree.Node) -> Iterator[Edit]:
    """Further changes to a whole step that has no dimensions."""
    yield Edit(tree.Sum((node, ONE)), "added 1 to the result", Rarity.ODD)
    yield Edit(tree.Sum((node, negated(ONE))), "took 1 from the result", Rarity.ODD)
    yield Edit(tree.Sum((ONE, negated(node))), "took the result from 1", Rarity.ODD)
    if any(isinstance(each, tree.Call) and each.name in INVERSE_WAVES for each in tree.walk(node)):
        right_angle = over(PI, number(2))
        yield Edit(tree.Sum((node, right_angle)), "went a right angle too far", Rarity.USUAL)
        yield Edit(tree.Sum((right_angle, negated(node))), "measured from the other axis", Rarity.USUAL)


def _throughout(node: tree.Node, peers: Peers) -> Iterator[Edit]:
    """A name or a piece got wrong wherever it stands, or two names exchanged."""
    inner = [each for each in tree.walk(node) if tree.children(each)]
    for piece in dict.fromkeys(each for each in inner if inner.count(each) > 1):
        for edit in of_a_piece(piece, peers):
            yield Edit(_renamed(node, {piece: edit.node}), f"{edit.words} each time", edit.rarity)
    names = [each for each in tree.walk(node) if isinstance(each, tree.Symbol)]
    for name in dict.fromkeys(each for each in names if names.count(each) > 1):
        for other in peers(name):
            yield Edit(_renamed(node, {name: other}), f"used {to_text(other)} for every {name.name}", Rarity.USUAL)
        yield Edit(_renamed(node, {name: scaled(name, Fraction(2))}), f"doubled {name.name}", Rarity.ODD)
        yield Edit(_renamed(node, {name: scaled(name, Fraction(1, 2))}), f"halved {name.name}", Rarity.ODD)
    for one, another in combinations(dict.fromkeys(names), 2):
        if another in peers(one):
            words = f"exchanged {one.name} and {another.name}"
            yield Edit(_renamed(node, {one: another, another: one}), words, Rarity.USUAL)


def _renamed(node: tree.Node, names: dict[tree.Node, tree.Node]) -> tree.Node:
    if node in names:
        return names[node]
    return tree.with_children(node, tuple(_renamed(child, names) for child in tree.children(node)))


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
            simple = max(other.value / node.value, node.value / other.value) in (2, 10) or other.value < 5
            yield Edit(other, f"used {to_text(other)} in place of {to_text(node)}", Rarity(2 - simple))


def _of_a_sum(node: tree.Sum) -> Iterator[Edit]:
    for index, term in enumerate(node.terms):
        name = to_text(term.operand if isinstance(term, tree.Negative) else term)
        rest = _replaced(node.terms, index)
        without = rest[0] if len(rest) == 1 else tree.Sum(rest)
        yield Edit(without, f"left out the term {name}", Rarity.PLAIN, "A term may have been left out")
        for changed, words, rarity, hint in (
            (negated(term), f"gave the term {name} the wrong sign", Rarity.PLAIN, "A term may have the wrong sign"),
            (scaled(term, Fraction(2)), f"doubled the term {name}", Rarity.USUAL, ""),
            (scaled(term, Fraction(1, 2)), f"halved the term {name}", Rarity.USUAL, ""),
        ):
            yield Edit(tree.Sum(_replaced(node.terms, index, changed)), words, rarity, hint)


def _of_a_product(node: tree.Product | tree.Quotient) -> Iterator[Edit]:
    top, bottom = _factors(node)
    if top == (node,):
        return
    for index, factor in enumerate(top):
        rest, name = _replaced(top, index), to_text(factor)
        yield Edit(_fraction(rest, bottom), f"left out the factor {name}", Rarity.PLAIN)
        yield Edit(_fraction(rest, (*bottom, factor)), f"divided by {name} instead of multiplying", Rarity.ODD)
        for raised, words in _raised(factor):
            yield Edit(_fraction(_replaced(top, index, raised), bottom), words, Rarity.USUAL)
    for index, factor in enumerate(bottom):
        rest, name = _replaced(bottom, index), to_text(factor)
        yield Edit(_fraction(top, rest), f"did not divide by {name}", Rarity.PLAIN)
        yield Edit(_fraction((*top, factor), rest), f"multiplied by {name} instead of dividing", Rarity.ODD)
        for raised, words in _raised(factor):
            yield Edit(_fraction(top, _replaced(bottom, index, raised)), words, Rarity.USUAL)
    if bottom:
        yield Edit(_fraction(bottom, top), f"turned {to_text(node)} upside down", Rarity.USUAL)
    for above in range(len(top)):
        for below in range(len(bottom)):
            changed = _fraction(_replaced(top, above, bottom[below]), _replaced(bottom, below, top[above]))
            yield Edit(changed, f"inverted the ratio of {to_text(top[above])} to {to_text(bottom[below])}", Rarity.ODD)


def _raised(factor: tree.Node) -> Iterator[tuple[tree.Node, str]]:
    if not isinstance(factor, tree.Number | tree.Power):
        yield tree.Power(factor, number(2)), f"squared {to_text(factor)}"


def _of_a_power(node: tree.Power) -> Iterator[Edit]:
    if not isinstance(node.exponent, tree.Number):
        return
    base, power = to_text(node.base), node.exponent.value
    out_by_one = "A power may be out by one"
    verb, hint = ("square", out_by_one) if power == 2 else ("take the power of", "")
    yield Edit(node.base, f"did not {verb} {base}", Rarity.PLAIN, hint)
    for other in (power - 1, power + 1, power - 2, power + 2):
        if other > 1:
            changed = tree.Power(node.base, number(other))
            rarity, hint = (Rarity.PLAIN, out_by_one) if abs(other - power) == 1 else (Rarity.ODD, "")
            yield Edit(changed, f"used {to_text(changed)} in place of {to_text(node)}", rarity, hint)
    for factor, verb in ((Fraction(2), "doubled"), (Fraction(1, 2), "halved")):
        yield Edit(tree.Power(scaled(node.base, factor), node.exponent), f"{verb} {base}", Rarity.ODD)
    yield Edit(tree.Power(times(PROPPED, node.base), node.exponent), f"used 0.7 {base} for {base}", Rarity.ODD)


def _of_a_call(node: tree.Call) -> Iterator[Edit]:
    name, arguments = node.name, node.arguments
    for other in OPPOSITES.get(name, ()):
        yield Edit(tree.Call(other, arguments), f"used {other} in place of {name}", Rarity.PLAIN)
    if name == "sqrt":
        yield Edit(arguments[0], "did not take the square root", Rarity.PLAIN, "A square root may have been forgotten")
    if name in ("sin", "cos", "tan"):
        in_degrees = over(times(number(180), arguments[0]), PI)
        hint = "Degrees and radians may have been mixed up"
        yield Edit(tree.Call(name, (in_degrees,)), "mixed up degrees and radians", Rarity.USUAL, hint)
    if name in ("min", "max"):
        yield Edit(tree.Sum(arguments), "added the alternatives instead of choosing one", Rarity.ODD)
    if name in ("min", "max", "abs", "if"):
        for argument in arguments[name == "if" :]:
            yield Edit(argument, f"took {to_text(argument)} for {to_text(node)}", Rarity.USUAL)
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
        )
    for index, argument in enumerate(node.arguments):
        for changed, verb in (
            (scaled(argument, Fraction(2)), "doubled"),
            (scaled(argument, Fraction(1, 2)), "halved"),
            (negated(argument), "reversed the sign of"),
            (number(0), "ignored"),
        ):
            yield Edit(call(_replaced(node.arguments, index, changed)), f"{verb} {to_text(argument)}", Rarity.ODD)
    for (first, one), (second, other) in combinations(enumerate(node.arguments), 2):
        exchanged = _replaced(_replaced(node.arguments, first, other), second, one)
        yield Edit(call(exchanged), f"exchanged {to_text(one)} and {to_text(other)}", Rarity.ODD)


def _replaced(nodes: Sequence[tree.Node], index: int, *new: tree.Node) -> tuple[tree.Node, ...]:
    return (*nodes[:index], *new, *nodes[index + 1 :])


def _factors(node: tree.Node) -> tuple[tuple[tree.Node, ...], tuple[tree.Node, ...]]:
    """What is above the line, and what is below it. A number stays with its unit."""

    def spread(side: tree.Node) -> tuple[tree.Node, ...]:
        if isinstance(side, tree.Product) and not any(isinstance(each, tree.Unit) for each in side.factors):
            return side.factors
        return () if side == ONE else (side,)

    return (spread(node.top), spread(node.bottom)) if isinstance(node, tree.Quotient) else (spread(node), ())


def _fraction(top: Sequence[tree.Node], bottom: Sequence[tree.Node]) -> tree.Node:
    def joined(factors: Sequence[tree.Node]) -> tree.Node:
        return tree.Product(tuple(factors)) if len(factors) > 1 else factors[0] if factors else ONE

    return tree.Quotient(joined(top), joined(bottom)) if bottom else joined(top)
