"""A line's value is one number, or an array with a number for each point.

Most are one number, and NumPy's own functions take many times longer over that than plain Python does.
"""

from math import isnan, log10, nan
from typing import Any

import numpy as np


def is_single(value: Any) -> bool:
    return getattr(value, "size", 1) == 1


def everywhere(value: Any) -> bool:
    """As `np.all`."""
    return np.count_nonzero(value) == value.size if type(value) is np.ndarray else bool(value)


def anywhere(value: Any) -> bool:
    """As `np.any`."""
    return bool(np.count_nonzero(value) if type(value) is np.ndarray else value)


def first(value: Any) -> float:
    return value.item(0) if type(value) is np.ndarray else float(value)


def least(value: Any) -> float:
    return float(value.min() if type(value) is np.ndarray else value)


def largest(value: Any) -> float:
    return float(value.max() if type(value) is np.ndarray else value)


def median(value: Any) -> float:
    if type(value) is not np.ndarray:
        return float(value)
    ordered = sorted(value.ravel().tolist())
    return nan if any(map(isnan, ordered)) else (ordered[len(ordered) // 2] + ordered[~(len(ordered) // 2)]) / 2


def at_most(value: Any, limit: float) -> Any:
    return np.minimum(value, limit) if type(value) is np.ndarray else min(value, limit)


def nearest_power(value: Any) -> Any:
    """Of ten, to a positive number."""
    return 10.0 ** round(log10(value)) if 1e-300 < value < 1e300 else 10 ** np.round(np.log10(value))


def is_close(one: Any, other: Any, relative: float) -> bool:
    """Everywhere, as a share of `other`. Nothing is close to infinity."""
    return everywhere(abs(one - other) - relative * abs(other) <= 0)


def is_finite(value: Any) -> bool:
    return everywhere(np.isfinite(value))


def is_constant(value: Any) -> bool:
    if is_single(value):
        return True
    numbers = value.ravel().tolist()
    most, least = max(numbers), min(numbers)
    return most - least <= 1e-9 * max(most, -least) and not any(map(isnan, numbers))
