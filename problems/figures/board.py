"""A figure on which a student places points, and the figure with their points on it."""

import html
from collections.abc import Mapping, Sequence
from typing import Any
from xml.etree.ElementTree import tostring

import numpy as np

from graders.errors import Unreadable
from graders.kinds.base import Spot
from graders.kinds.placed import read_points, write_points
from problems.figures import vocabulary as v
from problems.figures.canvas import MAGNIFICATION, MARGIN
from problems.figures.drawing import compose_figure
from problems.figures.pad import PEN, rings
from problems.figures.scene import Scene
from problems.figures.stage import Scope

ROOM_FOR_NAMES = 14.0


def with_room(figure: v.Figure, more: Sequence[v.Item], room: np.ndarray, scope: Scope) -> Scene:
    """A figure with more items under it, on a page that also holds the points of `room`, each x + iy."""
    corners = [as_place(complex(pick(room.real), pick(room.imag))) for pick in (np.min, np.max)]
    unseen = [v.Caption(text="", at=corner) for corner in corners]
    scene, _ = compose_figure(figure.model_copy(update={"draw": [*more, *figure.draw, *unseen]}), scope)
    scene.canvas.line([scene.at(corner) for corner in corners], "none")
    return scene


def as_place(at: complex) -> list[str]:
    return [np.format_float_positional(each) for each in (at.real, at.imag)]


def on_page(frame: Mapping[str, Any], points: Any) -> Any:
    """One point or an array of them, each x + iy, in the coordinates of the frame's SVG."""
    return complex(*map(float, frame["origin"].split())) + float(frame["scale"]) * np.conjugate(points)


def page_frame(scene: Scene, alt: str, unit: float, start: np.ndarray) -> dict[str, Any]:
    """What any widget needs to draw on a scene, in `unit`s from the place `start`."""
    room = MARGIN + ROOM_FOR_NAMES
    (left, bottom), (right, top) = scene.canvas.bounds() + np.array([[-room], [room]])
    origin = scene.pixels(start)
    return {
        "alt": alt,
        "view_box": f"{left:.1f} {-top:.1f} {right - left:.1f} {top - bottom:.1f}",
        "width": f"{(right - left) * MAGNIFICATION:.0f}",
        "backdrop": tostring(scene.canvas.group(), encoding="unicode"),
        "origin": f"{origin[0]:.2f} {-origin[1]:.2f}",
        "scale": f"{scene.scale[0] * unit:.4f}",
    }


def board_frame(scene: Scene, alt: str, unit: float, corners: np.ndarray, names: Sequence[str]) -> dict[str, Any]:
    """For the widget and `draw_placed`. Points are counted in `unit`s, as are the `corners` that they stay within."""
    return page_frame(scene, alt, unit, np.zeros(3)) | {
        "corners": " ".join(f"{each:.2f}" for each in corners.ravel()),
        "names": list(names),
    }


def draw_placed(frame: Mapping[str, Any], text: str, spots: Sequence[Spot] = ()) -> str:
    """As SVG. Two points are the ends of a circle's diameter. Text that is no drawing leaves the figure empty."""
    try:
        points = read_points(text, frame["names"])
    except Unreadable:
        points = []
    places = [on_page(frame, point) for point in points]
    drawn = _circle(*places) if len(places) == 2 else ""
    drawn += "".join(_dot(place, name) for place, name in zip(places, frame["names"], strict=False))
    said = f"Placed on it: {write_points(points, frame['names'])}." if points else "Nothing is drawn on it."
    return drawn_on(frame, said, f'<g fill="{PEN}">{drawn}</g>', spots)


def drawn_on(frame: Mapping[str, Any], said: str, drawn: str, spots: Sequence[Spot]) -> str:
    """A frame's backdrop with more SVG over it. `said` tells someone who cannot see it what has been drawn."""
    label = html.escape(f"{frame['alt']} {said}")
    ringed = rings([on_page(frame, complex(*spot)) for spot in spots])
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="drawing" role="img" aria-label="{label}" '
        f'viewBox="{frame["view_box"]}" width="{frame["width"]}">{frame["backdrop"]}{drawn}{ringed}</svg>'
    )


def _circle(one: complex, other: complex) -> str:
    centre = (one + other) / 2
    return (
        f'<circle cx="{centre.real:.1f}" cy="{centre.imag:.1f}" r="{abs(one - centre):.1f}" fill-opacity="0.06" '
        f'stroke="{PEN}" stroke-width="2"/>'
        f'<path d="M{one.real:.1f},{one.imag:.1f} {other.real:.1f},{other.imag:.1f}" stroke="{PEN}"/>'
    )


def _dot(place: complex, name: str) -> str:
    return (
        f'<circle cx="{place.real:.1f}" cy="{place.imag:.1f}" r="4.5"/>'
        f'<text x="{place.real + 11:.1f}" y="{place.imag - 9:.1f}" font-size="16">{html.escape(name)}</text>'
    )
