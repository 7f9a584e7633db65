"""A simulated hand that draws buckled shapes and several curves, rightly or with one feature wrong."""

import numpy as np

from graders.kinds.deflected import Bent
from graders.kinds.deflected.features import HOLDS_SLOPE
from graders.kinds.deflected.notation import write_lines

S = np.linspace(0, 1, 41)


def tremor(random, count, size):
    """A slow drift and a quick shake."""
    along = np.linspace(0, 1, count)
    waves = sum(
        np.sin(np.pi * k * along + random.uniform(0, 7)) * random.normal(0, size / k**0.75) for k in range(2, 9)
    )
    return waves + random.normal(0, size / 2, count)


def shape_by_hand(bent, random):
    """Any scale, each span out of proportion and lopsided; in strokes or dashes, overshooting, and with small marks."""
    frame = bent.frame
    offsets = bent.offsets * min(random.uniform(11, 22) / bent.peak, random.uniform(0.55, 0.8) / bent.steepest)
    for row in offsets:
        chord = np.linspace(row[0], row[-1], len(S))
        bow = np.interp(S + random.normal(0, 0.025) * np.sin(np.pi * S), S, row - chord)
        row[:] = chord + bow * random.lognormal(0, 0.12)
    lines = []
    for line, way in zip(Bent(frame, offsets).lines, frame.ways, strict=True):
        line = line + 1j * way * tremor(random, len(S), 0.3) + complex(*random.normal(0, 0.5, 2))
        for end, before in ((0, 1), (-1, -2)):
            line[end] += (line[end] - line[before]) / abs(line[end] - line[before]) * random.uniform(-1, 2.5)
        lines.append(line)
    return write_lines(_with_habits(lines, random))


def _with_habits(lines, random):
    strokes = [lines[0]]
    for line in lines[1:]:
        nearer = min((line, line[::-1]), key=lambda each: abs(each[0] - strokes[-1][-1]))
        if abs(nearer[0] - strokes[-1][-1]) < 6 and random.random() < 0.5:
            strokes[-1] = np.concatenate([strokes[-1][:-1], nearer[1:]])  # The pen cuts the corner.
        else:
            strokes.append(line)
    if random.random() < 0.15:
        strokes = [stroke[start : start + 4] for stroke in strokes for start in range(0, len(stroke) - 1, 5)]
    elif random.random() < 0.2:
        strokes.append(lines[0][10:28] + complex(*random.normal(0, 0.7, 2)))
    if random.random() < 0.3:
        at = lines[0][random.integers(8, 32)]
        strokes += [at + np.array([-2 - 2j, 2 + 2j]), at + np.array([-2 + 2j, 2 - 2j])]
    if random.random() < 0.2:
        strokes.append(lines[-1][random.integers(8, 32)] + 2 * np.exp(1j * np.linspace(0, 6.3, 9)))
    return [strokes[index][:: random.choice([1, -1])] for index in random.permutation(len(strokes))]


