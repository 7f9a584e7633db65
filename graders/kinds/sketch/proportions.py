"""Nobody draws to scale, but a height many times too large beside another says something false about the beam."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, permutations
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
    shake: float
    slip: float = 0.0

    @property
    def doubt(self) -> float:
        return 1.5 * self.shake + self.slip / 3

    @property
    def is_drawn(self) -> bool:
        return self.drawn > 1.0 + self.shake + 1.5 * self.slip

    @property
    def scale(self) -> float:
        return log(max(self.drawn, 1.0) / self.true)

    def dwarfs(self, other: "Landmark") -> bool:
        drawn = (self.drawn - self.doubt) / max(other.drawn + other.doubt, 1.0)
        allowed = IN_ONE_SPAN if self.span == other.span else BETWEEN_SPANS
        return other.true > ENLARGED and drawn > allowed * max(self.true, ENLARGED) / other.true


@dataclass(frozen=True)
class Disproportion:
    """`dwarfing` says that a height is there but tiny; `absent`, that the one to blame may be meant as nothing."""

    place: tuple[int, int]
    dwarfing: bool
    absent: bool


def out_of_proportion(sketch: Drawing, curve: Curve) -> Disproportion | None:
    """Of two heights that cannot both be right, the one that is less like the rest is to blame."""
    landmarks = [each for span in range(len(sketch.traces)) for each in _landmarks(sketch, curve, span)]
    pairs = [(tall, short) for tall, short in permutations(landmarks, 2) if tall.dwarfs(short)]
    if not pairs:
        return None
    usual = median(each.scale for each in landmarks)
    blamed = max(chain(*pairs), key=lambda each: round(abs(each.scale - usual), 1))
    dwarfing = any(short.is_drawn for _, short in pairs)
    return Disproportion(blamed.place, dwarfing, not dwarfing and any(short is blamed for _, short in pairs))


def _landmarks(sketch: Drawing, curve: Curve, span: int) -> Iterator[Landmark]:
    drawn, true = sketch.traces[span], curve.heights[span]
    for station, end, height in zip((span, span + 1), drawn.ends, true[[0, -1]], strict=True):
        if abs(height) > LEAST:
            yield Landmark(span, (station, station), abs(height), end.height * np.sign(height), sketch.shake, end.slip)
    for sign in (1, -1):
        if (height := (sign * true).max()) > max(0.0, *(sign * true[[0, -1]])) + LEAST:
            yield Landmark(span, (span, span + 1), height, (sign * drawn.profile).max(), sketch.shake)
