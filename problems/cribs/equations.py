"""Equations that wait further down the page for their unknowns to be named."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from graders.expressions import tree
from problems.cribs.algebra import solutions
from problems.cribs.clauses import Clause
from problems.cribs.sides import Side


@dataclass(frozen=True, eq=False)
class Equation:
    clause: Clause
    left: tree.Node
    right: tree.Node
    # The letters that had no value when it was written.
    unknowns: frozenset[str]


def formulas_for(
    name: str, equations: list[Equation], sought: Collection[str]
) -> Iterator[tuple[Equation, list[Side]]]:
    """From the latest equation back. One that has a second letter of those still `sought` needs a second equation."""
    for equation in reversed([each for each in equations if name in each.unknowns]):
        others = sorted(equation.unknowns.intersection(sought) - {name})
        pairs = [(equation.left, equation.right)] if not others else []
        if len(others) == 1:
            pairs = list(_eliminating(others[0], equation, equations, {*sought} - {name, others[0]}))
        text = " = ".join(equation.clause.sides[:2])
        if found := [Side(text, node) for left, right in pairs for node in solutions(left, right, name)]:
            yield equation, found


def _eliminating(
    name: str, equation: Equation, equations: list[Equation], unwanted: set[str]
) -> Iterator[tuple[tree.Node, tree.Node]]:
    for other in equations:
        if other is not equation and name in other.unknowns and other.unknowns.isdisjoint(unwanted):
            for node in solutions(other.left, other.right, name)[:1]:
                swap: dict[tree.Node, tree.Node] = {tree.Symbol(name): node}
                yield tree.renamed(equation.left, swap), tree.renamed(equation.right, swap)
