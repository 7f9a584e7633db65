"""A strut or a frame for a student to draw its shape over, and the structure with their shape on it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from graders.errors import Unreadable
from graders.kinds.base import Spot
from graders.kinds.deflected import Frame
from graders.kinds.deflected.notation import read_lines
from graders.phrases import listed
from problems.figures import vocabulary as v
from problems.figures.board import drawn_on, on_page, page_frame, with_room
from problems.figures.pad import PEN
from problems.figures.stage import Stage

SIZE = 100.0
# To each side of a member, for the shape, and the least width of the whole.
ROOM, NARROWEST = 22.0, 100.0


def shape_frame(frame: Frame, points: Mapping[str, v.Place], items: Sequence[v.Item], stage: Stage) -> dict[str, Any]:
    """For the widget and `draw_shape`. It is made without the shape, so cannot give it away."""
    places = np.array([complex(*stage.place(place)[:2]) for place in points.values()])
    unit, low = max(np.ptp(places.real), np.ptp(places.imag)) / SIZE, complex(places.real.min(), places.imag.min())
    middle = (places.mean() - low) / unit
    spans = zip(frame.spans, frame.ways, strict=True)
    room = [frame.joints[end].at + side * ROOM * way for ends, way in spans for end in ends for side in (1j, -1j)]
    room += [middle - NARROWEST / 2, middle + NARROWEST / 2]
    names = list(points)
    draw: list[Any] = [{"member": [names[start], names[end]], "style": "solid"} for start, end in frame.spans]
    draw += [*({"hinge": joint.name} for joint in frame.joints if joint.hinge), {"letters": names}]
    figure = v.Figure.model_validate({"alt": "A structure.", "size": "tall", "points": points, "draw": draw})
    scene = with_room(figure, items, low + unit * np.array(room), stage.scope)
    return page_frame(scene, _in_words(frame), unit, np.array([low.real, low.imag, 0])) | {
        "places": [[joint.name, round(joint.at.real, 2), round(joint.at.imag, 2)] for joint in frame.joints],
        "members": [list(span) for span in frame.spans],
    }


def draw_shape(frame: Mapping[str, Any], text: str, spots: Sequence[Spot] = (), dots: Sequence[complex] = ()) -> str:
    """As SVG. Text that is no drawing leaves the structure bare."""
    try:
        lines = read_lines(text)
    except Unreadable:
        lines = []
    route = "".join("M" + " ".join(f"{at.real:.1f},{at.imag:.1f}" for at in on_page(frame, line)) for line in lines)
    drawn = f'<path d="{route}" fill="none" stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round"/>'
    for at in on_page(frame, np.array(dots, dtype=complex)):
        drawn += f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="3.5" fill="#fff" stroke-width="1.5"/>'
    return drawn_on(frame, _said(lines), f'<g stroke="{PEN}">{drawn}</g>', spots)


def _said(lines: Sequence[np.ndarray]) -> str:
    if not lines:
        return "Nothing is drawn on it."
    chosen = (line[np.linspace(0, len(line) - 1, 5).round().astype(int)] for line in lines[:12])
    return f"Lines are drawn through {'; '.join(', '.join(map(_place, each)) for each in chosen)}."


def _in_words(frame: Frame) -> str:
    def joint_words(name: str, at: complex, *features: str) -> str:
        return f"{name} at {_place(at)}" + "".join(f" with a {each}" for each in features if each != "none")

    joints = [joint_words(each.name, each.at, each.support, *["hinge"] * each.hinge) for each in frame.joints]
    members = [frame.between(span) for span in range(len(frame.spans))]
    return f"A structure, with members {listed(members)}. Measured across and up, it has {listed(joints)}."


def _place(at: complex) -> str:
    return f"({round(at.real)}, {round(at.imag)})"
