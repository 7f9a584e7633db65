"""A formula in LaTeX, with each name replaced by its author's symbol or by its value."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from graders.expressions import tree
from graders.expressions.printing import to_latex

_ONE_LETTER = re.compile(r"(\\[a-zA-Z]+(\{[^{}]*\})?|[a-zA-Z])(_.*)?")
_NEGATIVE_NUMBER = re.compile(r"-[\d.]+(\\[, ].*)?")
_SUBSCRIPTED = re.compile(r"(\\[a-zA-Z]+|[a-zA-Z])_(\w|\{\w+\})")
_POWER_OF_A_LETTER = re.compile(r"[a-zA-Z]\^\{\d\}")


@dataclass(frozen=True)
class Shown:
    latex: str
    is_name: bool

    def needs_brackets(self, parent: tree.Node | None, index: int) -> bool:
        if self.latex.replace(".", "").isdigit() or _ONE_LETTER.fullmatch(self.latex):
            return False
        if isinstance(parent, tree.Power):
            return index == 0
        if isinstance(parent, tree.Product):
            return not self.is_name and not _POWER_OF_A_LETTER.fullmatch(self.latex)
        return isinstance(parent, tree.Sum | tree.Negative) and ("-" in self.latex or "+" in self.latex)


def latex_with(formula: tree.Node, shown: Callable[[str], Shown]) -> str:
    stand_ins: dict[str, str] = {}

    def put(node: tree.Node, parent: tree.Node | None, index: int) -> tree.Node:
        match node:
            case tree.Quotient(top, tree.Symbol(name)) if shown(name).latex == "1":
                return put(top, parent, index)
            case tree.Call("abs", (tree.Symbol(name),)) if _NEGATIVE_NUMBER.fullmatch(shown(name).latex):
                return stand_in_for(Shown(shown(name).latex[1:], is_name=False), parent, index)
        if not isinstance(node, tree.Symbol):
            children = _without_ones(node, shown) if isinstance(node, tree.Product) else tree.children(node)
            return tree.with_children(node, tuple(put(child, node, place) for place, child in enumerate(children)))
        return stand_in_for(shown(node.name), parent, index)

    def stand_in_for(each: Shown, parent: tree.Node | None, index: int) -> tree.Node:
        latex = rf"\left({each.latex}\right)" if each.needs_brackets(parent, index) else each.latex
        # A number stands in for digits and a word for the rest, so that the printer puts × where it is needed.
        unique = 10**12 + len(stand_ins)
        stand_in = tree.Number(Fraction(unique)) if latex[:1].isdigit() else tree.Text(f"n{unique}")
        stand_ins[to_latex(stand_in)] = (
            f"{{{latex}}}" if isinstance(parent, tree.Power) and not _can_be_raised(latex) else latex
        )
        return stand_in

    latex = to_latex(put(formula, None, 0))
    for stand_in in sorted(stand_ins, key=len, reverse=True):
        latex = latex.replace(stand_in, stand_ins[stand_in])
    return latex


def _can_be_raised(latex: str) -> bool:
    """Its power then stands over its subscript."""
    return bool(_SUBSCRIPTED.fullmatch(latex))


def _without_ones(product: tree.Product, shown: Callable[[str], Shown]) -> tuple[tree.Node, ...]:
    kept = (each for each in product.factors if not isinstance(each, tree.Symbol) or shown(each.name).latex != "1")
    return tuple(kept) or product.factors[:1]
