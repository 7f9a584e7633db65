"""Draws the items that keep one size whatever the scale: supports, loads, letters, angles and axes."""

import numpy as np

from problems.errors import WorkingError
from problems.figures import glyphs
from problems.figures import vocabulary as v
from problems.figures.glyphs import UP, left_of, unit
from problems.figures.machinery import draw_link
from problems.figures.scene import Scene
from problems.figures.stage import Stage, turned

AXIS_LENGTH = 38.0
NOTE_REACH = 20.0
PLATE = 15.0


def places_of(item: v.Item, stage: Stage) -> list[np.ndarray]:
    """What must be in view for the item to be seen."""
    match item:
        case v.Letters():
            return [stage.place(name) for name in item.letters]
        case v.Hinge():
            return [stage.place(item.hinge)]
        case v.Dot():
            return [stage.place(item.dot)]
        case v.Link():
            return [stage.place(end) for end in item.ends]
        case v.Spread() | v.Dimension():
            return [stage.place(item.start), stage.place(item.end)]
        case v.Axes() if item.length:
            origin = stage.place(item.at)
            return [origin, *(origin + stage.length(item.length) * way for way in _axis_directions(item, stage))]
        case v.Support() | v.Caption() | v.Note() | v.Force() | v.Moment() | v.Angle() | v.Axes():
            return [stage.place(item.at)]
    return []


def annotate(item: v.Symbol, scene: Scene) -> None:
    match item:
        case v.Support():
            _support(item, scene)
        case v.Hinge():
            glyphs.hinge(scene.canvas, at := scene.at(item.hinge))
            scene.label(item.label, at, scene.outwards(at), item.side, gap=7)
        case v.Link():
            draw_link(item, scene)
        case v.Dot():
            _dot(item, scene)
        case v.Letters():
            for name in item.letters:
                at = scene.at(name)
                scene.label(name if name.isalpha() else f"$\\mathrm{{{name}}}$", at, scene.outwards(at), item.side, 7)
        case v.Caption():
            _caption(item, scene)
        case v.Note():
            at = scene.at(item.at)
            scene.label(item.note, at, scene.outwards(at), item.side, NOTE_REACH, leader=True)
        case v.Force():
            _force(item, scene)
        case v.Spread():
            _spread(item, scene)
        case v.Moment():
            _moment(item, scene)
        case v.Angle():
            _angle(item, scene)
        case v.Axes():
            _axes(item, scene)


def support_of(word_or_formula: str, stage: Stage) -> str:
    kinds = f"use {', '.join(dict.fromkeys(glyphs.SUPPORTS.values()))}"
    try:
        word = word_or_formula if word_or_formula in glyphs.SUPPORTS else stage.value(word_or_formula)
    except WorkingError as error:
        raise WorkingError(f"“{word_or_formula}” is not a support ({kinds}) or a formula: {error}") from error
    if not isinstance(word, str) or word not in glyphs.SUPPORTS:
        raise WorkingError(f"“{word}” is not a support: {kinds}")
    return glyphs.SUPPORTS[word]


def _support(item: v.Support, scene: Scene) -> None:
    stage = scene.stage
    kind = support_of(item.support, stage)
    place, at = stage.place(item.at), scene.at(item.at)
    onwards = scene.off_the_end(place)
    if item.ground is not None:
        ground = stage.direction(item.ground, place)
    elif kind in glyphs.END_SUPPORTS and onwards is not None:
        ground = onwards
    else:
        ground = stage.direction("down")
    already = len(scene.canvas.strokes)
    if kind == "clamp" and not stage.flat:
        _wall(scene, at, ground)
    else:
        glyphs.support(scene.canvas, kind, at, scene.heading(ground), at_end=onwards is not None)
        scene.starts.append((at, glyphs.DEPTHS[kind] * scene.heading(ground)))
    scene.supports.extend(stroke.segments for stroke in scene.canvas.strokes[already:])
    scene.label(item.label, at, scene.heading(ground), item.side, gap=glyphs.DEPTHS[kind] + 4)


def _wall(scene: Scene, at: np.ndarray, normal: np.ndarray) -> None:
    """A clamp seen in space: a patch of the wall or floor that the member is built into."""
    level = np.cross(normal, [0.0, 0.0, 1.0])
    first = level / np.linalg.norm(level) if level.any() else np.array([1.0, 0.0, 0.0])
    one, other = (PLATE * scene.stage.projection @ way for way in (1.2 * first, np.cross(first, normal)))
    corners = [at + one + other, at + one - other, at - one - other, at - one + other]
    scene.canvas.area([corners], "light", "thin", layer=-1)


