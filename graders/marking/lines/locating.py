"""Locate by repair: an error enters at the line which, once put right, carries the later lines to the right answer."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import IntEnum
from fractions import Fraction
from functools import cached_property, partial
from itertools import product
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.marking.lines.answers import End
from graders.marking.lines.evaluating import Points, Unjudged
from graders.marking.lines.facts import Fact, Facts, is_constant
from graders.marking.lines.names import spelt
from graders.marking.lines.numbers import digits_of, is_miscopy, power_between
from graders.marking.lines.statements import Budget, Replay, Slot, Statement
from graders.marking.own_working import OwnAnswers
from graders.marking.runs import Run
from graders.marking.working import Mistake, Site
from graders.units.dimensions import DIMENSIONLESS

# The lines above an answer that are tried, and the errors that are looked for on one page.
MOST_TRIED, MOST_FAULTS = 25, 6


class Cause(IntEnum):
    """In the order in which they are believed."""

    FALSE_SUM = 0
    LISTED = 1
    MISCOPIED = 2
    WRONG_VALUE = 3
    # Nothing above the line that gives the answer could be shown to be at fault.
    AT_THE_END = 4


@dataclass(frozen=True, eq=False)
class Fault:
    statement: Statement
    cause: Cause
    # The line's value when it is put right, at any points.
    repaired: Callable[[Points], Any]
    fact: Fact | None = None
    listed: tuple[Mistake, Site] | None = None
    # A miscopied number, and what it was copied from.
    slot: Slot | None = None
    source: Fact | Statement | None = None
    # The equation above in which the error was made, if the line only solves that.
    equation: Statement | None = None

    @property
    def has_spoilt(self) -> bool:
        """A false sum with a true result has changed nothing below it."""
        return self.cause is not Cause.FALSE_SUM or not is_known(self.statement)


class Locator:
    def __init__(
        self, statements: Sequence[Statement], ends: Sequence[End], script: OwnAnswers, facts: Facts, budget: Budget
    ) -> None:
        self.statements, self.ends, self.script, self.facts, self.budget = statements, ends, script, facts, budget
        self.faults: list[Fault] = []
        self._changed: dict[Run, list[tuple[Fact, Any]]] = {}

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

    def locate(self, end: End, diagnosed: Run | None) -> None:
        """`diagnosed` is the run that the answer alone points to."""
        cone = [each for each in end.statement.ancestors() if each.result is not None][-MOST_TRIED:]
        already = {fault.statement for fault in self.faults if fault.has_spoilt}
        true = [each for each in cone[:-1] if is_surely_known(each) and each.is_derived and _is_telling(each)]
        cleared = {above for each in true for above in each.ancestors(weak=False)[:-1]}
        shown = {
            like.fact.step
            for each in cone[:-1]
            for like in each.likenesses
            if not like.power and not like.fact.is_piece
        }
        wanted_in, _ = self.script.runs.plan.region(end.part.step, shown)
        found = [
            (self._rank(fault, fixed, end), fault)
            for statement in cone
            if statement not in already and statement not in cleared
            for fault, fixed in self._repairs(statement, end, wanted_in, diagnosed)
            if fault.cause != Cause.AT_THE_END or already.isdisjoint(cone)
        ]
        if found and len(self.faults) < MOST_FAULTS:
            self.faults.append(self._in_an_equation(min(found, key=lambda each: each[0])[1]))

    def _rank(self, fault: Fault, fixed: int, end: End) -> tuple[int, ...]:
        """The repair that puts most right, and then the earliest; but a line that is true is the last to be blamed."""
        statement = fault.statement
        is_true = is_known(statement) and statement is not end.statement
        named = fault.fact is not None and statement.written.label in fault.fact.names
        last_resort = (
            2 if fault.cause == Cause.AT_THE_END else int(is_true and not named and fault.cause == Cause.LISTED)
        )
        return -fixed, last_resort, fault.cause != Cause.FALSE_SUM, statement.index, fault.cause

    def _repairs(
        self, statement: Statement, end: End, wanted_in: set[str], diagnosed: Run | None
    ) -> Iterator[tuple[Fault, int]]:
        """Each repair that works, with the number of wrong answers that it puts right."""
        if statement.false_link and not is_known(statement):
            yield from self._tried([self._false_sum(statement)], end)
        for fault in self._listed(statement):
            # A listed mistake's value shows it even where the lines below cannot be worked again.
            unproved = [(fault, 1)] if not is_known(statement) and _is_telling(statement) else []
            yield from list(self._tried([fault], end)) or unproved
        if statement is end.statement or not is_known(statement):
            yield from self._tried(list(self._miscopies(statement)), end)
        if statement is end.statement:
            fact = self.facts.named.get(spelt(end.part.step))
            at_the_end = Fault(statement, Cause.AT_THE_END, partial(self._wanted, end, fact), fact)
            yield from list(self._tried([at_the_end], end, may_break=True)) or [(at_the_end, 1)]
        else:
            yield from self._tried(
                [*self._diagnosed(statement, diagnosed), *self._other_values(statement, wanted_in)], end
            )

    def _wanted(self, end: End, fact: Fact | None, points: Points) -> Any:
        if points is self.facts.points or fact is None or np.size(end.wanted) == 1:
            return end.wanted
        return self.facts.at(fact, points) * np.sign(end.wanted[0, 0] / self.facts.value[fact][0])

    def _tried(self, faults: Sequence[Fault], end: End, may_break: bool = False) -> Iterator[tuple[Fault, int]]:
        """All at once, with and without the sources that are in doubt."""
        if not faults:
            return

        def every(points: Points) -> Any:
            values = np.broadcast_arrays(*(np.atleast_2d(fault.repaired(points)) for fault in faults))
            return np.concatenate(values, axis=-2)

        best = np.zeros(len(faults), dtype=int)
        has_weak = any(each.weak_parents for other in self.ends for each in other.statement.ancestors())
        for weak in (True, False) if has_weak else (True,):
            replay = self._replay({faults[0].statement: every}, weak)
            works = np.broadcast_to(self._reaches(end, replay), len(faults))
            if not works.any():
                continue
            fixed = np.zeros(len(faults), dtype=int)
            for other in self.ends:
                if replay.is_changed(other.statement):
                    reached = self._reaches(other, replay)
                    works = works & (reached | may_break | (not other.is_right))
                    fixed += reached & (not other.is_right)
            best = np.maximum(best, np.where(works, fixed, 0))
        yield from ((fault, int(count)) for fault, count in zip(faults, best, strict=True) if count)

    def _replay(self, values: Mapping[Statement, Callable[[Points], Any]], weak: bool) -> Replay:
        so_far = {fault.statement: fault.repaired for fault in self.faults if fault.has_spoilt}
        return Replay(self.facts, self.budget, {**so_far, **values}, weak)

    def _reaches(self, end: End, replay: Replay) -> Any:
        try:
            return end.is_reached(replay.value(end.statement, self.facts.points))
        except Unjudged:
            return np.array([False])

    def _false_sum(self, statement: Statement) -> Fault:
        def redone(points: Points) -> Any:
            above = {
                fault.statement: fault.repaired for fault in self.faults if fault.statement.index < statement.index
            }
            value = Replay(self.facts, self.budget, above, afresh=[statement]).value(statement, points)
            return value * self._power_for(statement)

        return Fault(statement, Cause.FALSE_SUM, redone)

    def _power_for(self, statement: Statement) -> float:
        """A false sum does not show what unit it was meant in, unless it comes to something that is true."""
        assert statement.formula
        if statement.unit and np.size(statement.value) == 1:
            redone = statement.formula.value * statement.scale
            doubt = statement.formula.error / abs(statement.formula.value) + 0.003
            for likeness in self.facts.like(redone, statement.unit, doubt):
                return 10.0**-likeness.power
        return 1.0

    def _listed(self, statement: Statement) -> Iterator[Fault]:
        for mistake, site, fact, row in self._mistaken_values:
            if scale := _scale_to(statement, fact, row):
                yield Fault(statement, Cause.LISTED, partial(self._scaled, fact, scale), fact, (mistake, site))

    def _diagnosed(self, statement: Statement, run: Run | None) -> Iterator[Fault]:
        """A line that has the value which the diagnosed error would give to a datum or a step."""
        for fact, row in self._changed_by(run) if run else ():
            if scale := _scale_to(statement, fact, row):
                yield Fault(statement, Cause.WRONG_VALUE, partial(self._scaled, fact, scale), fact)

    def _changed_by(self, run: Run) -> list[tuple[Fact, Any]]:
        if run not in self._changed:
            runs = self.script.runs
            reached = (fact for fact in self.facts.named.values() if run & runs.reaching.get(fact.step, 0))
            rows = ((fact, self.facts.row(fact, runs, run)) for fact in reached)
            self._changed[run] = [(fact, row) for fact, row in rows if self._differs(fact, row)]
        return self._changed[run]

    def _differs(self, fact: Fact, row: Any) -> bool:
        return bool(np.isfinite(row).all() and row.all() and not np.allclose(row, self.facts.value[fact], 0.01, 0))

    @cached_property
    def _mistaken_values(self) -> list[tuple[Mistake, Site, Fact, Any]]:
        found = []
        for mistake in self.script.working.mistakes.values():
            for site in mistake.sites:
                if fact := self.facts.named.get(spelt(site.step)):
                    row = self.facts.row(fact, self.script.runs, site.run)
                    if self._differs(fact, row):
                        found.append((mistake, site, fact, row))
        return found

    def _miscopies(self, statement: Statement) -> Iterator[Fault]:
        """A number that comes from nowhere, put right from a datum or an earlier result that is like it."""
        formula = statement.formula
        if formula is None or (formula.link.is_bare and statement in (end.statement for end in self.ends)):
            return
        sources: list[tuple[Fact | Statement, float]] = [(fact, self.facts.value[fact][0]) for fact in self.facts.data]
        above = self.statements[max(statement.index - 20, 0) : statement.index]
        sources += [
            (each, float(each.value)) for each in above if each.result and np.size(each.value) == 1 and each.value
        ]
        in_symbols = np.size(statement.value) > 1
        for index, slot in enumerate(
            () if in_symbols and formula is statement.result and not statement.parents else formula.slots
        ):
            if not isinstance(slot.node, tree.Number) or not slot.value or (slot.is_traced and not slot.weak):
                continue
            is_a_datum = slot.fact is not None and slot.value > 4
            is_whole = slot.node.figures is None and (slot.value <= 4 or _is_a_coefficient(slot) or in_symbols)
            if not formula.link.is_bare and (is_a_datum or is_whole):
                continue
            places = [at for at, other in enumerate(formula.slots) if other.node == slot.node]
            for source, value in sources:
                ratio = abs(value / slot.value)
                ratio /= 10 ** np.round(np.log10(ratio))
                alike = is_miscopy(slot.value, value) or (
                    isinstance(source, Fact) and 0.7 < ratio < 1.4 and not _is_a_coefficient(slot)
                )
                if alike and abs(ratio - 1) > 0.002:
                    for chosen in ([places] if index == places[0] else []) + [[index]] * (len(places) > 1):
                        repaired = partial(self._with_slots, statement, dict.fromkeys(chosen, ratio))
                        yield Fault(statement, Cause.MISCOPIED, repaired, slot=slot, source=source)

    def _with_slots(self, statement: Statement, factors: Mapping[int, float], points: Points) -> Any:
        assert statement.formula
        return statement.scale * self._replay({}, True).sum(
            statement.formula.traced, statement.formula.slots, points, factors
        )

    def _other_values(self, statement: Statement, wanted_in: set[str]) -> Iterator[Fault]:
        """Something that is true in the question, in place of the line's value.

        A true value may be the wrong one to use: `wanted_in` are the steps that the lines have still to make.
        """
        value, unit, label = statement.value, statement.unit, statement.written.label
        constant, known = np.size(value) == 1, is_known(statement)
        if not np.all(value) or (
            known and any(label in each.fact.names for each in statement.likenesses if each.sign > 0)
        ):
            return
        unwanted = all(wanted_in.isdisjoint({*each.fact.within, each.fact.step}) for each in statement.likenesses)
        for fact, is_constant_too in zip(self.facts.all, self.facts.is_constant, strict=True):
            row = self.facts.value[fact]
            if is_constant_too != constant or (unit and fact.dimension not in (None, unit.dimension)):
                continue
            scales = [1 / unit.factor] if unit else [1.0]
            if constant and not unit:
                scales.append(10 ** np.round(np.log10(abs(value / row[0]))))
            for scale, sign in product(dict.fromkeys(scales), (1, -1)):
                ratio = float(np.ravel(sign * scale * row / value)[0])
                named = label in fact.names and sign > 0
                misplaced = unwanted and ratio > 0 and not wanted_in.isdisjoint(fact.within)
                if named or misplaced or not known or not (ratio < 0 or _is_simple(ratio) or fact.is_piece):
                    yield Fault(statement, Cause.WRONG_VALUE, partial(self._scaled, fact, sign * scale), fact)
        if constant and unit and not known:
            others = self.facts.derived(unit.dimension) / unit.factor
            if not np.any(np.abs(others / abs(value) - 1) < statement.doubt + 0.003):
                for other in others:
                    yield Fault(statement, Cause.WRONG_VALUE, partial(_fixed, other * np.sign(value)))

    def _scaled(self, fact: Fact, scale: float, points: Points) -> Any:
        row = self.facts.value[fact]
        if is_constant(row):
            return np.float64(scale * row[0])
        return scale * (row[None] if points is self.facts.points else self.facts.at(fact, points))

    def _in_an_equation(self, fault: Fault) -> Fault:
        """A line that rightly solves an equation is not at fault, if the right value would not satisfy the equation."""
        if fault.cause >= Cause.WRONG_VALUE:
            replay = self._replay({fault.statement: fault.repaired}, True)
            for equation, worked in sorted(fault.statement.solves, key=lambda each: each[0].index):
                with suppress(Unjudged):
                    sides = [replay.sum(each.traced, each.slots, self.facts.points) for each in worked.sides]
                    size = sum(np.abs(each) for each in sides) + sum(each.error for each in worked.sides) * 200
                    if len(sides) > 1 and np.any(np.abs(sides[0] - sides[1] * worked.scale) > 0.01 * size):
                        return replace(fault, equation=equation)
        return fault


def is_known(statement: Statement) -> bool:
    """Whether its value is true in the question, in the unit that it is given in."""
    return any(each.power == 0 for each in statement.likenesses)


def is_surely_known(statement: Statement) -> bool:
    """Three digits with no unit would match one of a question's many values too often."""
    if not is_known(statement):
        return False
    named = any(statement.written.label in each.fact.names for each in statement.likenesses)
    return (
        named
        or statement.unit is not None
        or np.size(statement.value) > 1
        or len(digits_of(float(statement.value))) > 3
    )


