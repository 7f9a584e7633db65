"""What the parser makes of a student's answer or an author's formula."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from operator import attrgetter
from typing import Any

from graders.units.dimensions import Unit


@dataclass(frozen=True, slots=True)
class Number:
    """Never negative. `figures` counts the significant figures of a decimal, and is None for an exact number."""

    value: Fraction
    figures: int | None = None


@dataclass(frozen=True, slots=True)
class Symbol:
    """`name` is spelt as it was declared, however it was typed."""

    name: str


@dataclass(frozen=True, slots=True)
class Constant:
    """`pi` or `e`; or `j`, in an author's formula."""

    name: str


@dataclass(frozen=True, slots=True)
class Negative:
    operand: Node


@dataclass(frozen=True, slots=True)
class Sum:
    terms: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Product:
    factors: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Quotient:
    top: Node
    bottom: Node


@dataclass(frozen=True, slots=True)
class Power:
    base: Node
    exponent: Node


@dataclass(frozen=True, slots=True)
class Call:
    name: str
    arguments: tuple[Node, ...]
    keywords: tuple[tuple[str, Node], ...] = ()


@dataclass(frozen=True, slots=True)
class List:
    """A matrix is a list of its rows."""

    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Text:
    """A quoted word in an author's formula."""

    value: str


@dataclass(frozen=True, slots=True)
class Field:
    """`section.A` in an author's formula."""

    owner: Node
    name: str


@dataclass(frozen=True, slots=True)
class Condition:
    """An author's `<`, `<=`, `>`, `>=`, `=`, `!=`, `and` or `or`."""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True)
class Computed:
    """A reference with no closed form: `sample` takes an array of floats for each of `symbols`."""

    sample: Callable[[Mapping[str, Any]], Any]
    symbols: frozenset[str]


Node = (
    Number
    | Symbol
    | Constant
    | Unit
    | Negative
    | Sum
    | Product
    | Quotient
    | Power
    | Call
    | List
    | Text
    | Field
    | Condition
    | Computed
)


# By exact type, since every pass over a tree comes through here and `match` is several times slower.
_CHILDREN: dict[type, Callable[[Any], tuple[Node, ...]]] = {
    Negative: lambda node: (node.operand,),
    Field: lambda node: (node.owner,),
    Sum: attrgetter("terms"),
    Product: attrgetter("factors"),
    List: attrgetter("items"),
    Quotient: attrgetter("top", "bottom"),
    Power: attrgetter("base", "exponent"),
    Condition: attrgetter("left", "right"),
    Call: lambda node: node.arguments + tuple(value for _, value in node.keywords),
}


def children(node: Node) -> tuple[Node, ...]:
    inner = _CHILDREN.get(type(node))
    return inner(node) if inner else ()


def with_children(node: Node, new: tuple[Node, ...]) -> Node:
    """The same node over other children, given in the order of `children`."""
    if type(node) is Product or type(node) is Sum or type(node) is List:
        return type(node)(new)
    if type(node) is Quotient or type(node) is Power:
        return type(node)(new[0], new[1])
    if type(node) not in _CHILDREN:
        return node
    match node:
        case Negative():
            return Negative(new[0])
        case Field(_, name):
            return Field(new[0], name)
        case Condition(operator, _, _):
            return Condition(operator, new[0], new[1])
        case Call(name, arguments, keywords):
            named = zip((key for key, _ in keywords), new[len(arguments) :], strict=True)
            return Call(name, new[: len(arguments)], tuple(named))
    return node


def walk(node: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        current = pending.pop()
        yield current
        if inner := _CHILDREN.get(type(current)):
            pending += inner(current)[::-1]


def names_in(node: Node) -> frozenset[str]:
    names: list[str] = []
    nodes = [node]
    for each in nodes:
        if type(each) is Symbol:
            names.append(each.name)
        elif inner := _CHILDREN.get(type(each)):
            nodes += inner(each)
        elif type(each) is Computed:
            names += each.symbols
    return frozenset(names)


def lacks_closed_form(value: object) -> bool:
    """Whether it is a tree with a piece that can only be sampled."""
    return isinstance(value, Node) and any(isinstance(node, Computed) for node in walk(value))


def rounded(node: Node, figures: int) -> Node:
    """With every decimal cut to so many significant figures."""
    if isinstance(node, Number) and node.figures is not None and node.figures > figures:
        return replace(node, value=Fraction(f"{float(node.value):.{figures}g}"), figures=figures)
    return with_children(node, tuple(rounded(child, figures) for child in children(node)))


def pieces(
    node: Node, rebuild: Callable[[Node], Node] = lambda whole: whole
) -> Iterator[tuple[Node, Callable[[Node], Node]]]:
    """Each piece that may be got wrong, with a function that gives the whole formula with another in its place."""
    yield node, rebuild
    inner = children(node)
    # Exponents have their own changes, and nobody miscopies the test in an `if`.
    first = int(isinstance(node, Call) and node.name == "if")
    for index in range(first, 1 if isinstance(node, Power) else len(inner)):

        def with_child(child: Node, index: int = index) -> Node:
            return rebuild(with_children(node, (*inner[:index], child, *inner[index + 1 :])))

        yield from pieces(inner[index], with_child)


def renamed(node: Node, names: dict[Node, Node]) -> Node:
    if node in names:
        return names[node]
    return with_children(node, tuple(renamed(child, names) for child in children(node)))
