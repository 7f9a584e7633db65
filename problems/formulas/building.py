"""Taking a formula's tree apart, and putting another together."""

from collections.abc import Sequence
from fractions import Fraction

from graders.expressions import tree

ONE = tree.Number(Fraction(1))
PI = tree.Constant("pi")


def number(value: int | Fraction) -> tree.Number:
    return tree.Number(Fraction(value))


def negated(node: tree.Node) -> tree.Node:
    return node.operand if isinstance(node, tree.Negative) else tree.Negative(node)


def scaled(node: tree.Node, factor: Fraction) -> tree.Node:
    return times(number(factor), node) if factor > 1 else over(node, number(1 / factor))


def times(factor: tree.Node, node: tree.Node) -> tree.Node:
    if isinstance(node, tree.Negative):
        return tree.Negative(times(factor, node.operand))
    top, bottom = factors_of(node)
    return fraction_of((factor, *top), bottom)


def over(node: tree.Node, divisor: tree.Node) -> tree.Node:
    if isinstance(node, tree.Negative):
        return tree.Negative(over(node.operand, divisor))
    top, bottom = factors_of(node)
    return fraction_of(top, (divisor, *bottom))


def replaced(nodes: Sequence[tree.Node], index: int, *new: tree.Node) -> tuple[tree.Node, ...]:
    return (*nodes[:index], *new, *nodes[index + 1 :])


def factors_of(node: tree.Node) -> tuple[tuple[tree.Node, ...], tuple[tree.Node, ...]]:
    """What is above the line, and what is below it. A number stays with its unit."""

    def spread(side: tree.Node) -> tuple[tree.Node, ...]:
        if isinstance(side, tree.Product) and not any(isinstance(each, tree.Unit) for each in side.factors):
            return side.factors
        return () if side == ONE else (side,)

    return (spread(node.top), spread(node.bottom)) if isinstance(node, tree.Quotient) else (spread(node), ())


def fraction_of(top: Sequence[tree.Node], bottom: Sequence[tree.Node]) -> tree.Node:
    def joined(factors: Sequence[tree.Node]) -> tree.Node:
        return tree.Product(tuple(factors)) if len(factors) > 1 else factors[0] if factors else ONE

    return tree.Quotient(joined(top), joined(bottom)) if bottom else joined(top)
