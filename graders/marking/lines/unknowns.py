"""Lines that have names in them which only later lines give values to: equations, unknown forces and constants."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import islice

import numpy as np

from graders.expressions import tree
from graders.marking.lines.chains import SLACK, Bound, Chains, agreement
from graders.marking.lines.evaluating import Unjudged
from graders.marking.lines.facts import Fact
from graders.marking.lines.links import Link
from graders.marking.lines.names import spelt
from graders.marking.lines.page import Written
from graders.marking.lines.statements import FalseLink, Statement, Sum
from graders.marking.lines.text import Piece
from graders.marking.lines.values import (
    anywhere,
    everywhere,
    is_constant,
    median,
)


class Unknowns:
    """`labels` are the names that the page gives values to. `waiting` has the lines, each with its names so far."""

    def __init__(self, statements: Sequence[Statement], chains: Chains, labels: set[str]) -> None:
        self.statements, self.chains, self.labels = statements, chains, labels
        self.tracer, self.facts = chains.tracer, chains.facts
        self.waiting: list[tuple[Statement, Bound]] = []
        self.primed: list[Statement] = []
        self._unknown: dict[Statement, Statement] = {}

    def settle(self) -> None:
        """An unknown takes the value that a later line gives it or, failing that, the value of the question's name."""
        for statement, bound in reversed(self.waiting):
            self._with_unknowns(statement, bound)
        for statement, bound in self.waiting:
            if statement.holds is None and (statement.result is None or not statement.written.label):
                self._with_unknowns(statement, bound, or_one=bool(statement.written.label and self.facts.symbols))
        for statement in self.primed:
            self._join_derivative(statement)

    def _with_unknowns(self, statement: Statement, bound: Bound, or_one: bool = False) -> None:
        """With `or_one`, a name that never has a value is a unit load, or a factor that everything is a multiple of."""
        links = [link for link in statement.written.links if link]
        unknown = {name for link in links for name in link.names} - self.facts.points.keys()
        unknown = {name for name in unknown if not has_a_value(bound.get(name))}
        later = {name: found for name in unknown if (found := self._later(name, statement))}
        values: dict[str, Statement | Fact] = {
            **{name: self._one for name in unknown - self.labels if or_one},
            **{name: self.facts.named[name] for name in unknown if name in self.facts.named},
            **later,
        }
        known = {name: each for name, each in bound.items() if name not in unknown}
        trial = self.chains.work(Statement(statement.index, statement.written), links, {**known, **values})
        if trial.checked or trial.false_link:
            statement.holds = trial.false_link is None or self._holds_at_a_solution(trial.false_link)
        if statement.result is None and statement.written.label and trial.result and not trial.false_link:
            statement.result, statement.unit, statement.likenesses = trial.result, trial.unit, trial.likenesses
            self._for_each_unit_of(statement, [each for each in values.values() if isinstance(each, Statement)])
            self._join_derivative(statement)
            statement.settled_by |= set(later.values())
        if statement.holds:
            is_solved = not statement.written.label or any(unknown.isdisjoint(link.names) for link in links)
            for each in {*later.values(), *(value for parent in statement.parents for value in parent.settled_by)}:
                each.weak_parents.add(statement)
                each.solves += [(statement, trial)] * is_solved

    def _for_each_unit_of(self, statement: Statement, unknowns: list[Statement]) -> None:
        """The question may know a deflection only for a unit force, or for a load of its own."""
        unknowns = [*unknowns, *(self._unknown[each] for each in statement.parents if each in self._unknown)]
        if (
            len(set(unknowns)) == 1
            and everywhere(unknowns[0].value)
            and everywhere(statement.value)
            and self.facts.symbols
        ):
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
                size = abs(one) + abs(other) + (0 if anywhere(other) else median(abs(link.before.value)))
                if everywhere(abs(one - other) <= SLACK * size):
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


def has_a_value(source: Statement | Fact | None) -> bool:
    return source.result is not None if isinstance(source, Statement) else source is not None
