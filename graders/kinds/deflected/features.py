"""Compares a drawn shape with the true one, at the drawing's scale, feature by feature.

A feature is demanded only where the true shape has it plainly, and forbidden only where it has none of it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from graders.kinds.deflected.frame import Bent
from graders.kinds.deflected.tracing import Traced
from graders.kinds.turns import SHARES, has_corner, is_among, runs_of

HOLDS_SLOPE = ("clamp", "guide", "sleeve", "platen")
NONE = 0.02
PLAIN_MOVE = 0.35
PLAIN_TURN = 0.6
PLAIN_BEND = 0.22
SLIGHT = 0.06  # A slope that a hand may give a line without meaning to.
ASTRAY = 0.2  # Of the span, for a point of contraflexure.
# In radians. Members that turn the right way may differ by this, since each is exaggerated until its bending shows.
EXAGGERATED = 0.33
INSIDE = slice(2, -2)


@dataclass(frozen=True)
class Fault:
    """At a `joint`, or else within the `span`. `index` is the place along the span to ring."""

    id: str
    span: int
    index: int = len(SHARES) // 2
    joint: int | None = None


def find_faults(drawing: Traced, true: Bent) -> list[Fault]:
    """The most basic first, since one wrong feature drags others with it."""
    frame, true = true.frame, true.times(drawing.bent.peak / true.peak)
    ends = [(joint, *end) for joint in range(len(frame.joints)) for end in frame.ends_at(joint)]
    spans = range(len(frame.spans))
    bends = [fault for span in spans for fault in _bends(drawing, true, span)]
    return [
        *(Fault("blank", span) for span in spans if drawing.blank[span] and _moves(true, span)),
        *(fault for end in ends for fault in _position(drawing, true, *end)),
        *(fault for fault in bends if fault.id == "wavy"),
        *(fault for end in ends for fault in _clamp(drawing, true, *end)),
        *(fault for joint in range(len(frame.joints)) for fault in _joint(drawing, true, joint)),
        *(fault for fault in bends if fault.id in ("straight", "corner")),
        *(fault for end in ends for fault in _rotation(drawing, true, *end)),
        *(fault for fault in bends if fault.id not in ("wavy", "straight", "corner")),
    ]


def _moves(true: Bent, span: int) -> bool:
    return bool(np.abs(true.offsets[span]).max() > 0.1 * true.peak)


def _position(drawing: Traced, true: Bent, joint: int, span: int, end: int) -> Iterator[Fault]:
    bent = drawing.bent
    drawn, right = bent.offsets[span, end], true.offsets[span, end]
    latitude = 2.5 + 0.1 * bent.peak + 2 * drawing.shake + 2 * min(abs(bent.slopes[span, end]), 1)
    if abs(right) < NONE * true.peak and abs(drawn) > latitude:
        yield Fault("moved" if true.frame.joints[joint].support != "none" else "stretched", span, end, joint)
    elif abs(right) > PLAIN_MOVE * true.peak and drawn / right < 0.3 and not drawing.blank[span]:
        yield Fault("held" if abs(drawn) <= latitude else "wrong way", span, end, joint)


def _doubt(drawing: Traced, span: int) -> float:
    """In a slope at an end."""
    return 0.02 + 18 * drawing.shake / drawing.bent.frame.lengths[span]


def _turn(bent: Bent, span: int, end: int) -> float:
    """The slope at an end, as a share of the steepest in the span."""
    return bent.slopes[span, end] / max(np.abs(bent.slopes[span]).max(), 0.4 * bent.steepest, 1e-9)


def _clamp(drawing: Traced, true: Bent, joint: int, span: int, end: int) -> Iterator[Fault]:
    its = true.frame.joints[joint]
    if its.support in HOLDS_SLOPE and not its.hinge:
        # Smoothing gives even the true shape some slope, where it bends tightly from the clamp.
        is_sloping = abs(_turn(drawing.bent, span, end)) > 0.55 + 0.6 * abs(_turn(true, span, end))
        if is_sloping and abs(drawing.bent.slopes[span, end]) > max(_doubt(drawing, span), SLIGHT):
            yield Fault("sloping", span, end, joint)


def _rotation(drawing: Traced, true: Bent, joint: int, span: int, end: int) -> Iterator[Fault]:
    """If another member that is rigidly joined there has turned, it is for `_joint` to judge."""

    def is_level(span: int, end: int) -> bool:
        return abs(_turn(drawing.bent, span, end)) < 0.52 * max(abs(_turn(true, span, end)), PLAIN_TURN)

    lacking = abs(true.slopes[span, end]) - abs(drawing.bent.slopes[span, end])
    together = [(span, end)] if true.frame.joints[joint].hinge else true.frame.ends_at(joint)
    is_plain = abs(_turn(true, span, end)) > PLAIN_TURN and lacking > 1.5 * SLIGHT and not drawing.blank[span]
    if is_plain and all(is_level(*each) for each in together):
        yield Fault("level", span, end, joint)


def _joint(drawing: Traced, true: Bent, joint: int) -> Iterator[Fault]:
    frame, bent = true.frame, drawing.bent
    for one, other in combinations(frame.ends_at(joint), 2):
        in_line = abs((frame.ways[one[0]] / frame.ways[other[0]]).imag) < 0.05
        turns, rightly = (np.arctan([each.slopes[one], each.slopes[other]]) for each in (bent, true))
        allowed = 0.04 + 0.55 * abs(turns).max() + np.ptp(rightly) + _doubt(drawing, one[0]) + _doubt(drawing, other[0])
        if not in_line and (turns * np.sign(rightly.sum()) > -0.02).all():
            allowed = max(allowed, EXAGGERATED)
        if in_line and abs(bent.lines[one] - bent.lines[other]) > 5 + 0.2 * bent.peak:
            yield Fault("apart", *one, joint)
        elif np.ptp(turns) > allowed and not frame.joints[joint].hinge:
            yield Fault("kink" if in_line else "not square", *one, joint)


def _bends(drawing: Traced, true: Bent, span: int) -> Iterator[Fault]:
    """The line curves one way while its slope rises, and the other way while it falls."""
    drawn, right = drawing.bent.slopes[span, INSIDE], true.slopes[span, INSIDE]
    doubt, size = _doubt(drawing, span), max(np.ptp(right), true.steepest)
    strong = runs_of(drawn, max(0.3 * np.ptp(drawn), 0.25 * drawing.bent.steepest) + doubt)
    possible, needed = runs_of(right, NONE * size / 4), runs_of(right, PLAIN_BEND * size)
    faint = runs_of(drawn, 0.06 * max(np.ptp(drawn), drawing.bent.steepest))
    is_straight = np.ptp(drawn) < 0.3 * np.ptp(right) * min(drawing.bent.steepest / true.steepest, 1)
    if drawing.blank[span]:
        return
    if len(strong) > min(len(possible) + 1, max(len(possible), 3)) or _has_more_humps(drawing, true, span):
        yield Fault("wavy", span)
    elif needed and is_straight:
        yield Fault("straight", span)
    elif has_corner(drawing.bent.offsets[span], drawing.shake) and not has_corner(true.offsets[span], 0):
        yield Fault("corner", span, int(np.abs(np.diff(drawn)).argmax()) + INSIDE.start)
    elif _bows_the_other_way(drawing.bent, true, span):
        yield Fault("curvature", span)
    elif not is_among(strong, possible):
        yield Fault(_too_many(strong, possible), span, strong[0].end + INSIDE.start if strong[1:] else len(SHARES) // 2)
    elif not is_among(needed, faint):
        yield Fault("no contraflexure" if needed[1:] and len(strong) < len(needed) else "curvature", span)
    elif len(strong) == len(needed) == len(possible):
        for one, other in zip(strong[:-1], needed, strict=False):
            if abs(SHARES[one.end] - SHARES[other.end]) > ASTRAY:
                yield Fault("astray", span, one.end + INSIDE.start)


def _bows_the_other_way(drawn: Bent, true: Bent, span: int) -> bool:
    bow, right = (row - np.linspace(row[0], row[-1], len(row)) for row in (drawn.offsets[span], true.offsets[span]))
    return bool(np.ptp(right) > 0.2 * true.peak and bow @ right < -0.5 * np.linalg.norm(bow) * np.linalg.norm(right))


def _has_more_humps(drawing: Traced, true: Bent, span: int) -> bool:
    drawn = runs_of(drawing.bent.offsets[span], max(0.12 * drawing.bent.peak + 2 * drawing.shake, 1.2))
    return len(drawn) > max(len(runs_of(true.offsets[span], NONE * true.peak / 10)), 2)


def _too_many(drawn: Sequence[object], possible: Sequence[object]) -> str:
    return "curved" if not possible else "contraflexure" if len(drawn) > len(possible) else "curvature"
