"""Compares a sketch with the curve, feature by feature.

A feature is demanded only where the curve has it plainly, and forbidden only where the curve has none of it.
In between, either drawing passes. The curve's heights are shares of its peak; the sketch's run to 100.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby
from math import atan, copysign, degrees

import numpy as np

from graders.kinds.sketch.curve import Curve
from graders.kinds.sketch.drawing import FLAT_BELOW, Drawing
from graders.kinds.sketch.proportions import out_of_proportion
from graders.kinds.sketch.trace import End, Trace, share_of

NONE = 0.005
FAINT = 0.03
PLAIN = 0.15
PLAIN_BOW = 0.04
ENOUGH = 0.35  # Of a feature's true size. Nobody draws to scale.
SHARPEST_SMOOTH = 45.0  # Degrees. Spans drawn to different scales meet at some angle.
PLAIN_KINK = 25.0
LEVEL_LEAD = 0.37  # A line that starts level gathers pace: a straight one's lead is 5/12.
LEFT_OUT = ("zero", "axis", "no jump", "straight", "level", "smooth")


class Feature(StrEnum):
    SIGN = "sign"
    ZERO = "zero"
    JUMP = "jump"
    SHAPE = "shape"
    GRADIENT = "gradient"
    CLAMP = "clamp"
    KINK = "kink"
    PROPORTION = "proportion"
    PEAK = "peak"


@dataclass(frozen=True)
class Fault:
    """`drawn` says what the sketch does, between the stations numbered `start` and `end` or at one of them."""

    feature: Feature
    drawn: str
    start: int
    end: int


Check = Callable[[Drawing, Curve, int], Iterator[Fault]]


def find_faults(sketch: Drawing, curve: Curve) -> Iterator[Fault]:
    """The most basic first, since one wrong feature often drags others with it."""
    faults = list(_faults_of_form(sketch, curve))
    if wrong := out_of_proportion(sketch, curve):
        # Beside one huge height the rest is tiny, and it would be false to say that it is not there.
        if wrong.dwarfing:
            faults = [fault for fault in faults if fault.drawn not in LEFT_OUT]
        start, end = wrong.place
        named = (Feature.ZERO, "zero") if wrong.absent and start == end else (Feature.PROPORTION, "height")
        faults.append(Fault(*named, start, end))
    return iter(faults)


def _faults_of_form(sketch: Drawing, curve: Curve) -> Iterator[Fault]:
    spans, inner = range(len(sketch.traces)), range(1, len(sketch.traces))

    def found(check: Check, places: range) -> list[Fault]:
        return [fault for place in places for fault in check(sketch, curve, place)]

    signs = found(_sign, spans)
    gross = [fault for fault in signs if fault.feature == Feature.ZERO or _is_gross(sketch, curve, fault.start)]
    yield from gross
    yield from found(_step, spans) + found(_jump, inner) + found(_zeros, spans)
    yield from (fault for fault in signs if fault not in gross)
    kinks = found(_kink, inner)
    # Rounding a kink off bends the spans on both sides of it.
    rounded = [fault for fault in kinks if _flattened(sketch, curve, fault.start)]
    yield from rounded + found(_shape, spans) + found(_gradient, spans) + found(_clamps, spans)
    yield from [fault for fault in kinks if fault not in rounded] + found(_smoothness, inner)


def lobes(heights: np.ndarray, least: float) -> list[int]:
    """The signs that the line takes in turn, not counting heights within `least` of zero."""
    return [int(sign) for sign, _ in groupby(np.sign(heights[np.abs(heights) > least]))]


def _shows(drawn: float, true: float, doubt: float, plenty: float) -> bool:
    """Whether a feature of size `true`, at the sketch's scale, is there. One lost in the shake gets the benefit."""
    return drawn * copysign(1, true) > min(ENOUGH * abs(true), plenty, abs(true) - doubt)


def _within(signs: Sequence[int], others: Sequence[int]) -> bool:
    rest = iter(others)
    return all(sign in rest for sign in signs)


def _is_gross(sketch: Drawing, curve: Curve, span: int) -> bool:
    """Whether a span is nothing like the true one. A line that only stops short of crossing the axis is like it."""
    drawn, true = sketch.traces[span].heights, curve.traces[span].heights
    opposed = drawn * np.sign(true) < -sketch.latitude
    if opposed.mean() < 0.5 and any(fault.drawn == "zero" for fault in _zeros(sketch, curve, span)):
        return False
    return bool(drawn @ true <= 0.3 * np.linalg.norm(drawn) * np.linalg.norm(true))


