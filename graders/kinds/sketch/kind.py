"""A diagram drawn over a beam. `expected` is a `Curve`."""

from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from graders.kinds.base import Answer, Kind, Spot, register
from graders.kinds.sketch.curve import Curve, Station
from graders.kinds.sketch.drawing import Drawing, read_drawing
from graders.kinds.sketch.features import PLAIN, Feature, find_faults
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

    def accepts(self, answer: Answer, expected: Curve) -> bool:
        return len(expected.stations) == len(self.stations) and not any(find_faults(answer.value, expected))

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
        faulty = set()
        for fault in find_faults(answer.value, expected):
            at_a_station = fault.start == fault.end
            faulty |= {fault.start - 1, fault.start} if at_a_station else set(range(fault.start, fault.end))
        spans = [index for index, trace in enumerate(expected.traces) if np.abs(trace.heights).max() > PLAIN]
        return sum(index not in faulty for index in spans) / len(spans) / 2 if spans and faulty else 0.0

    def spots(self, answer: Answer, expected: Curve) -> tuple[Spot, ...]:
        """On the student's line, at the fault that the comment names. One that is upside down is wrong all over."""
        sketch: Drawing = answer.value
        fault = next(find_faults(sketch, expected), None) if len(expected.stations) == len(self.stations) else None
        if fault is None or upside_down(self.convention) in (self.fault(answer, expected) or ""):
            return ()
        line = sketch.traces[min(fault.start, len(sketch.traces) - 1)].profile
        height = line[len(line) // 2 if fault.start < fault.end else -1 if fault.start == len(sketch.traces) else 0]
        return ((round(float(expected.edges[[fault.start, fault.end]].mean()), 1), round(float(height), 1)),)

    def confusable(self, one: Curve, other: Curve) -> bool:
        return len(one.stations) == len(self.stations) and super().confusable(one, other)

    def fault(self, answer: Answer, expected: Curve) -> str | None:
        sketch: Drawing = answer.value
        fault = next(find_faults(sketch, expected), None)
        if fault is None:
            return None
        inverted = list(find_faults(sketch, -expected))
        if not inverted:
            return upside_down(self.convention)
        if fault.feature == Feature.SIGN and all(
            other.feature not in (Feature.SIGN, Feature.ZERO) for other in inverted
        ):
            also = comment_on(inverted[0], sketch, self.stations, self.convention, "other")
            return f"{upside_down(self.convention)} That is not all. {also}"
        return comment_on(fault, sketch, self.stations, self.convention, self.diagram)
