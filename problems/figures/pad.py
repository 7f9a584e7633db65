"""The pad that a diagram is sketched on: the beam as its axis, with the loaded beam above."""

import html
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any
from xml.etree.ElementTree import tostring

import numpy as np

from graders.errors import Unreadable
from graders.kinds.base import Spot
from graders.kinds.sketch.curve import Station, edges_of
from graders.kinds.sketch.notation import HIGHEST, read_strokes
from graders.kinds.sketch.trace import PIXELS_ACROSS
from graders.kinds.sketch.wording import Convention
from problems.figures import glyphs
from problems.figures.annotations import annotate
from problems.figures.canvas import ACCENT, MAGNIFICATION, MARGIN, Canvas
from problems.figures.glyphs import RIGHT, UP
from problems.figures.lettering import Lettering, Run
from problems.figures.placing import place_labels
from problems.figures.plotting import OVERRUN
from problems.figures.scene import Scene
from problems.figures.stage import Stage
from problems.figures.vocabulary import Symbol

WIDTH = 100 * PIXELS_ACROSS
LOADED_BEAM = HIGHEST + 52  # Its height above the axis.
PEN = "#1d3f66"


@dataclass(frozen=True)
class Post:
    """A named station, as it is drawn."""

    name: str
    at: float
    support: str
    hinge: bool


def draw_pad(posts: Sequence[Post], loads: Sequence[Symbol], convention: Convention, stage: Stage) -> Canvas:
    """The axis runs from the origin to `WIDTH`, and a pixel is a unit of the sketch's height."""
    start, end = posts[0].at, posts[-1].at
    scale = WIDTH / (end - start)
    places = [(post.at - start) * scale * RIGHT for post in posts]
    canvas = Canvas()
    for place in places:
        canvas.line([place - HIGHEST * UP, place + HIGHEST * UP], "dotted")
    _beam(canvas, posts, places, "solid")
    for post, place in zip(posts, places, strict=True):
        canvas.label(Lettering((Run(post.name),)), place + HIGHEST * UP, UP, gap=4, insistence=5)
    _legend(canvas, convention)
    if loads:
        _beam(canvas, posts, [place + LOADED_BEAM * UP for place in places], "thick")
        window = np.array([[start, -LOADED_BEAM / scale], [end, 0.0]])
        scene = Scene(stage, canvas, window, np.full(2, scale), [np.array([[start, 0, 0], [end, 0, 0]])])
        for load in loads:
            canvas.accent = load.accent
            annotate(load, scene)
    place_labels(canvas)
    return canvas


def draw_axes_pad(
    ticks: Sequence[float], labels: Sequence[Lettering], along: Lettering, up: Lettering, signed: bool = True
) -> Canvas:
    """For a graph. The upright axis stands at zero, or at the nearer end if the graph does not reach zero.

    One that is not `signed` is as tall, but all above its axis.
    """
    bottom = -HIGHEST * signed * UP

    def place(value: float) -> np.ndarray:
        return (np.clip(value, ticks[0], ticks[-1]) - ticks[0]) / (ticks[-1] - ticks[0]) * WIDTH * RIGHT

    canvas, foot = Canvas(), place(0.0)
    for tick, label in zip(ticks, labels, strict=True):
        canvas.line([place(tick) + bottom, place(tick) + bottom + 2 * HIGHEST * UP], "dotted")
        canvas.label(label, place(tick) + bottom, -UP, gap=4, insistence=5)
    for tail, length, way, label in ((0 * UP, WIDTH, RIGHT, along), (foot + bottom, 2 * HIGHEST, UP, up)):
        glyphs.arrow(canvas, tail, tip := tail + (length + OVERRUN) * way, "thin", 8)
        canvas.label(label, tip, way, gap=4, insistence=5)
    place_labels(canvas)
    return canvas


