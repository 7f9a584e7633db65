"""A diagram drawn over a beam. `expected` is a `Curve`."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from graders.kinds.base import Answer, Kind, Spot, register
from graders.kinds.sketch.curve import Curve, Station
from graders.kinds.sketch.drawing import Drawing, read_drawing
from graders.kinds.sketch.features import PLAIN, Fault, Feature, find_faults
from graders.kinds.sketch.notation import read_strokes, write_curve
from graders.kinds.sketch.wording import Convention, Diagram, comment_on, describe, upside_down


@register
@dataclass(frozen=True)
class Sketch(Kind):
    name: ClassVar[str] = "sketch"

    stations: tuple[Station, ...]
    convention: Convention = field(default_factory=Convention)
    diagram: Diagram = "other"

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        sketch = read_drawing(read_strokes(text), self.stations)
        # Different sketches can be described in the same words.
        return Answer(sketch, describe(sketch, self.stations, self.convention), same_as="".join(text.split()).lower())

    def faults(self, sketch: Drawing, curve: Curve) -> Iterator[Fault]:
        return find_faults(sketch, curve)

    def accepts(self, answer: Answer, expected: Curve) -> bool:
        return len(expected.stations) == len(self.stations) and not any(self.faults(answer.value, expected))

    def write(self, expected: Curve) -> str:
        return write_curve(expected)

    def in_brief(self, expected: Curve) -> str:
        return "another shape"

    def misfit(self, answer: Answer, expected: Curve, slack: float = 0.0) -> float:
        """Among curves whose features the sketch has, the one that it most resembles fits best."""
        if not self.accepts(answer, expected):
            return float("inf")
        drawn = np.concatenate([trace.heights for trace in answer.value.traces]) / (answer.value.peak or 1.0)
        return min(float(np.abs(drawn - np.concatenate([trace.heights for trace in expected.traces])).mean()), 1.0)

    def share_right(self, answer: Answer, expected: Curve) -> float:
        """Up to a half, for the spans that have a line to draw and no fault in it or at its ends."""
        if len(expected.stations) != len(self.stations):
            return 0.0
        faults = list(self.faults(answer.value, expected))
        # Any other fault can upset the proportions.
        faults = [fault for fault in faults if fault.feature != Feature.PROPORTION] or faults
        wrong = {fault.start for fault in faults if fault.start < fault.end}
        # A wrong span meets its neighbour wrongly too, which is the same error.
        joints = [{fault.start - 1, fault.start} for fault in faults if fault.start == fault.end]
        faulty = wrong.union(*(joint for joint in joints if not joint & wrong))
        spans = [index for index, trace in enumerate(expected.traces) if np.abs(trace.heights).max() > PLAIN]
        return sum(index not in faulty for index in spans) / len(spans) / 2 if spans and faulty else 0.0

    def spots(self, answer: Answer, expected: Curve) -> tuple[Spot, ...]:
        """On the student's line, at the fault that the comment names. One that is upside down is wrong all over."""
        sketch: Drawing = answer.value
        fault = next(self.faults(sketch, expected), None) if len(expected.stations) == len(self.stations) else None
        if fault is None or upside_down(self.convention) in (self.fault(answer, expected) or ""):
            return ()
        line = sketch.traces[min(fault.start, len(sketch.traces) - 1)].profile
        height = line[len(line) // 2 if fault.start < fault.end else -1 if fault.start == len(sketch.traces) else 0]
        return ((round(float(expected.edges[[fault.start, fault.end]].mean()), 1), round(float(height), 1)),)

    def confusable(self, one: Curve, other: Curve) -> bool:
        return len(one.stations) == len(self.stations) and super().confusable(one, other)

    def fault(self, answer: Answer, expected: Curve) -> str | None:
        sketch: Drawing = answer.value
        fault = next(self.faults(sketch, expected), None)
        if fault is None:
            return None
        inverted = list(self.faults(sketch, -expected))
        if not inverted:
            return upside_down(self.convention)
        if fault.feature == Feature.SIGN and all(
            other.feature not in (Feature.SIGN, Feature.ZERO) for other in inverted
        ):
            also = comment_on(inverted[0], sketch, self.stations, self.convention, "other")
            return f"{upside_down(self.convention)} That is not all. {also}"
        return comment_on(fault, sketch, self.stations, self.convention, self.diagram)
