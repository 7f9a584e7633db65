"""A graph sketched on given axes. It is marked as a sketch is, and on where its peaks lie between the ticks."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from graders.kinds.base import register
from graders.kinds.sketch import Curve, Fault, Feature, Sketch
from graders.kinds.sketch.drawing import Drawing
from graders.kinds.sketch.trace import sampling

# A peak counts if it stands this far beyond both ends of its stretch, as a share of the greatest height.
PLAIN_PEAK = 0.3
PEAK_ASTRAY = 0.17  # Of the distance between the ticks.


@register
@dataclass(frozen=True)
class Graph(Sketch):
    name: ClassVar[str] = "graph"

    def faults(self, sketch: Drawing, curve: Curve) -> Iterator[Fault]:
        """A peak that is out of place bends the whole stretch, so it is named before the shape."""
        faults = [*super().faults(sketch, curve)]
        basic = [each for each in faults if each.feature in (Feature.SIGN, Feature.ZERO, Feature.JUMP)]
        yield from basic
        yield from _peaks(sketch, curve)
        yield from (each for each in faults if each not in basic)


def _peaks(sketch: Drawing, curve: Curve) -> Iterator[Fault]:
    for span, (drawn, true) in enumerate(zip(sketch.traces, curve.traces, strict=True)):
        shares = sampling(true.width)
        for sign in (1, -1):
            heights = sign * curve.heights[span]
            if heights.max() > heights[[0, -1]].max() + PLAIN_PEAK:
                places = [_top_of(sign * trace.smooth, shares) for trace in (drawn, true)]
                if abs(places[0] - places[1]) > PEAK_ASTRAY:
                    yield Fault(Feature.PEAK, "astray", span, span + 1)


def _top_of(heights: np.ndarray, shares: np.ndarray) -> float:
    """The middle of the highest part, which a shaky hand moves less than it does the highest point."""
    return float(shares[heights >= heights.max() - 0.1 * np.ptp(heights)].mean())