def pad_frame(pad: Canvas, stations: Sequence[Station], convention: Convention) -> dict[str, Any]:
    (left, bottom), (right, top) = pad.bounds() + np.array([[-MARGIN], [MARGIN]])
    edges = edges_of(stations)
    sense = -1 if convention.positive_side == "above" else 1
    return {
        "alt": f"A beam from {stations[0].name} to {stations[-1].name}; {convention}.",
        "view_box": f"{left:.1f} {-top:.1f} {right - left:.1f} {top - bottom:.1f}",
        "width": f"{(right - left) * MAGNIFICATION:.0f}",
        "backdrop": tostring(pad.group(), encoding="unicode"),
        "transform": f"scale({PIXELS_ACROSS} {sense})",
        "stations": [{"name": s.name, "at": f"{at:.1f}"} for s, at in zip(stations, edges, strict=True)],
        "positive": convention.positive,
        "negative": convention.negative,
        "positive_side": convention.positive_side,
        "convention": f"{convention.positive[0].upper()}{str(convention)[1:]}.",
    }


def draw_sketch(frame: Mapping[str, Any], text: str, spots: Sequence[Spot] = ()) -> str:
    """The sketch on its pad, as SVG. Text that is not a sketch leaves the pad empty."""
    try:
        strokes = read_strokes(text)
    except Unreadable:
        strokes = []
    outline = "".join(_closed_to_axis(stroke) for stroke in strokes)
    sense = -1 if frame["positive_side"] == "above" else 1
    alt = f"{frame['alt']} {_in_words(frame, strokes)}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="drawing" role="img" aria-label="{html.escape(alt)}" '
        f'viewBox="{frame["view_box"]}" width="{frame["width"]}">{frame["backdrop"]}'
        f'<path d="{outline}" transform="{frame["transform"]}" fill="{PEN}" fill-opacity="0.13" stroke="{PEN}" '
        'stroke-width="2.2" stroke-linejoin="round" vector-effect="non-scaling-stroke"/>'
        f"{rings([complex(PIXELS_ACROSS * x, sense * height) for x, height in spots])}</svg>"
    )


def rings(places: Sequence[complex]) -> str:
    """The examiner's, round places on the page."""
    pen = f'fill="none" stroke="{ACCENT}" stroke-width="2"'
    return "".join(f'<circle class="ring" cx="{at.real:.1f}" cy="{at.imag:.1f}" r="12" {pen}/>' for at in places)


def _closed_to_axis(stroke: np.ndarray) -> str:
    return "M" + " ".join(f"{x:g},{y:g}" for x, y in [(stroke[0, 0], 0), *stroke, (stroke[-1, 0], 0)])


def _in_words(frame: Mapping[str, Any], strokes: Sequence[np.ndarray]) -> str:
    if not strokes:
        return "Nothing is drawn on it."
    x, y = np.concatenate(strokes).T
    spans = []
    for left, right in pairwise(frame["stations"]):
        heights = np.interp(np.linspace(float(left["at"]) + 0.1, float(right["at"]) - 0.1, 5), x, y, left=0, right=0)
        spans.append(f"{left['name']} to {right['name']}: {', '.join(str(round(height)) for height in heights)}")
    return f"Heights of the sketch at equal steps, from {'; from '.join(spans)}."


def _beam(canvas: Canvas, posts: Sequence[Post], places: Sequence[np.ndarray], style: str) -> None:
    canvas.line([places[0], places[-1]], style)
    for post, place in zip(posts, places, strict=True):
        onwards = -RIGHT if post is posts[0] else RIGHT if post is posts[-1] else None
        ground = onwards if onwards is not None and post.support in glyphs.END_SUPPORTS else -UP
        glyphs.support(canvas, post.support, place, ground, at_end=False)
        if post.hinge:
            glyphs.hinge(canvas, place)


def _legend(canvas: Canvas, convention: Convention) -> None:
    """In the margin, where no diagram runs through it."""
    sense = 1 if convention.positive_side == "above" else -1
    for sign, side in (("+", sense), ("−", -sense)):
        canvas.label(Lettering((Run(sign),), 19), 0.6 * HIGHEST * side * UP, -RIGHT, insistence=5)
    words = f"{convention.positive} (+) is drawn {convention.positive_side} the beam"
    canvas.label(Lettering((Run(words),), 14), WIDTH / 2 * RIGHT - HIGHEST * UP, -UP, insistence=5)
