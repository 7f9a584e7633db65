"""An equation rearranged for one of its letters, and formulas tidied, without losing the form that the author chose."""

from collections import Counter
from fractions import Fraction
from math import prod

from graders.expressions import tree
from graders.expressions.dimension_check import rational
from problems.formulas.building import ONE, PI, fraction_of, negated, number

ZERO = number(0)
_INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan", "log": "exp", "exp": "log"}
# By power of the unknown: the terms of each coefficient.
Polynomial = dict[int, list[tree.Node]]


def solutions(left: tree.Node, right: tree.Node, name: str) -> list[tree.Node]:
    """Where the letter stands once, or the equation is linear or quadratic in it. Otherwise there are none."""
    unknown = tree.Symbol(name)
    if sum(each == unknown for side in (left, right) for each in tree.walk(side)) == 1:
        found = _undone(left, right, name) if name in tree.names_in(left) else _undone(right, left, name)
        return [_turned_round(found)] if found else []
    terms = _polynomial(tree.Sum((left, negated(right))), name)
    if terms is None:
        return []
    constant, linear, square = (tidied(tree.Sum((ZERO, *terms.get(power, ())))) for power in range(3))
    if max(terms) == 1:
        return [_turned_round(tree.Quotient(negated(constant), linear))]
    if max(terms) > 2:
        return []
    root = tree.Call(
        "sqrt", (tree.Sum((tree.Power(linear, number(2)), negated(tree.Product((number(4), square, constant))))),)
    )
    below = tree.Product((number(2), square))
    return [tidied(tree.Quotient(tree.Sum((each, negated(linear))), below)) for each in (root, negated(root))]


def _undone(side: tree.Node, other: tree.Node, name: str) -> tree.Node | None:
    if side == tree.Symbol(name):
        return other
    inner = next(each for each in tree.children(side) if name in tree.names_in(each))
    rest = tuple(each for each in tree.children(side) if each is not inner)
    match side:
        case tree.Negative():
            return _undone(inner, negated(other), name)
        case tree.Sum():
            return _undone(inner, tree.Sum((other, *map(negated, rest))), name)
        case tree.Product():
            return _undone(inner, tree.Quotient(other, tree.Product(rest)), name)
        case tree.Quotient(top, bottom):
            return _undone(inner, tree.Product((other, bottom)) if inner is top else tree.Quotient(top, other), name)
        case tree.Power(base, power) if inner is base:
            root = tree.Call("sqrt", (other,)) if power == number(2) else tree.Power(other, tree.Quotient(ONE, power))
            return _undone(inner, root, name)
        case tree.Call("sqrt"):
            return _undone(inner, tree.Power(other, number(2)), name)
        case tree.Call(function) if function in _INVERSES:
            return _undone(inner, tree.Call(_INVERSES[function], (other,)), name)
    return None


def _polynomial(node: tree.Node, name: str) -> Polynomial | None:
    if name not in tree.names_in(node):
        return {0: [node]}
    match node:
        case tree.Symbol():
            return {1: [ONE]}
        case tree.Negative(operand):
            return _polynomial(tree.Product((negated(ONE), operand)), name)
        case tree.Quotient(top, bottom) if name not in tree.names_in(bottom):
            return _polynomial(tree.Product((top, tree.Quotient(ONE, bottom))), name)
        case tree.Power(base, tree.Number(power)) if power == 2:
            return _polynomial(tree.Product((base, base)), name)
        case tree.Sum(parts) | tree.Product(parts):
            found = [each for part in parts if (each := _polynomial(part, name))]
            if len(found) == len(parts):
                return _added(found) if isinstance(node, tree.Sum) else _multiplied(found)
    return None


def _added(polynomials: list[Polynomial]) -> Polynomial:
    powers = {power for each in polynomials for power in each}
    return {power: [term for each in polynomials for term in each.get(power, ())] for power in sorted(powers)}


def _multiplied(polynomials: list[Polynomial]) -> Polynomial:
    total, *others = polynomials
    for other in others:
        pairs = ((one, another) for one in total.items() for another in other.items())
        total = _added([{p + q: [tree.Product((tree.Sum(tuple(a)), tree.Sum(tuple(b))))]} for (p, a), (q, b) in pairs])
    return total


