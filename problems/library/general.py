"""Choosing, rounding, lists and matrices."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from graders.units.dimensions import Dimension
from problems.errors import WorkingError
from problems.library.arithmetic import each, is_scalar, scalar, total
from problems.library.brackets import changes_sign, either, has_symbols
from problems.library.deferred import ours, sympy
from problems.library.registry import ANY, Rule, function, takes_terms
from problems.library.scalars import Scalar, is_symbolic, typical

Matrix = tuple[tuple[Scalar, ...], ...]
LARGEST_MATRIX = 8


def like(*keys: str) -> Rule:
    """The dimension of the first argument named, which the others must share."""

    def rule(dimensions: Mapping[str, Dimension]) -> Dimension:
        if len({dimensions[key] for key in keys if key in dimensions}) > 1:
            raise WorkingError(f"the dimensions do not add up: {' and '.join(keys)} must measure the same thing.")
        return dimensions[keys[0]]

    return rule


def _unknown(dimensions: Mapping[str, Dimension]) -> Dimension:
    raise KeyError


def _flat(values: Any) -> list[Scalar]:
    return [entry for value in values for entry in _flat(value)] if type(values) is tuple else [scalar(values)]


@function(like("values"), name="min", values=ANY)
def smallest(*values: Scalar) -> Scalar:
    return _extreme(_flat(values), -1)


@function(like("values"), name="max", values=ANY)
def largest(*values: Scalar) -> Scalar:
    return _extreme(_flat(values), 1)


def _extreme(values: list[Scalar], sense: int) -> Scalar:
    """Where the choice depends on the values of symbols, it is left open."""
    if len(values) == 2 and any(map(has_symbols, values)) and any(each in (0, 0.0) for each in values):
        return sense * ours.Bracket(sense * sympy.Add(*values), 1)
    best = max(values, key=lambda value: sense * typical(value))
    rivals = [value for value in values if changes_sign(value - best)]
    return (sympy.Max if sense > 0 else sympy.Min)(best, *rivals, evaluate=False) if rivals else best


@function(like("values"), name="sum", values=ANY)
@takes_terms
def added_up(values: Any) -> Scalar:
    return total(_flat(values) or [0])


@function("1", value=ANY)
def sign(value: Scalar) -> Scalar:
    if isinstance(value, ours.Bracket):
        return ours.Bracket(value.args[0], 0)
    if changes_sign(scalar(value)):
        return either(value, 1, -1)
    return int(np.sign(typical(scalar(value))))


@function("1", y=ANY, x=ANY)
def atan2(y: Scalar, x: Scalar) -> Scalar:
    return sympy.atan2(scalar(y), scalar(x)) if is_symbolic(y, x) else math.atan2(scalar(y), scalar(x))


def _multiples(value: Scalar, step: Scalar) -> float:
    # Rounded, so that 0.3 / 0.1 is three whole steps.
    return round(typical(scalar(value)) / typical(scalar(step)), 9)


@function(like("value", "step"), value=ANY, step=ANY)
def round_to(value: Scalar, step: Scalar) -> Scalar:
    return math.floor(_multiples(value, step) + 0.5) * step


@function(like("value", "step"), value=ANY, step=ANY)
def round_up(value: Scalar, step: Scalar) -> Scalar:
    return math.ceil(_multiples(value, step)) * step


@function(like("value", "step"), value=ANY, step=ANY)
def round_down(value: Scalar, step: Scalar) -> Scalar:
    return math.floor(_multiples(value, step)) * step


def whole(value: Scalar, most: int, what: str) -> int:
    number = typical(scalar(value))
    if not 1 <= number <= most or number != int(number):
        raise WorkingError(f"{what} must be a whole number from 1 to {most}")
    return int(number)


@function(like("values"), values=ANY, row="1", column="1")
@takes_terms
def entry(values: Any, row: Scalar, column: Scalar = None) -> Any:
    for position in (row,) if column is None else (row, column):
        if type(values) is not tuple:
            raise WorkingError("entry needs a list or a matrix")
        values = values[whole(position, len(values), "a position in this list") - 1]
    return values


def rows_of(matrix: Any, square: bool = True) -> Matrix:
    if type(matrix) is not tuple or not matrix or any(type(row) is not tuple for row in matrix):
        raise WorkingError("a matrix is wanted, such as [[a, b], [c, d]]")
    width = len(matrix) if square else len(matrix[0])
    if any(len(row) != width or not all(map(is_scalar, row)) for row in matrix) or len(matrix) > LARGEST_MATRIX:
        raise WorkingError(
            f"the matrix must be {'square' if square else 'rectangular'}, of {LARGEST_MATRIX} rows at most"
        )
    return matrix


@function(like("matrix"), matrix=ANY)
@takes_terms
def transpose(matrix: Matrix) -> Matrix:
    return tuple(zip(*rows_of(matrix, square=False), strict=True))


@function(_unknown, matrix=ANY)
@takes_terms
def det(matrix: Matrix) -> Scalar:
    """By cofactors, which never expands a student's entries and leaves exact ones exact."""
    rows = rows_of(matrix)
    if len(rows) == 1:
        return rows[0][0]
    return total([value * _cofactor(rows, 0, column) for column, value in enumerate(rows[0]) if value != 0] or [0])


def _cofactor(rows: Matrix, row: int, column: int) -> Scalar:
    minor = tuple(cells[:column] + cells[column + 1 :] for index, cells in enumerate(rows) if index != row)
    return (-1) ** (row + column) * (det(minor) if minor else 1)


@function(lambda dimensions: dimensions["matrix"] ** -1, matrix=ANY)
@takes_terms
def inverse(matrix: Matrix) -> Matrix:
    rows = rows_of(matrix)
    determinant = det(rows)
    if typical(determinant) == 0:
        raise WorkingError("the matrix is singular")
    size = range(len(rows))
    adjugate = tuple(tuple(_cofactor(rows, column, row) for column in size) for row in size)
    return each(adjugate, lambda value: value / determinant)
