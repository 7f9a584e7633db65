"""Roots found numerically, at many sample points at once, stepping over poles."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import sympy

from problems.errors import WorkingError
from problems.library.scalars import MOST_SAMPLES

SCAN = 1000
SPLITS = 16
ROUNDS = 12
MOST_CROSSINGS = 40
# With no interval given, roots are sought over these powers of ten.
DECADES = (-12, 13)


class NumericRoot(sympy.Expr):
    """The nth root of `body` in `variable`, from `low` to `high`. Equal limits mean anywhere that it may be."""

    is_commutative = True

    @property
    def free_symbols(self) -> set[Any]:
        body, variable, low, high, _ = self.args
        return (body.free_symbols - {variable}) | low.free_symbols | high.free_symbols

    def sample_with(self, sample: Callable[[Any, Mapping[str, Any]], Any], points: Mapping[str, Any]) -> Any:
        body, variable, low, high, nth = self.args
        used = {symbol.name: points[symbol.name] for symbol in self.free_symbols if symbol.name in points}
        shape = np.broadcast_shapes(*(np.shape(values) for values in used.values()))
        columns = {name: np.broadcast_to(values, shape).reshape(-1, 1) for name, values in used.items()}
        count = int(np.prod(shape))
        if count * SCAN > MOST_SAMPLES:
            raise WorkingError("a root inside an integral or another root cannot be evaluated numerically")

        def residual(rows: Any, positions: Any) -> Any:
            here = {name: values[rows] for name, values in columns.items()}
            return np.broadcast_to(sample(body, {**here, variable.name: positions}), positions.shape)

        if low == high:
            grid = np.logspace(*DECADES, SCAN)
            grid = grid if variable.is_positive else np.concatenate([-grid[::-1], grid])
        else:
            start, end = sample(low, columns), sample(high, columns)
            grid = start + (end - start) * np.linspace(1e-9, 1 + 1e-9, SCAN)
        return _nth_root(residual, np.broadcast_to(grid, (count, grid.shape[-1])), int(nth)).reshape(shape)


def _crossings(values: Any) -> Any:
    signs = np.sign(values)
    return (signs[:, :-1] != 0) & (signs[:, :-1] * signs[:, 1:] <= 0)


def _nth_root(residual: Callable[[Any, Any], Any], grid: Any, nth: int) -> Any:
    values = residual(np.arange(len(grid)), grid)
    crossings = _crossings(values)
    rows, places = np.nonzero(crossings & (np.cumsum(crossings, axis=1) <= MOST_CROSSINGS))
    low, high = grid[rows, places], grid[rows, places + 1]
    every = np.arange(len(rows))
    for _ in range(ROUNDS):
        finer = np.linspace(low, high, SPLITS + 1, axis=1)
        first = _crossings(residual(rows, finer)).argmax(axis=1)
        low, high = finer[every, first], finer[every, first + 1]
    # Closing in on a pole makes the residual grow; on a root it shrinks.
    before = np.maximum(np.abs(values[rows, places]), np.abs(values[rows, places + 1]))
    genuine = np.abs(residual(rows, high[:, None]))[:, 0] <= 1e-4 * before
    found = np.full(len(grid), np.nan)
    for row in np.unique(rows):
        roots = high[genuine & (rows == row)]
        found[row] = roots[nth - 1] if len(roots) >= nth else np.nan
    return found
