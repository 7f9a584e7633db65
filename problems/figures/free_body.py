"""A bare body for a student to draw on, and the body with their forces and couples on it."""

import re
from collections.abc import Mapping, Sequence
from typing import Any
from xml.etree.ElementTree import tostring

import numpy as np

from graders.errors import Unreadable
from graders.expressions.symbols import GREEK
from graders.kinds.base import Spot
from graders.kinds.free_body.body import SIZE, Body, angle_between, facing
from graders.kinds.free_body.notation import Arrow, read_arrows, write_arrows
from graders.phrases import listed
from problems.figures import glyphs
from problems.figures import vocabulary as v
from problems.figures.board import as_place, drawn_on, on_page, page_frame, with_room
from problems.figures.canvas import MAGNIFICATION, MARGIN, Canvas
from problems.figures.lettering import Lettering, Run
from problems.figures.pad import PEN
from problems.figures.placing import place_labels
from problems.figures.stage import Scope

# Round the body, for the arrows, as a share of its size.
ROOM = 0.2
COUPLE_RADIUS = 25.0
CORNERS = {"below left": -1 - 1j, "below right": 1 - 1j, "above left": -1 + 1j, "above right": 1 + 1j}


def body_frame(body: Body, extras: Sequence[v.Item], scope: Scope) -> dict[str, Any]:
    """For the widget and `draw_diagram`. It shows neither supports nor loads, so gives nothing away."""
    drawn = np.array(body.places)[:, 0]
    low, high = complex(drawn.real.min(), drawn.imag.min()), complex(drawn.real.max(), drawn.imag.max())
    room = complex(max(ROOM * body.size, (body.size - (high - low).real) / 2), ROOM * body.size)
    items: list[Any] = [{"member": [as_place(drawn[each]) for each in member]} for member in body.members]
    items += [{"dot": name, "label": name, "side": _side(index, body)} for index, name in enumerate(body.names) if name]
    figure = v.Figure.model_validate(
        {
            "alt": "A body.",
            "size": "tall",
            "points": {name: as_place(at) for name, at in zip(body.names, drawn, strict=True) if name},
            "draw": items,
        }
    )
    scene = with_room(figure, extras, np.array([low - room, high + room]), scope)
    places = [[name, round(at.real, 2), round(at.imag, 2)] for name, at in zip(body.names, body.spots, strict=True)]
    return page_frame(scene, _in_words(body), body.size / SIZE, np.array([low.real, low.imag, 0])) | {
        "places": places,
        "members": [list(member) for member in body.members],
    }


def draw_diagram(frame: Mapping[str, Any], text: str, spots: Sequence[Spot] = ()) -> str:
    """As SVG. Text that is no diagram leaves the body bare."""
    places = {name: complex(x, y) for name, x, y in frame["places"] if name}
    try:
        arrows = read_arrows(text, places)
    except Unreadable:
        arrows = []
    sheet = _Sheet(frame)
    for arrow in arrows:
        sheet.draw(arrow)
    place_labels(sheet.canvas)
    left, top, width, height = map(float, frame["view_box"].split())
    low, high = sheet.canvas.bounds() + np.array([[-MARGIN], [MARGIN]])
    (left, bottom), (right, up) = np.minimum(low, [left, -top - height]), np.maximum(high, [left + width, -top])
    said = f"Drawn on it: {write_arrows(arrows, places)}." if arrows else "Nothing is drawn on it."
    view = {"view_box": f"{left:.1f} {-up:.1f} {right - left:.1f} {up - bottom:.1f}"}
    view["width"] = f"{(right - left) * MAGNIFICATION:.0f}"
    drawn = f'<g color="{PEN}">{tostring(sheet.canvas.group(), encoding="unicode")}</g>'
    return drawn_on({**frame, **view}, said, drawn, spots)


class _Sheet:
    """The members are on it unseen, so that labels keep clear of them."""

    def __init__(self, frame: Mapping[str, Any]) -> None:
        self.frame, self.canvas = frame, Canvas()
        self.spots = spots = [complex(x, y) for _, x, y in frame["places"]]
        self.canvas.lines([[self.pixels(spots[each]) for each in member] for member in frame["members"]], "none")

    def pixels(self, spot: complex) -> np.ndarray:
        return _pair(on_page(self.frame, spot).conjugate())

    def draw(self, arrow: Arrow) -> None:
        at, way, label = self.pixels(arrow.at), _pair(arrow.way), _lettering(arrow.label)
        if arrow.form == "force":
            end = glyphs.force(self.canvas, at, way, arrow.pulls, gap=4)
            self.canvas.label(label, end, way if arrow.pulls else -way)
        elif arrow.form == "spread":
            heights = np.array([0.0 if arrow.grows else 1.0, 1.0])
            self.canvas.label(
                label, glyphs.spread(self.canvas, np.array([at, self.pixels(arrow.to)]), heights, way), -way
            )
        else:
            middle, sweep = np.angle(facing(arrow.at, self.spots)), 1.75 * arrow.way.real
            points = glyphs.arc(at, COUPLE_RADIUS, middle - sweep, middle + sweep)
            self.canvas.line(points[:-2], "solid")
            glyphs.arrowhead(self.canvas, points[-1], glyphs.unit(points[-1] - points[-4]))
            self.canvas.label(label, points[[7, 17, 12]], glyphs.unit(points[7] - at))


def _pair(number: complex) -> np.ndarray:
    return np.array([number.real, number.imag])


def _side(place: int, body: Body) -> str:
    """On a diagonal, where arrows seldom are."""
    taken = [body.spots[each] - body.spots[place] for each in body.neighbours(place)]
    return max(CORNERS, key=lambda side: round(min([1.5, *(angle_between(CORNERS[side], way) for way in taken)]), 1))


def _lettering(label: str) -> Lettering:
    """A student's own words, so never read as LaTeX."""
    name = re.fullmatch(r"([A-Za-z])_?(\w{1,3})|([A-Za-z]+)(?:_(\w+))?", label)
    if not name or (name[1] and label in GREEK) or (name[1] and label[0].islower() and label[1:].isalpha()):
        return Lettering((Run(GREEK.get(label, label), italic=label[:1].isalpha()),))
    head, lower = name[1] or name[3], name[2] or name[4] or ""
    return Lettering((Run(GREEK.get(head, head), italic=True), Run(lower, level=-1)))


def _in_words(body: Body) -> str:
    places = [
        f"{name} at ({at.real:.0f}, {at.imag:.0f})" for name, at in zip(body.names, body.spots, strict=True) if name
    ]
    return f"The body, with no forces on it. Its places, across and up, are {listed(places)}."
