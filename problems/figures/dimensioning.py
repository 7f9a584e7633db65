"""Dimension lines: in rows clear of everything else, or close beside what they measure."""

from collections.abc import Sequence

import numpy as np

from problems.figures import glyphs
from problems.figures.canvas import Canvas
from problems.figures.glyphs import left_of, unit
from problems.figures.lettering import Lettering
from problems.figures.placing import crossings, place_labels
from problems.figures.scene import SIDES, Scene
from problems.figures.vocabulary import Dimension

STAND_OFF = 12.0
ALIGNED_OFFSET = 18.0
CLEAR_BY = 7.0
ROOM_FOR_HEADS = 20.0

Measure = tuple[Dimension, Lettering]


def side_of(item: Dimension, scene: Scene) -> str | None:
    """None for a dimension that runs parallel to a sloping line."""
    if item.aligned or not scene.stage.flat:
        return None
    across, up = np.abs(scene.at(item.end) - scene.at(item.start))
    return item.side or ("below" if up < 0.5 else "left" if across < 0.5 else None)


def draw_aligned(item: Dimension, scene: Scene) -> None:
    ends = np.array([scene.at(item.start), scene.at(item.end)])
    normal = left_of(unit(ends[1] - ends[0]))
    if normal @ (SIDES[item.side] if item.side else scene.outwards(ends.mean(axis=0))) < 0:
        normal = -normal
    offset = _clear_of_supports(ends, normal, scene)
    if offset > ALIGNED_OFFSET:
        scene.canvas.lines([_extension(scene.canvas, end, normal, end @ normal + offset) for end in ends])
    else:
        scene.canvas.lines([[end + 5 * normal, end + (offset + 4) * normal] for end in ends])
    _measure(scene.lettering(item.dimension), ends + offset * normal, normal, scene)


def _clear_of_supports(ends: np.ndarray, normal: np.ndarray, scene: Scene) -> float:
    """How far out a line parallel to `ends` must stand, to pass beyond every support that is in its way."""
    way = unit(ends[1] - ends[0])
    points = np.concatenate([np.empty((0, 2, 2)), *scene.supports]).reshape(-1, 2) - ends[0]
    alongside = (points @ way > -STAND_OFF) & (points @ way < (ends[1] - ends[0]) @ way + STAND_OFF)
    offset = ALIGNED_OFFSET
    for out in np.sort(points[alongside] @ normal):
        if out < offset + glyphs.DEPTHS["spring"] / 2:
            offset = max(offset, out + CLEAR_BY)
    return float(offset)


def draw_rows(measures: Sequence[Measure], scene: Scene) -> None:
    """Short dimensions go nearest; one that would overlap another takes the next row out."""
    canvas = scene.canvas
    bounds = canvas.bounds()
    items, letterings = [item for item, _ in measures], {item.dimension: lettering for item, lettering in measures}
    for side, outwards in SIDES.items():
        level = (bounds @ outwards).max() + STAND_OFF
        for row in _rows([item for item in items if side_of(item, scene) == side], left_of(outwards), scene):
            pairs = [np.array([scene.at(item.start), scene.at(item.end)]) for item in row]
            extensions = [[_extension(canvas, end, outwards, level) for end in ends] for ends in pairs]
            for item, ends, lines in zip(row, pairs, extensions, strict=True):
                canvas.accent = item.accent
                canvas.lines(lines)
                _measure(
                    letterings[item.dimension], ends + (level - ends @ outwards)[:, None] * outwards, outwards, scene
                )
            place_labels(canvas)
            level = (canvas.bounds() @ outwards).max() + STAND_OFF - 3


def _rows(items: Sequence[Dimension], along: np.ndarray, scene: Scene) -> list[list[Dimension]]:
    def stretch(item: Dimension) -> list[float]:
        return sorted([scene.at(item.start) @ along, scene.at(item.end) @ along])

    def apart(one: Dimension, other: Dimension) -> bool:
        return stretch(one)[1] < stretch(other)[0] + 0.5 or stretch(other)[1] < stretch(one)[0] + 0.5

    rows: list[list[Dimension]] = []
    for item in sorted(items, key=lambda item: np.ptp(stretch(item))):
        row = next((row for row in rows if all(apart(item, other) for other in row)), None)
        if row is None:
            rows.append([item])
        else:
            row.append(item)
    return rows


def _extension(canvas: Canvas, point: np.ndarray, outwards: np.ndarray, level: float) -> np.ndarray:
    """Runs in from the dimension line towards the point, and stops short of whatever is in the way."""
    foot = point + (level - point @ outwards) * outwards
    depths = np.arange(5.0, max(level - point @ outwards - 2, 6.0), 2.0)
    probes = foot - depths[:, None] * outwards
    reach = 2 * np.abs(outwards) + np.abs(left_of(outwards))
    labels = canvas.boxes() + np.array([[-2.0], [2.0]])
    blocked = crossings(np.stack([probes - reach, probes + reach], axis=1), canvas.segments()).any(axis=1)
    blocked |= ((probes[:, None] > labels[:, 0]) & (probes[:, None] < labels[:, 1])).all(axis=2).any(axis=1)
    depth = depths[np.argmax(blocked)] - 2 if blocked.any() else depths[-1]
    return np.array([foot + 4 * outwards, foot - depth * outwards])


def _measure(lettering: Lettering, ends: np.ndarray, outwards: np.ndarray, scene: Scene) -> None:
    way = unit(ends[1] - ends[0])
    scene.canvas.line(ends)
    if np.linalg.norm(ends[1] - ends[0]) < ROOM_FOR_HEADS:
        slash = 3 * (way + left_of(way))
        scene.canvas.lines([[end - slash, end + slash] for end in ends], "solid")
    else:
        glyphs.arrowhead(scene.canvas, ends[0], -way, 7)
        glyphs.arrowhead(scene.canvas, ends[1], way, 7)
    scene.canvas.label(lettering, ends.mean(axis=0), outwards, gap=3.5, insistence=3)
