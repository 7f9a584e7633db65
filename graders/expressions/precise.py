"""Evaluating a tree at one point with mpmath, where floats overflow, cancel or leave the real line."""

from collections.abc import Mapping
from functools import lru_cache
from threading import get_ident
from typing import Any

import numpy as np

from graders.expressions.functions import FUNCTIONS
from graders.expressions.sampling import odd_root
from graders.expressions.tree import (
    Call,
    Computed,
    Constant,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
    Unit,
)

# mpmath would spend unbounded time and memory on an exponent or an angle of more bits than this.
LARGEST_ARGUMENT_BITS = 64


class OutOfReach(Exception):
    """The value is too large to work out."""


def precise_value(node: Node, point: Mapping[str, float], digits: int) -> Any | None:
    """A real or complex mpmath number, or None where there is no value. Raises `OutOfReach`."""
    context = _context(get_ident())
    context.dps = digits
    try:
        value = _value(node, point, context)
    except (ZeroDivisionError, ValueError):
        return None
    return value if context.isfinite(value) else None


@lru_cache(maxsize=64)
def _context(thread: int) -> Any:
    """Precision is a setting of the context, so threads cannot share one."""
    import mpmath  # slow to import, and few answers need it

    return mpmath.MPContext()


def _value(node: Node, point: Mapping[str, float], context: Any) -> Any:
    match node:
        case Symbol(name):
            return context.mpf(point[name])
        case Number(value):
            return context.mpf(value.numerator) / value.denominator
        case Constant(name):
            return +getattr(context, name)
        case Unit(text, factor):
            return context.pi / 180 if text == "deg" else context.mpf(repr(factor))
        case Negative(operand):
            return -_value(operand, point, context)
        case Sum(terms):
            return context.fsum(_value(term, point, context) for term in terms)
        case Product(factors):
            return context.fprod(_value(factor, point, context) for factor in factors)
        case Quotient(top, bottom):
            return _value(top, point, context) / _value(bottom, point, context)
        case Power(base, exponent):
            return _power(_value(base, point, context), _value(exponent, point, context), context)
        case Call(name, arguments):
            return _call(name, [_value(argument, point, context) for argument in arguments], context)
        case Computed(sample):
            return context.mpf(float(np.ravel(sample({name: np.array([at]) for name, at in point.items()}))[0]))
    raise TypeError(f"a {type(node).__name__} has no value at a point")


def _power(base: Any, exponent: Any, context: Any) -> Any:
    if not (context.isfinite(base) and context.isfinite(exponent)):
        raise ValueError("no value")
    if base and exponent and context.mag(exponent) + abs(context.mag(base)).bit_length() > LARGEST_ARGUMENT_BITS:
        raise OutOfReach
    if not base.imag and not exponent.imag and base.real < 0 and (root := odd_root(float(exponent.real))):
        return (-base) ** exponent * (-1 if root.numerator % 2 else 1)
    return base**exponent


def _call(name: str, arguments: list[Any], context: Any) -> Any:
    argument = arguments[0]
    if not all(map(context.isfinite, arguments)):
        raise ValueError("no value")
    if name in ("min", "max"):
        if any(each.imag for each in arguments):
            raise ValueError("complex numbers have no order")
        return (min if name == "min" else max)(each.real for each in arguments)
    if name == "abs":
        return abs(argument)
    bits = context.mag(argument) if argument else 0
    if abs(bits) > 100_000 or (bits > LARGEST_ARGUMENT_BITS and not FUNCTIONS[name].grows_slowly):
        raise OutOfReach
    if argument.imag and name not in ("sqrt", "exp", "log", "log10"):
        raise ValueError("no real answer passes through such a value")
    return getattr(context, name)(argument)
