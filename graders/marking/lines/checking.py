"""Go down a page, checking each line with the names that the lines above it have given values to."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import log10
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.marking.lines.chains import Bound, Chains
from graders.marking.lines.evaluating import Unjudged, value_of
from graders.marking.lines.facts import Fact, Facts
from graders.marking.lines.links import Link
from graders.marking.lines.numbers import power_between
from graders.marking.lines.page import Line, Written
from graders.marking.lines.statements import Budget, Statement
from graders.marking.lines.text import Piece
from graders.marking.lines.tracing import Tracer
from graders.marking.lines.unknowns import Unknowns, has_a_value
from graders.marking.lines.values import (
    is_close,
    is_constant,
    is_single,
)


def check_page(lines: Sequence[Line], facts: Facts, budget: Budget, answers: Sequence[Any]) -> list[Statement]:
    """`answers` are the values of the formulas that the student gives as answers."""
    every = list(dict.fromkeys(written for line in lines for written in line.written))
    checker = _Checker(facts, budget, {written.label for written in every if written.binds}, answers)
    for written in every:
        for each in _without_running_on(written):
            checker.check(each)
    checker.unknowns.settle()
    return checker.statements


def _without_running_on(written: Written) -> Iterator[Written]:
    """`456/2 = 228 x 7.5 = 1710` is two sums, and the label belongs to the last."""
    links = written.links
    if len(links) > 2 and links[0] and links[-1] and _differentiates(links[0]) and links[-1].piece.text == "0":
        # A derivative is worked out, and then set to zero.
        yield from (replace(written, links=links[:-1]), Written(written.line, links=links[-2:]))
        return
    for index, link in enumerate(links[1:-1], 1):
        before = links[index - 1]
        if link and before and not link.is_bare and not link.names and not before.names:
            first = next(node for node in tree.walk(link.node) if not tree.children(node))
            if isinstance(first, tree.Number) and _comes_to(before, first) and not _comes_to(before, link.node):
                result = Link(link.line, Piece(link.piece.text), (first,), None)
                yield Written(written.line, links=[*links[:index], result])
                yield from _without_running_on(replace(written, links=links[index:]))
                return
    yield written


def _fails_as_an_equation(statement: Statement, first: Link | None) -> bool:
    """A first side with names in it may differ from the next because it is still to be solved."""
    is_false_there = statement.false_link is not None and statement.false_link.before.link is first
    return is_false_there and first is not None and bool(first.names) and not _differentiates(first)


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
        self.facts, self.tracer, self.answers = facts, Tracer(facts, budget), answers
        self.statements: list[Statement] = []
        data = {name: fact for name, fact in facts.named.items() if fact.is_datum and name not in labels}
        self.bound: dict[str, Statement | Fact] = dict(data)
        self.chains = Chains(self.tracer)
        self.unknowns = Unknowns(self.statements, self.chains, labels)

    def check(self, written: Written) -> None:
        links = self._with_its_derivative(written)
        names = {name for link in links if link for name in link.names}
        bound = {name: self.bound[name] for name in names if name in self.bound}
        statement = self._as_meant(written, links, bound)
        if not written.label and _fails_as_an_equation(statement, links[0] if links else None):
            statement.false_link, statement.result, statement.formula, statement.likenesses = None, None, None, []
        if statement.result is None or (not written.label and not names <= self._known(bound)):
            statement.is_equation = True
            statement.parents |= {each for each in bound.values() if isinstance(each, Statement)}
            self.unknowns.waiting.append((statement, bound))
        elif written.label.endswith("'"):
            self.unknowns.primed.append(statement)
        if statement.likenesses and statement.result and statement.result.link.is_bare and not statement.checked:
            statement.doubt = min(statement.doubt, self._distance(statement))
        self.statements.append(statement)
        self.tracer.add(statement)
        if written.binds:
            self.bound[written.label] = statement

    def _as_meant(self, written: Written, links: Sequence[Link | None], bound: Bound) -> Statement:
        """The student's s or eta may be a number on one line, and the question's symbol on another."""
        statement = self.chains.work(Statement(len(self.statements), written), links, bound)
        unshadowed = {name: each for name, each in bound.items() if name not in self.facts.points}
        if len(unshadowed) == len(bound):
            return statement
        other = self.chains.work(Statement(statement.index, written), links, unshadowed)
        if statement.likenesses:
            return other if self._is_an_answer(other) and not other.false_link else statement
        is_true = bool(other.likenesses) or self._is_an_answer(other)
        if statement.checked:
            return other if is_true and other.checked else statement
        return other if is_true or other.checked or self._names_a_formula(written.label) else statement

    def _distance(self, statement: Statement) -> float:
        """A datum that is copied down is exact, however few its figures."""
        ratios = (abs(float(statement.value / self.facts.value[each.fact][0])) for each in statement.likenesses)
        return min(abs(ratio / 10 ** round(log10(ratio)) - 1) for ratio in ratios)

    def _names_a_formula(self, label: str) -> bool:
        formulas = (fact for fact in self.facts.named.values() if not is_constant(self.facts.value[fact]))
        return len(label) > 2 and any(name.startswith(label) for fact in formulas for name in fact.names)

    def _is_an_answer(self, statement: Statement) -> bool:
        return statement.result is not None and any(is_close(statement.value, each, 0.002) for each in self.answers)

    def _known(self, bound: Bound) -> set[str]:
        return {*(name for name, each in bound.items() if has_a_value(each)), *self.facts.points}

    def _with_its_derivative(self, written: Written) -> list[Link | None]:
        """`v' = ...` says that this is the derivative of v."""
        above = self.bound.get(written.label[:-1]) if written.label.endswith("'") else None
        if not isinstance(above, Statement) or "x" not in self.facts.points or is_single(above.value):
            return written.links
        node = tree.Call("diff", (tree.Symbol(written.label[:-1]), tree.Symbol("x")))
        return [Link(written.line, Piece(written.label), (node,), None), *written.links]
