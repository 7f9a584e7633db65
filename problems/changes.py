"""The one-step changes to a formula that anyone might make by accident."""

from collections.abc import Iterator
from fractions import Fraction

from graders.expressions import tree
from problems.library.arithmetic import ELEMENTARY

_OPEN_CALLS = {*ELEMENTARY, "atan2", "min", "max"}


def small_changes(node: tree.Node) -> Iterator[tuple[tree.Node, str]]:
    """Each changed formula, with a hedged clause that says what happened to it."""
    yield from _at_root(node)
    if isinstance(node, tree.Condition | tree.Field) or (isinstance(node, tree.Call) and node.name not in _OPEN_CALLS):
        return
    children = tree.children(node)
    for index, child in enumerate(children[:1] if isinstance(node, tree.Power) else children):
        for changed, words in small_changes(child):
            yield tree.with_children(node, (*children[:index], changed, *children[index + 1 :])), words


def _at_root(node: tree.Node) -> Iterator[tuple[tree.Node, str]]:
    match node:
        case tree.Sum(terms):
            for index, term in enumerate(terms):
                before, after = terms[:index], terms[index + 1 :]
                yield tree.Sum((*before, *after)), "A term may have been left out"
                yield tree.Sum((*before, tree.Negative(term), *after)), "A term may have the wrong sign"
        case tree.Power(base, tree.Number(value, None)):
            for other in (value - 1, value + 1):
                if other > 0:
                    yield tree.Power(base, tree.Number(other)), "A power may be out by one"
        case tree.Call("sqrt", (inside,)):
            yield inside, "A square root may have been forgotten"
        case tree.Call("sin" | "cos" | "tan" as name, (angle,)):
            in_degrees = tree.Quotient(tree.Product((angle, tree.Number(Fraction(180)))), tree.Constant("pi"))
            yield tree.Call(name, (in_degrees,)), "Degrees and radians may have been mixed up"
