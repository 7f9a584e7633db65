"""A frame, and a shape that it takes. A point is x + iy, and the frame's longer side is 100."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from graders.kinds.turns import SHARES, slope_weights


@dataclass(frozen=True)
class Joint:
    """Any lettered place. Members are rigidly joined there unless it is a `hinge`."""

    name: str
    at: complex
    support: str = "none"
    hinge: bool = False

    @property
    def called(self) -> str:
        """Such as "B" or "the foot"."""
        return f"the {self.name}" if self.name.isalpha() and self.name.islower() and self.name[2:] else self.name


@dataclass(frozen=True)
class Frame:
    """Each span runs between two joints, by their numbers."""

    joints: tuple[Joint, ...]
    spans: tuple[tuple[int, int], ...]

    @cached_property
    def starts(self) -> np.ndarray:
        return np.array([self.joints[start].at for start, _ in self.spans])

    @cached_property
    def lengths(self) -> np.ndarray:
        return np.array([abs(self.joints[end].at - self.joints[start].at) for start, end in self.spans])

    @cached_property
    def ways(self) -> np.ndarray:
        return (np.array([self.joints[end].at for _, end in self.spans]) - self.starts) / self.lengths

    def ends_at(self, joint: int) -> Iterator[tuple[int, int]]:
        """Each span that meets there, with 0 if it starts there and -1 if it ends."""
        return ((span, -ends.index(joint)) for span, ends in enumerate(self.spans) if joint in ends)

    def is_corner(self, joint: int) -> bool:
        ways = self.ways[[span for span, _ in self.ends_at(joint)]]
        return bool(abs((ways / ways[0]).imag).max() > 0.3)

    def moves(self, offsets: np.ndarray) -> np.ndarray:
        """Of the joints, from how far each span's two ends are to its left. No member changes its length."""
        found = self._from_offsets @ offsets.ravel()
        return found[::2] + 1j * found[1::2]

    def between(self, span: int) -> str:
        return "between {} and {}".format(*(self.joints[each].called for each in self.spans[span]))

    @cached_property
    def _from_offsets(self) -> np.ndarray:
        across, along = np.zeros((2, 2 * len(self.spans), len(self.joints), 2))
        for span, (ends, way) in enumerate(zip(self.spans, self.ways, strict=True)):
            for side, joint in enumerate(ends):
                across[2 * span + side, joint] = -way.imag, way.real
                along[span, joint] = (0.3 if side else -0.3) * np.array([way.real, way.imag])
        rows = np.concatenate([across, along]).reshape(2 * len(across), -1)
        return np.linalg.pinv(rows, rcond=1e-3)[:, : len(across)]


@dataclass(frozen=True, eq=False)
class Bent:
    """`offsets` has a row for each span: how far it has moved to its left, at `SHARES` of its length."""

    frame: Frame
    offsets: np.ndarray

    def times(self, factor: float) -> "Bent":
        return Bent(self.frame, factor * self.offsets)

    @cached_property
    def peak(self) -> float:
        return float(np.abs(self.offsets).max())

    @cached_property
    def slopes(self) -> np.ndarray:
        """Anticlockwise, and smoothed so that a shaky hand disturbs them little."""
        return self.offsets @ slope_weights().T / self.frame.lengths[:, None]

    @cached_property
    def steepest(self) -> float:
        return float(np.abs(self.slopes).max())

    @cached_property
    def lines(self) -> np.ndarray:
        """The points of each span, as it is bent."""
        frame = self.frame
        slides = (frame.moves(self.offsets[:, [0, -1]])[np.array(frame.spans)] / frame.ways[:, None]).real
        along = slides[:, :1] + SHARES * (frame.lengths + slides[:, 1] - slides[:, 0])[:, None]
        return frame.starts[:, None] + frame.ways[:, None] * (along + 1j * self.offsets)

    def contraflexure(self) -> list[complex]:
        """Of a shape that is computed, and not drawn."""
        bends = np.diff(self.offsets, n=2, axis=1) / self.frame.lengths[:, None] ** 2
        found = []
        for line, row in zip(self.lines, bends, strict=True):
            (plain,) = np.nonzero(np.abs(row) > 1e-3 * np.abs(bends).max())
            for before, after in pairwise(plain):
                if row[before] * row[after] < 0:
                    share = row[before] / (row[before] - row[after])
                    found.append(line[before + 1] + share * (line[after + 1] - line[before + 1]))
        return found
