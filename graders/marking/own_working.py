"""A student's readable answers, and the runs of the working that start from them."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, partial
from math import isfinite
from typing import Any, NamedTuple

from graders.kinds.base import Answer
from graders.marking.runs import REFERENCE, NoValue, Run, Runs
from graders.marking.screening import Screen
from graders.marking.working import Part, Suspect, Working

# The same digits in this many wrong answers are a guess, unless the right answers are the same too.
A_GUESS = 3


class Carried(NamedTuple):
    """An earlier answer, held as it was typed or as it stood on the calculator."""

    part: Part
    typed: Run
    unrounded: Run
    right: bool
    explained: bool
    # Unrounded, it is the reference's own value.
    exact: bool


class Start(NamedTuple):
    """Where a part's working may have started: some earlier answers, and the steps between them and the part."""

    runs: Runs
    held: Run
    right: tuple[Carried, ...]
    steps: frozenset[str]

    def run(self, changes: Run = REFERENCE) -> Run:
        """A right answer is held only against a change that would reach it, so that plain runs stay shared."""
        run = self.held | changes
        for each in self.right:
            if run & self.runs.reaching[each.part.step]:
                run |= each.unrounded
        return run


@dataclass(frozen=True)
class OwnWorking:
    """What stands behind one part of a script. `right` names the right answers that are taken as evidence."""

    starts: tuple[Start, ...]
    afresh: Start
    behind: tuple[Part, ...]
    wrong: tuple[Part, ...]
    trivial: tuple[Part, ...]
    right: frozenset[str]


@dataclass(frozen=True)
class Error:
    """One that has been charged. `name` is a listed mistake's id, or a suspect's habit."""

    part: Part
    run: Run
    name: str = ""


