"""The conventional signs for supports and loads, in pixels."""

import numpy as np

from problems.figures.canvas import Canvas

UP, RIGHT = np.array([0.0, 1.0]), np.array([1.0, 0.0])
FORCE_LENGTH = 37.0
SPREAD_HEIGHT = 22.0
SPREAD_SPACING = 16.0
MOMENT_RADIUS = 19.0

SUPPORTS = {
    **dict.fromkeys(("pin", "pinned"), "pin"),
    **dict.fromkeys(("roller", "simple", "prop"), "roller"),
    **dict.fromkeys(("clamp", "clamped", "fixed"), "clamp"),
    **dict.fromkeys(("guide", "guided"), "guide"),
    "sleeve": "sleeve",
    "platen": "platen",
    "spring": "spring",
    **dict.fromkeys(("none", "free"), "none"),
}
DEPTHS = {"pin": 22, "roller": 24, "clamp": 6, "guide": 13, "sleeve": 3, "platen": 14, "spring": 34, "none": 0}
END_SUPPORTS = ("clamp", "guide", "sleeve", "platen")  # These sit square to the member.


def unit(vector: np.ndarray) -> np.ndarray:
    length = np.linalg.norm(vector)
    return vector / length if length else RIGHT


def left_of(vector: np.ndarray) -> np.ndarray:
    return np.array([-vector[1], vector[0]])


def arc(centre: np.ndarray, radius: float, start: float = 0.0, end: float = 2 * np.pi, steps: int = 24) -> np.ndarray:
    angles = np.linspace(start, end, steps + 1)
    return centre + radius * np.stack([np.cos(angles), np.sin(angles)], axis=1)


def arrowhead(canvas: Canvas, tip: np.ndarray, direction: np.ndarray, size: float = 9.0) -> None:
    base, across = tip - size * direction, 0.3 * size * left_of(direction)
    canvas.area([[tip, base + across, base - across]], "ink", "none", layer=1)


def arrow(canvas: Canvas, tail: np.ndarray, tip: np.ndarray, style: str = "solid", size: float = 9.0) -> None:
    direction = unit(tip - tail)
    canvas.line([tail, tip - 0.7 * size * direction], style)
    arrowhead(canvas, tip, direction, size)


def hinge(canvas: Canvas, at: np.ndarray) -> None:
    canvas.area([arc(at, 3.2, steps=14)], "white", layer=2)


def dot(canvas: Canvas, at: np.ndarray) -> None:
    canvas.area([arc(at, 2.8, steps=14)], "ink", "none", layer=2)


def support(canvas: Canvas, kind: str, at: np.ndarray, ground: np.ndarray, at_end: bool = True) -> None:
    """`ground` points from the member to what it stands on. A hinge is drawn only where the member ends."""
    across = left_of(ground)

    def local(*points: tuple[float, float]) -> np.ndarray:
        return np.array([at + sideways * across + depth * ground for sideways, depth in points])

    if kind in ("pin", "roller"):
        height = 16 if kind == "pin" else 12
        canvas.area([local((0, 1), (-0.56 * height, height), (0.56 * height, height))], "white")
        if at_end:
            hinge(canvas, at)
    if kind == "pin":
        _ground(canvas, at + 16 * ground, ground, 14)
    elif kind == "roller":
        _wheels(canvas, local((-4, 15), (4, 15)))
        _ground(canvas, at + 18 * ground, ground, 14)
    elif kind == "clamp":
        _ground(canvas, at, ground, 17)
    elif kind == "guide":
        canvas.line(local((-12, 0), (12, 0)), "thick")
        _wheels(canvas, local((-7, 4.5), (7, 4.5)))
        _ground(canvas, at + 7.5 * ground, ground, 19)
    elif kind == "sleeve":
        _wheels(canvas, local((-4.5, -4), (-4.5, -12), (4.5, -4), (4.5, -12)))
        for outwards in (across, -across):
            _ground(canvas, at - 8 * ground + 7.5 * outwards, outwards, 11)
    elif kind == "platen":
        canvas.line(local((-9, 0), (9, 0)), "thick")
        canvas.area([local((-21, 7.5), (21, 7.5), (21, 14), (-21, 14))], "light")
        _wheels(canvas, local((-5, 4.5), (5, 4.5), (-24, 10.7), (24, 10.7)))
        for outwards in (across, -across):
            _ground(canvas, at + 10.7 * ground + 27 * outwards, outwards, 11)
    elif kind == "spring":
        canvas.line(local((0, 0), (0, 6), (6, 8), (-6, 12), (6, 16), (-6, 20), (0, 22), (0, 28)), "solid")
        _ground(canvas, at + 28 * ground, ground, 12)


def _wheels(canvas: Canvas, centres: np.ndarray) -> None:
    canvas.area([arc(centre, 2.7, steps=12) for centre in centres], "white", "thin")


def _ground(canvas: Canvas, at: np.ndarray, ground: np.ndarray, half_width: float) -> None:
    across = left_of(ground)
    canvas.line([at - half_width * across, at + half_width * across], "solid")
    starts = [at + offset * across for offset in np.arange(half_width, 3 - half_width, -4.7)]
    canvas.lines([[start, start + 5.5 * ground - 4.5 * across] for start in starts])


def force(canvas: Canvas, at: np.ndarray, direction: np.ndarray, pull: bool = False, gap: float = 3.0) -> np.ndarray:
    """Gives the free end, where the label goes."""
    outwards = direction if pull else -direction
    near, far = at + gap * outwards, at + (gap + FORCE_LENGTH) * outwards
    arrow(canvas, *((near, far) if pull else (far, near)), size=11)
    return far


def spread(canvas: Canvas, ends: np.ndarray, heights: np.ndarray, direction: np.ndarray) -> np.ndarray:
    """`heights` are at most 1. Gives places along the top for the label, best first."""
    tallest = SPREAD_HEIGHT * (1.0 if heights[0] == heights[1] else 1.6)
    feet = ends - 2.5 * direction
    tops = feet - tallest * heights[:, None] * direction
    canvas.line(tops)
    for share in np.linspace(0, 1, max(2, round(float(np.linalg.norm(ends[1] - ends[0])) / SPREAD_SPACING) + 1)):
        top, foot = tops[0] + share * (tops[1] - tops[0]), feet[0] + share * (feet[1] - feet[0])
        if np.linalg.norm(top - foot) > 7:
            arrow(canvas, top, foot, "thin", 6.5)
    if heights[0] != heights[1]:
        return tops[[np.argmax(heights)]]
    return np.array([tops[0] + share * (tops[1] - tops[0]) for share in (0.5, 0.3, 0.7)])


def moment(canvas: Canvas, at: np.ndarray, facing: np.ndarray, clockwise: bool) -> None:
    middle, sweep = np.arctan2(facing[1], facing[0]), -1.75 if clockwise else 1.75
    points = arc(at, MOMENT_RADIUS, middle - sweep, middle + sweep)
    canvas.line(points[:-2], "solid")
    arrowhead(canvas, points[-1], unit(points[-1] - points[-4]))
