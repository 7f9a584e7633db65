"""A diagnosis is a claim: weigh a match against the number of explanations that were tried."""

from enum import IntEnum
from functools import cached_property
from math import isclose, isnan
from typing import Any

from graders.comparing.tolerance import HONEST_ROUNDING
from graders.marking.own_working import OwnAnswers
from graders.marking.runs import REFERENCE, Run
from graders.marking.working import Part

# Values within this relative gap of an answer measure how crowded its neighbourhood is.
NEIGHBOURHOOD = 0.7
# A chance so small that its exact size decides nothing.
NEGLIGIBLE = 1e-9


class Fit(IntEnum):
    TO_THE_DIGIT = 0
    WITHIN_ROUNDING = 1


class Trials:
    """The values that one answer has been held against."""

    def __init__(self, part: Part, script: OwnAnswers) -> None:
        self.part, self.script = part, script
        self.kind, self.answer = part.kind, script.answers[part.name]
        self._nearby: set[float] = set()
        # Runs that plainly do not fit, and are worked out in full only if a chance is asked for.
        self._put_off: list[Run] = []

    def fit(self, run: Run, number: float, counts: bool) -> tuple[Fit, float] | None:
        """How well a run fits, and its gap. One that only repeats another to within rounding does not `count`.

        `number` is the value of the part's step in that run, at one point. It is NaN unless it is known already.
        """
        part, script = self.part, self.script
        if self.is_a_number:
            if not isnan(number) and not self._fit(number, counts):
                return None
        elif self.is_a_formula:
            here = script.number(part, run) if isnan(number) else abs(number) if self.kind.sign_is_free else number
            if script.is_far(part, here):
                self._put_off += [run] * counts
                return None
        return self._fit(part.outcome(script.runs, run), counts and (isnan(number) or not self.is_a_number))

    def chance(self, gap: float) -> float:
        """How often an arbitrary answer of about this size would come as close to some value tried so far."""
        while self._put_off and gap * (len(self._nearby) + len(self._put_off)) > NEGLIGIBLE:
            self._fit(self.part.outcome(self.script.runs, self._put_off.pop()), counts=True)
        return max(len(self._nearby), 1) * gap / NEIGHBOURHOOD

    @cached_property
    def is_a_number(self) -> bool:
        return self.script.typed_number(self.part) is not None and type(self.script.reference(self.part)) is float

    @cached_property
    def is_a_formula(self) -> bool:
        """One that is the step's value as it stands, so that they may be compared at a point."""
        part, script = self.part, self.script
        if not self.kind.slow or not script.typed_number(part) or not (right := script.number(part, REFERENCE)):
            return False
        asked = self.kind.as_number(script.reference(part), script.working.variations.point)
        return asked is not None and isclose(asked, right, rel_tol=1e-6)

    def _fit(self, expected: Any | None, counts: bool) -> tuple[Fit, float] | None:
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
