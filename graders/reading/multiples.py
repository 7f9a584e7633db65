"""An answer that is asked for in units of something, such as EI/L, and is typed with that factor."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.expressions.sampling import evaluate
from graders.expressions.symbols import Declared, Symbols
from graders.reading.expressions import Expression, read_expression

_ONE = tree.Number(Fraction(1))


@dataclass(frozen=True)
class Multiple:
    factor: tree.Node
    names: frozenset[str]

    def without_factor(
        self, text: str, symbols: Symbols, decimal_mark: str, read: Callable[..., Expression] = read_expression
    ) -> str:
        """The text as it is, unless it is plainly so many times the factor."""
        every = Symbols(
            [*(each for each in symbols.declared if each.name not in self.names), *map(Declared, sorted(self.names))]
        )
        try:
            node = read(text, every, decimal_mark=decimal_mark).tree
        except Unreadable:
            return text
        if not tree.names_in(node) & self.names:
            return text
        bare = _without(node, self.names)
        pairs = zip(_entries(node), _entries(bare), strict=True)
        factor = evaluate(self.factor, every.points)
        same = all(
            np.allclose(evaluate(one, every.points), factor * evaluate(other, every.points), 1e-9, 0, True)
            for one, other in pairs
        )
        return to_text(bare) if same else text


def _entries(node: tree.Node) -> list[tree.Node]:
    return [each for item in node.items for each in _entries(item)] if isinstance(node, tree.List) else [node]


def _without(node: tree.Node, names: frozenset[str]) -> tree.Node:
    if isinstance(node, tree.Symbol) and node.name in names:
        return _ONE
    inner = tuple(_without(child, names) for child in tree.children(node))
    if isinstance(node, tree.Product):
        kept = tuple(each for each in inner if each != _ONE)
        return tree.Product(kept) if len(kept) > 1 else (*kept, _ONE)[0]
    if isinstance(node, tree.Quotient | tree.Power) and inner[isinstance(node, tree.Quotient)] == _ONE:
        return inner[0]
    return tree.with_children(node, inner)
