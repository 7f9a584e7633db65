"""Locate by repair: an error enters at the line which, once put right, carries the later lines to the right answer."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from graders.marking.findings import Finding
from graders.marking.lines.answers import End
from graders.marking.lines.evaluating import Points, Unjudged
from graders.marking.lines.facts import Facts
from graders.marking.lines.faults import Cause, Fault, Repair, is_known, is_surely_known, is_telling
from graders.marking.lines.names import spelt
from graders.marking.lines.origins import Origins
from graders.marking.lines.repairs import Repairs
from graders.marking.lines.statements import Budget, Replay, Statement, with_ancestors
from graders.marking.lines.values import (
    anywhere,
    is_close,
    is_single,
)
from graders.marking.own_working import OwnAnswers

# The lines above an answer that are tried, and the errors that are looked for on one page.
MOST_TRIED, MOST_FAULTS = 25, 6


class Locator:
    def __init__(
        self,
        statements: Sequence[Statement],
        ends: Sequence[End],
        script: OwnAnswers,
        findings: Mapping[str, Finding],
        facts: Facts,
        budget: Budget,
    ) -> None:
        self.statements, self.ends, self.script, self.facts, self.budget = statements, ends, script, facts, budget
        self.findings = findings
        self.faults: list[Fault] = []
        self.origins = Origins(statements, ends, script, findings, facts)
        self.repairs = Repairs(statements, script, facts, partial(self._replay, {}, True))

    def find_false_sums(self) -> None:
        """These are wrong whatever the answers are."""
        for statement in self.statements:
            if statement.false_link and statement.false_link.plainly:
                self.faults.append(self._false_sum(statement))

    def is_put_right(self, end: End) -> bool:
        """By the repairs so far."""
        return any(self._reaches(end, self._replay({}, weak)) for weak in (True, False))

    def is_only_rounding(self, end: End) -> bool:
        """Whether the lines give the right answer when they are worked again with no rounding."""
        cone = end.statement.ancestors()
        if any(each.false_link for each in cone) or not end.statement.is_derived:
            return False
        return bool(self._reaches(end, Replay(self.facts, self.budget, afresh=[each for each in cone if each.formula])))

    def locate(self, end: End) -> None:
        if len(self.faults) < MOST_FAULTS and (fault := self._best(end)):
            fault = self._in_an_equation(self._further_up(fault, end))
            for statement in fault.also.keys() - {fault.statement}:
                statement.weak_parents.add(fault.statement)
            self.faults.append(fault)

    def _best(self, end: End) -> Fault | None:
        """An error that gives the answer is believed, unless a line that leads to the one that shows it is at fault."""
        already = self._so_far.keys()
        origin = self.origins.find(end, lambda fault: any(self._tried([fault], end)))
        if origin and origin.statement in already:
            origin = None
        cone = [each for each in (origin or end).statement.ancestors() if each.result is not None][-MOST_TRIED:]
        true = [each for each in cone[:-1] if is_surely_known(each) and each.is_derived and is_telling(each)]
        cleared = {above for each in true for above in each.ancestors(weak=False)[:-1]}
        shown = {
            like.fact.step for each in cone[:-1] for like in each.likenesses if not (like.power or like.fact.is_piece)
        }
        wanted_in, _ = self.script.runs.plan.region(end.part.step, shown)
        found = [
            (self._rank(fault, fixed, end), fault)
            for statement in cone
            if statement not in already and (statement not in cleared or statement.false_link)
            for fault, fixed in self._repairs(statement, end, wanted_in)
            if fault.cause != Cause.AT_THE_END or already.isdisjoint(cone)
        ]
        best = min(found, key=lambda each: each[0], default=(None, None))[1]
        if origin and not (best and _outranks(best, origin)):
            return self._false_line(origin, end) or origin
        if origin and best and best.cause is Cause.WRONG_VALUE and best.fact is None:
            return replace(best, named=origin.named, also=origin.repairs)
        return (best and best.cause is Cause.AT_THE_END and self._false_line(best, end)) or best

    def _rank(self, fault: Fault, fixed: int, end: End) -> tuple[int, ...]:
        """The repair that puts most right, and then the earliest; but a line that is true is the last to be blamed."""
        statement = fault.statement
        is_true = is_known(statement) and statement is not end.statement
        named = fault.fact is not None and statement.written.label in fault.fact.names
        last_resort = 2 if fault.cause == Cause.AT_THE_END else int(is_true and not named and bool(fault.named))
        return -fixed, last_resort, fault.cause != Cause.FALSE_SUM, statement.index, fault.cause

    def _repairs(self, statement: Statement, end: End, wanted_in: set[str]) -> Iterator[tuple[Fault, int]]:
        """Each repair that works, with the number of wrong answers that it puts right."""
        is_the_end, known = statement is end.statement, is_known(statement)
        if statement.false_link:
            yield from self._tried([replace(self._false_sum(statement), is_proved=True)], end)
        # Where no one error gives the answer, a listed mistake's value shows it even if the lines below do not follow.
        stands_alone = not known and is_telling(statement) and self.findings[end.part.name].run is None
        for fault in self.repairs.listed(statement):
            yield from list(self._tried([fault], end)) or [(fault, 1)] * stands_alone
        is_an_answer = any(statement is each.statement for each in self.ends)
        if (is_the_end or not known) and not (is_an_answer and not statement.is_derived):
            yield from self._tried(self.repairs.miscopies(statement, wanted_in), end)
        if is_the_end:
            fact = self.facts.named.get(spelt(end.part.step))
            at_the_end = Fault(statement, Cause.AT_THE_END, partial(end.wanted_at, self.facts), fact)
            yield from list(self._tried([at_the_end], end, may_break=True)) or [(at_the_end, 1)]
        elif not known or is_telling(statement) or statement in end.statement.ancestors(weak=False):
            # A true 6 is not blamed merely because a 6 turns up further down.
            values = [*self.repairs.other_values(statement, wanted_in), *self.repairs.on_another_route(statement)]
            yield from self._tried(values, end)

    def _false_line(self, fault: Fault, end: End) -> Fault | None:
        """Two sides in symbols that differ may have been misread, but not where they explain a wrong answer."""
        right = [each.statement.index for each in self.ends if each.is_right and each.statement is not end.statement]
        start = max((index for index in right if index < fault.statement.index), default=-1)
        cone = fault.statement.ancestors()
        for statement in self.statements[: fault.statement.index + 1]:
            link = statement.false_link
            if link and not is_known(statement) and (statement.index > start or statement in cone):
                is_true = self.facts.like(link.before.value, link.before.link.unit, 0.003)
                is_new = statement not in self._so_far
                if is_new and (is_true or statement is fault.statement or statement.is_calculus):
                    false, also = self._false_sum(statement), fault.repairs
                    return replace(false, repaired=also.get(statement, false.repaired), also=also, is_proved=True)
        return None

    def _further_up(self, fault: Fault, end: End) -> Fault:
        """A line may only repeat the one above, or make plain use of one that no step of the question vouches for."""
        statement = fault.statement
        if fault.cause is Cause.FALSE_SUM or fault.slot:
            return fault
        above = self.statements[statement.index - 1] if statement.index else None
        if (
            above
            and len(statement.written.links) == 1
            and above.is_derived
            and _is_repeated(above, statement)
            and not is_known(above)
        ):
            return replace(fault, statement=above, also=fault.repairs)
        if fault.is_listed or any(self._tried(self.repairs.small_changes(statement), end)):
            return fault
        already = self._so_far
        doubted = [
            each
            for each in statement.ancestors()[-MOST_TRIED:-1]
            if each.result and each.is_derived and not is_known(each) and each not in already
        ]
        found = [next(self._tried(self.repairs.small_changes(each), end), None) for each in doubted]
        mended = [each[0] for each in found if each]
        return mended[0] if len(mended) == 1 else fault

    def _tried(self, repairs: Iterable[Fault], end: End, may_break: bool = False) -> Iterator[tuple[Fault, int]]:
        """All at once, with and without the sources that are in doubt."""
        if not (faults := list(repairs)):
            return

        def every(points: Points) -> Any:
            if len(faults) == 1:
                return np.atleast_2d(faults[0].repaired(points))
            values = np.broadcast_arrays(*(np.atleast_2d(fault.repaired(points)) for fault in faults))
            return np.concatenate(values, axis=-2)

        best = np.zeros(len(faults), dtype=int)
        has_weak = any(each.weak_parents for each in with_ancestors([other.statement for other in self.ends]))
        for weak in (True, False) if has_weak else (True,):
            replay = self._replay({faults[0].statement: every}, weak)
            works = self._reaches(end, replay)
            if not anywhere(works):
                continue
            fixed = np.zeros(len(faults), dtype=int)
            for other in self.ends:
                if replay.is_changed(other.statement):
                    reached = self._reaches(other, replay)
                    works = works & (reached | may_break | (not other.is_right))
                    fixed += reached & (not other.is_right)
            best = np.maximum(best, np.where(works, fixed, 0))
        yield from ((fault, int(count)) for fault, count in zip(faults, best, strict=True) if count)

    def _replay(self, values: Mapping[Statement, Repair], weak: bool) -> Replay:
        return Replay(self.facts, self.budget, {**self._so_far, **values}, weak)

    @property
    def _so_far(self) -> dict[Statement, Repair]:
        return {statement: repair for fault in self.faults for statement, repair in fault.repairs.items()}

    def _reaches(self, end: End, replay: Replay) -> Any:
        try:
            return end.is_reached(replay.value(end.statement, self.facts.points))
        except Unjudged:
            return np.array([False])

    def _false_sum(self, statement: Statement) -> Fault:
        def redone(points: Points) -> Any:
            above = {other: repair for other, repair in self._so_far.items() if other.index < statement.index}
            value = Replay(self.facts, self.budget, above, afresh=[statement]).value(statement, points)
            return value * self._power_for(statement)

        return Fault(statement, Cause.FALSE_SUM, redone)

    def _power_for(self, statement: Statement) -> float:
        """A false sum does not show what unit it was meant in, unless it comes to something that is true."""
        assert statement.formula
        if statement.unit and is_single(statement.value):
            redone = statement.formula.value * statement.scale
            doubt = statement.formula.error / abs(statement.formula.value) + 0.003
            for likeness in self.facts.like(redone, statement.unit, doubt):
                return 10.0**-likeness.power
        return 1.0

    def _in_an_equation(self, fault: Fault) -> Fault:
        """A line that rightly solves an equation is not at fault, if the right value would not satisfy the equation."""
        if fault.cause is not Cause.FALSE_SUM and not fault.slot:
            replay = self._replay({fault.statement: fault.repaired}, True)
            for equation, worked in sorted(fault.statement.solves, key=lambda each: each[0].index):
                with suppress(Unjudged):
                    sides = [replay.sum(each.traced, each.slots, self.facts.points) for each in worked.sides]
                    size = sum(abs(each) for each in sides) + sum(each.error for each in worked.sides) * 200
                    if len(sides) > 1 and anywhere(abs(sides[0] - sides[1] * worked.scale) > 0.01 * size):
                        return replace(fault, equation=equation)
        return fault


def _outranks(repair: Fault, origin: Fault) -> bool:
    if repair.statement is origin.statement:
        return repair.cause is Cause.FALSE_SUM or (repair.cause is Cause.MISCOPIED and not origin.is_listed)
    return repair.cause is Cause.FALSE_SUM or not is_known(repair.statement)


def _is_repeated(first: Statement, again: Statement) -> bool:
    same_size = first.result is not None and np.size(first.value) == np.size(again.value)
    return same_size and bool(is_close(first.value, again.value, 0.005))
