"""A shape as text: `0,0 2,30 9,65 20,100`. Lifting the pen is a semicolon."""

import re
from collections.abc import Iterable

import numpy as np

from graders.errors import Unreadable
from graders.kinds.sketch.notation import POINT

LONGEST = 8000
FURTHEST = 250.0
# The whole length of line, in sizes of the frame, beyond which it is a scribble.
MOST_INK = 25


def read_lines(text: str) -> list[np.ndarray]:
    """Raises `Unreadable`."""
    too_much = Unreadable("The drawing has too much detail to read. Clear it and draw one plain line.")
    if len(text) > LONGEST:
        raise too_much
    strokes = [[POINT.fullmatch(word) for word in re.sub(r", +", ",", part).split()] for part in text.split(";")]
    if not any(strokes) or not all(map(all, strokes)):
        raise Unreadable("That is not a drawing. Draw the shape on the figure.")
    lines = [np.array([complex(*map(float, each.groups())) for each in found if each]) for found in strokes if found]
    if max(np.abs(line).max() for line in lines) > FURTHEST:
        raise Unreadable("The drawing runs off the figure. Keep it within the frame.")
    if sum(np.abs(np.diff(line)).sum() for line in lines) > 100 * MOST_INK:
        raise too_much
    return lines


def write_lines(lines: Iterable[np.ndarray]) -> str:
    return "; ".join(" ".join(f"{round(at.real, 1) + 0:g},{round(at.imag, 1) + 0:g}" for at in line) for line in lines)
