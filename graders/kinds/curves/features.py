"""Compares drawn curves with the true ones. The axes have no scales, so only what a change of scale keeps is marked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from graders.kinds.curves.lines import Line
from graders.kinds.sketch.features import lobes
from graders.kinds.turns import Run, has_corner, is_among, runs_of, slope_weights

# In heights on the pad, which run to 100.
NONE, SMALL, PLAIN = 0.5, 4.0, 12.0
LATITUDE = 4.0
# A curve may start this far across, and stop this far short.
SLACK = (12, 25)


@dataclass(frozen=True)
class Fault:
    """Of the `curve` with that number, at a place across the graph, and perhaps beside `others`."""

    id: str
    curve: int
    at: int
    others: tuple[int, ...] = ()


def find_faults(drawn: Sequence[Line], true: Sequence[Line], ticks: Sequence[int]) -> list[Fault]:
    """A curve that is wrong in itself is not compared with the others. Between two, the later one is blamed."""
    faults = [fault for curve in range(len(true)) for fault in _alone(drawn[curve], true[curve], curve, ticks)]
    shapes = [
        fault for curve, line in enumerate(drawn) if len(line.seen) for fault in _curvature(line, true[curve], curve)
    ]
    faults += [fault for fault in shapes if fault.id == "straight"]
    sound = [curve for curve in range(len(true)) if all(fault.curve != curve for fault in faults)]
    pairs = list(combinations(sound, 2))
    faults += [fault for pair in pairs for fault in _order(drawn, true, *pair)]
    faults += [
        fault for pair in pairs for third in sound if third not in pair for fault in _clear(drawn, true, pair, third)
    ]
    faults += [fault for pair in pairs for tick in ticks for fault in _at_tick(drawn, true, *pair, tick)]
    return faults + [fault for fault in shapes if fault.curve in sound]


def _alone(drawn: Line, true: Line, curve: int, ticks: Sequence[int]) -> Iterator[Fault]:
    if not len(drawn.seen):
        yield Fault("blank", curve, 50)
        return
    middle, shown, right = int(drawn.seen.mean()), drawn.smooth[drawn.seen], true.whole[true.seen]
    wobble = LATITUDE + 0.08 * np.abs(shown).max()
    if not _has_its_signs(shown, right, LATITUDE):
        yield Fault("sign", curve, int(drawn.seen[np.argmin(shown * np.sign(right.mean()))]))
    strong = runs_of(shown, wobble)
    if not is_among(strong, runs_of(right, NONE)):
        yield Fault("trend" if np.ptp(right) > NONE else "not level", curve, middle)
    elif not is_among(runs_of(right, PLAIN), runs_of(shown, LATITUDE)):
        yield Fault("trend" if strong else "level", curve, middle)
    for end, place in ((0, drawn.seen[0]), (-1, drawn.seen[-1])):
        gap = place if end == 0 else 100 - place
        if true.runs_off(end) and gap <= 2 and abs(drawn.whole[end]) < 85:
            yield Fault("bounded", curve, int(place))
        elif not true.runs_off(end) and (drawn.runs_off(end) and abs(true.whole[end]) < 85):
            yield Fault("unbounded", curve, int(place))
        elif not true.runs_off(end) and gap > SLACK[end]:
            yield Fault("short", curve, int(place))
    for tick in ticks:
        if abs(true.whole[tick]) < NONE and abs(drawn.smooth[tick]) > 2 * LATITUDE + drawn.slip(tick):
            yield Fault("not zero", curve, tick)
    if np.abs(right).min() > SMALL and right.min() * right.max() > 0 and (np.abs(shown) < 1).sum() > 2:
        yield Fault("zero", curve, int(drawn.seen[np.argmin(np.abs(shown))]))


def _has_its_signs(drawn: np.ndarray, true: np.ndarray, latitude: float) -> bool:
    def signs(values: np.ndarray, least: float) -> list[Run]:
        return [Run(sign, 0) for sign in lobes(values, least)]

    return is_among(signs(drawn, latitude), signs(true, NONE / 5)) and is_among(signs(true, PLAIN), signs(drawn, 2))


def _gaps(drawn: Sequence[Line], true: Sequence[Line], one: int, other: int) -> tuple[np.ndarray, np.ndarray]:
    """How far the other is above the one. Past the end of a line that should have gone on, nothing is said.

    Between steep lines a slip sideways makes a great difference in height, so there it counts for less.
    """
    steepness = np.min([np.abs(np.gradient(drawn[curve].smooth)) for curve in (one, other)], axis=0)
    gap = (drawn[other].smooth - drawn[one].smooth) / np.hypot(1, steepness / 2)
    for end in (0, -1):
        for curve in [each for each in (one, other) if not true[each].runs_off(end)] or (one, other):
            place = drawn[curve].seen[end]
            gap[slice(place) if end == 0 else slice(place, None)] = gap[place]
    return gap, true[other].whole - true[one].whole


def _order(drawn: Sequence[Line], true: Sequence[Line], one: int, other: int) -> Iterator[Fault]:
    gap, right = _gaps(drawn, true, one, other)
    if _has_its_signs(gap, right, LATITUDE):
        return
    sides, seen = lobes(right, NONE / 5), drawn[other].seen
    if len(sides) == 1:
        at = int(seen[np.argmin(sides[0] * gap[seen])])
        yield Fault("along" if abs(gap[at]) <= LATITUDE else "above" if gap[at] > 0 else "below", other, at, (one,))
    else:
        yield Fault("crossing", other, int(seen[np.argmin(np.abs(gap[seen]))]), (one,))


def _crossing(gap: np.ndarray, least: float) -> int | None:
    """Where two curves cross, if they do so once."""
    if len(signs := lobes(gap, least)) != 2:
        return None
    return int(np.nonzero(gap * signs[0] > 0)[0][-1])


def _clear(drawn: Sequence[Line], true: Sequence[Line], pair: tuple[int, int], third: int) -> Iterator[Fault]:
    """Where two curves cross, a third may have to stand clear of both."""
    here, there = map(_crossing, _gaps(drawn, true, *pair), (2, NONE))
    if here is not None and there is not None:
        gap, right = _gaps(drawn, true, pair[0], third)
        if abs(right[there]) > PLAIN and gap[here] * np.sign(right[there]) < LATITUDE:
            yield Fault("not clear", third, here, pair)


def _at_tick(drawn: Sequence[Line], true: Sequence[Line], one: int, other: int, tick: int) -> Iterator[Fault]:
    gap, right = (each[tick] for each in _gaps(drawn, true, one, other))
    if max(abs(true[each].whole[tick]) for each in (one, other)) > 95:
        return
    slip = max(drawn[one].slip(tick), drawn[other].slip(tick))
    if abs(right) < SMALL and abs(gap) > slip + (2 if abs(right) < NONE and tick in (0, 100) else 3.5) * LATITUDE:
        yield Fault("apart", other, tick, (one,))
    elif abs(right) > PLAIN and gap * np.sign(right) < 1:
        yield Fault("above" if right < 0 else "below", other, tick, (one,))


def _curvature(drawn: Line, true: Line, curve: int) -> Iterator[Fault]:
    middle, bow, right = int(drawn.seen.mean()), _bow(drawn.stretched), _bow(true.stretched)
    if right < NONE:
        if bow > 1.5 * LATITUDE + 0.1 * np.ptp(drawn.stretched):
            yield Fault("curved", curve, middle)
    elif right > 0.1 * np.ptp(true.stretched) > 1 and bow / np.ptp(drawn.stretched) < 0.4 * right / np.ptp(
        true.stretched
    ):
        yield Fault("straight", curve, middle)
    elif not is_among(runs_of(_steepness(drawn), 0.6), runs_of(_steepness(true), 0.02)):
        yield Fault("bowed", curve, middle)
    elif has_corner(drawn.stretched, 1.5) and not has_corner(true.stretched, 0) and _is_gentle(true):
        yield Fault("corner", curve, middle)


def _bow(heights: np.ndarray) -> float:
    """How far a cubic through the line departs from a straight one."""
    x = np.linspace(-1, 1, len(heights))
    cubic, straight = (np.polyval(np.polyfit(x, heights, degree), x) for degree in (3, 1))
    return float(np.ptp(cubic - straight))


def _steepness(line: Line) -> np.ndarray:
    """As an angle, with the line stretched to fill a square."""
    return np.arctan(slope_weights() @ line.stretched / max(np.ptp(line.stretched), PLAIN))[2:-2]


def _is_gentle(line: Line) -> bool:
    return bool(np.abs(np.diff(_steepness(line))).max() < 0.15)
