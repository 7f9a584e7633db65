"""The page: strokes and labels in pixels, with y upwards, and the SVG that they make."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from problems.errors import WorkingError
from problems.figures.lettering import FONT, Lettering

INK = "currentColor"
ACCENT = "#a32c1e"
MARGIN = 6.0
MAGNIFICATION = 1.2  # On a wide page. A phone shrinks the figure back to about its own units.
HATCH_SPACING = 6.0
MOST_LABELS = 80
MOST_POINTS = 8000

STYLES = {
    "thick": {"stroke-width": "3"},
    "solid": {"stroke-width": "1.4"},
    "thin": {"stroke-width": "0.8"},
    "dashed": {"stroke-width": "1.2", "stroke-dasharray": "5 4"},
    "dotted": {"stroke-width": "0.9", "stroke-dasharray": "1 3.5"},
    "centre": {"stroke-width": "0.7", "stroke-dasharray": "11 3 1 3"},
    "none": {"stroke": "none"},
}
FILLS = {"white": "#fff", "light": "#e9e6df", "dark": "#8f8b83"}

Points = np.ndarray | Sequence[np.ndarray]


@dataclass(frozen=True)
class Stroke:
    """Several lines make one stroke so that a closed one can have holes."""

    lines: tuple[np.ndarray, ...]
    style: str
    fill: str = "none"
    closed: bool = False
    accent: bool = False
    layer: int = 0

    @cached_property
    def segments(self) -> np.ndarray:
        lines = [np.concatenate([line, line[:1]]) if self.closed else line for line in self.lines]
        return np.concatenate([line.repeat(2, axis=0)[1:-1] for line in lines]).reshape(-1, 2, 2)

    def element(self) -> Element:
        ending = "Z" if self.closed else ""
        lines = (line.tolist() for line in self.lines)
        route = "".join("M" + " ".join([f"{x:.1f},{0 - y:.1f}" for x, y in line]) + ending for line in lines)
        colour = ACCENT if self.accent else INK
        path = Element("path", {"d": route, **({"stroke": colour} if self.accent else {}), **STYLES[self.style]})
        if self.fill != "none":
            path.set("fill", colour if self.fill == "ink" else FILLS[self.fill])
        return path


@dataclass(frozen=True)
class Label:
    """Wants to stand `gap` away from one of `anchors`, best the first, in the direction `towards`."""

    lettering: Lettering
    anchors: np.ndarray
    towards: np.ndarray
    gap: float = 5.0
    insistence: float = 1.0
    leader: bool = False
    accent: bool = False


@dataclass(frozen=True)
class PlacedLabel:
    lettering: Lettering
    centre: np.ndarray
    accent: bool = False

    @cached_property
    def box(self) -> np.ndarray:
        half = np.array([self.lettering.width, self.lettering.height]) / 2
        return np.array([self.centre - half, self.centre + half])


class Canvas:
    """`accent` is the pen in hand: it colours whatever is added."""

    def __init__(self) -> None:
        self.strokes: list[Stroke] = []
        self.waiting: list[Label] = []
        self.labels: list[PlacedLabel] = []
        self.accent = False

    def line(self, points: Points, style: str = "thin") -> None:
        self.strokes.append(Stroke((np.array(points),), style, accent=self.accent))

    def lines(self, lines: Sequence[Points], style: str = "thin") -> None:
        if len(lines):
            self.strokes.append(Stroke(tuple(np.array(line) for line in lines), style, accent=self.accent))

    def area(self, rings: Sequence[Points], fill: str, style: str = "solid", layer: int = 0) -> None:
        lines = tuple(np.array(ring) for ring in rings)
        stroke = Stroke(lines, style, "none" if fill == "hatched" else fill, True, self.accent, layer)
        self.strokes.append(stroke)
        if fill == "hatched":
            self.lines(_hatching(stroke.segments))

    def label(
        self,
        lettering: Lettering,
        anchors: Points,
        towards: np.ndarray,
        gap: float = 5.0,
        insistence: float = 1.0,
        leader: bool = False,
    ) -> None:
        if lettering:
            self.waiting.append(Label(lettering, np.atleast_2d(anchors), towards, gap, insistence, leader, self.accent))

    def check_size(self) -> None:
        """Placing labels costs their number times that of the lines."""
        if len(self.waiting) + len(self.labels) > MOST_LABELS:
            raise WorkingError(f"a figure may have at most {MOST_LABELS} labels")
        if sum(len(line) for stroke in self.strokes for line in stroke.lines) > MOST_POINTS:
            raise WorkingError("there are too many lines for one figure; split it in two")

    def segments(self) -> np.ndarray:
        return np.concatenate([np.empty((0, 2, 2)), *(stroke.segments for stroke in self.strokes)])

    def boxes(self) -> np.ndarray:
        return np.array([label.box for label in self.labels]).reshape(-1, 2, 2)

    def bounds(self) -> np.ndarray:
        """The lower left and upper right corners of all that is drawn."""
        points = np.concatenate([self.segments(), self.boxes()]).reshape(-1, 2)
        return np.array([points.min(axis=0), points.max(axis=0)]) if len(points) else np.zeros((2, 2))

    def group(self) -> Element:
        pen = {"fill": "none", "stroke": INK, "stroke-linecap": "round", "stroke-linejoin": "round"}
        group = Element("g", {**pen, "fill-rule": "evenodd"})
        group.extend([stroke.element() for stroke in sorted(self.strokes, key=lambda stroke: stroke.layer)])
        words = SubElement(group, "g", {"fill": INK, "stroke": "none", "font-family": FONT, "text-anchor": "middle"})
        for label in self.labels:
            words.append(text := label.lettering.element(label.centre[0], -label.centre[1]))
            if label.accent:
                text.set("fill", ACCENT)
        return group

    def svg(self, alt: str) -> str:
        (left, bottom), (right, top) = self.bounds() + np.array([[-MARGIN], [MARGIN]])
        root = svg_root(left, -top, right - left, top - bottom, alt)
        root.append(self.group())
        return tostring(root, encoding="unicode")


def svg_root(left: float, top: float, width: float, height: float, alt: str) -> Element:
    return Element(
        "svg",
        {
            "xmlns": "http://www.w3.org/2000/svg",
            "class": "drawing",
            "role": "img",
            "aria-label": alt,
            "viewBox": f"{left:.1f} {top:.1f} {width:.1f} {height:.1f}",
            "width": f"{width * MAGNIFICATION:.0f}",
            "height": f"{height * MAGNIFICATION:.0f}",
        },
    )


def _hatching(edges: np.ndarray) -> list[np.ndarray]:
    """Real lines, because an SVG pattern needs an id, and ids clash between the figures of a page."""
    heights = (edges[..., 1] - edges[..., 0]) / np.sqrt(2)
    lines: list[np.ndarray] = []
    for level in np.arange(heights.min() + HATCH_SPACING / 2, heights.max(), HATCH_SPACING):
        cut = (heights[:, 0] < level) != (heights[:, 1] < level)
        share = (level - heights[cut, 0]) / (heights[cut, 1] - heights[cut, 0])
        crossings = edges[cut, 0] + share[:, None] * (edges[cut, 1] - edges[cut, 0])
        lines.extend(crossings[np.argsort(crossings[:, 0])].reshape(-1, 2, 2))
    return lines
