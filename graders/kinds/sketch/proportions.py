"""Nobody draws to scale, but a height many times too large beside another says something false about the beam."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations
from math import log
from statistics import median

import numpy as np

from graders.kinds.sketch.curve import Curve
from graders.kinds.sketch.drawing import Drawing

IN_ONE_SPAN = 4.0
BETWEEN_SPANS = 6.0
LEAST = 0.03  # Of the peak. A smaller height is no landmark.
ENLARGED = 0.25  # Students are told to make small features plain, so each is allowed this share of the peak.


@dataclass(frozen=True)
class Landmark:
    """An end of a span, or its highest or lowest point. `place` is a pair of stations, the same twice for an end."""

    span: int
    place: tuple[int, int]
    true: float
    drawn: float
    doubt: float

    @property
    def scale(self) -> float:
        return log(max(self.drawn, 1.0) / self.true)

    def dwarfs(self, other: "Landmark") -> bool:
        drawn = (self.drawn - self.doubt) / max(other.drawn + other.doubt, 1.0)
        allowed = IN_ONE_SPAN if self.span == other.span else BETWEEN_SPANS
        return other.true > ENLARGED and drawn > allowed * max(self.true, ENLARGED) / other.true


def out_of_proportion(sketch: Drawing, curve: Curve) -> tuple[int, int] | None:
    """Of two heights that cannot both be right, the place of the one that is less like the rest."""
    landmarks = [each for span in range(len(sketch.traces)) for each in _landmarks(sketch, curve, span)]
    suspects = [each for pair in permutations(landmarks, 2) if pair[0].dwarfs(pair[1]) for each in pair]
    if not suspects:
        return None
    usual = median(each.scale for each in landmarks)
    return max(suspects, key=lambda each: round(abs(each.scale - usual), 1)).place


def _landmarks(sketch: Drawing, curve: Curve, span: int) -> Iterator[Landmark]:
    drawn, true, doubt = sketch.traces[span], curve.heights[span], 1.5 * sketch.shake
    for station, end, height in zip((span, span + 1), drawn.ends, true[[0, -1]], strict=True):
        if abs(height) > LEAST:
            yield Landmark(span, (station, station), abs(height), end.height * np.sign(height), doubt + end.slip / 3)
    for sign in (1, -1):
        if (height := (sign * true).max()) > max(0.0, *(sign * true[[0, -1]])) + LEAST:
            yield Landmark(span, (span, span + 1), height, (sign * drawn.profile).max(), doubt)
