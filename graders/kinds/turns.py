"""The turns of a line that was drawn by hand, apart from its wobbles."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from graders.kinds.sketch.trace import Trace

SHARES = np.linspace(0.0, 1.0, 41)
# How far along a span, as a share of it, the line is looked at to judge its slope: within the span, and at an end.
WITHIN, AT_AN_END = 0.08, 0.13


@dataclass(frozen=True)
class Run:
    """A stretch over which values rise, for a `sense` of 1, or fall. `end` is the index at which it turns."""

    sense: int
    end: int


def runs_of(values: np.ndarray, least: float) -> list[Run]:
    """A change of no more than `least` is a wobble."""
    runs: list[Run] = []
    start = low = high = 0
    sense = 0
    for index, value in enumerate(values):
        low, high = (index if value < values[low] else low), (index if value > values[high] else high)
        turned = -1 if sense >= 0 and values[high] - value > least else 0
        turned = turned or (1 if sense <= 0 and value - values[low] > least else 0)
        if turned:
            if sense:
                runs.append(Run(sense, start := _middle_of_turn(sense * values, start, index, least)))
            sense, low, high = turned, index, index
    return [*runs, Run(sense, len(values) - 1)] if sense else []


def is_among(runs: Sequence[Run], others: Sequence[Run]) -> bool:
    """Whether the others have the same senses in the same order, perhaps with more between."""
    rest = (each.sense for each in others)
    return all(each.sense in rest for each in runs)


def has_corner(heights: np.ndarray, shake: float) -> bool:
    """Whether two straight lines fit 41 heights far better than a smooth curve does."""
    line = Trace(100.0, heights)
    is_sharp = line.scatter_about_corner < min(0.55 * line.scatter(3), 0.9 * line.scatter(4))
    return is_sharp and line.scatter(3) > max(0.035 * np.ptp(heights), 0.15 + shake)


@lru_cache
def slope_weights() -> np.ndarray:
    """Takes heights at `SHARES` of a line to the slope, at each share, of a parabola through those near it."""
    rows = []
    for share in SHARES:
        width = max(WITHIN, AT_AN_END - 0.5 * min(share, 1 - share))
        nearness = np.exp(-(((SHARES - share) / width) ** 2) / 4)
        rows.append(np.linalg.pinv(np.vander(SHARES - share, 3, increasing=True) * nearness[:, None])[1] * nearness)
    return np.array(rows)


def _middle_of_turn(values: np.ndarray, start: int, end: int, least: float) -> int:
    """A shaky hand moves it less than it does the very highest point."""
    stretch = values[start : end + 1]
    return start + round(np.nonzero(stretch >= stretch.max() - least / 3)[0].mean())
