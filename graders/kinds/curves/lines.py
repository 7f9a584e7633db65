"""The curves as text, `yield: 0,60 100,60 | Euler: 30,100 50,50 100,15`, and as heights across the graph."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graders.errors import Unreadable
from graders.kinds.sketch.notation import HIGHEST, read_strokes
from graders.phrases import listed

ACROSS = np.linspace(0.0, 100.0, 101)
# A line that is this near the top or the bottom of the pad has run off it.
EDGE = HIGHEST - 1.5
SHORTEST = 12
LONGEST = 8000


@dataclass(frozen=True, eq=False)
class Line:
    """A height at each place `ACROSS`, which is NaN where nothing is drawn."""

    heights: np.ndarray

    @cached_property
    def seen(self) -> np.ndarray:
        """The places from the first to the last at which it is on the pad."""
        (places,) = np.nonzero(np.abs(self.heights) < EDGE)
        return np.arange(places[0], places[-1] + 1) if len(places) >= SHORTEST else places[:0]

    @cached_property
    def whole(self) -> np.ndarray:
        """Carried across any gap, and level beyond its ends."""
        drawn = np.isfinite(self.heights)
        return np.interp(ACROSS, ACROSS[drawn], self.heights[drawn]) if drawn.any() else np.zeros(len(ACROSS))

    @cached_property
    def smooth(self) -> np.ndarray:
        padded = np.pad(self.whole, 2, mode="reflect", reflect_type="odd")
        return np.convolve(padded, np.ones(5) / 5, mode="valid")

    @cached_property
    def stretched(self) -> np.ndarray:
        """What is `seen`, at 41 places."""
        return np.interp(np.linspace(self.seen[0], self.seen[-1], 41), ACROSS, self.whole)

    def slip(self, place: int) -> float:
        """How far the height at a place may be out, where the line is steep or has stopped short of it."""
        nearest = int(np.clip(place, self.seen[0], self.seen[-1]))
        low, high = max(nearest - 5, self.seen[0]), min(nearest + 5, self.seen[-1])
        return float(abs(self.smooth[high] - self.smooth[low]) / (high - low) * (min(abs(place - nearest), 12) + 2))

    def runs_off(self, end: int) -> bool:
        return bool(abs(self.whole[end]) >= EDGE)


def read_curves(text: str, names: Sequence[str]) -> list[list[np.ndarray]]:
    """The strokes of each, in the order of `names`. Raises `Unreadable`."""
    if len(text) > LONGEST:
        raise Unreadable("The graph has too much detail to read. Clear it and draw plain lines.")
    strokes: dict[str, list[np.ndarray]] = {name.casefold(): [] for name in names}
    for piece in text.split("|"):
        name, _, line = piece.partition(":")
        if strokes.get(name.strip().casefold()) != []:
            raise Unreadable(f"That is not a graph of {listed(names)}. Draw each on the axes.")
        strokes[name.strip().casefold()] = read_strokes(line)
    return list(strokes.values())


def line_of(strokes: Sequence[np.ndarray]) -> Line:
    heights = np.full(len(ACROSS), np.nan)
    for stroke in strokes:
        under = (stroke[0, 0] - 0.5 <= ACROSS) & (stroke[-1, 0] + 0.5 >= ACROSS)
        heights[under] = np.interp(ACROSS[under], *stroke.T)
    return Line(heights)


def write_curves(lines: Sequence[Line], names: Sequence[str]) -> str:
    def points(line: Line) -> str:
        first, last = max(line.seen[0] - 1, 0), min(line.seen[-1] + 1, len(ACROSS) - 1)
        return " ".join(f"{x},{round(line.whole[x], 1) + 0:g}" for x in [*range(first, last, 2), last])

    return " | ".join(f"{name}: {points(line)}" for name, line in zip(names, lines, strict=True))
