"""Check each line's links against one another, carrying the uncertainty of the digits typed."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import islice, product
from math import floor, log10, pi
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.marking.lines.evaluating import Unjudged, value_of
from graders.marking.lines.facts import Fact, Facts, is_constant
from graders.marking.lines.links import Link
from graders.marking.lines.names import spelt
from graders.marking.lines.numbers import digits_of, power_between
from graders.marking.lines.page import Line, Written
from graders.marking.lines.statements import Budget, FalseLink, Statement, Sum
from graders.marking.lines.text import Piece
from graders.marking.lines.tracing import Tracer

# What may be lost beside the digits shown, as by 3.14 for π; and how far out a sum must be before it is called false.
SLACK, ROUGHLY, PLAINLY = 0.003, 0.06, 0.015
MOST_DOUBT = 0.06
Bound = Mapping[str, Statement | Fact]


def check_page(lines: Sequence[Line], facts: Facts, budget: Budget, answers: Sequence[Any]) -> list[Statement]:
    """`answers` are the values of the formulas that the student gives as answers."""
    every = list(dict.fromkeys(written for line in lines for written in line.written))
    checker = _Checker(facts, budget, {written.label for written in every if written.binds}, answers)
    for written in every:
        for each in _without_running_on(written):
            checker.check(each)
    checker.check_equations()
    return checker.statements


def agreement(before: Sum, after: Sum, slack: float = SLACK, widen: float = 1.0) -> float | None:
    """What the one must be multiplied by to give the other: a power of ten, or 180/π. None if they differ."""
    slack = ROUGHLY if after.link.piece.roughly else slack
    for scale in _scales(before, after):
        # A result may have been cut short, and not rounded.
        allowed = widen * (1.1 * before.error * abs(scale) + 2 * after.error) + slack * np.abs(after.value)
        if not np.any(after.value):
            allowed = allowed + slack * max((float(np.max(np.abs(slot.value))) for slot in before.slots), default=0)
        if np.all(np.abs(before.value * scale - after.value) <= allowed + 1e-7 * np.abs(before.value * scale)):
            return scale
    return None


def _scales(before: Sum, after: Sum) -> list[float]:
    one, other = before.link.unit, after.link.unit
    if one and other and one.dimension == other.dimension and (before.link.is_bare or one.text != "%"):
        return [one.factor / other.factor, *([] if before.link.is_bare else _nearest_power(before, after))]
    if np.size(before.value) > 1 or np.size(after.value) > 1:
        return [1.0]
    angular = (
        any(unit and unit.text in ("deg", "rad") for unit in (one, other)) or before.node != before.link.readings[-1]
    )
    has_units = other is not None and any(isinstance(node, tree.Unit) for node in tree.walk(before.node))
    return [
        1.0,
        *([1 / other.factor] if other and has_units else []),
        *_nearest_power(before, after),
        *([180 / pi, pi / 180] * angular),
    ]


def _nearest_power(before: Sum, after: Sum) -> list[float]:
    ratio = np.abs(after.value / before.value).max()
    return [float(10 ** np.round(np.log10(ratio)))] if 0 < ratio < np.inf else []


def _without_running_on(written: Written) -> Iterator[Written]:
    """`456/2 = 228 x 7.5 = 1710` is two sums, and the label belongs to the last."""
    links = written.links
    if len(links) > 2 and links[0] and links[-1] and _differentiates(links[0]) and links[-1].piece.text == "0":
        # A derivative is worked out, and then set to zero.
        yield from (replace(written, links=links[:-1]), Written(written.line, links=links[-2:]))
        return
    for index, link in enumerate(links[1:-1], 1):
        before = links[index - 1]
        if link and before and not link.is_bare and not tree.names_in(link.node) and not tree.names_in(before.node):
            first = next(node for node in tree.walk(link.node) if not tree.children(node))
            if isinstance(first, tree.Number) and _comes_to(before, first) and not _comes_to(before, link.node):
                result = Link(link.line, Piece(link.piece.text), (first,), None)
                yield Written(written.line, links=[*links[:index], result])
                yield from _without_running_on(replace(written, links=links[index:]))
                return
    yield written


def _has_a_value(source: Statement | Fact | None) -> bool:
    return source.result is not None if isinstance(source, Statement) else source is not None


def _differentiates(link: Link) -> bool:
    return isinstance(link.node, tree.Call) and link.node.name == "diff"


def _comes_to(link: Link, node: tree.Node) -> bool:
    try:
        one, other = (value_of(each, {}, _no_names) for each in (link.node, node))
    except Unjudged:
        return False
    return power_between(float(np.ravel(one)[0]), float(np.ravel(other)[0]), 0.01) is not None


def _no_names(name: str, points: object) -> None:
    raise Unjudged


class _Checker:
    def __init__(self, facts: Facts, budget: Budget, labels: set[str], answers: Sequence[Any]) -> None:
        self.facts, self.tracer, self.labels, self.answers = facts, Tracer(facts, budget), labels, answers
        self.statements: list[Statement] = []
        data = {name: fact for name, fact in facts.named.items() if fact.is_datum and name not in labels}
        self.bound: dict[str, Statement | Fact] = dict(data)
        self._waiting: list[tuple[Statement, dict[str, Statement | Fact]]] = []
        self._primed: list[Statement] = []
        self._unknown: dict[Statement, Statement] = {}

    def check(self, written: Written) -> None:
        statement = Statement(len(self.statements), written)
        links = self._with_its_derivative(written)
        names = {name for link in links if link for name in tree.names_in(link.node)}
        bound = {name: self.bound[name] for name in names if name in self.bound}
        self._work(statement, links, bound)
        unshadowed = {name: each for name, each in bound.items() if name not in self.facts.points}
        if len(unshadowed) < len(bound) and not statement.checked and not statement.likenesses:
            # The student's s or eta may be a number on one line, and the question's symbol on another.
            other = self._work(Statement(statement.index, written), links, unshadowed)
            if other.likenesses or other.checked or self._names_a_formula(written.label) or self._is_an_answer(other):
                statement = other
        if (
            not written.label
            and len(links) > 1
            and links[0]
            and tree.names_in(links[0].node)
            and statement.false_link
            and not _differentiates(links[0])
        ):
            statement.false_link, statement.is_equation = None, True
            statement.result = statement.formula = None
            statement.likenesses = []
        is_open = not written.label and not names <= self._known(bound)
        if statement.result is None or is_open:
            statement.is_equation = True
            statement.parents |= {each for each in bound.values() if isinstance(each, Statement)}
            self._waiting.append((statement, bound))
        elif written.label.endswith("'"):
            self._primed.append(statement)
        if statement.likenesses and statement.result and statement.result.link.is_bare and not statement.checked:
            statement.doubt = min(statement.doubt, self._distance(statement))
        self.statements.append(statement)
        self.tracer.add(statement)
        if written.binds:
            self.bound[written.label] = statement

    def _distance(self, statement: Statement) -> float:
        """A datum that is copied down is exact, however few its figures."""
        ratios = (abs(float(statement.value / self.facts.value[each.fact][0])) for each in statement.likenesses)
        return min(abs(ratio / 10 ** round(log10(ratio)) - 1) for ratio in ratios)

    def _names_a_formula(self, label: str) -> bool:
        formulas = (fact for fact in self.facts.named.values() if not is_constant(self.facts.value[fact]))
        return len(label) > 2 and any(name.startswith(label) for fact in formulas for name in fact.names)

    def _is_an_answer(self, statement: Statement) -> bool:
        return statement.result is not None and any(
            np.allclose(statement.value, each, 0.002, 0) for each in self.answers
        )

    def _known(self, bound: Bound) -> set[str]:
        return {*(name for name, each in bound.items() if _has_a_value(each)), *self.facts.points}

    def _with_its_derivative(self, written: Written) -> list[Link | None]:
        """`v' = ...` says that this is the derivative of v."""
        above = self.bound.get(written.label[:-1]) if written.label.endswith("'") else None
        if not isinstance(above, Statement) or "x" not in self.facts.points or np.size(above.value) == 1:
            return written.links
        node = tree.Call("diff", (tree.Symbol(written.label[:-1]), tree.Symbol("x")))
        return [Link(written.line, Piece(written.label), (node,), None), *written.links]

    def _work(self, statement: Statement, links: Sequence[Link | None], bound: Bound) -> Statement:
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
            doubt = min(float(np.median(each.error / np.abs(each.value))) if np.all(each.value) else 0.0, MOST_DOUBT)
            tolerance = np.minimum(each.error / np.abs(each.value), MOST_DOUBT) + SLACK
            likenesses = self.facts.like(each.value, each.link.unit, tolerance) if np.all(each.value) else []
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
        if best is not None and best is statement.result and statement.false_link is None and np.all(statement.value):
            # Now that the sum is known, so is the rounding: it is what the sum comes to, less what was written.
            off = (np.abs(link.value * scale - statement.value) + link.error * abs(scale)) / np.abs(statement.value)
            statement.doubt = min(float(np.median(off)), MOST_DOUBT)
            statement.likenesses = self.facts.like(statement.value, statement.unit, np.minimum(off, MOST_DOUBT) + SLACK)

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
            _scales(before, after)[0]
            if before.link.is_bare
            else (_nearest_power(before, after) if in_numbers or np.size(after.value) == 1 else []) or [1.0]
        )
        statement.false_link = FalseLink(before, after, plainly)
        self._use(statement, before, scale * float(np.ravel(factor)[0]))
        statement.formula, statement.scale = before, scale * float(np.ravel(factor)[0])
        return True

    def _may_agree(self, before: Sum, after: Sum) -> bool:
        """With the sign dropped, with rougher rounding, or with the terms of a sum in different units."""
        if not np.any(after.value) or (after.link.is_bare and _is_to_one_figure(float(after.value), before.value)):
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

    def check_equations(self) -> None:
        """An unknown takes the value that a later line gives it or, failing that, the value of the question's name."""
        for statement, bound in reversed(self._waiting):
            self._with_unknowns(statement, bound)
        for statement, bound in self._waiting:
            if statement.holds is None and (statement.result is None or not statement.written.label):
                self._with_unknowns(statement, bound, or_one=bool(statement.written.label and self.facts.symbols))
        for statement in self._primed:
            self._join_derivative(statement)

    def _with_unknowns(self, statement: Statement, bound: Bound, or_one: bool = False) -> None:
        """With `or_one`, a name that never has a value is a unit load, or a factor that everything is a multiple of."""
        links = [link for link in statement.written.links if link]
        unknown = {name for link in links for name in tree.names_in(link.node)} - self.facts.points.keys()
        unknown = {name for name in unknown if not _has_a_value(bound.get(name))}
        later = {name: found for name in unknown if (found := self._later(name, statement))}
        values: dict[str, Statement | Fact] = {
            **{name: self._one for name in unknown - self.labels if or_one},
            **{name: self.facts.named[name] for name in unknown if name in self.facts.named},
            **later,
        }
        known = {name: each for name, each in bound.items() if name not in unknown}
        trial = self._work(Statement(statement.index, statement.written), links, {**known, **values})
        if trial.checked or trial.false_link:
            statement.holds = trial.false_link is None or self._holds_at_a_solution(trial.false_link)
        if statement.result is None and statement.written.label and trial.result and not trial.false_link:
            statement.result, statement.unit, statement.likenesses = trial.result, trial.unit, trial.likenesses
            self._for_each_unit_of(statement, [each for each in values.values() if isinstance(each, Statement)])
            self._join_derivative(statement)
            statement.settled_by |= set(later.values())
        if statement.holds:
            is_solved = not statement.written.label or any(
                unknown.isdisjoint(tree.names_in(link.node)) for link in links
            )
            for each in {*later.values(), *(value for parent in statement.parents for value in parent.settled_by)}:
                each.weak_parents.add(statement)
                each.solves += [(statement, trial)] * is_solved

    def _for_each_unit_of(self, statement: Statement, unknowns: list[Statement]) -> None:
        """The question may know a deflection only for a unit force, or for a load of its own."""
        unknowns = [*unknowns, *(self._unknown[each] for each in statement.parents if each in self._unknown)]
        if len(set(unknowns)) == 1 and np.all(unknowns[0].value) and np.all(statement.value) and self.facts.symbols:
            self._unknown[statement] = unknowns[0]
            sizes = (1.0, *(self.facts.points[spelt(name)] for name in self.facts.symbols))
            statement.guises = [statement.value / unknowns[0].value * size for size in sizes]
            likenesses = (self.facts.like(guise, None, SLACK) for guise in statement.guises if not is_constant(guise))
            statement.likenesses = next(filter(None, likenesses), statement.likenesses)

    @cached_property
    def _one(self) -> Statement:
        link = Link(0, Piece("1"), (tree.Number(Fraction(1)),), None)
        return Statement(-1, Written(0), Sum(link, link.node, link.node, (), np.float64(1), np.float64(0)))

    def _holds_at_a_solution(self, link: FalseLink) -> bool:
        """An equation such as tan θ = θ is true only at the root that the working finds."""
        for points in self.facts.solutions:
            with suppress(Unjudged):
                one, other = (
                    self.tracer.plain.sum(each.traced, each.slots, points) for each in (link.before, link.after)
                )
                size = np.abs(one) + np.abs(other) + (0 if np.any(other) else np.median(np.abs(link.before.value)))
                if np.all(np.abs(one - other) <= SLACK * size):
                    return True
        return False

    def _later(self, name: str, statement: Statement) -> Statement | None:
        following = islice(self.statements, statement.index + 1, statement.index + 30)
        return next((each for each in following if each.written.label == name and each.result is not None), None)

    def _join_derivative(self, statement: Statement) -> None:
        """`EIw'' = ...` above `EIw = ...` leads to it, if the one is the derivative of the other."""
        stem = statement.written.label.rstrip("'")
        for below in self.statements[statement.index + 1 : statement.index + 8]:
            order = len(statement.written.label) - len(below.written.label)
            if below.written.label.rstrip("'") == stem and 0 < order <= 4 and below.result and "x" in self.facts.points:
                node = tree.Call("diff", (tree.Symbol("@"), tree.Symbol("x"), tree.Number(Fraction(order))))
                link = Link(statement.written.line, Piece(""), (node,), None)
                derivative = next(self.tracer.sums(link, {"@": below}, False), None)
                if derivative and statement.result and agreement(derivative, statement.result) == 1:
                    below.parents.add(statement)
                    return


def _is_to_one_figure(written: float, value: Any) -> bool:
    return len(digits_of(written)) == 1 and abs(value - written) <= 0.5 * 10 ** floor(log10(abs(written)))


def _is_fuller(link: Sum, best: Sum, is_the_result: bool) -> bool:
    """Whether a link shows better than the one after it where the line's value comes from."""
    strong, weak = (_sources(link, each) - _sources(best, each) for each in (False, True))
    return strong > 0 or (strong == 0 and not link.borrowed and (not best.has_names or (is_the_result and weak >= 0)))


def _sources(link: Sum, weak: bool) -> int:
    return len({slot.source for slot in link.slots if slot.source and slot.weak == weak})