def _sign(sketch: Drawing, curve: Curve, span: int) -> Iterator[Fault]:
    drawn, true, heights = sketch.traces[span], curve.traces[span], curve.heights[span]
    peak = np.abs(heights).max()
    needed = lobes(true.heights, max(PLAIN * peak, FAINT))
    flat = sketch.peak <= FLAT_BELOW
    if not needed:
        present = True
    elif len(needed) == 1:
        size = share_of(true.heights, drawn.heights) * peak
        present = not flat and _shows(size, peak * sketch.peak, 3 * sketch.shake, sketch.latitude / 2)
    else:
        least = min(true.heights.max(), -true.heights.min()) * sketch.peak
        present = not flat and _within(needed, lobes(drawn.profile, min(ENOUGH * least, 2.0)))
    strong = [] if flat else lobes(drawn.smooth, sketch.latitude)
    if not present and sketch.lies_on_axis(span):
        yield Fault(Feature.ZERO, "blank" if sketch.blank[span] else "axis", span, span + 1)
    elif not present or not _within(strong, lobes(heights, NONE * peak)):
        yield Fault(Feature.SIGN, "signs", span, span + 1)


def _end(sketch: Drawing, curve: Curve, span: int, station: int) -> End:
    """Where the curve is continuous, the gentler side gives the surer height."""
    if not 0 < station < len(sketch.traces) or curve.jumps_at(station):
        return sketch.traces[span].ends[station - span]
    return min(sketch.traces[station - 1].ends[1], sketch.traces[station].ends[0], key=lambda end: end.slip)


def _zeros(sketch: Drawing, curve: Curve, span: int) -> Iterator[Fault]:
    for station, true in zip((span, span + 1), curve.heights[span, [0, -1]], strict=True):
        end = _end(sketch, curve, span, station)
        if abs(true) < NONE and abs(end.height) > sketch.latitude + end.slip:
            yield Fault(Feature.ZERO, "not zero", station, station)
        elif abs(true) > PLAIN and not _shows(
            end.height, true * sketch.peak, 5 * sketch.shake + end.slip, sketch.latitude
        ):
            if abs(end.height) <= sketch.latitude + end.slip:
                yield Fault(Feature.ZERO, "zero", station, station)
            else:
                yield Fault(Feature.SIGN, "sign", station, station)


def _step(sketch: Drawing, curve: Curve, span: int) -> Iterator[Fault]:
    drawn, true = sketch.traces[span], curve.traces[span]
    plain = max(2 * sketch.latitude, 0.45 * np.ptp(drawn.heights))
    if drawn.steepest_step > plain and true.steepest_step <= 0.3 * np.ptp(true.heights) + NONE:
        yield Fault(Feature.JUMP, "jump", span, span + 1)


def _jump(sketch: Drawing, curve: Curve, station: int) -> Iterator[Fault]:
    before, after = sketch.traces[station - 1].ends[1], sketch.traces[station].ends[0]
    drawn, true = after.height - before.height, curve.heights[station, 0] - curve.heights[station - 1, -1]
    latitude = 1.2 * sketch.latitude + 0.8 * (before.slip + after.slip)
    if abs(true) < NONE and abs(drawn) > latitude:
        yield Fault(Feature.JUMP, "jump", station, station)
    elif abs(true) > PLAIN and not _shows(drawn, true * sketch.peak, 7 * sketch.shake, latitude):
        yield Fault(Feature.JUMP, "wrong jump" if abs(drawn) > latitude else "no jump", station, station)


def _shape(sketch: Drawing, curve: Curve, span: int) -> Iterator[Fault]:
    drawn, true = sketch.traces[span], curve.traces[span]
    bow, latitude = np.ptp(true.bow), sketch.latitude
    if _wavers(drawn, 0.1, latitude) and not _wavers(true, 0.03, NONE):
        yield Fault(Feature.SHAPE, "wavy", span, span + 1)
    elif bow < NONE * max(true.peak, FAINT):
        if np.ptp(drawn.bow) > latitude:
            yield Fault(Feature.SHAPE, "bent" if _has_corner(drawn) else "curved", span, span + 1)
    elif bow > PLAIN_BOW * max(true.peak, 0.5):
        size = share_of(true.bow, drawn.bow) * bow
        # A level line has no spread of its own to judge the scale by.
        scale = max(drawn.spread / true.spread, ENOUGH * sketch.peak)
        if not _shows(size, bow * scale, 4.5 * sketch.shake, latitude):
            yield Fault(Feature.SHAPE, "straight" if np.ptp(drawn.bow) < latitude else "bowed", span, span + 1)
        elif _has_corner(drawn) and true.scatter(4) < 0.01 * true.spread:
            yield Fault(Feature.SHAPE, "bent", span, span + 1)


def _wavers(trace: Trace, share: float, least: float) -> bool:
    return trace.scatter(4) > max(share * np.ptp(trace.heights), least)


