"""What a student drew, span by span."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from graders.errors import Unreadable
from graders.kinds.sketch.curve import Station, edges_of
from graders.kinds.sketch.trace import Trace, sampling

BLANK_BELOW = 0.15  # Less of a span than this is a stray end from its neighbour.
WHOLE_ABOVE = 0.8
FLAT_BELOW = 6.0
LEGIBLE_ABOVE = 15.0
WORST_SHAKE = 2.5  # Scribbling earns no more latitude than this.


@dataclass(frozen=True, eq=False)
class Drawing:
    """A span left blank is taken to lie on the axis, as it would be on paper."""

    traces: tuple[Trace, ...]
    blank: tuple[bool, ...]

    @cached_property
    def peak(self) -> float:
        return max(trace.peak for trace in self.traces)

    @cached_property
    def shake(self) -> float:
        """How far the hand wanders from a clean line: nothing, for one that was ruled."""
        drawn = [trace for trace, blank in zip(self.traces, self.blank, strict=True) if not blank]
        scatters = [min(trace.scatter(4), trace.scatter_about_corner) for trace in drawn]
        return min(float(np.sqrt(np.mean(np.square(scatters)))), WORST_SHAKE)

    @property
    def latitude(self) -> float:
        """A height that may be meant as nothing."""
        return max(3.0, 0.07 * self.peak) + 3.0 * self.shake

    def lies_on_axis(self, span: int) -> bool:
        return self.peak <= FLAT_BELOW or bool(np.abs(self.traces[span].smooth).max() < 1.5 + 2.5 * self.shake)


def read_drawing(strokes: Sequence[np.ndarray], stations: Sequence[Station]) -> Drawing:
    """Raises `Unreadable` for a sketch that is unfinished or too small to mark."""
    traces, blank = [], []
    for (left, right), (start, end) in zip(pairwise(stations), pairwise(edges_of(stations)), strict=True):
        x = start + sampling(end - start) * (end - start)
        heights = _heights(strokes, x)
        drawn = np.isfinite(heights)
        if BLANK_BELOW <= drawn.mean() < WHOLE_ABOVE:
            raise Unreadable(
                f"The line is unfinished between {left.name} and {right.name}. "
                "Carry it right across; where it is zero, draw along the axis."
            )
        blank.append(bool(drawn.mean() < BLANK_BELOW))
        traces.append(Trace(end - start, np.zeros(len(x)) if blank[-1] else _bridged(heights, drawn)))
    sketch = Drawing(tuple(traces), tuple(blank))
    if all(blank):
        raise Unreadable("There is too little here to mark. Draw the diagram from one end to the other.")
    if FLAT_BELOW < sketch.peak < LEGIBLE_ABOVE:
        raise Unreadable("The sketch is too flat to mark. Draw it taller: the scale does not matter.")
    return sketch


def _heights(strokes: Sequence[np.ndarray], x: np.ndarray) -> np.ndarray:
    heights = np.full(len(x), np.nan)
    for stroke in strokes:
        under = (x >= stroke[0, 0]) & (x <= stroke[-1, 0])
        heights[under] = np.interp(x[under], *stroke.T)
    return heights


def _bridged(heights: np.ndarray, drawn: np.ndarray) -> np.ndarray:
    """Small gaps follow the trend of the rest."""
    if drawn.all():
        return heights
    x = np.linspace(-1, 1, len(heights))
    return np.where(drawn, heights, np.polyval(np.polyfit(x[drawn], heights[drawn], 3), x))
