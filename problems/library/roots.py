"""Roots found numerically, at many sample points at once, stepping over poles."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

SCAN = 1000
SPLITS = 16
ROUNDS = 12
MOST_CROSSINGS = 40
DECADES = (-12, 13)


@cache
def everywhere(positive: bool) -> Any:
    """The points at which a root is sought when no interval is given."""
    grid = np.logspace(*DECADES, SCAN)
    return grid if positive else np.concatenate([-grid[::-1], grid])


def _crossings(values: Any) -> Any:
    signs = np.sign(values)
    return (signs[:, :-1] != 0) & (signs[:, :-1] * signs[:, 1:] <= 0)


def nth_root(residual: Callable[[Any, Any], Any], grid: Any, nth: int) -> Any:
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
