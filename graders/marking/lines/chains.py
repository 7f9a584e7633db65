"""Check the links of one line against one another, carrying the uncertainty of the digits typed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import floor, log10, pi
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.marking.lines.facts import Fact
from graders.marking.lines.links import Link
from graders.marking.lines.numbers import digits_of
from graders.marking.lines.statements import FalseLink, Statement, Sum
from graders.marking.lines.tracing import Tracer
from graders.marking.lines.values import (
    anywhere,
    at_most,
    everywhere,
    is_single,
    largest,
    median,
    nearest_power,
)

# What may be lost beside the digits shown, as by 3.14 for π; and how far out a sum must be before it is called false.
SLACK, ROUGHLY, PLAINLY = 0.003, 0.06, 0.015
MOST_DOUBT = 0.06
Bound = Mapping[str, Statement | Fact]


def agreement(before: Sum, after: Sum, slack: float = SLACK, widen: float = 1.0) -> float | None:
    """What the one must be multiplied by to give the other: a power of ten, or 180/π. None if they differ."""
    slack = ROUGHLY if after.link.piece.roughly else slack
    spare = slack * abs(after.value)
    if not anywhere(after.value):
        spare = spare + slack * max((largest(abs(slot.value)) for slot in before.slots), default=0)
    for scale in _scales(before, after):
        # A result may have been cut short, and not rounded.
        allowed, value = widen * (1.1 * before.error * abs(scale) + 2 * after.error) + spare, before.value * scale
        if everywhere(abs(value - after.value) <= allowed + 1e-7 * abs(value)):
            return scale
    return None


def _scales(before: Sum, after: Sum) -> Iterator[float]:
    one, other = before.link.unit, after.link.unit
    if one and other and one.dimension == other.dimension and (before.link.is_bare or one.text != "%"):
        yield one.factor / other.factor
        yield from () if before.link.is_bare else _nearest_power(before, after)
        return
    yield 1.0
    if is_single(before.value) and is_single(after.value):
        if other and any(isinstance(node, tree.Unit) for node in tree.walk(before.node)):
            yield 1 / other.factor
        yield from _nearest_power(before, after)
        if (
            any(unit and unit.text in ("deg", "rad") for unit in (one, other))
            or before.node != before.link.readings[-1]
        ):
            yield from (180 / pi, pi / 180)


def _nearest_power(before: Sum, after: Sum) -> list[float]:
    ratio = largest(abs(after.value / before.value))
    return [float(nearest_power(ratio))] if 0 < ratio < np.inf else []


class Chains:
    def __init__(self, tracer: Tracer) -> None:
        self.tracer, self.facts = tracer, tracer.facts

    def work(self, statement: Statement, links: Sequence[Link | None], bound: Bound) -> Statement:
        """From the result backwards, each link is taken in whichever reading agrees with the one after it."""
        after: Sum | None = None
        scale = 1.0
        for link in reversed(links):
            sums = self.tracer.sums(link, bound, link is links[-1]) if link else iter(())
            if after is None:
                if (after := self._result(statement, sums)) is None:
                    return statement
                continue
            tried = []
            for before in sums:
                if (factor := agreement(before, after)) is not None:
                    statement.checked, scale = True, scale * factor
                    self._use(statement, before, scale)
                    after = before
                    break
                tried.append(before)
            else:
                if tried and self._disagrees(statement, tried, after, scale):
                    after, scale = tried[0], statement.scale
        return statement

    def _result(self, statement: Statement, sums: Iterator[Sum]) -> Sum | None:
        """Of several readings, one that is true in this question is the one that was meant."""
        for index, each in enumerate(sums):
            doubt, likenesses = 0.0, []
            if everywhere(each.value):
                share = each.error / abs(each.value)
                doubt = min(median(share), MOST_DOUBT)
                likenesses = self.facts.like(each.value, each.link.unit, at_most(share, MOST_DOUBT) + SLACK)
            if index == 0 or likenesses:
                statement.result, statement.unit, statement.doubt, statement.likenesses = (
                    each,
                    each.link.unit,
                    doubt,
                    likenesses,
                )
            if likenesses:
                break
        if statement.result:
            self._use(statement, statement.result, 1.0)
        return statement.result

    def _use(self, statement: Statement, link: Sum, scale: float) -> None:
        for slot in link.slots:
            if slot.source:
                (statement.weak_parents if slot.weak else statement.parents).add(slot.source)
        assert statement.result
        statement.sides.append(link)
        best = statement.formula
        if best is None or best.link.is_bare or _is_fuller(link, best, best is statement.result):
            statement.formula, statement.scale = link, scale
        if (
            best is not None
            and best is statement.result
            and statement.false_link is None
            and everywhere(statement.value)
        ):
            # Now that the sum is known, so is the rounding: it is what the sum comes to, less what was written.
            off = (abs(link.value * scale - statement.value) + link.error * abs(scale)) / abs(statement.value)
            statement.doubt = min(median(off), MOST_DOUBT)
            statement.likenesses = self.facts.like(statement.value, statement.unit, at_most(off, MOST_DOUBT) + SLACK)

    def _disagrees(self, statement: Statement, tried: list[Sum], after: Sum, scale: float) -> bool:
        """Whether to go on from the link, which is so unless it may have been misread."""
        before = tried[0]
        two_values = before.link.is_bare and after.link.is_bare and not (before.link.unit and after.link.unit)
        if (
            before.borrowed
            or before.link.piece.clipped
            or after.link.piece.clipped
            or two_values
            or statement.false_link
        ):
            return False
        in_numbers = not before.has_names and not after.has_names
        plainly = in_numbers and not any(self._may_agree(each, after) for each in tried)
        factor = (
            next(_scales(before, after))
            if before.link.is_bare
            else (_nearest_power(before, after) if in_numbers or is_single(after.value) else []) or [1.0]
        )
        statement.false_link = FalseLink(before, after, plainly)
        self._use(statement, before, scale * float(np.ravel(factor)[0]))
        statement.formula, statement.scale = before, scale * float(np.ravel(factor)[0])
        return True

    def _may_agree(self, before: Sum, after: Sum) -> bool:
        """With the sign dropped, with rougher rounding, or with the terms of a sum in different units."""
        if not anywhere(after.value) or (after.link.is_bare and _is_to_one_figure(float(after.value), before.value)):
            return True
        values = [before.value, -before.value]
        if isinstance(before.traced, tree.Sum) and len(before.traced.terms) <= 3:
            terms = [self.tracer.plain.sum(term, before.slots, self.facts.points) for term in before.traced.terms]
            for powers in product((0, -3, 3, -6, 6), repeat=len(terms) - 1):
                values.append(
                    np.float64(
                        terms[0] + sum(term * 10.0**power for term, power in zip(terms[1:], powers, strict=True))
                    )
                )
        return any(
            agreement(replace(before, value=value), after, PLAINLY if index < 2 else 0, 1.5 if index < 2 else 1)
            is not None
            for index, value in enumerate(values[: 2 if len(digits_of(float(after.value))) < 2 else None])
        )


def _is_to_one_figure(written: float, value: Any) -> bool:
    return len(digits_of(written)) == 1 and abs(value - written) <= 0.5 * 10 ** floor(log10(abs(written)))


def _is_fuller(link: Sum, best: Sum, is_the_result: bool) -> bool:
    """Whether a link shows better than the one after it where the line's value comes from."""
    strong, weak = _sources(link, False) - _sources(best, False), _sources(link, True) - _sources(best, True)
    return strong > 0 or (strong == 0 and not link.borrowed and (not best.has_names or (is_the_result and weak >= 0)))


def _sources(link: Sum, weak: bool) -> int:
    return len({slot.source for slot in link.slots if slot.source and slot.weak == weak})