def _scale_to(statement: Statement, fact: Fact, row: Any) -> float | None:
    """What takes a value of the fact, in SI, to the line's value, if they are the same."""
    if statement.unit and fact.dimension not in (None, statement.unit.dimension):
        return None
    ratios = np.ravel(statement.value / row)
    scale = 1 / statement.unit.factor if statement.unit else 1.0
    if not statement.unit and np.size(statement.value) == 1 and fact.dimension != DIMENSIONLESS:
        scale = 10.0 ** (power_between(ratios[0], 1, 1) or 0)
    return scale if np.all(np.abs(ratios / scale - 1) <= min(statement.doubt, 0.02) + 0.003) else None


def _is_telling(statement: Statement) -> bool:
    """Whether its value is unlikely to match a given one by luck."""
    return np.size(statement.value) > 1 or len(digits_of(float(statement.value))) > 2


def _is_a_coefficient(slot: Slot) -> bool:
    return (
        isinstance(slot.node, tree.Number)
        and slot.node.figures is None
        and slot.value in (6, 8, 12, 16, 24, 36, 48, 64, 384)
    )


def _is_simple(ratio: float) -> bool:
    size = abs(ratio)
    if not 0 < size < np.inf or power_between(size, 1, 0.01) is not None:
        return True
    simple = Fraction(max(size, 1 / size)).limit_denominator(3)
    return simple.numerator <= 12 and abs(simple / max(size, 1 / size) - 1) < 0.005


def _fixed(value: float, _: Points) -> Any:
    return np.float64(value)
