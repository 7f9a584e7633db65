"""Evaluating a tree at many points at once, together with the size of the terms that went into each value.

That size bounds the rounding error, and is what a tolerance scales with where terms cancel.
"""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from operator import add, mul
from typing import Any

import numpy as np

from graders.expressions.functions import FUNCTIONS
from graders.expressions.symbols import Samples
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

# Values, and the size of their terms. Each is an array or a NumPy scalar; a size of None is that of the value itself.
Sized = tuple[Any, Any]

STEPPED = frozenset({"max", "min", "sign"})
_NUDGE = 1e-6
_ROUNDED = 0.01  # about how far a coefficient rounded by hand may be out
_CONSTANTS = {"pi": np.float64(math.pi), "e": np.float64(math.e)}


def evaluate(node: Node, points: Mapping[str, Any]) -> Samples:
    """A float for each point; NaN where there is no real value."""
    at_one_point = all(isinstance(each, float) for each in points.values())
    # NumPy's arithmetic is ten times as quick on its scalars as on arrays with no axes.
    given = {name: np.float64(at) if at_one_point else np.asarray(at, dtype=float) for name, at in points.items()}
    with np.errstate(all="ignore"):
        values = Evaluator(given).value(node)
    if at_one_point and not values.ndim:
        return np.array(values if math.isfinite(values) else math.nan)
    shape = np.broadcast_shapes(*{each.shape for each in given.values()})
    values = np.where(np.isfinite(values), values, np.nan)
    return values if values.shape == shape else np.broadcast_to(values, shape).copy()


def size_of(sized: Sized) -> Any:
    return abs(sized[0]) if sized[1] is None else sized[1]


def odd_root(exponent: float) -> Fraction | None:
    """The exponent as a fraction, if it is one like 1/3 that gives a negative base a real power."""
    if not abs(exponent) < 1e6:
        return None
    fraction = Fraction(exponent).limit_denominator(15)
    return fraction if fraction.denominator % 2 and abs(fraction - exponent) < 1e-14 else None


class Evaluator:
    """The values alone, where their size is not wanted. Use under `np.errstate(all="ignore")`."""

    def __init__(self, points: Mapping[str, Any]) -> None:
        self.points = points

    def value(self, node: Node) -> Any:
        if type(node) is Symbol:
            return self.symbol(node.name)
        if type(node) is Number:
            return _float(*node.value.as_integer_ratio())
        if type(node) is Product:
            return reduce(mul, map(self.value, node.factors))
        if type(node) is Quotient:
            return self.value(node.top) / self.value(node.bottom)
        if type(node) is Power:
            return _raised(self.value(node.base), self.value(node.exponent))
        if type(node) is Sum:
            return reduce(add, map(self.value, node.terms))
        if type(node) is Negative:
            return -self.value(node.operand)
        if type(node) is Call:
            return self.call(node)
        return Sampler(self.points).sample(node)[0]

    def symbol(self, name: str) -> Any:
        return self.points[name]

    def call(self, node: Call) -> Any:
        function, arguments = FUNCTIONS[node.name].on_arrays, [self.value(each) for each in node.arguments]
        return reduce(function, arguments) if node.name in ("min", "max") else function(arguments[0])


class Sampler:
    """Use under `np.errstate(all="ignore")`."""

    def __init__(self, points: Mapping[str, Any]) -> None:
        self.points = points
        self.met_a_step = False  # whether a function was met whose formula changes somewhere

    def sample(self, node: Node) -> Sized:
        # Exact types and the commonest first: this is where marking spends its time, and `match` is slower.
        if type(node) is Symbol:
            return self.points[node.name], None
        if type(node) is Number:
            return _float(*node.value.as_integer_ratio()), None
        if type(node) is Product:
            return reduce(_multiply, map(self.sample, node.factors))
        if type(node) is Quotient:
            return _divide(self.sample(node.top), self.sample(node.bottom))
        if type(node) is Power:
            return _power(self.sample(node.base), self.sample(node.exponent))
        if type(node) is Sum:
            return self.add(node)
        match node:
            case Negative(operand):
                value, size = self.sample(operand)
                return -value, size
            case Constant(name):
                return _CONSTANTS[name], None
            case Call(name, arguments):
                self.met_a_step |= name in STEPPED
                return _call(name, [self.sample(argument) for argument in arguments])
            case Unit(_, factor):
                return np.float64(factor), None
            case Computed():
                return self.compute(node)
        raise TypeError(f"a {type(node).__name__} has no value at a point")

    def add(self, node: Sum) -> Sized:
        first, *others = map(self.sample, node.terms)
        value, size = first[0], size_of(first)
        for term in others:
            value, size = value + term[0], size + size_of(term)
        return value, size

    def compute(self, node: Computed) -> Sized:
        return np.asarray(node.sample(self.points), dtype=float), None


