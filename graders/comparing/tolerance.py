"""How close is close enough."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

EXACT = 1e-9
# A boundary is included, and binary arithmetic must not push an answer off it.
BOUNDARY = 1 + 1e-9
# What rounding a few steps to three figures can do to a result, beyond the last digit typed.
HONEST_ROUNDING = 0.005


@dataclass(frozen=True)
class Tolerance:
    """Meeting `relative` or `absolute` (in SI) is enough. `figures` or `places` (in the part's unit) replace both."""

    relative: float = 0.01
    absolute: float = 0.0
    figures: int | None = None
    places: int | None = None


def furthest_ratio(values: Iterable[float], expected: Iterable[float]) -> float | None:
    """Of each value to its fellow, the one that is furthest from 1."""
    ratios = [one / other for one, other in zip(values, expected, strict=False) if one and other]
    return max(ratios, key=lambda each: (each < 0, abs(math.log(abs(each) or 1e-300))), default=None)


def is_two_figure_rounding(typed: float, exact: float) -> bool:
    """A tie, or a value all but on one, may go either way."""
    if not typed or not exact or not math.isfinite(typed / exact):
        return False
    place = 10.0 ** (math.floor(math.log10(min(abs(typed), abs(exact))) + 1e-12) - 1)
    has_two_figures = math.isclose(typed, float(f"{typed:.1e}"), rel_tol=1e-9)
    return has_two_figures and abs(typed - exact) <= place / 2 + 0.001 * abs(exact)
