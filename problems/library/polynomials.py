"""The coefficients of a small polynomial, found without expanding anything, so that any input is safe."""

from functools import reduce
from itertools import zip_longest
from typing import Any

from problems.library.deferred import sympy
from problems.library.scalars import Variable

HIGHEST_DEGREE = 8


class _NotSmall(Exception):
    pass


def coefficients(expression: Any, x: Variable) -> list[Any] | None:
    """From the constant upwards; None unless it is a polynomial in x of low degree."""
    try:
        return _of(expression, x)
    except _NotSmall:
        return None


def _of(node: Any, x: Variable) -> list[Any]:
    if node == x:
        return [sympy.S.Zero, sympy.S.One]
    if x not in node.free_symbols:
        return [node]
    if node.is_Add:
        terms = (_of(term, x) for term in node.args)
        return [sympy.Add(*like) for like in zip_longest(*terms, fillvalue=sympy.S.Zero)]
    if node.is_Mul:
        return reduce(multiplied, (_of(factor, x) for factor in node.args))
    if node.is_Pow and node.exp.is_Integer and 0 < node.exp <= HIGHEST_DEGREE:
        return reduce(multiplied, [_of(node.base, x)] * int(node.exp))
    raise _NotSmall


def multiplied(one: list[Any], other: list[Any]) -> list[Any]:
    degree = len(one) + len(other) - 2
    if degree > HIGHEST_DEGREE:
        raise _NotSmall
    return [
        sympy.Add(*(each * other[power - index] for index, each in enumerate(one) if 0 <= power - index < len(other)))
        for power in range(degree + 1)
    ]
