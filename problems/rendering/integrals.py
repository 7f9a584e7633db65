"""A definite integral, worked as it would be by hand."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from graders.expressions import tree
from graders.expressions.printing import symbol_latex, to_latex
from problems.formulas.symbolic import to_tree
from problems.library.deferred import ours, sympy
from problems.rendering.engineering import exact_latex, on_one_line

MOST_TERMS = 7
ONE = tree.Number(Fraction(1))


def split_integral(formula: tree.Node) -> tuple[tree.Node, tuple[tree.Node, ...]] | None:
    """If the formula is a multiple of one definite integral: that multiple, and the integral's four arguments."""
    match formula:
        case tree.Call("integrate", (_, tree.Symbol(), _, _) as arguments):
            return ONE, arguments
        case tree.Quotient(top, bottom) if found := split_integral(top):
            return tree.Quotient(found[0], bottom), found[1]
        case tree.Product(factors):
            for index, factor in enumerate(factors):
                if found := split_integral(factor):
                    rest = [each for each in (*factors[:index], found[0], *factors[index + 1 :]) if each != ONE]
                    return rest[0] if len(rest) == 1 else tree.Product(tuple(rest)), found[1]
    return None


def worked_integral(
    multiple: tree.Node,
    arguments: tuple[tree.Node, ...],
    in_names: Callable[[tree.Node], str],
    value_of: Callable[[tree.Node], Any],
) -> list[str]:
    """As it is written; multiplied out, with its constants in front; and integrated, between its limits."""
    body, x, low, high = (sympy.Mul(value_of(each)) for each in arguments)
    limits, element = f"_{{{on_one_line(low)}}}^{{{on_one_line(high)}}}", rf"\,d{symbol_latex(x.name)}"
    integrand = _bracketed(in_names(arguments[0]), isinstance(arguments[0], tree.Sum))
    front = "" if multiple == ONE else _bracketed(in_names(multiple), isinstance(multiple, tree.Sum))
    lines = [rf"{front}\int{limits} {integrand}{element}"]
    constant, varying = sympy.factor_terms(sympy.expand(body)).as_independent(x, as_Add=False)
    terms = sympy.Add.make_args(sympy.expand(varying))
    if len(terms) > MOST_TERMS or varying == 1 or body.has(ours.Bracket, sympy.Piecewise, sympy.Float):
        return lines
    factor = constant * value_of(multiple)
    front = {1: "", -1: "-"}[int(factor)] if factor in (1, -1) else _bracketed(exact_latex(factor), factor.is_Add)
    lines.append(rf"{front}\int{limits} {_bracketed(_term_by_term(sympy.Add(*terms)), len(terms) > 1)}{element}")
    whole = sympy.Add(*(_antiderivative(term, x) for term in terms))
    if not whole.has(sympy.Integral, sympy.Piecewise):
        lines.append(rf"{front}\left[{_term_by_term(whole)}\right]{limits}")
    return lines


@lru_cache(maxsize=256)
def _antiderivative(term: Any, x: Any) -> Any:
    constant, varying = term.as_independent(x, as_Add=False)
    return sympy.expand(constant * sympy.integrate(varying, x))


def _term_by_term(value: Any) -> str:
    return to_latex(to_tree(value, in_order=True))


def _bracketed(latex: str, is_a_sum: bool) -> str:
    return rf"\left({latex}\right)" if is_a_sum else latex
