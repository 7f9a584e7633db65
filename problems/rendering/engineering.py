"""Formulas and exact values in the forms that an engineer writes."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

from graders.expressions import tree
from graders.expressions.printing import to_latex, to_text
from graders.reading import read_unit
from problems.formulas.display import FIGURES
from problems.formulas.symbolic import decimal_form, tidy, to_tree
from problems.library.deferred import is_sympy, sympy

# An exact coefficient with more digits than this, or with the root of a larger number, is given as a decimal.
MOST_DIGITS = 6
LARGEST_UNDER_ROOT = 99
MOST_TERMS = 4
_IDLE_POINT = re.compile(rf"(?<=\d{{{FIGURES}}})\.0(?!\d)")
_OF_A_GREEK_LETTER = re.compile(r"(\\(?:sin|cos|tan))\\left\((\\(?!pi)[a-z]+)\\right\)(\^\{\d\})?")


def as_written(formula: tree.Node, size_of: Callable[[tree.Node], float]) -> tree.Node:
    """Numbers lead a product, no fraction stands on another, and `atan2` is the inverse tangent in its quadrant."""
    node = tree.with_children(formula, tuple(as_written(child, size_of) for child in tree.children(formula)))
    match node:
        case tree.Call("atan2", (rise, run)):
            return _direction(rise, run, size_of)
        case tree.Quotient(tree.Call("atan") as angle, tree.Number() as bottom):
            return tree.Product((tree.Quotient(tree.Number(Fraction(1)), bottom), angle))
        case tree.Product(factors):
            flat = [each for factor in factors for each in _factors(factor)]
            return tree.Product(tuple(sorted(flat, key=lambda factor: not isinstance(factor, tree.Number))))
        case tree.Quotient(tree.Product(factors), tree.Number() as bottom):
            return _over(factors, bottom)
    return node


def _factors(node: tree.Node) -> tuple[tree.Node, ...]:
    return node.factors if isinstance(node, tree.Product) else (node,)


def _over(factors: tuple[tree.Node, ...], bottom: tree.Number) -> tree.Node:
    """A half of s, times h³, over 12 is s h³ over 2 × 12."""
    tops: list[tree.Node] = []
    bottoms: list[tree.Node] = []
    for factor in factors:
        tops.append(factor.top if isinstance(factor, tree.Quotient) else factor)
        bottoms += [factor.bottom] if isinstance(factor, tree.Quotient) else []
    return tree.Quotient(tree.Product(tuple(tops)), tree.Product((*bottoms, bottom)) if bottoms else bottom)


def _direction(rise: tree.Node, run: tree.Node, size_of: Callable[[tree.Node], float]) -> tree.Node:
    def degrees(size: int) -> tree.Node:
        angle = tree.Product((tree.Number(Fraction(size)), read_unit("deg")))
        return tree.Negative(angle) if size_of(rise) < 0 else angle

    if size_of(run) == 0:
        return degrees(90 if size_of(rise) else 0)
    angle = tree.Call("atan", (tree.Quotient(rise, run),))
    return angle if size_of(run) > 0 else tree.Sum((angle, degrees(180)))


def by_hand(latex: str) -> str:
    """sin²φ, where a computer has sin(φ)²."""
    return _OF_A_GREEK_LETTER.sub(r"\1\3\2 ", latex)


def exact_latex(value: Any) -> str:
    if terms := _over_unlike_stiffnesses(value):
        return " + ".join(map(exact_latex, terms)).replace("+ -", "- ")
    return _latex(_roots_below(_in_one_storey(_with_plain_numbers(tidy(value)))))


def _over_unlike_stiffnesses(value: Any) -> list[Any]:
    """A term over EI and a term over GJ, which are not put over EIGJ."""
    terms: dict[frozenset[Any], Any] = {}
    for term in sympy.Add.make_args(sympy.expand(value)):
        below = frozenset(sympy.denom(term).free_symbols)
        terms[below] = terms.get(below, 0) + term
    return [*terms.values()] if len(terms) == 2 and all(terms) and frozenset.isdisjoint(*terms) else []


def on_one_line(value: Any) -> str:
    """5L/2, for a limit of an integral or a fraction that stands in another."""
    top, bottom = sympy.fraction(value)
    return f"{exact_latex(top)}/{bottom}" if bottom.is_Integer and bottom > 1 and not top.is_Add else exact_latex(value)


def approximation(value: Any) -> Iterator[str]:
    """Surds and π, where they gather into fewer decimals."""
    if not is_sympy(value) or _with_plain_numbers(value).has(sympy.Float):
        return
    expanded = sympy.expand(value)
    if expanded.has(sympy.pi) or any(power.is_number for power in expanded.atoms(sympy.Pow)):
        decimal = decimal_form(expanded)
        if not decimal.is_Add or len(decimal.args) < len(expanded.args):
            yield _latex(to_tree(decimal, in_order=True))


def _latex(node: tree.Node) -> str:
    return _IDLE_POINT.sub("", to_latex(tree.rounded(node, FIGURES)))


def _with_plain_numbers(value: Any) -> Any:
    if any(map(_is_unwieldy, sympy.Add.make_args(value))):
        return sympy.factor_terms(decimal_form(sympy.expand(value)))
    return value


def _is_unwieldy(term: Any) -> bool:
    number = term.as_coeff_Mul()[0]
    roots = (power.base for power in term.atoms(sympy.Pow) if power.base.is_Integer)
    long = number.is_Rational and number.q > 1 and len(f"{abs(number.p)}{number.q}") > MOST_DIGITS
    return long or any(root > LARGEST_UNDER_ROOT for root in roots)


def _in_one_storey(value: Any) -> tree.Node:
    """Over one denominator or term by term, whichever is shorter, rather than with fractions inside a fraction."""
    node = to_tree(_simple_fractions(value), in_order=True)
    if not _has_storeys(node) or len(sympy.Add.make_args(expanded := sympy.expand(value))) > MOST_TERMS:
        return node
    forms = [_simple_fractions(expanded)] + ([] if value.has(sympy.Float) else [sympy.together(value)])
    flat = [each for form in forms if not _has_storeys(each := to_tree(form, in_order=True))]
    return min(flat, key=lambda each: len(to_text(each)), default=node)


def _simple_fractions(value: Any) -> Any:
    """0.5000 beside a true decimal was a half."""
    if not value.is_Add:
        return value
    halves = (each for each in value.atoms(sympy.Float) if float(each * 4).is_integer() and abs(each) < 10)
    return value.xreplace({each: sympy.Rational(each) for each in halves})


def _has_storeys(node: tree.Node) -> bool:
    fractions = [each for each in tree.walk(node) if isinstance(each, tree.Quotient)]
    sums = [inner for each in fractions for inner in tree.walk(each) if isinstance(inner, tree.Sum)]
    return any(isinstance(inner, tree.Quotient) for each in sums for inner in tree.walk(each))


def _roots_below(node: tree.Node) -> tree.Node:
    """H/√3, where SymPy has √3 H/3."""
    if not isinstance(node, tree.Quotient):
        return tree.with_children(node, tuple(map(_roots_below, tree.children(node))))
    top, (first, *bottom) = _factors(node.top), _factors(node.bottom)
    for root in top:
        match root, first:
            case tree.Call("sqrt", (tree.Number(under),)), tree.Number(divisor, None) if divisor % under == 0:
                left = [tree.Number(divisor / under)] if divisor != under else []
                above = [each for each in top if each is not root] or [tree.Number(Fraction(1))]
                return tree.Quotient(_product(above), _product([*left, root, *bottom]))
    return node


def _product(factors: list[tree.Node]) -> tree.Node:
    return tree.Product(tuple(factors)) if len(factors) > 1 else factors[0]