def _has_corner(trace: Trace) -> bool:
    two_lines_fit_best = trace.scatter_about_corner < min(0.6 * trace.scatter(3), 0.9 * trace.scatter(4))
    return two_lines_fit_best and trace.scatter(3) > max(0.04 * trace.spread, 1.5 + trace.scatter_about_corner / 2)


def _gradient(sketch: Drawing, curve: Curve, span: int) -> Iterator[Fault]:
    drawn, true = sketch.traces[span], curve.traces[span]
    latitude = 1.3 * sketch.latitude
    if np.ptp(true.bow) > PLAIN_BOW * true.peak:
        return
    if abs(true.rise) < NONE * true.peak and abs(drawn.rise) > latitude:
        yield Fault(Feature.GRADIENT, "sloping", span, span + 1)
    elif abs(true.rise) > PLAIN and not _shows(drawn.rise, true.rise * sketch.peak, 6 * sketch.shake, latitude):
        yield Fault(Feature.GRADIENT, "tilted" if abs(drawn.rise) > latitude else "level", span, span + 1)


def _clamps(sketch: Drawing, curve: Curve, span: int) -> Iterator[Fault]:
    drawn, true = sketch.traces[span], curve.traces[span]
    if np.ptp(true.bow) <= PLAIN_BOW * max(true.peak, 0.5):
        return
    for side in (0, 1):
        if not curve.stations[station := span + side].clamp:
            continue
        departure = drawn.ends[side].departure
        to_scale = true.ends[side].departure * drawn.spread / true.spread
        slope = abs(curve.slopes[span, side]) * true.width / 100 / true.spread
        near, far = np.abs(drawn.lead(side))
        if slope < 0.1:
            steep = abs(departure) > 1.2 * abs(to_scale) + 0.07 * drawn.spread + 0.5 + 3 * sketch.shake
            if steep and near > LEVEL_LEAD * far:
                yield Fault(Feature.CLAMP, "sloping", station, station)
        elif slope > 1.5:
            gentle = not _shows(departure, 1.3 * to_scale, 5 * sketch.shake, 0.25 * drawn.spread)
            gathers = near + 2 * sketch.shake < LEVEL_LEAD * far
            true_near, true_far = np.abs(true.lead(side))
            if gentle or (gathers and true_near > 1.2 * LEVEL_LEAD * true_far):
                yield Fault(Feature.CLAMP, "level", station, station)


def _kink(sketch: Drawing, curve: Curve, station: int) -> Iterator[Fault]:
    drawn, true = _slopes(sketch.traces, station), _slopes(curve.traces, station) * sketch.peak
    if curve.jumps_at(station) or not curve.kinks_at(station) or abs(_turn(*true)) < PLAIN_KINK:
        return
    # A kink between slopes of one sign may vanish just because the spans are drawn to different scales.
    if true.prod() > 0 and abs(curve.heights[station, 0]) < PLAIN:
        return
    # Where a curve levels out just as it meets the kink, any hand rounds the two into one.
    for span, side in ((station - 1, 1), (station, 0)):
        if abs(curve.slopes[span, side]) < 0.1 and np.ptp(curve.traces[span].bow) > PLAIN_BOW:
            return
    if not _shows(np.diff(drawn)[0], np.diff(true)[0], 3 * _slope_doubt(sketch, station), 0.6):
        yield Fault(
            Feature.KINK, "smooth" if np.diff(drawn) * np.sign(np.diff(true)) > -0.5 else "wrong kink", station, station
        )


def _smoothness(sketch: Drawing, curve: Curve, station: int) -> Iterator[Fault]:
    if curve.jumps_at(station) or curve.kinks_at(station):
        return
    drawn, true = _slopes(sketch.traces, station), _slopes(curve.traces, station) * sketch.peak
    doubt = _slope_doubt(sketch, station)
    reverses = drawn.prod() < 0 and np.abs(drawn).min() > 0.15 + doubt
    one_scale = abs(curve.heights[station, 0]) > PLAIN
    allowed = PLAIN_KINK if reverses or one_scale else SHARPEST_SMOOTH
    if abs(_turn(*drawn)) > allowed + degrees(doubt) + abs(_turn(*true)):
        yield Fault(Feature.KINK, "kink", station, station)


def _flattened(sketch: Drawing, curve: Curve, station: int) -> bool:
    drawn, true = _slopes(sketch.traces, station), _slopes(curve.traces, station) * sketch.peak
    return bool(true.prod() < 0 and np.abs(true).min() > 0.1 and (drawn / true < 0.6).all())


def _slopes(traces: Sequence[Trace], station: int) -> np.ndarray:
    return np.array([traces[station - 1].ends[1].slope, traces[station].ends[0].slope])


def _slope_doubt(sketch: Drawing, station: int) -> float:
    return 9 * sketch.shake / min(sketch.traces[station - 1].width, sketch.traces[station].width)


def _turn(before: float, after: float) -> float:
    return degrees(atan(after) - atan(before))