def wrong_shapes(true, either_way):
    """Each with its name, the words that name it, and the shape. Only a change that is plain to the eye is made."""
    frame = true.frame

    def changed(span, row):
        return Bent(frame, np.vstack([true.offsets[:span], row, true.offsets[span + 1 :]]))

    for number, joint in enumerate(frame.joints):
        ends, at = list(frame.ends_at(number)), f" at {joint.name}\\b"
        span, end = ends[0]
        row, away = true.offsets[span], S if end == 0 else 1 - S
        slope = np.gradient(row, S, edge_order=2)
        steepest, inwards = np.abs(slope).max(), 1 if end == 0 else -1
        if len(ends) > 1:
            for span, end in ends:
                row, either = true.offsets[span], "".join(frame.joints[each].name for each in frame.spans[span])
                if abs(true.slopes[span, end]) > 0.35 * true.steepest and not row[[0, -1]].round(3).any():
                    yield (
                        "a joint not kept rigid",
                        f"(angle between the members has changed|kink) at [{either}]\\b",
                        changed(span, -row),
                    )
            continue
        if joint.support in HOLDS_SLOPE:
            side = np.sign((row - row[end])[8 if end == 0 else -9])
            yield (
                "a slope at a clamp",
                f"has turned{at}",
                changed(span, row + side * 1.2 * steepest * away * (1 - away) ** 2),
            )
        elif joint.support != "none" and abs(true.slopes[span, end]) > 0.6 * true.steepest:
            held = row - inwards * slope[end] * away * np.exp(-((away / 0.3) ** 2)) * (1 - away)
            yield "a pin drawn as a clamp", f"old direction{at}", changed(span, held)
        ease = 1 - 3 * away**2 + 2 * away**3
        if abs(row[end]) < 0.01 * true.peak:
            yield "a support left", f"left the support{at}", changed(span, row + 0.9 * true.peak * ease)
        elif abs(row[end]) > 0.5 * true.peak:
            yield (
                "a free end held",
                f"old place{at}",
                changed(span, row - row[end] * away[::-1] ** 3 if joint.support == "none" else row - row[end] * ease),
            )
    for span, row in enumerate(true.offsets):
        chord, between = np.linspace(row[0], row[-1], len(S)), frame.between(span)
        bow = np.abs(row - chord).max()
        if bow > 0.5 * true.peak:
            waves = row + 0.8 * bow * np.sin(4 * np.pi * S) * np.sin(np.pi * S)
            yield "too many waves", f"(more waves|contraflexure too many) {between}", changed(span, waves)
        if bow > 0.5 * true.peak and all(frame.joints[each].support in ("pin", "roller") for each in frame.spans[span]):
            yield "a corner", f"corner {between}", changed(span, np.interp(S, [0, 0.5, 1], row[[0, 20, 40]]))
    if not either_way:
        yield "the opposite way", "opposite way", true.times(-1)


X = np.linspace(0, 100, 101)


def curves_by_hand(rows, names, random):
    """To any scale and stretch, each a little out; a curve may stop short of the frame."""
    scale, lean = random.uniform(0.75, 1.05), random.normal(0, 5)
    pieces = []
    for name, row in zip(names, rows, strict=False):
        heights = np.interp(X + (lean + random.normal(0, 0.8)) * np.sin(np.pi * X / 100), X, row)
        (seen,) = np.nonzero(np.abs(heights) < random.uniform(88, 99))
        start, end = seen[0] + random.integers(0, 3), seen[-1] - random.integers(0, 7)
        heights = scale * heights * random.normal(1, 0.015) + tremor(random, len(X), 0.5) + random.normal(0, 0.7)
        heights = heights.clip(0 if np.min(rows) >= 0 else -100, 100)
        pieces.append(f"{name}: " + " ".join(f"{x},{heights[x]:.1f}" for x in range(start, end + 1, 2)))
    return " | ".join(random.permutation(pieces))


def wrong_curves(rows, names):
    """As `wrong_shapes`."""
    for index, (name, row) in enumerate(zip(names, rows, strict=True)):
        it = f"line for {name}"

        def changed(new, index=index):
            return [new if number == index else each for number, each in enumerate(rows)]

        if np.ptp(row) < 1:
            yield "a level line that slopes", f"{it} rises or falls", changed(row * (1 - X / 220))
        elif abs(row[0] - row[-1]) > 0.9 * np.ptp(row):
            yield "a curve that goes the wrong way", f"{it} (rises and|is on the wrong side)", changed(row[::-1])
        chord = np.linspace(row[0], row[-1], len(X))
        if abs(row[0]) > 99:
            yield "a finite start", f"{it} reaches a finite value", changed(row / (1 + (row / 78) ** 6) ** (1 / 6))
        elif np.abs(row - chord).max() > 0.2 * np.ptp(row) > 1 and abs(row[0] - row[-1]) > 0.9 * np.ptp(row):
            yield "a curve drawn straight", f"{it} is straight", changed(chord)
        if abs(row[0]) < 0.5:
            yield (
                "a zero missed",
                f"{it} stands clear of zero",
                changed(row + 0.45 * (row.max() - row) * (1 - X / 200)),
            )
        for other in rows[:index]:
            # It crosses to the wrong side near the right-hand end, and keeps its own trend.
            side = np.sign((row - other).sum())
            if (side * (row - other) > -0.5).all() and abs(row[-1] - other[-1]) < 25 and np.ptp(row) > 1:
                over = row + (other[-1] - 13 * side - row[-1]) * (X / 100)
                yield "one curve past another", f"{it} is (above|below)", changed(over)
    if len(rows) > 2:
        yield "a curve left out", f"Nothing is drawn for {names[-1]}", rows[:-1]
