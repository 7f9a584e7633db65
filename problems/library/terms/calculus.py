"""Substituting in `Terms`, multiplying them out, and differentiating them. Each may raise `NeedsSymPy`."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache, reduce

from problems.library.terms.algebra import (
    FACTORS_KEPT,
    Base,
    Exponent,
    Factors,
    Group,
    NeedsSymPy,
    Number,
    Symbol,
    Terms,
    added,
    applied,
    as_terms,
    of_base,
    raised,
)
from problems.library.terms.converting import function_of

HIGHEST_DEGREE = 8
MOST_TERMS = 200

_SLOPES: dict[str, Callable[[Terms], Terms]] = {
    "": lambda _: as_terms(1),
    "sin": lambda inner: applied("cos", inner),
    "cos": lambda inner: -applied("sin", inner),
    "tan": lambda inner: 1 + applied("tan", inner) ** 2,
    "sinh": lambda inner: applied("cosh", inner),
    "cosh": lambda inner: applied("sinh", inner),
    "tanh": lambda inner: 1 - applied("tanh", inner) ** 2,
}


def substituted(value: Terms, values: Mapping[str, Terms]) -> Terms:
    """With other formulas for the symbols named."""

    if value.has_steps:
        raise NeedsSymPy

    def new(base: Base) -> Terms:
        if isinstance(base, Symbol):
            return values[base.name]
        assert isinstance(base, Group)
        inner = substituted(base.inner, values)
        found = function_of(base.function, inner) if base.function else inner
        if type(found) is not Terms:
            raise NeedsSymPy
        return found

    terms = []
    for factors, number in value.numbers.items():
        kept = tuple((base, power) for base, power in factors if values.keys().isdisjoint(base.symbols))
        changed = (raised(new(base), power) for base, power in factors if (base, power) not in kept)
        terms.append(math.prod(changed, start=_product(kept)).scaled(number))
    return added(terms)


def _product(factors: Factors) -> Terms:
    """Of some of a term's factors."""
    return of_base(*factors[0]) if len(factors) == 1 else Terms({factors: 1})


def apart(term: Terms, x: str) -> tuple[Terms, Terms]:
    """A single term as the product of what does not depend on x, and what does."""
    [(factors, number)] = term.numbers.items()
    constant, varying = (
        tuple(each for each in factors if (x in each[0].symbols) is wanted) for wanted in (False, True)
    )
    return _product(constant).scaled(number), _product(varying)


def common_factor(value: Terms) -> Terms:
    """The fraction, and the powers, that every term has."""
    first, *others = map(dict, value.numbers)
    shared = {base: [power, *(each.get(base, 0) for each in others)] for base, power in first.items()}
    factors = tuple(
        (base, min(powers) if powers[0] > 0 else max(powers))
        for base, powers in shared.items()
        if min(powers) * max(powers) > 0
    )
    if value.has_decimals:
        return Terms({factors: 1})
    tops, bottoms = zip(*(number.as_integer_ratio() for number in value.numbers.values()), strict=True)
    return Terms({factors: Fraction(math.gcd(*tops), math.lcm(*bottoms))})


def derivative(value: Terms, x: str) -> Terms:
    return added(_derivative_of(factors, x).scaled(number) for factors, number in value.numbers.items())


@lru_cache(maxsize=FACTORS_KEPT)
def _derivative_of(factors: Factors, x: str) -> Terms:
    terms = []
    for index, (base, power) in enumerate(factors):
        if x in base.symbols:
            others = _product((*factors[:index], *factors[index + 1 :]))
            terms.append((others * of_base(base, power - 1) * _slope(base, x)).scaled(power))
    return added(terms)


def _slope(base: Base, x: str) -> Terms:
    if not isinstance(base, Group):
        return as_terms(1)
    if base.function not in _SLOPES:
        raise NeedsSymPy
    return _SLOPES[base.function](base.inner) * derivative(base.inner, x)


def expanded(value: Terms) -> Terms:
    """With every sum above the line multiplied out."""
    if not value.groups():
        return value
    terms: list[Terms] = []
    for factors, number in value.numbers.items():
        sums = [(base, power) for base, power in factors if _is_a_sum(base, power)]
        term = _product(tuple(each for each in factors if each not in sums)).scaled(number)
        for base, power in sums:
            assert isinstance(base, Group)
            term = reduce(_multiplied_out, [expanded(base.inner)] * int(power), term)
        terms.append(term)
    return added(terms)


def _is_a_sum(base: Base, power: Exponent) -> bool:
    return isinstance(base, Group) and not base.function and type(power) is int and power > 0


def _multiplied_out(one: Terms, other: Terms) -> Terms:
    if len(one.numbers) * len(other.numbers) > MOST_TERMS:
        raise NeedsSymPy
    return added(first * second for first in one.terms() for second in other.terms())


def coefficients(value: Terms, x: str) -> list[Terms] | None:
    """From the constant upwards; None unless it is a polynomial in x of low degree."""
    if x not in value.symbols:
        return [value]
    like: list[list[Terms]] = []
    for factors, number in value.numbers.items():
        if (sizes := _coefficients_of(factors, x)) is None:
            return None
        like += [[] for _ in range(len(sizes) - len(like))]
        for terms, size in zip(like, sizes, strict=False):
            terms.append(size.scaled(number))
    return list(map(added, like))


@lru_cache(maxsize=FACTORS_KEPT)
def _coefficients_of(factors: Factors, x: str) -> list[Terms] | None:
    found = [_product(tuple(each for each in factors if x not in each[0].symbols))]
    for base, power in (each for each in factors if x in each[0].symbols):
        if type(power) is not int or power < 0 or (isinstance(base, Group) and base.function):
            return None
        inner = coefficients(base.inner, x) if isinstance(base, Group) else [as_terms(0), as_terms(1)]
        if inner is None or len(found) - 1 + power * (len(inner) - 1) > HIGHEST_DEGREE:
            return None
        found = reduce(_convolved, [inner] * power, found)
    return found


def _convolved(one: list[Terms], other: list[Terms]) -> list[Terms]:
    like: list[list[Terms | Number]] = [[] for _ in range(len(one) + len(other) - 1)]
    for low, first in enumerate(one):
        for high, second in enumerate(other):
            if first and second:
                like[low + high].append(first * second)
    return list(map(added, like))
