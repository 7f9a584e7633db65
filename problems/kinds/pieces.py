"""A part that asks for a formula along each stretch."""

from random import Random
from typing import Any

from graders.comparing.curves import steps_in, variable_of
from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.kinds import Kind
from graders.kinds.pieces import Pieces
from problems.errors import WorkingError
from problems.formulas.scope import Scope
from problems.formulas.symbolic import tidy, to_tree
from problems.kinds.base import Asked, Marked
from problems.kinds.expression import ExpressionPart
from problems.kinds.registry import register
from problems.library.brackets import stretches
from problems.library.deferred import is_sympy
from problems.typesetting.prose import render_math


@register
class PiecesPart(ExpressionPart):
    name = "pieces"
    implied_by = ()
    kind = Pieces

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        return 0

    def marked(self, scope: Scope) -> Marked:
        marked = super().marked(scope)
        if not steps_in(marked.present(scope.lookup(self.asked.step), True)):
            raise WorkingError("its formula is the same all the way along. Give it “kind: expression”.")
        return marked

    def help(self) -> str:
        x = variable_of(tree.Product(tuple(map(tree.Symbol, self.symbols.dimensions))), self.symbols)
        how = f"each stretch, as “… for {x} < a; … for {x} > a”, or one with Macaulay brackets"
        return f"A formula for {how}{self.in_units}"

    def typed(self, kind: Kind, expected: tree.Node, value: Any, chance: Random) -> str:
        return self._by_stretch(value, expected) or kind.write(expected)

    def solution(self, scope: Scope, answer: str) -> tuple[str, tuple[str, ...]] | None:
        marked, value = self.marked(scope), scope.lookup(self.asked.step)
        text = self._by_stretch(value, marked.present(value, True))
        return (render_math(marked.kind.read(text).latex, block=True), ()) if text else None

    def _by_stretch(self, value: Any, expected: tree.Node) -> str | None:
        x = variable_of(expected, self.symbols)
        found = stretches(tidy(self.in_own_units(value)), x or "") if is_sympy(value) else None
        if not found:
            return None
        ends = ["", *(f"{_written(start)} < " for start, _ in found[1:])]
        ends = [
            f"{low}{x}{f' < {_written(found[index + 1][0])}' if index + 1 < len(found) else ''}"
            for index, low in enumerate(ends)
        ]
        return "; ".join(f"{_written(formula)} for {end}" for (_, formula), end in zip(found, ends, strict=True))


def _written(value: Any) -> str:
    return to_text(tree.rounded(to_tree(tidy(value), in_order=True), 6))
