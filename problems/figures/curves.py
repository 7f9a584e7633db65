"""Several curves, as a student drew them on one pair of axes."""

import html
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from graders.errors import Unreadable
from graders.kinds.base import Spot
from graders.kinds.curves.lines import line_of, read_curves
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
    for index, (name, strokes) in enumerate(zip(frame["curves"], curves, strict=True)):
        if strokes:
            route = "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in stroke * scale) for stroke in strokes)
            dashes = DASHES[(len(curves) - 1 - index) % len(DASHES)]
            drawn += f'<path d="{route}" fill="none" stroke="{PEN}" stroke-width="2.2" stroke-dasharray="{dashes}"/>'
            drawn += _name(name, strokes, 0.85 - 0.7 * index / (len(curves) - 1), scale)
            said.append(f"{name}: {', '.join(str(round(height)) for height in line_of(strokes).whole[::20])}")
    drawn += rings([complex(*(np.array(spot) * scale)) for spot in spots])
    return drawn_on(
        frame, f"Heights at equal steps. {'; '.join(said)}." if said else "Nothing is drawn on it.", drawn, ()
    )


def _name(name: str, strokes: Sequence[np.ndarray], share: float, scale: np.ndarray) -> str:
    """Each is named at another share of the way along it, so that the names keep apart."""
    across, heights = np.concatenate(strokes).T
    x = across[0] + share * (across[-1] - across[0])
    left, top = scale * [x, np.interp([x, x + 12], across, heights).max()]
    pen = f'fill="{PEN}" font-size="14" font-family="{FONT}"'
    return f'<text x="{left + 3:.1f}" y="{top - 7:.1f}" {pen}>{html.escape(name)}</text>'