def _dot(item: v.Dot, scene: Scene) -> None:
    place, at = scene.stage.place(item.dot), scene.at(item.dot)
    glyphs.dot(scene.canvas, at)
    if item.guides:
        origin = (np.clip(0.0, *scene.window) - scene.window[0]) * scene.scale
        scene.canvas.line([np.array([origin[0], at[1]]), at, np.array([at[0], origin[1]])], "dotted")
    scene.label(item.label, at, scene.outwards(scene.pixels(place)), item.side, gap=6)


def _caption(item: v.Caption, scene: Scene) -> None:
    at = scene.at(item.at)
    if item.side:
        scene.label(item.text, at, UP, item.side)
    else:
        lettering = scene.lettering(item.text)
        scene.canvas.label(lettering, at - lettering.height / 2 * UP, UP, gap=0)


def _force(item: v.Force, scene: Scene) -> None:
    """One that would run through a support stands off behind it."""
    at, way = scene.at(item.at), scene.heading(scene.stage.direction(item.towards, scene.stage.place(item.at)))
    outwards = way if item.pull else -way
    behind = [depth @ outwards for foot, depth in scene.starts if np.allclose(foot, at, atol=0.5)]
    end = glyphs.force(scene.canvas, at, way, item.pull, gap=3 + max([0.0, *behind]))
    scene.label(item.force, end, outwards, item.side)


def _spread(item: v.Spread, scene: Scene) -> None:
    heights = np.array([scene.stage.number(height) for height in item.heights])
    if heights.min() < 0 or not heights.any():
        raise WorkingError("heights cannot be negative, or both zero; use towards to turn a load round")
    way = scene.heading(scene.stage.direction(item.towards))
    ends = np.array([scene.at(item.start), scene.at(item.end)])
    scene.label(item.spread, glyphs.spread(scene.canvas, ends, heights / heights.max(), way), -way, item.side)


def _moment(item: v.Moment, scene: Scene) -> None:
    place, at = scene.stage.place(item.at), scene.at(item.at)
    if item.about is None:
        onwards = scene.off_the_end(place)
        facing = UP if onwards is None else scene.heading(onwards)
        glyphs.moment(scene.canvas, at, facing, item.sense == "clockwise")
        scene.label(item.moment, at + glyphs.MOMENT_RADIUS * facing, facing, item.side)
        return
    way = scene.heading(scene.stage.direction(item.about, place)) * (-1 if item.sense == "clockwise" else 1)
    tip = glyphs.force(scene.canvas, at, way, pull=True)
    glyphs.arrowhead(scene.canvas, tip - 8 * way, way, 11)
    scene.label(item.moment, tip, way, item.side)


def _angle(item: v.Angle, scene: Scene) -> None:
    place, at = scene.stage.place(item.at), scene.at(item.at)
    first, second = (scene.heading(scene.stage.direction(way, place)) for way in (item.start, item.end))
    start, sweep = np.arctan2(first[1], first[0]), np.arctan2(left_of(first) @ second, first @ second)
    radius = float(np.clip(16 / max(abs(sweep), 0.01), 20, 56))
    scene.canvas.line(points := glyphs.arc(at, radius, start, start + sweep))
    scene.canvas.lines([[at, at + (radius + 8) * way] for way in (first, second)])
    middle = points[len(points) // 2]
    scene.label(item.angle, middle, unit(middle - at), item.side, gap=4)


def _axis_directions(item: v.Axes, stage: Stage) -> list[np.ndarray]:
    ways = [stage.direction(way) for way in item.towards] if item.towards else list(np.eye(3)[: len(item.axes)])
    return [turned(way, stage.angle(item.turn)) for way in ways]


def _axes(item: v.Axes, scene: Scene) -> None:
    place, at = scene.stage.place(item.at), scene.at(item.at)
    for name, direction in zip(item.axes, _axis_directions(item, scene.stage), strict=True):
        if not (scene.stage.projection @ direction).any():
            raise WorkingError("a flat figure has no third axis")
        way = scene.heading(direction)
        tip = at + AXIS_LENGTH * way
        if item.length:
            tip = scene.pixels(place + scene.stage.length(item.length) * direction)
        glyphs.arrow(scene.canvas, at, tip, "thin", 8)
        scene.label(name, tip, way, item.side, gap=4)
