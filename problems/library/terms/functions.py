"""The library's calculus for `Terms`. Each function gives what its namesake would, or raises `NeedsSymPy`."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from problems.errors import WorkingError
from problems.library import calculus
from problems.library.arithmetic import Equation, each
from problems.library.calculus import TRUSTED
from problems.library.general import whole
from problems.library.registry import for_terms
from problems.library.roots import everywhere, nth_root
from problems.library.scalars import Scalar, gauss_rule, typical
from problems.library.terms.algebra import NeedsSymPy, Symbol, Terms, added, applied, as_terms, is_plain
from problems.library.terms.calculus import apart, coefficients, derivative, expanded, substituted
from problems.library.terms.converting import in_sympy, in_terms


def _terms(value: Any) -> Terms:
    if not is_plain(value) or as_terms(value).has_steps:
        raise NeedsSymPy
    return as_terms(value)


def _variable(x: Any) -> Symbol:
    if (symbol := _terms(x).symbol) is None:
        raise WorkingError(calculus.NOT_A_VARIABLE)
    return symbol


@for_terms(calculus.at)
def at(f: Any, x: Terms, value: Scalar) -> Any:
    values = {_variable(x).name: _terms(value)}
    return each(f, lambda entry: substituted(_terms(entry), values))


@for_terms(calculus.diff)
def diff(f: Any, x: Terms, order: Scalar = 1) -> Any:
    name, times = _variable(x).name, whole(order, 6, "the order of a derivative")

    def differentiated(entry: Scalar) -> Terms:
        result = _terms(entry)
        if not TRUSTED.get() and (sizes := coefficients(result, name)):
            return added(size * math.perm(n, times) * x ** (n - times) for n, size in enumerate(sizes) if n >= times)
        for _ in range(times):
            result = derivative(result, name)
        return result

    return each(f, differentiated)


@for_terms(calculus.integrate)
def integrate(f: Scalar, x: Terms, low: Scalar = 0, high: Scalar = None) -> Scalar:
    body, name, start, end = _terms(f), _variable(x).name, _terms(low), x if high is None else _terms(high)
    if sizes := coefficients(body, name):
        return added(size * (end**n - start**n) / n for n, size in enumerate(sizes, 1))
    if TRUSTED.get():
        terms = (apart(term, name) for term in expanded(body).terms())
        return added(constant * _terms(_closed_integral(varying, x, start, end)) for constant, varying in terms)
    # Elsewhere than in a rough run, an integral that is left standing is known for one by the comparison.
    if TRUSTED.get() is not None or len(body.symbols) > 1 or start.symbols or end.symbols:
        raise NeedsSymPy
    (nodes, weights), first, length = gauss_rule(), typical(start), typical(end - start)
    with np.errstate(all="ignore"):
        return float(body.sample({name: first + length * nodes}) @ weights * length)


@lru_cache(maxsize=1024)
def _closed_integral(*arguments: Terms) -> Scalar:
    """With its constant left out, the same few integrals recur in every variant."""
    return in_terms(calculus.integrate(*in_sympy(arguments)))


@for_terms(calculus.solve)
def solve(equation: Any, x: Terms, nth: Scalar = 1) -> Scalar:
    sides = (equation.left, equation.right) if isinstance(equation, Equation) else (equation, 0)
    residual, symbol, which = _terms(sides[0]) - _terms(sides[1]), _variable(x), whole(nth, 20, "nth")
    if symbol.name not in residual.symbols:
        raise WorkingError(calculus.NOT_IN_IT.format(x=symbol.name))
    sizes = coefficients(residual, symbol.name) or []
    is_quadratic = len(sizes) == 3 and sizes[2]
    if not is_quadratic and which == 1 and (slope := _steady_slope(residual, symbol.name)) is not None:
        solution = -substituted(residual, {symbol.name: as_terms(0)}) / slope
        if not solution and symbol.positive:
            raise WorkingError(calculus.ONLY_ZERO.format(x=symbol.name))
        return solution
    if not is_quadratic:
        return _numeric_root(residual, symbol, which)
    roots = sorted((root for root in _quadratic(*sizes) if typical(root) > 0 or not symbol.positive), key=typical)
    if len(roots) < which:
        raise WorkingError(calculus.NO_ROOT)
    # The author's own equation is owed the simplest form of its root, which a single term is sure to be.
    if TRUSTED.get() and (len(roots[which - 1].numbers) > 1 or roots[which - 1].groups()):
        raise NeedsSymPy
    return roots[which - 1]


def _steady_slope(residual: Terms, x: str) -> Terms | None:
    """None unless it is linear in x."""
    if any(group.function == "abs" and x in group.symbols for group in residual.groups()):
        return None
    slope = derivative(residual, x)
    return None if x in slope.symbols else slope


def _numeric_root(residual: Terms, x: Symbol, nth: int) -> float:
    """Only where the root is a number, and no closed form would be looked for."""
    if len(residual.symbols) > 1 or (TRUSTED.get() and not residual.has_decimals):
        raise NeedsSymPy
    with np.errstate(all="ignore"):
        [root] = nth_root(lambda _, positions: residual.sample({x.name: positions}), everywhere(x.positive)[None], nth)
    if not math.isfinite(root):
        raise WorkingError(calculus.NO_ROOT)
    return float(root)


def _quadratic(c: Terms, b: Terms, a: Terms) -> list[Terms]:
    if not c:
        return [c, -b / a]
    if not b and len(a.numbers) == len(c.numbers) == 1 and {a.sign, c.sign} == {1, -1}:
        return [root := applied("sqrt", -c / a), -root]
    discriminant = b**2 - 4 * a * c
    if typical(discriminant) < 0:
        return []
    root, share = applied("sqrt", discriminant), (2 * a) ** -1
    return [(root - b) * share, (-root - b) * share] if root else [-b * share]
