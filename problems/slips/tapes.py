"""Formulas of plain arithmetic as one flat list of operations, to be run on floats or on arrays of them.

It follows `problems.library.arithmetic` operation for operation, and gives NaN where that has no value.
"""

import math
import operator
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from graders.expressions import tree
from graders.expressions.functions import FUNCTIONS
from problems.formulas.language import Formula
from problems.library.arithmetic import ELEMENTARY, NOISE, elementary


class _Operation(NamedTuple):
    """Each takes two operands. A function of one ignores the second."""

    on_floats: Callable[[float, float], float]
    on_arrays: Callable[[Any, Any], Any]


def _finite(values: Any) -> Any:
    return np.where(np.isfinite(values), values, np.nan)


def _sum_of_two(one: float, other: float) -> float:
    """Two terms that cancel are of one size."""
    total = one + other
    return 0.0 if abs(total) < NOISE * abs(one) else total


def _sizes(one: Any, other: Any) -> Any:
    return np.maximum(abs(one), abs(other))


def _without_noise(total: Any, size: Any) -> Any:
    return np.where(abs(total) < NOISE * size, 0.0, total)


def _of_arrays(name: str, argument: Any, _: Any) -> Any:
    result = _finite(FUNCTIONS[name].on_arrays(argument))
    return _without_noise(result, 1e-3 * abs(argument)) if name in ("sin", "cos", "tan") else result


def _strictly(function: Callable[[float, float], float]) -> Callable[[float, float], float]:
    """For one that might lose a NaN, as a power of nought does."""
    return lambda one, other: math.nan if math.isnan(one + other) else function(one, other)


def _is_above(one: Any, other: Any) -> Any:
    return np.where(np.isnan(one + other), np.nan, one - other > 1e-9 * _sizes(one, other))


_ADD, _TIMES = _Operation(operator.add, np.add), _Operation(operator.mul, np.multiply)
_OVER = _Operation(operator.truediv, lambda top, bottom: _finite(np.divide(top, bottom)))
_POWER = _Operation(_strictly(math.pow), lambda base, power: _finite(np.float_power(base, power) + 0 * (base + power)))
# These two are the commonest, and need no care.
_OVER_A_NUMBER, _SMALL_POWER = _Operation(operator.truediv, np.divide), _Operation(math.pow, np.float_power)
_SUM_OF_TWO = _Operation(_sum_of_two, lambda one, other: _without_noise(one + other, abs(one)))
_SIZE = _Operation(lambda one, other: max(abs(one), abs(other)), _sizes)
_WITHOUT_NOISE = _Operation(lambda total, size: 0.0 if abs(total) < NOISE * size else total, _without_noise)
# A condition is 1 where it holds, and 0 where it does not.
_IS_ABOVE = _Operation(_strictly(lambda one, other: float(one > other and not math.isclose(one, other))), _is_above)
_NOT = _Operation(lambda holds, _: 1 - holds, lambda holds, _: 1 - holds)
_WHERE = _Operation(
    lambda holds, value: value if holds == 1 else holds, lambda holds, value: np.where(holds == 1, value, holds)
)
_OF_ONE = {
    name: _Operation(partial(lambda name, value, _: elementary(name, value), name), partial(_of_arrays, name))
    for name in ELEMENTARY
}
_OF_SEVERAL = {
    "min": _Operation(_strictly(min), np.minimum),
    "max": _Operation(_strictly(max), np.maximum),
    "atan2": _Operation(math.atan2, np.atan2),
}


def is_plain(node: tree.Node) -> bool:
    """Whether a tape can hold it."""
    match node:
        case tree.Symbol() | tree.Field(tree.Symbol()) | tree.Number() | tree.Unit() | tree.Constant("pi" | "e"):
            return True
        case tree.Call("if", (condition, *branches)):
            return _is_a_plain_condition(condition) and all(map(is_plain, branches))
        case tree.Call(name, arguments, ()):
            known = name in _OF_ONE if len(arguments) == 1 else name in _OF_SEVERAL
            return known and all(map(is_plain, arguments))
        case tree.Negative() | tree.Sum() | tree.Product() | tree.Quotient() | tree.Power():
            return all(map(is_plain, tree.children(node)))
    return False


