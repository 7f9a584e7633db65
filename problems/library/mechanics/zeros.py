"""The zeros of a curve that also has poles, in order, from samples alone.

SciPy's bracketing solvers take a pole for a root and cannot see a double one. They also ask for one point at a time,
where a whole array costs no more.
"""

import math
from collections.abc import Callable, Iterable, Iterator

import numpy as np

Curve = Callable[[np.ndarray], np.ndarray]

_ZOOM = np.linspace(0, 1, 200)
_OFFSETS = np.geomspace(1e-9, 1e-2, 22)
_NARROW = 1e-6
_EITHER_SIDE = np.array([-_NARROW / 2, _NARROW / 2])


def crowded(grid: np.ndarray, poles: Iterable[float]) -> np.ndarray:
    """The grid, with more points closing in on each pole from both sides."""
    return np.unique(np.concatenate([grid, *(pole + side * _OFFSETS for pole in poles for side in (-1, 1))]))


def zeros(curve: Curve, grid: np.ndarray) -> Iterator[float]:
    points, values = _finite(curve, grid)
    sizes = np.abs(values)
    crossings = _crossings(values)
    brackets = [(index, index + 1) for index in crossings.nonzero()[0].tolist()]
    # A dip towards the axis may hide a double root, or two roots close together.
    falling = sizes[1:] <= sizes[:-1]
    for index in (falling[:-1] > falling[1:]).nonzero()[0].tolist():
        before, here, after = sizes[index : index + 3].tolist()
        if here < 0.999 * max(before, after) and not (crossings[index] or crossings[index + 1]):
            brackets.append((index, index + 2))
    for low, high in sorted(brackets):
        root = _where_smooth(curve, points, values, low) if high == low + 1 else None
        if root is None:
            root = _close_in(curve, points[low], points[high], max(sizes[low], sizes[high]))
        if root is not None:
            yield root


def _where_smooth(curve: Curve, points: np.ndarray, values: np.ndarray, low: int) -> float | None:
    """A root that the samples round it foretell closely, as they do where the curve is smooth. That spares a search."""
    near, heights = points[max(low - 2, 0) : low + 4].tolist(), values[max(low - 2, 0) : low + 4].tolist()
    if sorted(set(heights), reverse=heights[0] > heights[-1]) != heights:
        return None
    guess = sum(
        point * math.prod(other / (other - height) for other in heights if other != height)
        for point, height in zip(near, heights, strict=True)
    )
    if not points[low] < guess < points[low + 1]:
        return None
    before, after = curve(guess + _EITHER_SIDE).tolist()
    if before * after < 0 and abs(before - after) < abs(values[low] - values[low + 1]) / 100:
        return guess + _NARROW * (before / (before - after) - 0.5)
    return None


def _finite(curve: Curve, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    values = curve(points)
    finite = np.isfinite(values)
    return (points, values) if finite.all() else (points[finite], values[finite])


def _crossings(values: np.ndarray) -> np.ndarray:
    signs = np.sign(values)
    return signs[:-1] != signs[1:]


def _close_in(curve: Curve, low: float, high: float, outer_size: float) -> float | None:
    """The first root between two points, or None if the curve only has a pole there or stays clear of the axis."""
    while True:
        points, values = _finite(curve, low + (high - low) * _ZOOM)
        if len(points) < len(_ZOOM) / 2:
            return None
        crossings = np.flatnonzero(_crossings(values))
        if len(crossings):
            first, last = crossings[0], crossings[0] + 1
        else:
            least = int(np.argmin(np.abs(values)))
            first, last = max(least - 1, 0), min(least + 1, len(points) - 1)
        low, high = points[first], points[last]
        if high - low < _NARROW:
            break
    if not len(crossings):
        return float(points[least]) if abs(values[least]) < 1e-4 * outer_size else None
    root = low + (high - low) * values[first] / (values[first] - values[last])
    size = max(abs(values[first]), abs(values[last]))
    # Where infinities cancel, rounding swamps the closest samples, so compare with points further off as well.
    if size < outer_size / 2 or size < np.abs(curve(root + np.array([-1e-2, 1e-2]))).min() / 2:
        return float(root)
    return None
