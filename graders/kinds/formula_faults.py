"""Slips that can be seen in an answer itself, whatever the working was."""

from fractions import Fraction
from itertools import product

import numpy as np

from graders.comparing.tolerance import HONEST_ROUNDING
from graders.expressions import tree
from graders.expressions.dimension_check import Inconsistent, dimension_of
from graders.expressions.prettily import prettily
from graders.expressions.printing import to_text
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Symbols
from graders.kinds.terms import fit_terms, has_a_sum
from graders.units.dimensions import DIMENSIONLESS, LENGTH, Dimension
from graders.units.naming import describe

POSITIONS = ("x", "z")


def wrong_dimensions(answer: tree.Node, wanted: Dimension | None, symbols: Symbols) -> str | None:
    if wanted is None:
        return None
    try:
        found = dimension_of(answer, symbols)
    except Inconsistent:
        return "The dimensions seem not to agree within your answer: check that every term measures the same thing."
    if found is None or found == wanted or not tree.names_in(answer):
        return None
    return f"The dimensions seem wrong: your answer is {describe(found)}, and {describe(wanted)} is wanted."


def missing_symbols(answer: tree.Node, expected: tree.Node, symbols: Symbols) -> str | None:
    """Only where most of the symbols are there, so that a blank guess is not handed the list."""
    used, wanted = tree.names_in(answer), tree.names_in(expected)
    missing = [name for name in wanted - used if _matters(name, expected, symbols)]
    if len(missing) != 1 or not any(_matters(name, expected, symbols) for name in wanted & used):
        return None
    return f"A symbol may be missing: should the answer depend on {prettily(min(missing))}?"


def _matters(name: str, node: tree.Node, symbols: Symbols) -> bool:
    """An untidied formula may hold a symbol that cancels."""
    points = symbols.points
    before, after = evaluate(node, points), evaluate(node, {**points, name: points[name] * 1.01})
    return not np.allclose(before, after, rtol=1e-7, atol=0, equal_nan=True)


def one_term_off(answer: tree.Node, expected: tree.Node, symbols: Symbols) -> str | None:
    """The answer has the expected terms, and just one of their coefficients differs."""
    terms = fit_terms(answer, expected, symbols) if has_a_sum(expected) else []
    off = [index for index, term in enumerate(terms) if abs(term.multiple - 1) > HONEST_ROUNDING]
    if len(terms) < 2 or len(off) != 1:
        return None
    if abs(terms[off[0]].multiple) < 1e-6:
        return "The terms that you have seem right, but one may be missing."
    return (
        f"All but one of the terms seem right: look again at {_term_in_words([each.node for each in terms], off[0])}."
    )


def _term_in_words(terms: list[tree.Node], index: int) -> str:
    """Name a term by a power of a symbol that no other term shares."""
    for name in sorted(tree.names_in(terms[index]), key=lambda name: (name not in POSITIONS, name)):
        powers = [_power_of(name, term) for term in terms]
        if (power := powers[index]) and powers.count(power) == 1:
            symbol = tree.Symbol(name)
            node: tree.Node = symbol if abs(power) == 1 else tree.Power(symbol, tree.Number(abs(power)))
            return f"the one {'in' if power > 0 else 'over'} {prettily(to_text(node))}"
    return "each coefficient" if tree.names_in(terms[index]) else "the constant"


def _power_of(name: str, term: tree.Node) -> Fraction | None:
    points = {other: np.ones(2) for other in tree.names_in(term)} | {name: np.array([1.0, 2.0])}
    low, high = np.broadcast_to(np.abs(evaluate(term, points)), 2)
    power = float(np.log2(high / low)) if 0 < low < np.inf and 0 < high < np.inf else 0.5
    return Fraction(round(power)) if abs(power - round(power)) < 1e-9 else None


def broken_boundary(answer: tree.Node, expected: tree.Node, wanted: Dimension | None, symbols: Symbols) -> str | None:
    """A deflected shape that moves or turns where the right one is held still."""
    position = next((name for name in POSITIONS if name in tree.names_in(expected)), None)
    if position is None or wanted not in (LENGTH, DIMENSIONLESS):
        return None
    points = symbols.points
    ends = {"0": 0 * points[position]} | {
        each.name: points[each.name] for each in symbols.declared if each.dimension == LENGTH and each.name != position
    }
    step = 1e-4 * points[position]

    def is_held(node: tree.Node, end: np.ndarray, slope: bool, allowed: float) -> bool:
        before, here, after = (evaluate(node, {**points, position: end + shift}) for shift in (-step, 0, step))
        size = np.abs(evaluate(node, points)) + np.abs(
            evaluate(node, {**points, position: (end + points[position]) / 2})
        )
        return bool(np.median(np.abs((after - before) / 2e-4 if slope else here) / (size + 1e-300)) < allowed)

    for slope, (name, end) in product((False, True), ends.items()):
        held = is_held(expected, end, False, 1e-6) and is_held(expected, end, slope, 1e-6)
        if held and not is_held(answer, end, slope, 0.05):
            what = "slope" if slope else "deflection"
            return f"A boundary condition may be broken: your {what} is not zero at {position} = {name}."
    return None
