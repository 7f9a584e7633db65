"""Several curves, as a student drew them on one pair of axes."""

import html
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from graders.errors import Unreadable
from graders.kinds.base import Spot
from graders.kinds.curves.lines import Line, line_of, read_curves
from graders.kinds.sketch.trace import PIXELS_ACROSS
from problems.figures.board import drawn_on
from problems.figures.lettering import FONT
from problems.figures.pad import PEN, rings

# As in sketch.css. A curve is known by its dashes and its name, never by colour.
DASHES = ("none", "8 5", "2 5", "10 4 2 4")


def draw_curves(frame: Mapping[str, Any], text: str, spots: Sequence[Spot] = ()) -> str:
    """As SVG. Text that is no graph leaves the axes empty."""
    try:
        curves = read_curves(text, frame["curves"])
    except Unreadable:
        curves = [[] for _ in frame["curves"]]
    scale, drawn, said = np.array([PIXELS_ACROSS, -frame["stretch"]]), "", []
    lines = [line_of(strokes) for strokes in curves]
    for index, (name, strokes) in enumerate(zip(frame["curves"], curves, strict=True)):
        if strokes:
            route = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in stroke * scale) for stroke in strokes)
            dashes = DASHES[(len(curves) - 1 - index) % len(DASHES)]
            drawn += f'<path d="{route}" fill="none" stroke="{PEN}" stroke-width="2.2" stroke-dasharray="{dashes}"/>'
            drawn += _name(name, index, lines, scale)
            said.append(f"{name}: {', '.join(str(round(height)) for height in lines[index].whole[::20])}")
    drawn += rings([complex(*(np.array(spot) * scale)) for spot in spots])
    return drawn_on(
        frame, f"Heights at equal steps. {'; '.join(said)}." if said else "Nothing is drawn on it.", drawn, ()
    )


def _name(name: str, index: int, lines: Sequence[Line], scale: np.ndarray) -> str:
    """Beside its curve, where the others and the edges of the graph are furthest off."""
    own, drawn = lines[index], [each.heights * scale[1] for each in lines]
    offers = []
    for x in range(8, 93, 4):
        near = np.array([heights[x - 8 : x + 9] for heights in drawn])
        for y in (
            (near[index].min() - 11, near[index].max() + 11) if np.isfinite(own.heights[x - 8 : x + 9]).all() else ()
        ):
            others = np.nan_to_num(abs(np.delete(near, index, axis=0) - y), nan=99).min()
            offers.append((min(others, 2 * abs(y), 40) - np.ptp(near[index]) / 3, x * scale[0], y))
    _, x, y = max(offers, default=(0, 50 * scale[0], own.whole[50] * scale[1]))
    pen = f'fill="{PEN}" font-size="14" font-family="{FONT}" text-anchor="middle"'
    return f'<text x="{x:.1f}" y="{y + 5:.1f}" {pen}>{html.escape(name)}</text>'
