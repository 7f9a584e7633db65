"""A buckled or deflected shape. `expected` is the true `Bent`, to any scale."""

from dataclasses import dataclass

import numpy as np

from graders.kinds.base import Answer, Kind, Spot, register
from graders.kinds.deflected.features import Fault, find_faults
from graders.kinds.deflected.frame import Bent, Frame
from graders.kinds.deflected.notation import read_lines, write_lines
from graders.kinds.deflected.tracing import Traced, trace
from graders.kinds.deflected.wording import REVERSED, words_for
from graders.kinds.turns import runs_of

WRITTEN_PEAK, WRITTEN_SLOPE = 18.0, 0.55
# With one of these, the shape is not one that the structure could take at all.
_GROSS = ("moved", "stretched", "held", "wrong way", "wavy")


def to_size(bent: Bent) -> Bent:
    return bent.times(min(WRITTEN_PEAK / bent.peak, WRITTEN_SLOPE / bent.steepest))


@register
@dataclass(frozen=True)
class Deflected(Kind):
    """A buckled shape is as right `either_way`."""

    name = "deflected"
    few_answers = True

    frame: Frame
    either_way: bool = False

    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        drawing = trace(read_lines(text), self.frame)
        spans = (f"{self.frame.between(span)}, {_in_words(drawing, span)}" for span in range(len(self.frame.spans)))
        return Answer(drawing, "; ".join(spans), same_as="".join(text.split()))

    def accepts(self, answer: Answer, expected: Bent) -> bool:
        return not self._faults(answer.value, expected)

    def write(self, expected: Bent) -> str:
        return write_lines(to_size(expected).lines)

    def in_brief(self, expected: Bent) -> str:
        return "another shape"

    def fault(self, answer: Answer, expected: Bent) -> str | None:
        return self._words(answer.value, expected)[0] or None

    def locate(self, answer: Answer, expected: Bent) -> str:
        return self._words(answer.value, expected)[1]

    def spots(self, answer: Answer, expected: Bent) -> tuple[Spot, ...]:
        faults = [] if self._is_reversed(answer.value, expected) else self._faults(answer.value, expected)
        spots = (answer.value.bent.lines[fault.span, fault.index] for fault in faults[:1])
        return tuple((round(float(spot.real), 1), round(float(spot.imag), 1)) for spot in spots)

    def share_right(self, answer: Answer, expected: Bent) -> float:
        """Half, where all that is wrong lies at one joint or in one span, and in what that drags with it."""
        if self._is_reversed(answer.value, expected):
            return 0.5
        faults = self._faults(answer.value, expected)
        unbent = {each.span for each in faults if each.id in ("straight", "blank")}
        if not faults or len(unbent) == len(self.frame.spans) or any(each.id in _GROSS for each in faults):
            return 0.0
        joints, spans = {each.joint for each in faults} - {None}, {each.span for each in faults if each.joint is None}
        at_a_joint = len(joints) <= 1 and len(spans) <= max(len(self.frame.spans) // 2, 1)
        in_a_span = any(joints <= set(ends) and spans <= {span} for span, ends in enumerate(self.frame.spans))
        return 0.5 if at_a_joint or (in_a_span and len(self.frame.spans) > 1) else 0.0

    def _faults(self, drawing: Traced, true: Bent) -> list[Fault]:
        if not self.either_way:
            return find_faults(drawing, true)
        like = true.times(np.sign((drawing.bent.offsets * true.offsets).sum()) or 1)
        faults = find_faults(drawing, like)
        return faults and min(faults, find_faults(drawing, like.times(-1)), key=len)

    def _is_reversed(self, drawing: Traced, true: Bent) -> bool:
        return bool(self._faults(drawing, true)) and not self._faults(drawing, true.times(-1))

    def _words(self, drawing: Traced, true: Bent) -> tuple[str, str]:
        if self._is_reversed(drawing, true):
            return REVERSED
        return next((words_for(fault, self.frame) for fault in self._faults(drawing, true)), ("", ""))


def _in_words(drawing: Traced, span: int) -> str:
    if drawing.blank[span]:
        return "nothing drawn"
    bends = len(runs_of(drawing.bent.slopes[span, 2:-2], 0.01 + 0.1 * drawing.bent.steepest + drawing.shake / 4))
    return ("a straight line", "one bow", "a curve that reverses once", "a curve that reverses twice", "a wavy line")[
        min(bends, 4)
    ]
