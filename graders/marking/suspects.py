"""Which suspects give an answer. All are screened at once, and only the few that come close are run in full."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import isfinite
from typing import Any

import numpy as np

from graders.marking import luck
from graders.marking.own_working import OwnAnswers, OwnWorking, Start
from graders.marking.runs import Run
from graders.marking.sweep import Flags, Numbers, Places, are_close, numbers_for
from graders.marking.working import Part, Suspect, Suspects

# No more than this many suspects are tried on one answer: the most usual. Formulas take longer than numbers.
# A formula with rough decimals in it could vouch for none but the most usual anyway.
MOST_TRIED, MOST_FORMULAS_TRIED, MOST_FOR_ROUGH_FORMULAS = 900, 160, 40
ROUGH = 3e-4
# A formula is first compared at one point, and looked at properly only if it is this close there.
WORTH_A_LOOK = 0.1
# A suspect that moves a value by less than this has done nothing.
UNCHANGED = 1e-3
# Far more than a sweep and a full run can differ by.
SCREENING_SLACK = 1e-4


@dataclass(frozen=True)
class Match:
    suspect: Suspect
    change: Run
    run: Run
    ratio: float
    width: float
    confirmed: int = 0
    weight: float = 0.0


@dataclass(frozen=True)
class Tried:
    """The places of the suspects that gave a new value, the most usual first, and each value over the expected one."""

    places: Any
    ratios: Numbers
    worth_a_look: Flags


class Search:
    """For one answer. `wanted` picks from the suspects on a datum or step, and all are wanted without it."""

    def __init__(
        self, part: Part, own: OwnWorking, script: OwnAnswers, wanted: Callable[[Suspects], Flags] | None = None
    ) -> None:
        self.part, self.own, self.script, self.wanted = part, own, script, wanted
        self.first, self.answer = own.starts[0], script.answers[part.name]

    def matches(self) -> Iterator[Match]:
        part, script = self.part, self.script
        if not part.kind.calculated or self.own.trivial:
            return
        typed = script.typed_number(part)
        if typed == 0 or (typed is not None and not self._usual) or not self._shortlist.size:
            return
        tried = self.tried
        looked_at = tried.places[tried.worth_a_look].tolist(), tried.ratios[tried.worth_a_look].tolist()
        for place, ratio in zip(*looked_at, strict=True):
            if match := self._match(self.places[place], ratio):
                script.matched[match.run] = match.suspect, match.change
                yield match

    @cached_property
    def every_match(self) -> list[Match]:
        return list(self.matches())

    @cached_property
    def places(self) -> Places:
        """On the steps that lead to the part, on their data, and in copying down the earlier answers that they use."""
        suspects, steps = self.script.working.variations.suspects, self.first.steps
        names = sorted(steps | self.script.runs.plan.data_for(steps))
        return Places([*map(suspects, names), *(suspects(each.step).in_copying for each in self.own.behind)])

    @cached_property
    def weights(self) -> Numbers:
        return self.places.joined(lambda group: group.weights)

    @cached_property
    def tried(self) -> Tried:
        typed = self.script.typed_number(self.part)
        with np.errstate(all="ignore"):
            return self._by_outcome() if typed is None else self._by_number(typed)

    @cached_property
    def _usual(self) -> float | None:
        return self.script.number(self.part, self.first.run())

    @cached_property
    def _expected(self) -> Any | None:
        return self.part.outcome(self.script.runs, self.first.run())

    @cached_property
    def _shortlist(self) -> Any:
        """Places, the most usual first."""
        part = self.part
        if not self.places.count:
            return np.empty(0, int)
        wanted = self.places.joined(self.wanted).nonzero()[0] if self.wanted else np.arange(self.places.count)
        usual_first = wanted[np.argsort(-self.weights[wanted], kind="stable")]
        if not part.kind.slow:
            return usual_first[:MOST_TRIED]
        finest, _ = part.kind.resolution(self.answer, self.script.reference(part))
        return usual_first[: MOST_FOR_ROUGH_FORMULAS if finest > ROUGH else MOST_FORMULAS_TRIED]

    def _by_number(self, typed: float) -> Tried:
        numbers, usual = self._numbers(self.first, self._shortlist), self._usual
        new = np.isfinite(numbers) & (numbers != 0) & ~are_close(numbers, usual, UNCHANGED)
        places, numbers = self._shortlist[new], numbers[new]
        ratios = numbers / usual
        near = are_close(ratios * usual, typed, WORTH_A_LOOK)
        if near.any() and (type(self._expected) is float or self.script.screen(self.part).is_sharp):
            near[near] = self._may_give_the_digits(places[near], numbers[near])
        return Tried(places, ratios, near)

    def _may_give_the_digits(self, places: Any, numbers: Numbers) -> Flags:
        """From any start. Where the answer is a number, a sweep gives the very values that it is compared with."""
        others = (self._numbers(start, places) for start in self.own.starts[1:] if start != self.first)
        may = np.any([[self._gives_the_digits(each) for each in row.tolist()] for row in (numbers, *others)], axis=0)
        # Rounding on the way leaves a formula alone, but not its value at a point.
        return may if self.script.rough is self.script.runs else may | self.places.several[places]

    def _gives_the_digits(self, number: float) -> bool:
        if self.part.kind.slow:
            screen = self.script.screen(self.part)
            return not screen.rules_out(number, screen.leeway)
        return not isfinite(number) or luck.closeness(self.part.kind, self.answer, number, SCREENING_SLACK) is not None

    def _numbers(self, start: Start, places: Any) -> Numbers:
        wanted = np.zeros(self.places.count, bool)
        wanted[places] = True
        numbers = numbers_for(self.part.step, start, self.places, wanted, self.script)[places]
        return abs(numbers) if self.part.kind.sign_is_free else numbers

    def _by_outcome(self) -> Tried:
        """A matrix has no one number, and each of its values is taken to be different unless its kind can tell."""
        part, script, ratios = self.part, self.script, []
        for count, place in enumerate(self._shortlist.tolist()):
            run = self.first.run(script.making(self.places[place]))
            outcome = None if self._expected is None else part.outcome(script.runs, run)
            ratios.append((None if outcome is None else part.kind.ratio(outcome, self._expected)) or 1.0 + count)
        return Tried(self._shortlist, np.array(ratios), np.ones(len(ratios), bool))

    def _match(self, suspect: Suspect, ratio: float) -> Match | None:
        part, script = self.part, self.script
        change = script.making(suspect)
        for run in (start.run(change) for start in self.own.starts):
            value = part.outcome(script.runs, run)
            width = None if value is None else luck.closeness(part.kind, self.answer, value)
            slight = width and self._expected is not None and part.kind.confusable(value, self._expected)
            if width and (not slight or suspect.mistake.id == "slip-rounding"):
                return Match(script.working.variations.worded(suspect), change, run, ratio, width)
        return None