class OwnAnswers:
    """It is filled in as marking goes down the working: with what is `right`, and the `errors` found so far."""

    def __init__(self, working: Working, answers: Mapping[str, Answer]) -> None:
        self.working = working
        self.answers = answers
        self.runs = working.runs.fork()
        self.answered = [part for part in working.parts.values() if part.name in answers]
        self._suspected: dict[Hashable, Run] = {}
        self._typed: dict[str, float | None] = {}
        self._screens: dict[str, Screen] = {}
        self._agreeing: dict[tuple[str, Run], bool] = {}
        self._rounding: dict[tuple[str, Run], bool] = {}
        self.right = {part.name for part in self.answered if self.agrees(part, REFERENCE)}
        self.errors: list[Error] = []
        # The parts in which an error entered, with what stood behind each.
        self.entered: dict[str, OwnWorking] = {}
        self.carried: dict[str, Carried] = {}
        # Every run with one suspect in it that has given a wrong answer, with the change that the suspect makes.
        self.matched: dict[Run, tuple[Suspect, Run]] = {}
        # Kept so as not to be done twice: searches for a slip, and the steps that sweeps have worked out one by one.
        self.searches: dict[Hashable, Any] = {}
        self.worked: dict[Hashable, dict[Hashable, Any]] = {}
        self.signed, self.approximations = REFERENCE, dict[str, Run]()
        if len(self.right) < len(self.answered):
            self.signed = self.runs.add(*working.variations.signed())
            usual = working.variations.approximations()
            self.approximations = {words: self.runs.add(*changes) for words, changes in usual.items()}

    def making(self, suspect: Suspect) -> Run:
        """The same run each time, so that its values are remembered, until it has a new answer to build on."""
        key = suspect.change, suspect.also, len(self.carried)
        if key not in self._suspected:
            self._suspected[key] = self.runs.add(suspect.change, *suspect.also)
        return self._suspected[key]

    def reference(self, part: Part) -> Any:
        return part.expected(self.runs, REFERENCE)

    def in_working_order(self) -> list[Part]:
        by_step = {part.step: part for part in self.answered}
        return [by_step[step] for step in self.runs.plan.formulas if step in by_step]

    def agrees(self, part: Part, run: Run) -> bool:
        key = part.name, run & self.runs.reaching[part.step]
        if key not in self._agreeing:
            # Whether an answer is right is never left to the screen.
            outcome = self._if_near(part, run) if key[1] else part.outcome(self.runs, run)
            self._agreeing[key] = outcome is not None and part.kind.accepts(self.answers[part.name], outcome)
        return self._agreeing[key]

    def rounds_from(self, part: Part, run: Run) -> bool:
        """Whether the answer is what a run gives, to two figures."""
        key = part.name, run & self.runs.reaching[part.step]
        if key not in self._rounding:
            outcome = self._if_near(part, run)
            self._rounding[key] = outcome is not None and part.kind.is_rounded_from(self.answers[part.name], outcome)
        return self._rounding[key]

    def _if_near(self, part: Part, run: Run) -> Any | None:
        """What a run gives. A formula that is far from the answer at one point is not worked out in full."""
        return None if part.kind.slow and self._is_far(part, run) else part.outcome(self.runs, run)

    def _is_far(self, part: Part, run: Run) -> bool:
        screen, trusted = self.screen(part), self.runs.is_trusted(part.step, run)
        # Rounding on the way leaves a formula alone, but not its value at a point.
        sharp = screen.is_sharp and (trusted or not run & self.working.to_three_figures)
        if sharp and screen.rules_out(self.number(part, run), screen.tolerated):
            return True
        return not trusted and screen.is_far(self.number(part, run))

    def screen(self, part: Part) -> Screen:
        if part.name not in self._screens:
            at_the_point = self.typed_number(part), self.number(part, REFERENCE), self.working.variations.point
            self._screens[part.name] = Screen(part.kind, self.answers[part.name], self.reference(part), *at_the_point)
        return self._screens[part.name]

    def typed_number(self, part: Part) -> float | None:
        if part.name not in self._typed:
            value, point = part.kind.carried(self.answers[part.name]), self.working.variations.point
            number = None if value is None else part.kind.as_number(value, point)
            self._typed[part.name] = number if number is not None and isfinite(number) else None
        return self._typed[part.name]

    def number(self, part: Part, run: Run) -> float | None:
        """What a run gives for a part, at one point. It is far quicker than comparing formulas."""
        try:
            number = self.working.variations.number(self.rough.value(part.step, run))
        except NoValue:
            return None
        return abs(number) if number and part.kind.sign_is_free else number

    @cached_property
    def rough(self) -> Runs:
        return self.working.variations.rough(self.runs)

    @cached_property
    def guessed(self) -> frozenset[str]:
        """The parts that were all given one number. Formulas that only begin alike, as 3W and 3WL/4 do, were not."""
        alike: dict[str, list[Part]] = {}
        for part in self.answered:
            text = self.answers[part.name].read_as
            digits = re.match(r"[−-]?\d[\d.]*(?![\d.]*[ /*^]*[\d(])", text)
            if digits and part.name not in self.right and part.kind.calculated:
                alike.setdefault(text if part.kind.slow else digits[0], []).append(part)
        crowds = (parts for parts in alike.values() if len(parts) >= A_GUESS and self._differ(parts))
        return frozenset(part.name for parts in crowds if not self._one_mistake_gives(parts) for part in parts)

    def _one_mistake_gives(self, parts: list[Part]) -> bool:
        mistakes = self.working.mistakes.values()
        return any(all(self.agrees(part, mistake.everywhere) for part in parts) for mistake in mistakes)

    def _differ(self, parts: list[Part]) -> bool:
        return len({f"{self.number(part, REFERENCE) or 0:.3g}" for part in parts}) > 1

    def carry(self, part: Part, explained_by: Run | None) -> None:
        """Let later parts start from this answer."""
        value = part.kind.carried(self.answers[part.name])
        if value is None:
            return
        typed = unrounded = self.runs.hold(part.step, cache(partial(part.absorb, value)))
        if explained_by is not None:
            unrounded = self.runs.hold(part.step, partial(self.runs.value, part.step, explained_by))
        right, explained = part.name in self.right, explained_by is not None
        self.carried[part.step] = Carried(part, typed, unrounded, right, explained, explained_by == REFERENCE)

    def own_working(self, part: Part, with_right_answers: bool = True) -> OwnWorking:
        usable = {
            step: each
            for step, each in self.carried.items()
            if step != part.step and (with_right_answers or not each.right)
        }
        trivial = self._trivial(part, usable)
        if trivial:
            usable = {step: each for step, each in usable.items() if each not in trivial}
        unrounded, typed = self._starts(part, usable)
        behind = self._behind(part, usable)
        return OwnWorking(
            starts=(unrounded, typed) if behind else (unrounded,),
            afresh=self._starts(part, {step: each for step, each in usable.items() if each.right})[0],
            behind=tuple(each.part for each in behind),
            wrong=tuple(each.part for each in behind if not each.right),
            trivial=tuple(each.part for each in trivial),
            right=frozenset(self.right if with_right_answers else ()),
        )

    def _behind(self, part: Part, usable: Mapping[str, Carried]) -> list[Carried]:
        _, met = self.runs.plan.region(part.step, usable)
        return [usable[each.step] for each in self.answered if each.step in met]

    def _starts(self, part: Part, usable: Mapping[str, Carried]) -> tuple[Start, Start]:
        """From the earlier answers as they stood on the calculator, and as they were typed."""
        passed, met = self.runs.plan.region(part.step, usable)
        steps, behind = frozenset(passed), [usable[step] for step in sorted(met)]
        held = sum(each.unrounded for each in behind if not each.right)
        unrounded = Start(self.runs, held, tuple(each for each in behind if each.right), steps)
        return unrounded, Start(self.runs, sum(each.typed for each in behind), (), steps)

    def _trivial(self, part: Part, usable: Mapping[str, Carried]) -> list[Carried]:
        """The wrong earlier answers that leave no real work to do in this part."""
        upstream = self.runs.plan.upstream[part.step]
        wrong = [each for step, each in usable.items() if step in upstream and not each.right]
        if not wrong:
            return []
        behind = self._behind(part, usable)
        own = sum(each.typed for each in behind)
        if part.trivial_in and part.trivial_in(self.runs, own):
            return wrong
        nearest = [each for each in behind if not each.right]
        return [each for each in nearest if self._as_good_as_nothing(each, part, own)]

    def _as_good_as_nothing(self, earlier: Carried, part: Part, own: Run) -> bool:
        kind, answer = earlier.part.kind, self.answers[earlier.part.name]
        if not kind.vanishes(answer, self.reference(earlier.part)):
            return False
        if not isinstance(number := kind.carried(answer), float) or not number:
            return True
        # A number that is merely in the wrong unit is small too, but was worked out and still counts.
        if earlier.explained:
            return False
        nothing = own | self.runs.hold(earlier.part.step, lambda: 0.0)
        try:
            return part.kind.confusable(part.expected(self.runs, own), part.expected(self.runs, nothing))
        except NoValue:
            return False
