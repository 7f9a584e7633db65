"""The ways in which one line might be put right."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from itertools import product
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.marking.lines.changes import Change, in_what_is_written
from graders.marking.lines.evaluating import Points, Unjudged
from graders.marking.lines.facts import Fact, Facts
from graders.marking.lines.faults import Cause, Fault, is_known, scale_to, scaled
from graders.marking.lines.names import spelt
from graders.marking.lines.numbers import digits_of, is_miscopy, power_between
from graders.marking.lines.statements import Replay, Slot, Statement
from graders.marking.lines.values import (
    anywhere,
    everywhere,
    first,
    is_close,
    is_finite,
    is_single,
    nearest_power,
)
from graders.marking.own_working import OwnAnswers
from graders.marking.working import Mistake, Site

# A number may have been miscopied from a result this far above.
LOOKED_BACK = 20


class Repairs:
    """`so_far` works the page again with the errors that have been found put right."""

    def __init__(
        self, statements: Sequence[Statement], script: OwnAnswers, facts: Facts, so_far: Callable[[], Replay]
    ) -> None:
        self.statements, self.script, self.facts, self.so_far = statements, script, facts, so_far

    def listed(self, statement: Statement) -> Iterator[Fault]:
        for mistake, site, fact, row in self._mistaken_values:
            if (scale := scale_to(statement, fact, row)) is not None:
                named = mistake, site.comment(self.script.runs, site.run)
                yield Fault(statement, Cause.NAMED, partial(scaled, self.facts, fact, scale), fact, named)

    @cached_property
    def _mistaken_values(self) -> list[tuple[Mistake, Site, Fact, Any]]:
        found = []
        for mistake in self.script.working.mistakes.values():
            for site in mistake.sites:
                if fact := self.facts.named.get(spelt(site.step)):
                    row = self.facts.row(fact, self.script.runs, site.run)
                    if is_finite(row) and everywhere(row) and not is_close(row, self.facts.value[fact], 0.01):
                        found.append((mistake, site, fact, row))
        return found

    def miscopies(self, statement: Statement, wanted_in: set[str]) -> Iterator[Fault]:
        """A number that comes from nowhere, put right from a datum or an earlier result that is like it.

        Two digits are like too many others, so their datum must belong in a step that is still `wanted_in` the lines.
        """
        formula, in_symbols = statement.formula, not is_single(statement.value)
        if formula is None or (in_symbols and formula is statement.result and not statement.parents):
            return
        sources: list[tuple[Fact | Statement, float]] = [(fact, self.facts.value[fact][0]) for fact in self.facts.data]
        above = self.statements[max(statement.index - LOOKED_BACK, 0) : statement.index]
        sources += [(each, float(each.value)) for each in above if each.result and _is_a_number(each.value)]
        for index, slot in enumerate(formula.slots):
            if not _may_be_miscopied(slot, formula.link.is_bare, in_symbols):
                continue
            places = [at for at, other in enumerate(formula.slots) if other.node == slot.node]
            for source, value in sources:
                if isinstance(source, Fact) and len(digits_of(slot.value)) < 3 and wanted_in.isdisjoint(source.within):
                    continue
                ratio = abs(value / slot.value)
                ratio /= nearest_power(ratio)
                misremembered = isinstance(source, Fact) and 0.7 < ratio < 1.4 and not _is_a_coefficient(slot)
                if (misremembered or is_miscopy(slot.value, value)) and abs(ratio - 1) > 0.002:
                    for chosen in ([places] if index == places[0] else []) + [[index]] * (len(places) > 1):
                        repaired = partial(self._with, statement, formula.traced, dict.fromkeys(chosen, ratio))
                        yield Fault(statement, Cause.MISCOPIED, repaired, slot=slot, source=source)

    def small_changes(self, statement: Statement) -> Iterator[Fault]:
        """To one term, power or coefficient of its formula."""
        for change in in_what_is_written(statement.formula) if statement.formula else ():
            for factors in _one_by_one(change):
                repaired = partial(self._with, statement, change.traced, factors)
                with suppress(Unjudged):
                    if np.isfinite(repaired(self.facts.points)).all():
                        yield Fault(statement, Cause.WRONG_VALUE, repaired)

    def _with(self, statement: Statement, traced: tree.Node, factors: Mapping[int, float], points: Points) -> Any:
        assert statement.formula
        return statement.scale * self.so_far().sum(traced, statement.formula.slots, points, factors)

    def other_values(self, statement: Statement, wanted_in: set[str]) -> Iterator[Fault]:
        """Something that is true in the question, in place of the line's value.

        A true value may be the wrong one to use: `wanted_in` are the steps that the lines have still to make.
        """
        value, label, known = statement.value, statement.written.label, is_known(statement)
        if known and any(label in each.fact.names for each in statement.likenesses if each.sign > 0):
            return
        unwanted = all(wanted_in.isdisjoint({*each.fact.within, each.fact.step}) for each in statement.likenesses)
        for fact, is_constant in zip(self.facts.all, self.facts.is_constant, strict=True):
            for scale, sign in product(_scales(statement, fact, self.facts.value[fact], is_constant), (1, -1)):
                ratio = float(sign * scale * self.facts.value[fact][0] / first(value))
                named = label in fact.names and sign > 0
                misplaced = unwanted and ratio > 0 and not wanted_in.isdisjoint(fact.within)
                if named or misplaced or not known or not (ratio < 0 or _is_simple(ratio) or fact.is_piece):
                    yield Fault(statement, Cause.WRONG_VALUE, partial(scaled, self.facts, fact, sign * scale), fact)

    def on_another_route(self, statement: Statement) -> Iterator[Fault]:
        """A product or a ratio of two things that are true, in place of a value that is no such thing."""
        value, unit = statement.value, statement.unit
        if is_known(statement) or not everywhere(value) or not (unit or not is_single(value)):
            return
        others = self.facts.derived(unit.dimension) / unit.factor if unit else self.facts.products
        ratios = abs(others / value).reshape(-1, np.size(value))
        ratios = np.unique(ratios[np.ptp(ratios, axis=1) <= 0.003 * ratios[:, 0], 0].round(9))
        if not anywhere(abs(ratios - 1) < statement.doubt + 0.003):
            for ratio in ratios:
                yield Fault(statement, Cause.WRONG_VALUE, partial(self._times, statement, ratio))

    def _times(self, statement: Statement, ratio: float, points: Points) -> Any:
        return ratio * Replay(self.facts, self.so_far().budget).value(statement, points)


def _scales(statement: Statement, fact: Fact, row: Any, is_constant: bool) -> list[float]:
    """What may take a fact, in SI, to the line's own unit."""
    value, unit = statement.value, statement.unit
    if unit and fact.dimension not in (None, unit.dimension):
        return []
    if not anywhere(value):
        return [1 / unit.factor if unit else 1.0]
    if is_constant != is_single(value):
        return []
    if unit:
        return [1 / unit.factor]
    return list({1.0, nearest_power(abs(value / row[0]))}) if is_constant else [1.0]


