"""A graph's window, axes and ticks."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from problems.errors import WorkingError
from problems.figures import glyphs
from problems.figures.lettering import Lettering, Run
from problems.figures.scene import Scene
from problems.figures.stage import Stage
from problems.figures.vocabulary import Axis, Plot

OVERRUN = 16.0
TICK_SIZE = 13.0
TICK_SPACING = (48.0, 32.0)


def plot_window(plot: Plot, points: np.ndarray, stage: Stage) -> np.ndarray:
    limits = []
    for axis, values in zip((plot.x, plot.y), points.T, strict=True):
        shown = [0.0, *values, *(stage.number(tick.at) for tick in axis.ticks)]
        low = stage.number(axis.start) if axis.start else min(shown)
        high = stage.number(axis.end) if axis.end else max(shown)
        if not low < high:
            raise WorkingError(f"the axis “{axis.label}” must run from a smaller value to a larger")
        limits.append((low, high))
    return np.array(limits).T


def clipped(line: np.ndarray, window: np.ndarray) -> Iterator[np.ndarray]:
    """The pieces of a line that lie in the window."""
    slack = 1e-9 * (window[1] - window[0])
    starts, steps = line[:-1], np.diff(line, axis=0)
    with np.errstate(all="ignore"):
        cuts = np.stack([window[0] - slack - starts[:, :2], window[1] + slack - starts[:, :2]]) / steps[:, :2]
    enters, leaves = np.maximum(cuts.min(axis=0).max(axis=1), 0), np.minimum(cuts.max(axis=0).min(axis=1), 1)
    piece: list[np.ndarray] = []
    for start, step, enter, leave in zip(starts, steps, enters, leaves, strict=True):
        if enter <= leave:
            piece = piece or [start + enter * step]
            piece.append(start + leave * step)
        if piece and not enter <= leave == 1:
            yield np.array(piece)
            piece = []
    if piece:
        yield np.array(piece)


def draw_axes(plot: Plot, scene: Scene) -> None:
    origin = (np.clip(0.0, *scene.window) - scene.window[0]) * scene.scale
    size = (scene.window[1] - scene.window[0]) * scene.scale
    for index, axis in enumerate((plot.x, plot.y)):
        along, outside = np.eye(2)[index], -np.eye(2)[1 - index]
        start = origin - origin[index] * along
        tip = start + (size[index] + OVERRUN) * along
        glyphs.arrow(scene.canvas, start, tip, "thin", 8)
        scene.canvas.label(scene.lettering(axis.label), tip, along, gap=4, insistence=3)
        for value, lettering in _ticks(axis, index, scene):
            at = start + (value - scene.window[0, index]) * scene.scale[index] * along
            scene.canvas.line([at, at + 4 * outside])
            scene.canvas.label(lettering, at, outside, gap=7, insistence=5)


def _ticks(axis: Axis, index: int, scene: Scene) -> Iterator[tuple[float, Lettering]]:
    low, high = scene.window[:, index]
    for tick in axis.ticks:
        if not low <= (value := scene.stage.number(tick.at)) <= high:
            raise WorkingError(f"the tick at {tick.at} is off the end of its axis")
        yield value, replace(scene.lettering(tick.label), size=TICK_SIZE + 1)
    if axis.unit is None:
        return
    unit = scene.stage.length(axis.unit if axis.unit[0].isdigit() else f"1 {axis.unit}")
    step = _round_step(TICK_SPACING[index] / scene.scale[index] / unit)
    named = [scene.stage.number(tick.at) for tick in axis.ticks]
    for count in range(math.ceil(low / unit / step - 1e-9), math.floor(high / unit / step + 1e-9) + 1):
        value = count * step * unit
        crowded = any(abs(value - other) * scene.scale[index] < TICK_SPACING[index] / 2 for other in named)
        on_other_axis = count == 0 and (scene.window[0, 1 - index] < 0 or (index and not scene.window[0, 0]))
        if not crowded and not on_other_axis:
            yield value, Lettering((Run(f"{count * step:g}".replace("-", "−")),), TICK_SIZE)


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least * (1 - 1e-9))
