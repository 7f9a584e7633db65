"""A figure on which a student places points, and the figure with their points on it."""

import html
from collections.abc import Mapping, Sequence
from typing import Any
from xml.etree.ElementTree import tostring

import numpy as np

from graders.errors import Unreadable
from graders.kinds.base import Spot
from graders.kinds.placed import read_points, write_points
from problems.figures.canvas import MAGNIFICATION, MARGIN
from problems.figures.pad import PEN, rings
from problems.figures.scene import Scene

ROOM_FOR_NAMES = 14.0


def board_frame(scene: Scene, alt: str, unit: float, corners: np.ndarray, names: Sequence[str]) -> dict[str, Any]:
    """For the widget and `draw_placed`. Points are counted in `unit`s, as are the `corners` that they stay within."""
    room = MARGIN + ROOM_FOR_NAMES
    (left, bottom), (right, top) = scene.canvas.bounds() + np.array([[-room], [room]])
    origin = scene.pixels(np.zeros(3))
    return {
        "alt": alt,
        "view_box": f"{left:.1f} {-top:.1f} {right - left:.1f} {top - bottom:.1f}",
        "width": f"{(right - left) * MAGNIFICATION:.0f}",
        "backdrop": tostring(scene.canvas.group(), encoding="unicode"),
        "origin": f"{origin[0]:.2f} {-origin[1]:.2f}",
        "scale": f"{scene.scale[0] * unit:.4f}",
        "corners": " ".join(f"{each:.2f}" for each in corners.ravel()),
        "names": list(names),
    }


def draw_placed(frame: Mapping[str, Any], text: str, spots: Sequence[Spot] = ()) -> str:
    """As SVG. Two points are the ends of a circle's diameter. Text that is no drawing leaves the figure empty."""
    try:
        points = read_points(text, frame["names"])
    except Unreadable:
        points = []
    origin, scale = complex(*map(float, frame["origin"].split())), float(frame["scale"])

    def on_page(point: complex) -> complex:
        return origin + scale * point.conjugate()

    places = [on_page(point) for point in points]
    drawn = _circle(*places) if len(places) == 2 else ""
    drawn += "".join(_dot(place, name) for place, name in zip(places, frame["names"], strict=False))
    said = f"Placed on it: {write_points(points, frame['names'])}." if points else "Nothing is drawn on it."
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="drawing" role="img" '
        f'aria-label="{html.escape(frame["alt"])} {said}" viewBox="{frame["view_box"]}" width="{frame["width"]}">'
        f'{frame["backdrop"]}<g fill="{PEN}">{drawn}</g>{rings([on_page(complex(*spot)) for spot in spots])}</svg>'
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
