"""Values of the working, from SymPy's expressions to `Terms` and back."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import Any

from graders.expressions.functions import FUNCTIONS
from problems.library.deferred import is_sympy, sympy
from problems.library.terms.algebra import PI, NeedsSymPy, Terms, added, applied, as_terms, raised

# A few products of numbers this far from 1 would overflow a float. SymPy's decimals have no such limit.
MOST_DECADES = 40


def in_sympy(value: Any) -> Any:
    """Anything but `Terms`, or lists of them, is left as it is."""
    if type(value) is tuple:
        return tuple(map(in_sympy, value))
    return value._sympy_() if type(value) is Terms else value


def in_terms(value: Any) -> Any:
    """What has no such form, as a bracket or a standing integral has none, is left as it is."""
    if type(value) is tuple:
        return tuple(map(in_terms, value))
    return _converted(value) if is_sympy(value) else value


def function_of(name: str, value: Terms) -> Any:
    """An elementary function, as `Terms` if it can be."""
    try:
        return applied(name, value)
    except NeedsSymPy:
        return _by_sympy(name, value)


@lru_cache(maxsize=1024)
def _by_sympy(name: str, value: Terms) -> Any:
    """The likes of sin(π/2) recur in every variant."""
    return in_terms(function_in_sympy(name, in_sympy(value)))


def function_in_sympy(name: str, value: Any) -> Any:
    build = FUNCTIONS[name].in_sympy
    return build(sympy, value) if build else getattr(sympy, name)(value)


@lru_cache(maxsize=1024, typed=True)
def _converted(value: Any) -> Any:
    try:
        return _of(value)
    except (NeedsSymPy, ArithmeticError):
        return value


def _of(node: Any) -> Terms:
    if node.is_Symbol and hasattr(node, "terms"):
        terms: Terms = node.terms
        return terms
    if node.is_Rational:
        return as_terms(Fraction(node.p, node.q))
    if node.is_Float and 10.0**-MOST_DECADES < abs(float(node)) < 10.0**MOST_DECADES:
        return as_terms(float(node))
    if node is sympy.pi:
        return PI
    if node.is_Add:
        return added(map(_of, node.args))
    if node.is_Mul:
        # The number comes first among them. Taken last, it is not multiplied into a sum beside it.
        return math.prod(map(_of, reversed(node.args)), start=as_terms(1))
    if node.is_Pow and node.exp.is_Rational:
        return raised(_of(node.base), Fraction(node.exp.p, node.exp.q))
    if node.is_Function and len(node.args) == 1:
        return applied(type(node).__name__.lower(), _of(node.args[0]))
    raise NeedsSymPy