def _is_a_plain_condition(node: tree.Node) -> bool:
    sides = tree.children(node)
    match node:
        case tree.Condition("and" | "or"):
            return all(map(_is_a_plain_condition, sides))
        case tree.Condition("="):
            return all(isinstance(side, tree.Symbol | tree.Text) for side in sides)
        case tree.Condition("<" | "<=" | ">" | ">="):
            return all(map(is_plain, sides))
    return False


class Tape:
    """Each value has a numbered slot, and a piece that several formulas share is worked out once.

    `inputs` are the pieces whose values must be given: names, fields of names, and whether two names are equal.
    """

    def __init__(self, formulas: Sequence[tree.Node]) -> None:
        self.inputs: dict[tree.Node, int] = {}
        self._slots: dict[tree.Node, int] = {}
        self._blank: list[Any] = []
        self._operations: list[tuple[int, Any, Any, int, int]] = []
        self._results = [self._slot(node) for node in formulas]

    def on_floats(self, inputs: Sequence[float]) -> list[float]:
        values = self._filled(inputs)
        for slot, operation, _, one, other in self._operations:
            try:
                values[slot] = operation(values[one], values[other])
            except (ArithmeticError, ValueError):
                values[slot] = math.nan
        return [values[slot] for slot in self._results]

    def on_arrays(self, inputs: Sequence[Any]) -> list[Any]:
        values = self._filled(inputs)
        with np.errstate(all="ignore"):
            for slot, _, operation, one, other in self._operations:
                values[slot] = operation(values[one], values[other])
        return [values[slot] for slot in self._results]

    def _filled(self, inputs: Sequence[Any]) -> list[Any]:
        values = self._blank.copy()
        for slot, value in zip(self.inputs.values(), inputs, strict=True):
            values[slot] = value
        return values

    def _slot(self, node: tree.Node) -> int:
        if node not in self._slots:
            self._slots[node] = self._record(node)
        return self._slots[node]

    def _record(self, node: tree.Node) -> int:
        if isinstance(node, tree.Symbol | tree.Field) or (isinstance(node, tree.Condition) and node.operator == "="):
            self.inputs[node] = self._new()
            return self.inputs[node]
        inner = [self._slot(child) for child in tree.children(node)]
        match node:
            case tree.Negative():
                return self._apply(_TIMES, [self._new(-1.0), *inner])
            case tree.Sum() if len(inner) == 2:
                return self._apply(_SUM_OF_TWO, inner)
            case tree.Sum():
                return self._apply(_WITHOUT_NOISE, [self._apply(_ADD, inner), self._apply(_SIZE, inner)])
            case tree.Product():
                return self._apply(_TIMES, inner)
            case tree.Quotient(_, tree.Number(bottom)) if bottom:
                return self._apply(_OVER_A_NUMBER, inner)
            case tree.Quotient():
                return self._apply(_OVER, inner)
            case tree.Power(_, tree.Number(exponent)) if 0 < exponent < 10:
                return self._apply(_SMALL_POWER, inner)
            case tree.Power():
                return self._apply(_POWER, inner)
            case tree.Condition(sign):
                return self._condition(sign, *inner)
            case tree.Call("if"):
                holds, then, otherwise = inner
                branches = [self._apply(_WHERE, each) for each in ((holds, then), (self._not(holds), otherwise))]
                return self._apply(_ADD, branches)
            case tree.Call(name) if len(inner) == 1:
                return self._apply(_OF_ONE[name], inner * 2)
            case tree.Call(name):
                return self._apply(_OF_SEVERAL[name], inner)
        return self._new(Formula(node, None, False).constant())

    def _condition(self, sign: str, left: int, right: int) -> int:
        if sign == "and":
            return self._apply(_WHERE, (left, right))
        if sign == "or":
            return self._not(self._apply(_WHERE, (self._not(left), self._not(right))))
        above = self._apply(_IS_ABOVE, (left, right) if sign in (">", "<=") else (right, left))
        return self._not(above) if sign.endswith("=") else above

    def _not(self, condition: int) -> int:
        return self._apply(_NOT, (condition, condition))

    def _apply(self, operation: _Operation, operands: Sequence[int]) -> int:
        """From left to right."""

        def once(one: int, other: int) -> int:
            slot = self._new()
            self._operations.append((slot, *operation, one, other))
            return slot

        return reduce(once, operands)

    def _new(self, constant: float | None = None) -> int:
        self._blank.append(constant)
        return len(self._blank) - 1
