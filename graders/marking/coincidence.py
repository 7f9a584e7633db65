"""A diagnosis is a claim: weigh a match against the number of explanations that were tried."""

from enum import IntEnum
from functools import cached_property
from math import isnan
from typing import Any

from graders.comparing.tolerance import HONEST_ROUNDING
from graders.marking.own_working import OwnAnswers
from graders.marking.runs import Run
from graders.marking.screening import FAR, TWO_FIGURES
from graders.marking.working import Part

# Values within this relative gap of an answer measure how crowded its neighbourhood is.
NEIGHBOURHOOD = 0.7
# A gap so small that the number of values tried decides nothing.
NEGLIGIBLE = 1e-12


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
        if self.kind.slow and self._is_plainly_off(run, number):
            self._put_off += [run] * counts
            return None
        if self.is_a_number and not isnan(number):
            return self._fit(number, counts) and self._fit(part.outcome(script.runs, run), counts=False)
        return self._fit(part.outcome(script.runs, run), counts)

    def chance(self, gap: float, enough: float) -> float:
        """How often an arbitrary answer of about this size would come as close to some value tried so far.

        Once it is known to be more than `enough`, it is not worked out further.
        """
        while self._put_off and gap > NEGLIGIBLE and len(self._nearby) * gap / NEIGHBOURHOOD <= enough:
            self._fit(self.part.outcome(self.script.runs, self._put_off.pop()), counts=True)
        return max(len(self._nearby), 1) * gap / NEIGHBOURHOOD

    @cached_property
    def is_a_number(self) -> bool:
        return self.script.typed_number(self.part) is not None and type(self.script.reference(self.part)) is float

    def _is_plainly_off(self, run: Run, number: float) -> bool:
        part, script, screen = self.part, self.script, self.script.screen(self.part)
        if screen.applies and screen.rules_out(script.number(part, run) if isnan(number) else number, self._leeway):
            return True
        outcome = part.outcome(script.runs, run)
        return outcome is None or not self.kind.accepts(self.answer, outcome)

    @cached_property
    def _leeway(self) -> float:
        """The gap at which `misfit` is 1, or more. A single figure may stand for more than any slip is allowed."""
        leeway = self.script.screen(self.part).leeway
        return leeway if leeway < TWO_FIGURES - HONEST_ROUNDING else FAR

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
