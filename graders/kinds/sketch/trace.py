"""Measures of the line in one span that a shaky hand disturbs little."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

SAMPLES = 41
MARGIN = 2.5  # Per cent of the length. This close to a station, a line may be part of a vertical jump.
SIDEWAYS_SLIP = 1.6
STEEPEST = 3.0
END_WINDOW = 0.36
FIRST_STRETCH = 0.15
PIXELS_ACROSS = 3.2  # A per cent of the length, in units of height, on the pad as the student sees it.


def sampling(width: float) -> np.ndarray:
    """The shares of a span at which its line is read."""
    margin = min(MARGIN / width, 0.2)
    return np.linspace(margin, 1 - margin, SAMPLES)


@dataclass(frozen=True)
class End:
    """`slope` is as seen on the pad; `departure` is the change in height over the first stretch into the span."""

    height: float
    slope: float
    departure: float
    hook: float  # How much further the line may curl before it reaches the station.

    @property
    def slip(self) -> float:
        """The error in height that a small slip sideways makes: much, on a steep line."""
        return SIDEWAYS_SLIP * PIXELS_ACROSS * min(abs(self.slope), STEEPEST) + self.hook


@dataclass(frozen=True, eq=False)
class Trace:
    """`width` is a percentage of the length, and `heights` are read at `sampling(width)`."""

    width: float
    heights: np.ndarray

    @cached_property
    def smooth(self) -> np.ndarray:
        return _fit(4) @ self.heights

    @cached_property
    def ends(self) -> tuple[End, End]:
        """Carried out to the stations from the line near each."""
        weights, across = _end_weights(self.width), self.width * PIXELS_ACROSS
        first, last = weights @ self.heights, weights @ self.heights[::-1]
        hooks = [max(abs(end[3]) - 1.5 * self.scatter(6), 0.0) for end in (first, last)]
        return End(first[0], first[1] / across, first[2], hooks[0]), End(last[0], -last[1] / across, last[2], hooks[1])

    @cached_property
    def profile(self) -> np.ndarray:
        """The smoothed line from station to station."""
        return np.concatenate([[self.ends[0].height], self.smooth, [self.ends[1].height]])

    @property
    def peak(self) -> float:
        return float(np.abs(self.profile).max())

    @property
    def spread(self) -> float:
        return float(np.ptp(self.profile))

    @property
    def rise(self) -> float:
        straight = _fit(1) @ self.heights
        return float(straight[-1] - straight[0])

    @cached_property
    def bow(self) -> np.ndarray:
        """How the line departs from the best straight one."""
        return (_fit(3) - _fit(1)) @ self.heights

    def lead(self, side: int) -> tuple[float, float]:
        """The change in height over the first 5 samples from one end, and over the first 12."""
        start, near, far = (self.smooth[::-1] if side else self.smooth)[[0, 5, 12]]
        return near - start, far - start

    def scatter(self, degree: int) -> float:
        return float(np.std(self.heights - _fit(degree) @ self.heights))

    @cached_property
    def scatter_about_corner(self) -> float:
        """About the best pair of straight lines that meet."""
        return float(np.std(self.heights - _corner_fits() @ self.heights, axis=1).min())

    @property
    def steepest_step(self) -> float:
        return float(np.abs(self.heights[2:] - self.heights[:-2]).max())


def share_of(pattern: np.ndarray, heights: np.ndarray) -> float:
    """The multiple of `pattern` that comes closest to `heights`."""
    return float(pattern @ heights / (pattern @ pattern)) if pattern.any() else 0.0


@lru_cache
def _fit(degree: int) -> np.ndarray:
    """Takes heights to those of their least-squares polynomial."""
    basis = np.vander(np.linspace(-1, 1, SAMPLES), degree + 1)
    return basis @ np.linalg.pinv(basis)


@lru_cache
def _corner_fits() -> np.ndarray:
    x = np.linspace(0, 1, SAMPLES)
    bases = np.array([np.stack([np.ones(SAMPLES), x, np.abs(x - corner)], axis=1) for corner in x[4:-4]])
    return bases @ np.linalg.pinv(bases)


@lru_cache(maxsize=256)
def _end_weights(width: float) -> np.ndarray:
    """Takes heights to the starting height, gradient and departure of a parabola through the first of them.

    The last row gives how far a cubic's starting height differs.
    """
    shares = sampling(width)
    near = shares <= shares[0] + END_WINDOW
    parabola, cubic = np.zeros((3, SAMPLES)), np.zeros((4, SAMPLES))
    for weights in (parabola, cubic):
        weights[:, near] = np.linalg.pinv(np.vander(shares[near], len(weights), increasing=True))
    departure = FIRST_STRETCH * parabola[1] + FIRST_STRETCH**2 * parabola[2]
    return np.array([parabola[0], parabola[1], departure, cubic[0] - parabola[0]])
