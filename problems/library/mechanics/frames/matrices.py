"""NumPy arrays of floats or of exact values. What is zero but for rounding is made zero."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from problems.library.deferred import sympy
from problems.library.mechanics.exactness import Arithmetic, solved_exactly, tidy
from problems.library.scalars import typical

# Beside its neighbours, a value this small is rounding error, and a column with so little that is new is dependent.
NOISE = 1e-11
DEPENDENT = 1e-7


def zeros(arithmetic: Arithmetic, *shape: int) -> np.ndarray:
    return np.zeros(shape) if arithmetic is Arithmetic.FLOAT else np.full(shape, sympy.S.Zero, dtype=object)


def in_floats(matrix: np.ndarray) -> np.ndarray:
    """At typical values."""
    return _each(typical, matrix).astype(float) if matrix.dtype == object else matrix


def product(left: np.ndarray, right: np.ndarray, plus: Any = 0) -> np.ndarray:
    result = left @ right + plus
    if result.dtype == object:
        return _each(lambda value: tidy(sympy.S(value)), result)
    return np.where(abs(result) > NOISE * (abs(left) @ abs(right) + abs(plus)), result, 0.0)


def inverse(matrix: np.ndarray) -> np.ndarray:
    """Of a regular matrix whose entries are of like size."""
    if matrix.dtype == object:
        return solved(matrix, np.eye(len(matrix), dtype=int).astype(object))
    result = np.linalg.inv(matrix)
    return np.where(abs(result) > NOISE * abs(result).max(), result, 0.0)


def solved(matrix: np.ndarray, sides: np.ndarray) -> np.ndarray:
    if matrix.dtype != object:
        return np.linalg.solve(matrix, sides)
    return np.array(solved_exactly(np.column_stack([matrix, sides]).tolist()), dtype=object).reshape(sides.shape)


def independent(matrix: np.ndarray, groups: Sequence[Sequence[int]]) -> list[int]:
    """As many independent columns as there are, from the earliest groups possible, and the most unlike within each."""
    rest, chosen = matrix.copy(), []
    for group in map(list, groups):
        for _ in group:
            sizes = np.linalg.norm(rest[:, group], axis=0)
            if sizes.max() < DEPENDENT:
                break
            chosen.append(group[int(sizes.argmax())])
            new = rest[:, chosen[-1]] / sizes.max()
            rest -= np.outer(new, new @ rest)
    return chosen


def _each(change: Any, matrix: np.ndarray) -> np.ndarray:
    return np.array([change(value) for value in matrix.flat], dtype=object).reshape(matrix.shape)
