"""The shapes that are drawn to scale, as lines in the structure's own coordinates."""

import numpy as np

from problems.errors import WorkingError
from problems.figures import vocabulary as v
from problems.figures.stage import LARGEST, Stage, turned

CURVE_STEPS = 160
ARC_STEPS = 72
SPAN_STEPS = 24


def outline(shape: v.Shape, stage: Stage) -> list[np.ndarray]:
    """The pieces of a line, or the rings of an area."""
    match shape:
        case v.Member():
            return [stage.path(shape.member)]
        case v.Line():
            return [_smoothed(stage.path(shape.line)) if shape.smooth else stage.path(shape.line)]
        case v.Arc():
            angles = stage.angle(shape.start), stage.angle(shape.end)
            if abs(angles[1] - angles[0]) > 2 * np.pi + 1e-9:
                raise WorkingError("an arc goes round more than once; an angle from a formula is in radians")
            return [stage.place(shape.arc) + _arc(stage.length(shape.radius), *angles)]
        case v.Bent():
            return [_bent(stage.path(shape.bent), *map(stage.angle, shape.turns))]
        case v.Curve():
            return _curve(shape, stage)
        case v.Polygon():
            return [stage.path(shape.polygon)]
        case v.Rectangle():
            halves = np.array([stage.length(shape.width), stage.length(shape.depth)]) / 2
            rings = [_box(*(halves - inset)) for inset in _insets(shape.wall, halves.min(), stage)]
            return [stage.place(shape.rectangle) + turned(ring, stage.angle(shape.turn)) for ring in rings]
        case v.Circle():
            radius = stage.length(shape.radius)
            return [stage.place(shape.circle) + _arc(radius - inset) for inset in _insets(shape.wall, radius, stage)]
        case v.Pulley():
            return [stage.place(shape.pulley) + _arc(stage.length(shape.radius))]
        case v.ISection():
            rings = _i_section(shape, stage)
            return [stage.place(shape.i_section) + turned(ring, stage.angle(shape.turn)) for ring in rings]
    raise TypeError(f"no outline for {type(shape).__name__}")


def _in_plane(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.stack([x, y, np.zeros(len(x))], axis=1)


def _arc(radius: float, start: float = 0.0, end: float = 2 * np.pi) -> np.ndarray:
    angles = np.linspace(start, end, ARC_STEPS + 1)
    return radius * _in_plane(np.cos(angles), np.sin(angles))


def _box(half_width: float, half_depth: float) -> np.ndarray:
    return _in_plane(half_width * np.array([-1, 1, 1, -1]), half_depth * np.array([-1, -1, 1, 1]))


def _insets(wall: str | None, room: float, stage: Stage) -> list[float]:
    if wall is None:
        return [0.0]
    if stage.length(wall) >= room:
        raise WorkingError(f"the wall, {wall}, is too thick to leave a hollow")
    return [0.0, stage.length(wall)]


def _i_section(section: v.ISection, stage: Stage) -> list[np.ndarray]:
    edge, top, web = (stage.length(size) / 2 for size in (section.width, section.depth, section.web))
    under = top - stage.length(section.flange)
    hole = stage.number(section.hole) / 2 if section.hole else 0.0
    if web >= edge or not 0 <= hole < under:
        raise WorkingError("the web, flanges and hole do not fit in the I-section")
    x = np.array([web, web, edge, edge, -edge, -edge, -web, -web])
    upper = _in_plane(x, np.array([hole, under, under, top, top, under, under, hole]))
    return [upper, -upper] if hole else [np.vstack([upper, -upper])]


def _bent(ends: np.ndarray, first: float, second: float) -> np.ndarray:
    """The cubic of an unloaded member whose ends turn anticlockwise from its chord."""
    share = np.linspace(0, 1, SPAN_STEPS + 1)[:, None]
    offset = share * (1 - share) * (first * (1 - share) - second * share)
    chord = ends[1] - ends[0]
    return ends[0] + share * chord + offset * turned(chord, np.pi / 2)


def _smoothed(points: np.ndarray) -> np.ndarray:
    from scipy.interpolate import CubicSpline  # Slow to import, and few figures need it.

    knots = np.arange(len(points))
    return CubicSpline(knots, points)(np.linspace(0, knots[-1], min(SPAN_STEPS * knots[-1], 4 * CURVE_STEPS) + 1))


def _curve(curve: v.Curve, stage: Stage) -> list[np.ndarray]:
    start, end = stage.number(curve.start), stage.number(curve.end)
    if start == end:
        raise WorkingError(f"the curve {curve.curve} starts where it ends")
    steps = np.linspace(start, end, CURVE_STEPS + 1)
    x = _sampled(curve.x, curve.over, steps, stage) if curve.x else steps
    y = _sampled(curve.curve, curve.over, steps, stage)
    real = np.isfinite(x) & np.isfinite(y)
    if not (real[:-1] & real[1:]).any():
        raise WorkingError(f"the curve {curve.curve} has no finite values to draw")
    if curve.peak and (largest := np.abs(y[real]).max()):
        y = y * stage.number(curve.peak) / largest
    points, base = _laid_out(curve, (steps - start) / (end - start), x, y, stage)
    runs = [run[real[run]] for run in np.split(np.arange(len(real)), np.flatnonzero(~real))]
    if curve.fill == "none":
        return [points[run] for run in runs if len(run) > 1]
    return [np.vstack([base[run[0]], points[run], base[run[-1]]]) for run in runs if len(run) > 1]


def _laid_out(
    curve: v.Curve, share: np.ndarray, x: np.ndarray, y: np.ndarray, stage: Stage
) -> tuple[np.ndarray, np.ndarray]:
    """The curve's points, and those of the line that it is measured from."""
    if curve.along is None:
        return _in_plane(x, y), _in_plane(x, np.zeros(len(x)))
    first, second = stage.path(curve.along)
    if not (length := np.linalg.norm(second - first)):
        raise WorkingError("along needs two different points")
    normal = turned(second - first, np.pi / 2) / length if stage.flat else stage.direction("up")
    base = first + share[:, None] * (second - first)
    return base + y[:, None] * normal, base


def _sampled(formula: str, variable: str, steps: np.ndarray, stage: Stage) -> np.ndarray:
    values = np.broadcast_to(np.asarray(stage.scope.curve(formula, variable, steps), dtype=float), steps.shape)
    return np.where(np.abs(values) < LARGEST, values, np.nan)
