"""Putting a symbol such as EI back together when it was typed as `E*I`, `I E` or `/E/I`."""

from graders.errors import Unreadable
from graders.expressions.tree import Node, Power, Product, Quotient, Symbol, children, names_in, with_children
from graders.reading.grammar import product
from graders.reading.names import is_compound
from graders.reading.numerals import whole_number


def rejoined(tree: Node, names: frozenset[str], position: int) -> Node:
    compounds = [name for name in sorted(names) if is_compound(name) and not set(name) <= names]
    tree = _rejoin(tree, compounds)
    if stray := sorted(names_in(tree) - names):
        whole = " or ".join(name for name in compounds if stray[0] in name)
        raise Unreadable(f"“{stray[0]}” is not one of the symbols for this answer by itself. Use {whole}.", position)
    return tree


def _rejoin(node: Node, compounds: list[str]) -> Node:
    if not isinstance(node, Product | Quotient):
        return with_children(node, tuple(_rejoin(child, compounds) for child in children(node)))
    tops: list[Node] = []
    bottoms: list[Node] = []
    _flatten(node, tops, bottoms)
    top, bottom = (_paired([_rejoin(each, compounds) for each in side], compounds) for side in (tops, bottoms))
    return Quotient(product(top or [whole_number(1)]), product(bottom)) if bottom else product(top)


def _flatten(node: Node, tops: list[Node], bottoms: list[Node]) -> None:
    if isinstance(node, Product):
        for factor in node.factors:
            _flatten(factor, tops, bottoms)
    elif isinstance(node, Quotient):
        _flatten(node.top, tops, bottoms)
        _flatten(node.bottom, bottoms, tops)
    else:
        tops.append(node)


def _paired(factors: list[Node], compounds: list[str]) -> list[Node]:
    for name in compounds:
        waiting: dict[tuple[Node, Node | None], list[int]] = {}
        first, second = Symbol(name[0]), Symbol(name[1])
        spent = set()
        for index, factor in enumerate(factors):
            base, power = (factor.base, factor.exponent) if isinstance(factor, Power) else (factor, None)
            if base not in (first, second):
                continue
            if partners := waiting.get((second if base == first else first, power)):
                factors[partners.pop()] = Symbol(name) if power is None else Power(Symbol(name), power)
                spent.add(index)
            else:
                waiting.setdefault((base, power), []).append(index)
        factors = [factor for index, factor in enumerate(factors) if index not in spent]
    return factors
