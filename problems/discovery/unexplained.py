"""The wrong answers that nothing explains, each with the student's own working behind it."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from math import inf, isclose, isfinite
from typing import Any

from graders.comparing.tolerance import HONEST_ROUNDING
from graders.errors import Unreadable
from graders.kinds.base import Answer
from graders.marking.own_working import OwnAnswers, OwnWorking
from graders.marking.rules import find_errors
from graders.marking.runs import Change, NoValue, Run
from graders.marking.working import Part
from problems.errors import WorkingError
from problems.library.scalars import sample
from problems.slips.candidates import Candidate
from problems.variants.variant import Variant

# Beyond this gap, rounding the earlier answers differently will not bring a value home.
WORTH_A_SECOND_LOOK = 0.1


@dataclass(frozen=True)
class Submitted:
    """One script. `key` is the caller's name for it, and comes back in the proposals.

    `wrong_formulas` are those in its written working, by step and in the question's names.
    """

    key: Hashable
    variant: Variant
    answers: Mapping[str, str]
    decimal_mark: str = "."
    wrong_formulas: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Trial:
    """A change held against an answer. `gaps` are from unrounded earlier answers, and from those as typed."""

    gaps: tuple[float, float]
    fits: bool


MISS = Trial((inf, inf), False)
# What each change gives: in full, or at one point.
Outcomes = dict[tuple[Candidate, bool], Any]


@dataclass(eq=False)
class Unexplained:
    """Answers with one `setting` start from the same values, and so share their `outcomes`."""

    key: Hashable
    numbers: Hashable
    part: Part
    script: OwnAnswers
    own: OwnWorking
    expected: Any
    setting: Hashable
    outcomes: Outcomes
    _runs: dict[Candidate, Run] = field(default_factory=dict)

    @property
    def answer(self) -> Answer:
        return self.script.answers[self.part.name]

    @property
    def steps(self) -> frozenset[str]:
        return self.own.starts[0].steps

    @cached_property
    def typical_answer(self) -> float | None:
        """A formula's value with each symbol at its typical value, if that is any guide."""
        value = self._number(self.part.kind.carried(self.answer)) if self.part.kind.slow else None
        return value if value and isfinite(value) else None

    @cached_property
    def typical_expected(self) -> float:
        return self._number(self.expected) or 0.0

    @property
    def ratio(self) -> float | None:
        """The answer over the right one, where both are numbers."""
        given, expected = self._number(self.part.kind.carried(self.answer)), self.typical_expected
        return float(given / expected) if given is not None and expected and isfinite(given / expected) else None

    def try_change(self, candidate: Candidate) -> Trial | None:
        """None where the change gives no answer, or the right one."""
        rough = self._rough_gap(candidate)
        if rough is None or rough > WORTH_A_SECOND_LOOK:
            return None if rough is None else Trial((rough, rough), False)
        kind, starts = self.part.kind, self.own.starts
        value = self._outcome(self.part, candidate, starts[0].run)
        if value is None or kind.confusable(value, self.expected):
            return None
        gap = kind.gap(self.answer, value)
        as_typed = self._outcome(self.part, candidate, starts[1].run) if len(starts) > 1 and gap else None
        values = (value, value if as_typed is None else as_typed)
        fits = any(map(self.is_given_by, values))
        if fits and self._contradicts(candidate):
            return MISS
        return Trial((gap, kind.gap(self.answer, values[1])), fits)

    def _rough_gap(self, candidate: Candidate) -> float | None:
        """Formulas are first compared at one point, which is a hundred times quicker than comparing them properly."""
        run, one_point = self.own.starts[0].run, self.typical_answer is not None
        if (candidate, one_point) not in self.outcomes:
            self.outcomes[candidate, one_point] = self._outcome(self.part, candidate, run, one_point)
        value = self.outcomes[candidate, one_point]
        if value is None or self.typical_answer is None:
            return None if value is None else self.part.kind.gap(self.answer, value)
        value = abs(value) if self.part.kind.sign_is_free else value
        if not isfinite(value) or isclose(value, self.typical_expected):
            return None
        return abs(self.typical_answer / value - 1) if value else inf

    def is_given_by(self, value: Any) -> bool:
        """As closely as the marker would ask, were the change a named mistake."""
        kind = self.part.kind
        return kind.misfit(self.answer, value, HONEST_ROUNDING) <= 1 and kind.accepts(self.answer, value)

    def _contradicts(self, candidate: Candidate) -> bool:
        """A right answer that the same change would have spoilt speaks against it."""
        upstream = self.script.runs.plan.upstream
        for other in self.script.answered:
            behind = upstream[other.step]
            if other.name in self.script.right and candidate.step in behind and self.part.step not in behind:
                value = self._outcome(other, candidate, lambda run: run) if other.kind.calculated else None
                if value is not None and not other.kind.accepts(self.script.answers[other.name], value):
                    return True
        return False

    def _outcome(self, part: Part, candidate: Candidate, start: Callable[[Run], Run], one_point: bool = False) -> Any:
        runs = self.script.runs
        if candidate not in self._runs:
            self._runs[candidate] = runs.add(Change(candidate.step, candidate.formula.compiled))
        run = start(self._runs[candidate])
        try:
            return float(sample(runs.value(part.step, run), self._point)) if one_point else part.outcome(runs, run)
        except (NoValue, WorkingError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            # A blind change can hand a library function something that no author would.
            return None

    def _number(self, value: Any) -> float | None:
        return self.part.kind.as_number(value, self._point)

    @property
    def _point(self) -> Mapping[str, Any]:
        return self.script.working.variations.point


def find_unexplained(scripts: Iterable[Submitted]) -> list[Unexplained]:
    shared: dict[Hashable, Outcomes] = {}
    return [case for submitted in scripts for case in _in_script(submitted, shared)]


def _in_script(submitted: Submitted, shared: dict[Hashable, Outcomes]) -> Iterator[Unexplained]:
    script = OwnAnswers(submitted.variant.working, _readable(submitted))
    numbers = tuple(sorted(submitted.variant.values.items()))
    for name, finding in find_errors(script).items():
        part, own = script.working.parts[name], script.entered.get(name)
        # A slip or a standard mistake that many make on one step deserves a name and words of its own.
        if own is None or any(mistake.sites for mistake in finding.mistakes) or own.trivial or not part.kind.calculated:
            continue
        expected = part.outcome(script.runs, own.starts[0].run())
        if expected is None:
            continue
        wrong = tuple((each.name, script.answers[each.name].read_as) for each in own.wrong)
        setting = numbers, part.name, own.starts[0].steps, wrong
        case = Unexplained(submitted.key, numbers, part, script, own, expected, setting, shared.setdefault(setting, {}))
        if not _is_known(case):
            yield case


def _readable(submitted: Submitted) -> dict[str, Answer]:
    answers = {}
    for name, text in submitted.answers.items():
        if text.strip():
            with suppress(Unreadable):
                answers[name] = submitted.variant.read(name, text, submitted.decimal_mark)
    return answers


def _is_known(case: Unexplained) -> bool:
    """Whether it is right but for its figures, or fits a named mistake that the marker was too cautious to claim."""
    part, script = case.part, case.script
    placements = (each for mistake in script.working.mistakes.values() for each in mistake.placements())
    runs = (start.run(sum(site.run for site in sites)) for sites in placements for start in case.own.starts)
    return bool(part.kind.fault(case.answer, case.expected)) or any(script.agrees(part, run) for run in runs)
