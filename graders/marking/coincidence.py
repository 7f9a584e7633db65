"""A diagnosis is a claim: weigh a match against the number of explanations that were tried."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from graders.comparing.tolerance import HONEST_ROUNDING
from graders.kinds.base import Answer, Kind

# Values within this relative gap of an answer measure how crowded its neighbourhood is.
NEIGHBOURHOOD = 0.7


class Fit(IntEnum):
    TO_THE_DIGIT = 0
    WITHIN_ROUNDING = 1


@dataclass
class Trials:
    """The values that one answer has been held against."""

    kind: Kind
    answer: Answer
    _nearby: set[float] = field(default_factory=set)

    def fit(self, expected: Any | None, counts: bool = True) -> tuple[Fit, float] | None:
        """How well a value fits, and its gap. One that only repeats another to within rounding does not `count`."""
        if expected is None:
            return None
        gap = self.kind.gap(self.answer, expected)
        if gap > NEIGHBOURHOOD:
            return None
        if counts:
            self._nearby.add(round(gap, 7))
        if self.kind.misfit(self.answer, expected, HONEST_ROUNDING) > 1 or not self.kind.accepts(self.answer, expected):
            return None
        return Fit.TO_THE_DIGIT if self.kind.misfit(self.answer, expected) <= 1 else Fit.WITHIN_ROUNDING, gap

    def chance(self, gap: float) -> float:
        """How often an arbitrary answer of about this size would come as close to some value tried so far."""
        return max(len(self._nearby), 1) * gap / NEIGHBOURHOOD
