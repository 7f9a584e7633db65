"""What the examiner says of a sketch: what was drawn and how to check it, never what should be there."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from graders.kinds.sketch.curve import Station
from graders.kinds.sketch.drawing import Drawing
from graders.kinds.sketch.features import Fault, Feature, lobes

Diagram = Literal["moment", "shear", "influence", "deflection", "other"]

FINDINGS = {
    (Feature.SIGN, "signs"): "The sign is wrong {where}, where your sketch is {signs}.",
    (Feature.SIGN, "sign"): "The sign is wrong {where}.",
    (
        Feature.ZERO,
        "axis",
    ): "Your line runs along the axis {where}, which makes it zero; look again at the values there.",
    (Feature.ZERO, "blank"): "Nothing is drawn {where}, which is taken as zero; look again at the values there.",
    (Feature.ZERO, "zero"): "Your sketch comes to zero {where}; look again at the value there.",
    (Feature.ZERO, "not zero"): "Your sketch stands clear of zero {where}; look again at the value there.",
    (Feature.JUMP, "jump"): "Your sketch has a jump {where} that nothing accounts for.",
    (Feature.JUMP, "no jump"): "Your sketch is continuous {where}; ask whether anything causes a jump there.",
    (Feature.JUMP, "wrong jump"): "Look again at the direction of the jump {where}.",
    (Feature.SHAPE, "straight"): "You have drawn a straight line {where}; look again at the shape there.",
    (Feature.SHAPE, "curved"): "You have drawn a curve {where}; look again at the shape there.",
    (Feature.SHAPE, "bowed"): "Look again at the shape {where}, and the way that your line curves.",
    (Feature.SHAPE, "bent"): "Your line has a corner {where}; look again at the shape there.",
    (Feature.SHAPE, "wavy"): "Your line wanders up and down {where}; the shape there needs one clean stroke.",
    (Feature.GRADIENT, "level"): "Your line is level {where}; look again at the gradient there.",
    (Feature.GRADIENT, "sloping"): "Your line slopes {where}; look again at the gradient there.",
    (Feature.GRADIENT, "tilted"): "Look again at the direction of the gradient {where}.",
    (Feature.CLAMP, "level"): "Your line is level {where}; look again at the slope at the clamp.",
    (Feature.CLAMP, "sloping"): "Your line is already sloping {where}; look again at the slope at the clamp.",
    (Feature.KINK, "kink"): "Your sketch has a kink {where} that nothing accounts for.",
    (Feature.KINK, "smooth"): "Your line runs smoothly {where}; ask whether anything causes a kink there.",
    (Feature.KINK, "wrong kink"): "Look again at the direction of the kink {where}.",
    (
        Feature.PROPORTION,
        "height",
    ): "Your sketch is far out of proportion {where}; compare the height there with the rest.",
    (Feature.PEAK, "astray"): "Look again at the place of the peak {where}.",
}

ADVICE: dict[Diagram, dict[Feature, str]] = {
    "moment": {
        Feature.SIGN: "Sketch the deflected shape first, and see which face is in tension.",
        Feature.ZERO: "Ask whether the beam can carry a moment there.",
        Feature.JUMP: "Take moments on a short length of beam there.",
        **dict.fromkeys(
            (Feature.SHAPE, Feature.GRADIENT, Feature.CLAMP, Feature.KINK),
            "The slope of the moment diagram is the shear force.",
        ),
    },
    "shear": {
        **dict.fromkeys((Feature.SIGN, Feature.ZERO), "Cut the beam there, and add up the forces on one side."),
        Feature.JUMP: "Resolve vertically on a short length of beam there.",
        **dict.fromkeys(
            (Feature.SHAPE, Feature.GRADIENT, Feature.CLAMP, Feature.KINK),
            "The slope of the shear force diagram is set by the load per unit length.",
        ),
    },
    "influence": {
        **dict.fromkeys((Feature.SIGN, Feature.ZERO), "Stand the unit load there, and ask how the beam carries it."),
        **dict.fromkeys(
            (Feature.JUMP, Feature.SHAPE, Feature.GRADIENT, Feature.CLAMP, Feature.KINK),
            "An influence line is the shape that the beam takes when just that one restraint is released and moved.",
        ),
    },
    "deflection": {
        **dict.fromkeys((Feature.ZERO, Feature.CLAMP), "Ask what the support there prevents."),
        Feature.SHAPE: "The curvature follows the bending moment.",
    },
    "other": {},
}


@dataclass(frozen=True)
class Convention:
    """The words for each sign, and the side of the beam on which positive values are drawn."""

    positive: str = "positive"
    negative: str = "negative"
    positive_side: Literal["above", "below"] = "above"
    axis: str = "beam"

    def __str__(self) -> str:
        return f"{self.positive} is drawn {self.positive_side} the {self.axis}"


def comment_on(
    fault: Fault, sketch: Drawing, stations: Sequence[Station], convention: Convention, diagram: Diagram
) -> str:
    start, end = stations[fault.start].name, stations[fault.end].name
    at_station = fault.start == fault.end
    finding = FINDINGS[fault.feature, fault.drawn].format(
        where=f"at {start}" if at_station else f"between {start} and {end}",
        signs="" if at_station else _signs(sketch, fault.start, convention),
    )
    return f"{finding} {ADVICE[diagram].get(fault.feature, '')}".strip()


def upside_down(convention: Convention) -> str:
    return f"Your sketch is upside down: every sign is reversed. Here {convention}."


def describe(sketch: Drawing, stations: Sequence[Station], convention: Convention) -> str:
    spans = enumerate(pairwise(stations))
    return "; ".join(f"{left.name} to {right.name}: {_signs(sketch, n, convention)}" for n, (left, right) in spans)


def _signs(sketch: Drawing, span: int, convention: Convention) -> str:
    if sketch.blank[span]:
        return "blank, taken as zero"
    trace = sketch.traces[span]
    least = max(1.0 + 2 * sketch.shake, min(sketch.latitude, trace.peak / 4))
    signs = lobes(trace.profile, least) if not sketch.lies_on_axis(span) else []
    return ", then ".join(convention.positive if sign > 0 else convention.negative for sign in signs) or "zero"
