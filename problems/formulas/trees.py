"""From `Terms` to the trees that answers are compared with."""

import math
from fractions import Fraction
from functools import lru_cache

from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.reading.functions import TAKE_ANGLES
from graders.reading.habits import in_radians
from problems.errors import WorkingError
from problems.formulas.building import PI, fraction_of, number
from problems.library.terms.algebra import (
    Base,
    Exponent,
    Factors,
    Group,
    NeedsSymPy,
    Number,
    Step,
    Surd,
    Symbol,
    Terms,
    added,
)
from problems.library.terms.calculus import common_factor, expanded

FLOAT_FIGURES = 15


def decimal(size: float) -> tree.Number:
    if not math.isfinite(size):
        raise WorkingError("a number in it is too large")
    return tree.Number(Fraction(f"{size:.{FLOAT_FIGURES}g}"), FLOAT_FIGURES if size else None)


# Many runs give the same formula, or the same entry of a matrix, and a tree that comes again is not sampled again.
@lru_cache(maxsize=1024)
def tree_of(value: Terms) -> tree.Node:
    terms = [_term(factors, size) for factors, size in value.numbers.items()]
    return tree.Sum(tuple(terms)) if len(terms) > 1 else terms[0] if terms else number(0)


def _term(factors: Factors, size: Number) -> tree.Node:
    top, bottom = list[tree.Node](), list[tree.Node]()
    if isinstance(size, float):
        top.append(decimal(abs(size)))
    else:
        top += [number(abs(size.numerator))] * (abs(size.numerator) != 1)
        bottom += [number(size.denominator)] * (size.denominator != 1)
    for base, exponent in factors:
        (top if exponent > 0 else bottom).append(_power(base, abs(exponent)))
    return fraction_of(top, bottom) if size > 0 else tree.Negative(fraction_of(top, bottom))


@lru_cache(maxsize=1024)
def _power(base: Base, exponent: Exponent) -> tree.Node:
    node = _base(base)
    if exponent == Fraction(1, 2):
        return tree.Call("sqrt", (node,))
    return node if exponent == 1 else tree.Power(node, _term((), exponent))


def _base(base: Base) -> tree.Node:
    if isinstance(base, Group):
        inner = tree_of(base.inner)
        if isinstance(base, Step):
            return tree.Call("sign", (tree.Call("max", (inner, number(0))),))
        if base.function:
            return tree.Call(base.function, (in_radians(inner) if base.function in TAKE_ANGLES else inner,))
        return inner
    return tree.Symbol(base.name) if isinstance(base, Symbol) else number(base.number) if isinstance(base, Surd) else PI


def short_form(value: Terms) -> tree.Node | None:
    """The shortest form of one or two terms, which have the same sizes in any form. None for a longer formula."""
    try:
        flat = expanded(value)
    except NeedsSymPy:
        return None
    if len(flat.numbers) > 2 or flat.has_steps or any(group.function in ("", "abs") for group in flat.groups()):
        return None
    if len(flat.numbers) < 2:
        return tree_of(flat)
    if flat.has_decimals:
        return _factored(flat)
    return min((tree_of(value), _factored(flat), tree_of(flat)), key=lambda node: len(to_text(node)))


def _factored(value: Terms) -> tree.Node:
    common = common_factor(value)
    [(factors, size)] = common.numbers.items()
    return _term((*factors, (Group.of(added(term / common for term in value.terms())), 1)), size)


def is_written_plainly(value: Terms) -> bool:
    """Whether it is a fraction times whole powers of symbols, which can be written in only one way."""
    return len(value.numbers) == 1 and all(
        type(size) is not float and all(type(base) is Symbol and type(power) is int for base, power in factors)
        for factors, size in value.numbers.items()
    )
