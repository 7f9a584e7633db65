"""Draws a figure: fits it to the page, then shapes, symbols, labels and dimensions in turn."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from problems.errors import WorkingError
from problems.figures import glyphs
from problems.figures import vocabulary as v
from problems.figures.annotations import annotate, places_of
from problems.figures.canvas import Canvas
from problems.figures.dimensioning import Measure, draw_aligned, draw_rows, side_of
from problems.figures.lettering import letter
from problems.figures.machinery import draw_axle, rope_line
from problems.figures.outlines import outline
from problems.figures.placing import label_faults, place_labels
from problems.figures.plotting import clipped, draw_axes, plot_window
from problems.figures.scene import Scene
from problems.figures.stage import Scope, Stage
from problems.figures.structures import joints_in, unfolded

ROOM = {"small": (190.0, 120.0), "normal": (320.0, 200.0), "tall": (320.0, 300.0)}
WIDEST = 400.0  # With its labels. Any wider, and a phone shrinks the type below 12 pixels.
NARROWEST_ROOM = 140.0


@dataclass(frozen=True)
class Shown:
    """An item whose condition holds, with its lines if it is drawn to scale and its places if not."""

    number: int
    item: v.Item
    lines: Sequence[np.ndarray]


def draw_figure(figure: v.Figure, scope: Scope) -> str:
    """SVG for a page or a file. Raises `WorkingError`."""
    return _compose(figure, scope)[0].canvas.svg(_alt(figure, scope))


def compose_figure(figure: v.Figure, scope: Scope) -> tuple[Scene, str]:
    """For drawing on, with its words for someone who cannot see it. Raises `WorkingError`."""
    return _compose(figure, scope)[0], _alt(figure, scope)


def figure_faults(figure: v.Figure, scope: Scope) -> list[str]:
    """Why the figure cannot be drawn, or would be hard to read."""
    try:
        _alt(figure, scope)
        scene, shown = _compose(figure, scope)
    except WorkingError as error:
        return [str(error)]
    faults = [*label_faults(scene.canvas), *_out_of_view(scene, shown)]
    if _width(scene) > 1.1 * WIDEST:
        faults.append("the labels make the figure too wide to read on a phone; shorten them")
    return faults


def _alt(figure: v.Figure, scope: Scope) -> str:
    return " ".join(letter(scope.fill(figure.alt)).plain.split())


def _compose(figure: v.Figure, scope: Scope) -> tuple[Scene, list[Shown]]:
    stage = Stage(scope, joints_in(figure, scope) | figure.points, figure.view)
    shown = list(_shown(figure, stage))
    if not any(len(line) for entry in shown for line in entry.lines):
        raise WorkingError("the figure has nothing to draw in this variant")
    room = np.array(ROOM[figure.size])
    scene = _draw(figure, shown, stage, room)
    for _ in range(2):
        if (excess := _width(scene) - WIDEST) <= 0:
            break
        room[0] = max(np.ptp(scene.window[:, 0]) * scene.scale[0] - excess - 2, NARROWEST_ROOM)
        scene = _draw(figure, shown, stage, room)
    return scene, shown


def _width(scene: Scene) -> float:
    return float(np.ptp(scene.canvas.bounds()[:, 0]))


@contextmanager
def _blaming(number: int, item: v.Item) -> Iterator[None]:
    try:
        yield
    except WorkingError as error:
        raise WorkingError(f"item {number} of the figure ({v.first_word(item)}): {error}") from error


def _shown(figure: v.Figure, stage: Stage) -> Iterator[Shown]:
    for number, item in enumerate(figure.draw, start=1):
        with _blaming(number, item):
            if not stage.holds(item.when):
                continue
            pieces = [Shown(number, each, _lines(each, figure, stage)) for each in unfolded(item, stage.scope)]
        yield from pieces


def _lines(item: v.Item, figure: v.Figure, stage: Stage) -> list[np.ndarray]:
    if isinstance(item, v.Rope):
        return [rope_line(item, figure.draw, stage)]
    return outline(item, stage) if isinstance(item, v.Shape) else [np.reshape(places_of(item, stage), (-1, 3))]


def _fitted(figure: v.Figure, shown: Sequence[Shown], stage: Stage, room: np.ndarray) -> Scene:
    points = np.concatenate([line for entry in shown for line in entry.lines]) @ stage.projection.T
    window = np.array([points.min(axis=0), points.max(axis=0)])
    if figure.plot:
        window = plot_window(figure.plot, points, stage)
    sparseness = (window[1] - window[0]) / room
    if not figure.plot or figure.plot.same_scale:
        sparseness = np.full(2, sparseness.max() or 1.0)
    if (sparseness < 1e-12 * np.abs(window).max(axis=0)).any() or sparseness.min() < 1e-100:
        raise WorkingError("the figure is too small, for its distance from the origin, to be drawn")
    members = [entry.lines[0] for entry in shown if isinstance(entry.item, v.Member | v.Arc)]
    return Scene(stage, Canvas(), window, 1 / sparseness, members)


def _draw(figure: v.Figure, shown: Sequence[Shown], stage: Stage, room: np.ndarray) -> Scene:
    scene = _fitted(figure, shown, stage, room)
    in_rows: list[Measure] = []
    for entry in sorted(shown, key=lambda entry: _turn_of(entry.item)):
        item, scene.canvas.accent = entry.item, entry.item.accent
        with _blaming(entry.number, item):
            if isinstance(item, v.Shape):
                _shape(item, _in_view(entry, scene) if figure.plot else entry.lines, scene)
            elif not _inside(entry.lines[0], scene):
                continue
            elif isinstance(item, v.Symbol):
                annotate(item, scene)
            elif isinstance(item, v.Dimension) and side_of(item, scene):
                in_rows.append((item, scene.lettering(item.dimension)))
            elif isinstance(item, v.Dimension):
                draw_aligned(item, scene)
            scene.canvas.check_size()
    scene.canvas.accent = False
    if figure.plot:
        draw_axes(figure.plot, scene)
    place_labels(scene.canvas)
    draw_rows(in_rows, scene)
    return scene


def _turn_of(item: v.Item) -> int:
    """Forces and dimensions keep clear of supports, so are drawn after them."""
    return 2 if isinstance(item, v.Dimension) else 1 if isinstance(item, v.Force) else 0


def _is_closed(shape: v.Item) -> bool:
    return isinstance(shape, v.Area) or (isinstance(shape, v.Curve) and shape.fill != "none")


def _in_view(entry: Shown, scene: Scene) -> list[np.ndarray]:
    if _is_closed(entry.item):
        low, high = np.pad(scene.window, ((0, 0), (0, 1)))
        return [np.clip(ring, low, high) for ring in entry.lines]
    return [piece for line in entry.lines for piece in clipped(line, scene.window)]


def _inside(places: np.ndarray, scene: Scene) -> bool:
    pixels, size = scene.pixels(places), (scene.window[1] - scene.window[0]) * scene.scale
    return bool(((pixels > -1) & (pixels < size + 1)).all())


def _out_of_view(scene: Scene, shown: Sequence[Shown]) -> Iterator[str]:
    """An open line may run off a graph, as an asymptote does; nothing else may."""
    for entry in shown:
        if all(_inside(line, scene) for line in entry.lines):
            continue
        if not isinstance(entry.item, v.Shape) or isinstance(entry.item, v.Area) or not _in_view(entry, scene):
            yield f"item {entry.number} of the figure ({v.first_word(entry.item)}) is cut off by the ends of the axes"


def _shape(shape: v.Shape, lines: Sequence[np.ndarray], scene: Scene) -> None:
    if not lines:
        return
    pixels = [scene.pixels(line) for line in lines]
    if isinstance(shape, v.Area | v.Curve) and _is_closed(shape):
        scene.canvas.area(pixels, shape.fill, shape.style)
    else:
        scene.canvas.lines(pixels, shape.style)
    if isinstance(shape, v.Line) and shape.arrow:
        glyphs.arrowhead(scene.canvas, pixels[-1][-1], glyphs.unit(pixels[-1][-1] - pixels[-1][-2]))
    if isinstance(shape, v.Pulley):
        draw_axle(shape, scene)
    if shape.label:
        _label_shape(shape, max(pixels, key=len), scene)


def _label_shape(shape: v.Shape, line: np.ndarray, scene: Scene) -> None:
    if isinstance(shape, v.Pulley):
        centre = scene.at(shape.pulley)
        scene.label(shape.label, centre, glyphs.RIGHT, shape.side, gap=np.ptp(line[:, 0]) / 2 + 4)
        return
    if isinstance(shape, v.Area):
        scene.label(shape.label, (line.min(axis=0) + line.max(axis=0)) / 2, glyphs.UP, shape.side, gap=0)
        return
    run = np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1))])
    shares = np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.49, 0.51])
    points = np.stack([np.interp(shares * run[-1], run, line[:, axis]) for axis in (0, 1)], axis=1)
    normal = glyphs.left_of(glyphs.unit(points[-1] - points[-2]))
    outside = normal if normal @ scene.outwards(points[0]) >= 0 else -normal
    scene.label(shape.label, points[:-2], outside, shape.side, gap=6)
