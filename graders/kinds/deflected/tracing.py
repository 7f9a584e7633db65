"""From strokes of the pen to one line for each span, however they were joined, broken, ordered or annotated."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graders.errors import Unreadable
from graders.kinds.deflected.frame import Bent, Frame
from graders.kinds.turns import SHARES

# A stroke that is smaller than this is a dot, a cross or a letter, unless the line is made of such dashes.
NOTE = 11.0
GAP = 4.5
# This near a corner, the pen is on its way round to the next member.
ROUNDED = 3.5
BLANK_BELOW, WHOLE_ABOVE = 0.3, 0.75
FLAT_BELOW = 2.5
TWO_LINES = 3.0
WORST_SHAKE = 1.0


@dataclass(frozen=True, eq=False)
class Traced:
    """A span that is left `blank` has not moved. `shake` is how far the hand wanders from a clean line."""

    bent: Bent
    blank: tuple[bool, ...]
    shake: float


@dataclass(frozen=True, eq=False)
class _Ink:
    """Points at even steps along the strokes, with the way that the pen was going."""

    points: np.ndarray
    ways: np.ndarray
    is_note: np.ndarray


def trace(strokes: Sequence[np.ndarray], frame: Frame) -> Traced:
    """Each point is given to the span that it best fits, and the spans are fitted to their points, by turns."""
    ink, bent = _ink(strokes), Bent(frame, np.zeros((len(frame.spans), len(SHARES))))
    for turn in range(3):
        owners = _costs(ink, bent, 0.5 if turn == 0 else 2.0).argmin(axis=0)
        fits = [_fit(ink, owners == span, span, bent) for span in range(len(frame.spans))]
        bent = Bent(frame, np.array([offsets for offsets, _, _ in fits]))
    covered = [share for _, share, _ in fits]
    if max(covered) < BLANK_BELOW:
        raise Unreadable("There is too little here to mark. Draw the shape from one end to the other.")
    for span, (_, share, scatter) in enumerate(fits):
        if BLANK_BELOW <= share < WHOLE_ABOVE:
            raise Unreadable(f"The line is unfinished {frame.between(span)}. Carry it right along the member.")
        if scatter > TWO_LINES:
            raise Unreadable(f"There is more than one line {frame.between(span)}. Rub out all but one.")
    if bent.peak < FLAT_BELOW:
        raise Unreadable("The shape is too slight to mark. Exaggerate it: the scale does not matter.")
    return Traced(bent, tuple(share < BLANK_BELOW for share in covered), _shake(bent))


def _ink(strokes: Sequence[np.ndarray]) -> _Ink:
    points, ways, notes = [np.zeros(0, complex)], [np.zeros(0, complex)], [np.zeros(0, bool)]
    for stroke in strokes:
        run = np.concatenate([[0], np.cumsum(np.abs(np.diff(stroke)))])
        if run[-1] >= 1:
            steps = np.linspace(0, run[-1], int(run[-1]) + 1)
            here, before, after = (np.interp(steps + shift, run, stroke) for shift in (0, -2, 2))
            points.append(here)
            ways.append(np.exp(1j * np.angle(after - before)))
            notes.append(np.full(len(here), np.hypot(np.ptp(stroke.real), np.ptp(stroke.imag)) < NOTE))
    return _Ink(*map(np.concatenate, (points, ways, notes)))


def _costs(ink: _Ink, bent: Bent, strictness: float) -> np.ndarray:
    """For each span and point. At first the spans have not moved, so distance across them counts for little."""
    costs = []
    for line in bent.lines:
        ways = np.exp(1j * np.angle(np.gradient(line)))
        nearest = np.abs(ink.points[:, None] - line).argmin(axis=1)
        off = (ink.points - line[nearest]) / ways[nearest]
        beyond = np.where(nearest == 0, -off.real, np.where(nearest == len(line) - 1, off.real, 0)).clip(0)
        costs.append(strictness * (abs(off.imag) + 2 * beyond) + 25 * (ink.ways / ways[nearest]).imag ** 2)
    return np.array(costs)


def _fit(ink: _Ink, own: np.ndarray, span: int, bent: Bent) -> tuple[np.ndarray, float, float]:
    """The span's offsets, the share of it that is drawn, and the scatter of the ink about its line."""
    start, way, length = bent.frame.starts[span], bent.frame.ways[span], bent.frame.lengths[span]
    local, places = (ink.points - start) / way, ((bent.lines[span] - start) / way).real
    # A hook at the end of a stroke, and the start of the next member, run across this one.
    first, last = (ROUNDED if bent.frame.is_corner(joint) else -1 for joint in bent.frame.spans[span])
    own = own & (abs((ink.ways / way).real) > 0.4) & (local.real > places[0] + first) & (local.real < places[-1] - last)

    def covered(chosen: np.ndarray) -> float:
        return float((np.abs(places[:, None] - local.real[chosen]) <= GAP).any(axis=1).mean())

    own = own & ~ink.is_note if covered(own & ~ink.is_note) >= 0.9 else own
    if covered(own) < BLANK_BELOW:
        return np.zeros(len(SHARES)), covered(own), 0.0
    along, across, trust = local.real[own], local.imag[own], np.ones(own.sum())
    width = max(1.5, length / 40)
    misses = across - np.interp(along, places, _smoothed(places, along, across, trust, 2 * width))
    trust = 1 / (1 + (misses / max(1.0, 3 * np.median(abs(misses)))) ** 4)
    return _smoothed(places, along, across, trust, width), covered(own), float(np.quantile(abs(misses), 0.6))


def _smoothed(places: np.ndarray, along: np.ndarray, across: np.ndarray, trust: np.ndarray, width: float) -> np.ndarray:
    """A straight line through the ink near each place. Where there is none, it reaches further."""
    runs = along - places[:, None]
    reach = width + 0.8 * np.abs(runs).min(axis=1, keepdims=True)
    weights = trust * np.exp(-((runs / reach) ** 2) / 2) + 1e-12
    weights /= weights.sum(axis=1, keepdims=True)
    middle, height = (weights * runs).sum(axis=1), weights @ across
    runs = runs - middle[:, None]
    return height - middle * ((weights * runs) @ across) / ((weights * runs**2).sum(axis=1) + 1e-3)


def _shake(bent: Bent) -> float:
    basis = np.polynomial.legendre.legvander(2 * SHARES - 1, 7)
    rest = bent.offsets - bent.offsets @ (basis @ np.linalg.pinv(basis))
    return min(float(rest.std()), WORST_SHAKE)