def tidied(node: tree.Node) -> tree.Node:
    """With no zeros, ones or double signs, and each product as one fraction."""
    if isinstance(node, tree.Power) and node.exponent == ONE:
        return tidied(node.base)
    if isinstance(node, tree.Power) and rational(node.exponent) == Fraction(1, 2):
        return tree.Call("sqrt", (tidied(node.base),))
    node = tree.with_children(node, tuple(map(tidied, tree.children(node))))
    if isinstance(node, tree.Sum):
        terms = [term for each in node.terms for term in terms_of(each) if term != ZERO]
        if terms and all(isinstance(each, tree.Negative) for each in terms) and len(terms) > 1:
            return tree.Negative(tree.Sum(tuple(map(negated, terms))))
        if terms and isinstance(terms[0], tree.Negative):
            terms.sort(key=lambda each: isinstance(each, tree.Negative))
        return tree.Sum(tuple(terms)) if len(terms) > 1 else terms[0] if terms else ZERO
    if isinstance(node, tree.Negative | tree.Product | tree.Quotient):
        return _as_one_fraction(node)
    return ONE if isinstance(node, tree.Power) and node.base == ONE else node


def in_lowest_terms(node: tree.Node) -> tree.Node:
    """Tidied, with the whole numbers of each product cancelled."""
    node = tidied(tree.with_children(node, tuple(map(in_lowest_terms, tree.children(node)))))
    if not isinstance(node, tree.Product | tree.Quotient):
        return node
    _, top, bottom = spread(node)
    above, below = (_whole_part(side) for side in (top, bottom))
    coefficient = above[0] / below[0]
    if coefficient.denominator > 400:
        return tidied(fraction_of((tree.Number(coefficient, 3), *above[1]), below[1]))
    return tidied(fraction_of((number(coefficient.numerator), *above[1]), (number(coefficient.denominator), *below[1])))


def terms_of(node: tree.Node) -> tuple[tree.Node, ...]:
    if isinstance(node, tree.Negative) and isinstance(node.operand, tree.Sum):
        return tuple(map(negated, node.operand.terms))
    return node.terms if isinstance(node, tree.Sum) else (node,)


def _as_one_fraction(node: tree.Node) -> tree.Node:
    sign, top, bottom = spread(node)
    if ZERO in top:
        return ZERO
    if PI in top and PI in bottom:
        # What is left of turning revolutions or degrees into radians.
        shared = Counter(top) & Counter(bottom)
        top, bottom = (list((Counter(side) - shared).elements()) for side in (top, bottom))
    whole = fraction_of(_numbers_first(top), _numbers_first(bottom))
    return whole if sign > 0 else tree.Negative(whole)


def _turned_round(node: tree.Node) -> tree.Node:
    """Tidied, with (b - a)/c for -(a - b)/c."""
    sign, top, bottom = spread(node := tidied(node))
    place = next((at for at, each in enumerate(top) if _has_a_minus(each)), None)
    if sign > 0 or place is None:
        return node
    top[place] = tree.Sum(terms_of(tree.Negative(top[place])))
    return tidied(fraction_of(top, bottom))


def _has_a_minus(node: tree.Node) -> bool:
    return isinstance(node, tree.Sum) and any(isinstance(each, tree.Negative) for each in node.terms)


def _whole_part(factors: list[tree.Node]) -> tuple[Fraction, list[tree.Node]]:
    whole = [each for each in factors if isinstance(each, tree.Number) and each.figures is None]
    return Fraction(prod(each.value for each in whole)), [each for each in factors if each not in whole]


def _numbers_first(factors: list[tree.Node]) -> list[tree.Node]:
    whole, others = _whole_part(factors)
    counts = Counter[tree.Node](each for each in others if isinstance(each, tree.Symbol) and each.name[0] != "#")
    others = [
        tree.Power(each, number(counts[each])) if counts[each] > 1 else each
        for index, each in enumerate(others)
        if counts[each] < 2 or others.index(each) == index
    ]
    others.sort(key=lambda each: not isinstance(each, tree.Number))
    return others if whole == 1 else [number(whole), *others]


def spread(node: tree.Node) -> tuple[int, list[tree.Node], list[tree.Node]]:
    """The sign of a product, and its factors above and below the line."""
    match node:
        case tree.Negative(operand):
            sign, top, bottom = spread(operand)
            return -sign, top, bottom
        case tree.Quotient(above, below):
            (one, top, bottom), (other, under, over) = spread(above), spread(below)
            return one * other, top + over, bottom + under
        case tree.Product(factors) if not isinstance(factors[-1], tree.Unit):
            parts = [spread(each) for each in factors]
            sign = (-1) ** sum(part[0] < 0 for part in parts)
            return sign, [each for part in parts for each in part[1]], [each for part in parts for each in part[2]]
    return 1, [] if node == ONE else [node], []
