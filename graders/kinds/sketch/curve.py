"""The computed diagram, span by span."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from graders.kinds.sketch.trace import Trace, sampling

SHARES = np.linspace(0.0, 1.0, 41)
NUDGE = 1e-9  # Keeps each sample on its own side of a jump.
NARROWEST_SPAN = 0.06


@dataclass(frozen=True)
class Station:
    """An end, or a place where the diagram may jump or kink."""

    name: str
    at: float
    clamp: bool = False


@dataclass(frozen=True, eq=False)
class Curve:
    """`heights` has a row for each span, sampled at `SHARES` of it and scaled so that the largest is 1 in size."""

    stations: tuple[Station, ...]
    heights: np.ndarray

    @classmethod
    def of(cls, function: Callable[[np.ndarray], np.ndarray], stations: Sequence[Station]) -> Self:
        """The first and last stations are the ends. Raises `ValueError`."""
        check_stations(stations)
        inside = np.clip(SHARES, NUDGE, 1 - NUDGE)
        x = np.concatenate([left.at + inside * (right.at - left.at) for left, right in pairwise(stations)])
        values = np.broadcast_to(np.asarray(function(x), dtype=float), x.shape)
        if not np.isfinite(values).all():
            raise ValueError(f"the curve has no finite value at {x[~np.isfinite(values)][0]:.4g}")
        heights = np.round(values / (np.abs(values).max() or 1.0), 6)
        return cls(tuple(stations), heights.reshape(-1, len(SHARES)))

    def __neg__(self) -> Self:
        return type(self)(self.stations, -self.heights)

    @cached_property
    def edges(self) -> np.ndarray:
        return edges_of(self.stations)

    @cached_property
    def traces(self) -> tuple[Trace, ...]:
        """Seen as a sketch is, so that the same measure of each can be compared."""
        spans = zip(np.diff(self.edges), self.heights, strict=True)
        return tuple(Trace(width, np.interp(sampling(width), SHARES, heights)) for width, heights in spans)

    @cached_property
    def slopes(self) -> np.ndarray:
        """At the start and end of each span, in peaks per length."""
        return np.gradient(self.heights, SHARES, axis=1, edge_order=2)[:, [0, -1]] * 100 / np.diff(self.edges)[:, None]

    def jumps_at(self, station: int) -> bool:
        return bool(abs(self.heights[station, 0] - self.heights[station - 1, -1]) > 0.005)

    def kinks_at(self, station: int) -> bool:
        before, after = self.slopes[station - 1, 1], self.slopes[station, 0]
        return bool(abs(after - before) > 0.05 + 0.02 * max(abs(before), abs(after)))

    def unnamed_breaks(self) -> list[tuple[Station, Station]]:
        """The spans within which the curve jumps or kinks: they need another station."""
        bends = np.abs(np.diff(self.heights, n=4, axis=1))
        broken = bends.max(axis=1) > np.maximum(0.004, 30 * np.median(bends, axis=1))
        return [span for span, is_broken in zip(pairwise(self.stations), broken, strict=True) if is_broken]


def edges_of(stations: Sequence[Station]) -> np.ndarray:
    """Each station's place as a percentage of the length."""
    places = np.array([station.at for station in stations])
    return 100 * (places - places[0]) / (places[-1] - places[0])


def check_stations(stations: Sequence[Station]) -> None:
    if len(stations) < 2:
        raise ValueError("a sketch needs a station at each end")
    for left, right in pairwise(stations):
        if not left.at < right.at:
            raise ValueError(f"{right.name} must lie beyond {left.name}")
        if right.at - left.at < NARROWEST_SPAN * (stations[-1].at - stations[0].at):
            raise ValueError(f"{left.name} and {right.name} are too close together for anyone to sketch between them")