class PlainSampler(Sampler):
    """The same values sooner, where every symbol is simply looked up. Most of a formula is products of symbols."""

    def sample(self, node: Node) -> Sized:
        if type(node) is Product:
            return self.multiply(node.factors)
        if type(node) is Quotient:
            return _divide(self.sample(node.top), self.sample(node.bottom))
        if type(node) is Power and type(node.base) is Symbol and type(node.exponent) is Number:
            power, denominator = node.exponent.value.as_integer_ratio()
            if denominator == 1 and power <= 64:
                base = self.points[node.base.name]
                return base * base if power == 2 else base ** float(power), None
        return Sampler.sample(self, node)

    def multiply(self, factors: tuple[Node, ...]) -> Sized:
        points, number, value, others = self.points, None, None, []
        for factor in factors:
            if type(factor) is Symbol:
                value = points[factor.name] if value is None else value * points[factor.name]
            elif type(factor) is Number:
                size = _float(*factor.value.as_integer_ratio())
                number = size if number is None else number * size
            else:
                others.append(self.sample(factor))
        plain = number if value is None else value if number is None else value * number
        return reduce(_multiply, others) if plain is None else reduce(_multiply, others, (plain, None))


class TermSampler(Sampler):
    """Sizes for a tolerance: like terms are gathered first, so that WR/2 - WR/π counts as the one term it is."""

    def add(self, node: Sum) -> Sized:
        gathered: list[Sized] = []
        for term in map(self.sample, node.terms):
            for index, other in enumerate(gathered):
                if (ratio := _constant_ratio(term[0], other[0])) is not None:
                    gathered[index] = other[0] + term[0], size_of(other) * abs(1 + ratio)
                    break
            else:
                gathered.append(term)
        return reduce(np.add, [value for value, _ in gathered]), reduce(np.add, map(size_of, gathered))

    def compute(self, node: Computed) -> Sized:
        """Its terms cannot be seen, so their size is judged by how the value moves with each symbol."""
        value, _ = super().compute(node)
        size = abs(value)
        for name in sorted(node.symbols):
            moved = np.asarray(node.sample({**self.points, name: self.points[name] * (1 + _NUDGE)}), dtype=float)
            size = np.fmax(size, abs(moved - value) / _NUDGE)
        return value, size


def _constant_ratio(one: Any, other: Any) -> float | None:
    if np.ndim(one) != np.ndim(other):
        return None
    ratios = np.atleast_1d(one / other)
    ratios = ratios[np.isfinite(ratios)]
    if ratios.size and ratios[0] and abs(ratios - ratios[0]).max() <= 1e-12 * abs(ratios[0]):
        return float(ratios[0])
    return None


@lru_cache(maxsize=1024)
def _float(numerator: int, denominator: int) -> np.float64:
    try:
        return np.float64(numerator / denominator)
    except OverflowError:
        return np.float64("inf")


def _multiply(one: Sized, other: Sized) -> Sized:
    if one[1] is None and other[1] is None:
        return one[0] * other[0], None
    return one[0] * other[0], size_of(one) * size_of(other)


def _divide(top: Sized, bottom: Sized) -> Sized:
    value = top[0] / bottom[0]
    if bottom[1] is None:
        return value, None if top[1] is None else top[1] / abs(bottom[0])
    return value, size_of(top) / abs(bottom[0]) * _near_pole(bottom[1] / abs(bottom[0]))


def _near_pole(cancellation: Any) -> Any:
    """Close to a pole, a rounded coefficient moves the value by far more than its slope suggests."""
    return cancellation * (1 + (cancellation / 30) ** 2)


def _raised(below: Any, power: Any) -> Any:
    if power.ndim == 0 and power.is_integer():
        return below * below if power == 2 else below**power
    if power.ndim == 0 and np.any(below < 0) and (root := odd_root(float(power))):
        return abs(below) ** power * np.sign(below) ** root.numerator
    return below**power


def _power(base: Sized, exponent: Sized) -> Sized:
    (below, below_size), power = base, exponent[0]
    value = _raised(below, power)
    if power.ndim == 0 and power.is_integer():
        if below_size is None:
            return value, None
        if 0 <= power <= 4:
            return value, below_size**power
        cancellation = below_size / abs(below)
        return value, abs(value) * (1 + abs(power) * ((_near_pole(cancellation) if power < 0 else cancellation) - 1))
    growth = np.fmax(1, size_of(exponent) * abs(np.log(abs(below))))
    if below_size is not None:
        growth = growth + abs(power) * (below_size / abs(below) - 1)
    return value, np.where(below == 0, abs(value), abs(value) * growth)


def _call(name: str, arguments: list[Sized]) -> Sized:
    argument, size = arguments[0]
    if name == "abs":
        return abs(argument), size
    if name == "sqrt":
        value = np.sqrt(argument)
        return value, None if size is None else np.where(value == 0, np.sqrt(size), (value + size / value) / 2)
    if name in ("min", "max"):
        value = reduce(FUNCTIONS[name].on_arrays, [each for each, _ in arguments])
        rivals = [np.where(abs(each[0] - value) <= _ROUNDED * size_of(each), size_of(each), 0.0) for each in arguments]
        return value, reduce(np.maximum, rivals)
    function = FUNCTIONS[name].on_arrays
    value = function(argument)
    if name == "sign":
        return value, None
    # The step is kept small even for a large argument, or it could pass over a whole wave.
    reach = size_of(arguments[0])
    step = _NUDGE * np.minimum(reach, 1 + 1e-6 * reach)
    size = np.fmax(abs(value), abs(function(argument + step) - value) / step * reach)
    if FUNCTIONS[name].takes_angle:  # at a crest the slope is zero, and it is the bend that counts
        bend = 1 if name in ("sin", "cos") else (2 + abs(value)) ** 3
        size = np.fmax(size, _ROUNDED * reach**2 * bend)
    return value, size
