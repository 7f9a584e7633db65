"""Puts each label in the nearest clear spot to where it wants to be."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations

import numpy as np

from problems.figures.canvas import Canvas, Label, PlacedLabel

TURNS = np.radians([0, 22.5, -22.5, 45, -45, 67.5, -67.5, 90, -90, 112.5, -112.5, 135, -135, 157.5, -157.5, 180])
REACHES = np.array([0.0, 4.0, 9.0, 15.0, 23.0, 33.0, 46.0])
LEADER_BEYOND = 22.0
CLEARANCE = 2.5
BATCH = 16
EFFORT = 200_000  # The most pairs of a spot and a line that are tried for one label.


def place_labels(canvas: Canvas) -> None:
    """Those with least freedom go first."""
    segments = canvas.segments()
    for label in sorted(canvas.waiting, key=lambda label: -label.insistence):
        placed, leader = _place(label, segments, canvas.boxes())
        canvas.labels.append(placed)
        if leader is not None:
            canvas.accent = label.accent
            canvas.line(leader)
            segments = np.concatenate([segments, leader[None]])
    canvas.waiting.clear()


def label_faults(canvas: Canvas) -> Iterator[str]:
    for one, other in combinations(canvas.labels, 2):
        if _overlap(one.box[None], other.box[None]).any():
            yield f"the labels “{one.lettering.plain}” and “{other.lettering.plain}” overlap"
    for label, crossed in zip(canvas.labels, crossings(canvas.boxes(), canvas.segments()), strict=True):
        if crossed.any():
            yield f"a line runs through the label “{label.lettering.plain}”"


def crossings(boxes: np.ndarray, segments: np.ndarray) -> np.ndarray:
    """Whether each box meets each segment, by separating axes."""
    step = segments[:, 1] - segments[:, 0]
    normal = np.stack([-step[:, 1], step[:, 0]], axis=1)
    centres, halves = (boxes[:, 0] + boxes[:, 1]) / 2, (boxes[:, 1] - boxes[:, 0]) / 2
    distance = np.abs(centres @ normal.T - (normal * segments[:, 0]).sum(axis=1))
    return _overlap(boxes, np.sort(segments, axis=1)) & (distance <= halves @ np.abs(normal).T)


def _overlap(boxes: np.ndarray, others: np.ndarray) -> np.ndarray:
    across, up = (
        (boxes[:, 0, axis, None] < others[:, 1, axis]) & (boxes[:, 1, axis, None] > others[:, 0, axis])
        for axis in (0, 1)
    )
    return across & up


@lru_cache(maxsize=32)
def _spots(anchors: int, insistence: float) -> tuple[np.ndarray, ...]:
    """Each spot's anchor, turn and reach, and the order in which to try them."""
    choice, turn, reach = (grid.ravel() for grid in np.meshgrid(np.arange(anchors), TURNS, REACHES))
    return choice, turn, reach, np.argsort(reach + 3.0 * choice + 6.0 * insistence * np.abs(turn), kind="stable")


def _place(label: Label, segments: np.ndarray, taken: np.ndarray) -> tuple[PlacedLabel, np.ndarray | None]:
    choice, turn, reach, order = _spots(len(label.anchors), label.insistence)
    angle = np.arctan2(label.towards[1], label.towards[0]) + turn
    direction = np.stack([np.cos(angle), np.sin(angle)], axis=1)
    half = np.array([label.lettering.width, label.lettering.height]) / 2
    nearest = label.anchors[choice] + direction * (label.gap + reach)[:, None]
    centres = nearest + np.clip(direction * 1.6, -1, 1) * half
    boxes = np.stack([centres - half - CLEARANCE, centres + half + CLEARANCE], axis=1)
    region = np.array([[boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)]])
    best = _first_clear(order, boxes, segments[crossings(region, segments)[0]], taken)
    anchor = label.anchors[choice[best]]
    leads = label.leader or reach[best] > LEADER_BEYOND
    leader = np.array([anchor, nearest[best] - 2 * direction[best]]) if leads else None
    return PlacedLabel(label.lettering, centres[best], label.accent), leader


def _first_clear(order: np.ndarray, boxes: np.ndarray, segments: np.ndarray, taken: np.ndarray) -> int:
    """Or, where nothing is clear, the least crowded."""
    crowding: list[int] = []
    for start in range(0, min(len(order), EFFORT // (len(segments) + 1) + 1), BATCH):
        batch = boxes[order[start : start + BATCH]]
        crowding.extend(crossings(batch, segments).sum(axis=1) + 100 * _overlap(batch, taken).sum(axis=1))
        if 0 in crowding[start:]:
            break
    return int(order[np.argmin(crowding)])
