"""Springs, dampers, pulleys and the ropes that run round them."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from problems.errors import WorkingError
from problems.figures import glyphs
from problems.figures import vocabulary as v
from problems.figures.scene import Scene
from problems.figures.stage import Stage, turned

HALF_WIDTH = 6.0
COIL_LENGTH = 48.0
COIL_PITCH = 4.0
POT_LENGTH = 18.0
SHORTEST = 10.0
WRAP_STEPS = 24


def draw_link(item: v.Link, scene: Scene) -> None:
    """The leads stretch to reach the ends. The coil or pot between them keeps its size while there is room."""
    start, end = (scene.at(place) for place in item.ends)
    if (length := float(np.linalg.norm(end - start))) < SHORTEST:
        raise WorkingError("its ends are too close together for it to be drawn")
    middle, along = (start + end) / 2, (end - start) / length
    across = glyphs.left_of(along)
    lines = _coil(length / 2) if isinstance(item, v.Spring) else _dashpot(length / 2)
    scene.canvas.lines([middle + np.array(line) @ np.array([along, across]) for line in lines], "solid")
    outside = across if across @ scene.outwards(middle) >= 0 else -across
    scene.label(item.label, middle, outside, item.side, gap=HALF_WIDTH + 4)


def _coil(reach: float) -> list[list[tuple[float, float]]]:
    half = min(COIL_LENGTH / 2, 0.7 * reach)
    count = 2 * max(2, round(half / COIL_PITCH))
    peaks = [(half * ((2 * n + 1) / count - 1), HALF_WIDTH * (-1) ** n) for n in range(count)]
    return [[(-reach, 0), (-half, 0), *peaks, (half, 0), (reach, 0)]]


def _dashpot(reach: float) -> list[list[tuple[float, float]]]:
    half, piston = min(POT_LENGTH / 2, 0.6 * reach), HALF_WIDTH - 2.2
    return [
        [(-reach, 0), (-half, 0)],
        [(half, HALF_WIDTH), (-half, HALF_WIDTH), (-half, -HALF_WIDTH), (half, -HALF_WIDTH)],
        [(0, piston), (0, -piston)],
        [(0, 0), (reach, 0)],
    ]


def draw_axle(pulley: v.Pulley, scene: Scene) -> None:
    centre = scene.at(pulley.pulley)
    if pulley.held_from is not None:
        scene.canvas.line([scene.at(pulley.held_from), centre], "solid")
    glyphs.hinge(scene.canvas, centre)


def rope_line(rope: v.Rope, items: Sequence[v.Item], stage: Stage) -> np.ndarray:
    """Straight between its places, but round the rim of any pulley whose centre is one of them."""
    places = stage.path(rope.rope)
    pulleys = [item for item in items if isinstance(item, v.Pulley) and stage.holds(item.when)]
    # Positive where the rope goes round anticlockwise. An end is tied to the axle.
    radii = [0.0, *(_wrap(places[n - 1 : n + 2], pulleys, stage) for n in range(1, len(places) - 1)), 0.0]
    normals = [_tangent(*ends, *sizes) for ends, sizes in zip(pairwise(places), pairwise(radii), strict=True)]
    line = [places[0]]
    for centre, radius, (arriving, leaving) in zip(places[1:-1], radii[1:-1], pairwise(normals), strict=True):
        sense = np.sign(radius)
        sweep = sense * (sense * np.arctan2(np.cross(arriving, leaving)[2], arriving @ leaving) % (2 * np.pi))
        angles = np.linspace(0, sweep, WRAP_STEPS + 1 if radius else 1)
        line.extend(centre + radius * turned(arriving, angle) for angle in angles)
    return np.array([*line, places[-1]])


def _wrap(bend: np.ndarray, pulleys: Sequence[v.Pulley], stage: Stage) -> float:
    before, here, after = bend
    for pulley in pulleys:
        radius = stage.length(pulley.radius)
        if np.linalg.norm(stage.place(pulley.pulley) - here) < 1e-6 * radius:
            return radius if np.cross(here - before, after - here)[2] > 0 else -radius
    return 0.0


def _tangent(start: np.ndarray, end: np.ndarray, first: float, second: float) -> np.ndarray:
    """The unit vector to the right of a straight length of rope, which is along both radii to it."""
    if (distance := np.linalg.norm(end - start)) <= abs(first - second):
        raise WorkingError("two of the rope's places are the same, or one lies inside a pulley")
    return turned((end - start) / distance, -np.arccos((first - second) / distance))
