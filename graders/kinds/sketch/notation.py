"""A sketch as text: `0,0 50,30 50,-20 100,0`.

Each point is a percentage of the length and a height from -100 to 100. Lifting the pen is a semicolon.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graders.errors import Unreadable
from graders.kinds.sketch.curve import SHARES, Curve

MAX_LENGTH = 4000
HIGHEST = 100.0
LEAN = 3.0  # How far back an upright line may lean.
ON_AXIS = 4.0
WRITTEN_PEAK = 80.0
WRITTEN_STRIDE = 2

NUMBER = r"(-?[0-9]{1,3}(?:\.[0-9]{1,6})?)"
POINT = re.compile(f"{NUMBER},{NUMBER}")
NOT_A_SKETCH = "That is not a sketch. Draw the diagram on the pad."


def read_strokes(text: str) -> list[np.ndarray]:
    """Strokes run from left to right, and none overlaps the last."""
    if len(text) > MAX_LENGTH:
        raise Unreadable("The sketch has too much detail to read. Clear it and draw one plain line.")
    strokes = [np.array([_point(word) for word in words]) for part in text.split(";") if (words := part.split())]
    if not strokes or any(len(stroke) < 2 for stroke in strokes):
        raise Unreadable(NOT_A_SKETCH)
    x, y = np.concatenate(strokes).T
    if x.min() < 0 or x.max() > 100 or np.abs(y).max() > HIGHEST:
        raise Unreadable("The sketch runs off the pad. Keep it within the frame.")
    strokes = [_without_closing(stroke) for stroke in strokes]
    x = np.concatenate(strokes)[:, 0]
    furthest = np.maximum.accumulate(x)
    if (furthest - x > LEAN).any():
        raise Unreadable("The sketch doubles back on itself. A diagram has one height at each place.")
    upright = np.column_stack([furthest, np.concatenate(strokes)[:, 1]])
    return np.split(upright, np.cumsum([len(stroke) for stroke in strokes[:-1]], dtype=int))


def _without_closing(stroke: np.ndarray) -> np.ndarray:
    """An outline may come back along the axis."""
    end = len(stroke)
    while end > 2 and stroke[end - 1, 0] < stroke[end - 2, 0] and np.abs(stroke[end - 2 : end, 1]).max() <= ON_AXIS:
        end -= 1
    return stroke[:end]


def write_curve(curve: Curve) -> str:
    points: list[str] = []
    for (left, right), heights in zip(pairwise(curve.edges), WRITTEN_PEAK * curve.heights, strict=True):
        for index in _needed(heights):
            point = f"{_short(left + SHARES[index] * (right - left))},{_short(heights[index])}"
            if point not in points[-1:]:
                points.append(point)
    return " ".join(points)


def _point(word: str) -> tuple[float, float]:
    if not (match := POINT.fullmatch(word)):
        raise Unreadable(NOT_A_SKETCH)
    return float(match[1]), float(match[2])


def _needed(heights: np.ndarray) -> Sequence[int]:
    is_straight = np.abs(heights - np.linspace(heights[0], heights[-1], len(heights))).max() < 0.05
    return (0, len(heights) - 1) if is_straight else range(0, len(heights), WRITTEN_STRIDE)


def _short(number: float) -> str:
    return f"{round(number, 1) + 0.0:g}"