def _one_by_one(change: Change) -> Iterator[Mapping[int, float]]:
    for index, factors in change.factors.items():
        yield from ({index: factor} for factor in np.ravel(factors) if factor != 1)
    if not change.factors:
        yield {}


def _is_a_number(value: Any) -> bool:
    return is_single(value) and bool(value)


def _may_be_miscopied(slot: Slot, stands_alone: bool, in_symbols: bool) -> bool:
    if not isinstance(slot.node, tree.Number) or not slot.value or (slot.is_traced and not slot.weak):
        return False
    is_a_datum = slot.fact is not None and slot.value > 4
    is_whole = slot.node.figures is None and (slot.value <= 4 or _is_a_coefficient(slot) or in_symbols)
    return stands_alone or not (is_a_datum or is_whole)


def _is_a_coefficient(slot: Slot) -> bool:
    is_whole = isinstance(slot.node, tree.Number) and slot.node.figures is None
    return is_whole and slot.value in (6, 8, 12, 16, 24, 36, 48, 64, 384)


def _is_simple(ratio: float) -> bool:
    size = abs(ratio)
    if not 0 < size < np.inf or power_between(size, 1, 0.01) is not None:
        return True
    simple = Fraction(max(size, 1 / size)).limit_denominator(3)
    return simple.numerator <= 12 and abs(simple / max(size, 1 / size) - 1) < 0.005
