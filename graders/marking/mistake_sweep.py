"""Run a working for many combinations of listed mistakes at once, as far as it is plain arithmetic."""

from collections.abc import Sequence
from functools import reduce
from math import nan
from operator import or_
from typing import Any

import numpy as np

from graders.marking.own_working import OwnAnswers, Start
from graders.marking.runs import REFERENCE, NoValue, Run, bits_of


def numbers_for_mistakes(step: str, start: Start, changes: Sequence[Run], script: OwnAnswers) -> list[float]:
    """What each gives for a step, at one point. NaN where it must be run in the ordinary way to tell."""
    row = _Sweep(start, changes, script).row(step) if all(each.exact for each in start.right) else None
    return list(row.tolist()) if isinstance(row, np.ndarray) else [nan] * len(changes)


class _Sweep:
    def __init__(self, start: Start, changes: Sequence[Run], script: OwnAnswers) -> None:
        self.start, self.changes, self.runs = start, changes, script.rough
        self.in_bulk, self.made = script.working.variations.in_bulk, reduce(or_, changes)
        self._rows: dict[str, Any] = {}

    def row(self, name: str) -> Any:
        """An array, or a single value where none of the mistakes reaches."""
        if name not in self._rows:
            varies = name in self.start.steps and self.made & self.runs.reaching[name]
            self._rows[name] = self._with_mistakes(name) if varies else self._usual(name)
        return self._rows[name]

    def _usual(self, name: str) -> Any:
        try:
            return self.runs.value(name, self.start.run())
        except NoValue:
            return nan

    def _with_mistakes(self, step: str) -> Any:
        row = self._worked(step, REFERENCE, nan)
        for bit in bits_of(self.made & self.runs.plan.on_step[step]):
            row = np.where([bool(each & bit) for each in self.changes], self._worked(step, bit, row), row)
        return np.full(len(self.changes), row)

    def _worked(self, step: str, site: Run, so_far: Any) -> Any:
        row = self.in_bulk(step, site).on_rows(lambda name: so_far if name == step else self.row(name))
        return nan if row is None else row
