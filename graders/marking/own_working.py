"""A student's readable answers, and the runs of the working that start from them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from graders.kinds.base import Answer
from graders.marking.runs import REFERENCE, NoValue, Run
from graders.marking.working import Part, Working


@dataclass(frozen=True)
class Carried:
    """An earlier answer, held as it was typed or as it stood on the calculator."""

    part: Part
    typed: Run
    unrounded: Run
    right: bool
    charged: frozenset[str]


@dataclass(frozen=True)
class Start:
    """Where a part's working may have started: some earlier answers, and the steps between them and the part."""

    held: Run
    right: tuple[tuple[Run, Run], ...]
    steps: frozenset[str]

    def run(self, changes: Run = REFERENCE) -> Run:
        """A right answer is held only against a change that would reach it, so that plain runs stay shared."""
        run = self.held | changes
        for reaching, hold in self.right:
            if run & reaching:
                run |= hold
        return run


@dataclass(frozen=True)
class OwnWorking:
    """What stands behind one part of a script."""

    starts: tuple[Start, ...]
    afresh: Start
    wrong: tuple[Part, ...]
    trivial: tuple[Part, ...]
    charged: frozenset[str]


class OwnAnswers:
    def __init__(self, working: Working, answers: Mapping[str, Answer]) -> None:
        self.working = working
        self.answers = answers
        self.runs = working.runs.fork()
        self.answered = [part for part in working.parts.values() if part.name in answers]
        self.right = {
            part.name for part in self.answered if part.kind.accepts(answers[part.name], self.reference(part))
        }
        self.said: dict[str, Part] = {}
        self._carried: dict[str, Carried] = {}

    def reference(self, part: Part) -> Any:
        return part.expected(self.runs, REFERENCE)

    def in_working_order(self) -> list[Part]:
        by_step = {part.step: part for part in self.answered}
        return [by_step[step] for step in self.runs.plan.formulas if step in by_step]

    def follows(self, part: Part, own: OwnWorking) -> Run | None:
        """The run, if there is one, that gets the answer by a right method from the student's own earlier answers."""
        for start in own.starts:
            routes = (route.run for route in self.working.routes if route.step in start.steps)
            for route in (REFERENCE, *routes):
                if self.agrees(part, start.run(route)):
                    return start.run(route)
        # Three figures at each step in between is sound working too, but it must give the very digits typed.
        rounded = own.starts[-1].run(self.working.to_three_figures)
        if len(own.starts) > 1 and self.agrees(part, rounded):
            return (
                rounded if part.kind.misfit(self.answers[part.name], part.expected(self.runs, rounded)) <= 1 else None
            )
        return None

    def agrees(self, part: Part, run: Run) -> bool:
        outcome = part.outcome(self.runs, run)
        return outcome is not None and part.kind.accepts(self.answers[part.name], outcome)

    def carry(self, part: Part, explained_by: Run | None, charged: frozenset[str] = frozenset()) -> None:
        """Let later parts start from this answer."""
        value = part.kind.carried(self.answers[part.name])
        if value is None:
            return
        typed = unrounded = self.runs.hold(part.step, cache(partial(part.absorb, value)))
        if explained_by is not None:
            unrounded = self.runs.hold(part.step, partial(self.runs.value, part.step, explained_by))
        self._carried[part.step] = Carried(part, typed, unrounded, part.name in self.right, charged)

    def own_working(self, part: Part) -> OwnWorking:
        usable = {step: each for step, each in self._carried.items() if step != part.step}
        trivial = self._trivial(part, usable)
        usable = {step: each for step, each in usable.items() if each not in trivial}
        unrounded, typed = self._start(part, usable), self._start(part, usable, as_typed=True)
        behind = self._behind(part, usable)
        return OwnWorking(
            starts=(unrounded, typed) if behind else (unrounded,),
            afresh=self._start(part, {step: each for step, each in usable.items() if each.right}),
            wrong=tuple(each.part for each in behind if not each.right),
            trivial=tuple(each.part for each in trivial),
            charged=frozenset().union(*(each.charged for each in behind)),
        )

    def _behind(self, part: Part, usable: Mapping[str, Carried]) -> list[Carried]:
        _, met = self.runs.plan.region(part.step, usable)
        return [usable[each.step] for each in self.answered if each.step in met]

    def _start(self, part: Part, usable: Mapping[str, Carried], as_typed: bool = False) -> Start:
        steps, met = self.runs.plan.region(part.step, usable)
        behind = [usable[step] for step in met]
        if as_typed:
            return Start(sum(each.typed for each in behind), (), frozenset(steps))
        held = sum(each.unrounded for each in behind if not each.right)
        right = tuple((self.runs.reaching[each.part.step], each.unrounded) for each in behind if each.right)
        return Start(held, right, frozenset(steps))

    def _trivial(self, part: Part, usable: Mapping[str, Carried]) -> list[Carried]:
        """The wrong earlier answers that leave no real work to do in this part."""
        upstream = self.runs.plan.upstream[part.step]
        wrong = [each for step, each in usable.items() if step in upstream and not each.right]
        if not wrong:
            return []
        own = self._start(part, usable, as_typed=True).run()
        if part.trivial_in and part.trivial_in(self.runs, own):
            return wrong
        nearest = [each for each in self._behind(part, usable) if not each.right]
        return [each for each in nearest if self._as_good_as_nothing(each.part, part, own)]

    def _as_good_as_nothing(self, earlier: Part, part: Part, own: Run) -> bool:
        answer = self.answers[earlier.name]
        if not earlier.kind.vanishes(answer, self.reference(earlier)):
            return False
        if not isinstance(earlier.kind.carried(answer), float):
            return True
        # A number that is merely in the wrong unit is small too, but still counts in the later work.
        nothing = own | self.runs.hold(earlier.step, lambda: 0.0)
        try:
            return part.kind.confusable(part.expected(self.runs, own), part.expected(self.runs, nothing))
        except NoValue:
            return False
