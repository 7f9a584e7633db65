"""A part that asks for a matrix of numbers or formulas."""

from random import Random
from typing import Any

from graders.expressions import tree
from graders.kinds import Kind
from graders.kinds.matrix import Matrix
from graders.marking.runs import NoValue
from problems.formulas.scope import Scope
from problems.kinds.base import Asked, Marked
from problems.kinds.expression import ExpressionPart, UnitKeys
from problems.kinds.registry import register
from problems.kinds.shared_keys import is_a_list
from problems.library.arithmetic import is_scalar


@register
class MatrixPart(ExpressionPart):
    name = "matrix"
    own_keys = UnitKeys
    implied_by = ("unit",)

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        return 3 if isinstance(asked.formula, tree.List) or (asked.keys.unit and is_a_list(asked)) else 0

    def marked(self, scope: Scope) -> Marked:
        is_column = _is_column(scope.lookup(self.asked.step))

        def absorb(node: tree.Node) -> Any:
            rows = self.as_value(node, scope)
            return tuple(row[0] for row in rows) if is_column else rows

        kind = Matrix(
            self.symbols,
            self.dimension,
            self.tolerance,
            multiple=self.multiple,
            units=self.units,
            shape=self._shape(scope),
        )
        return Marked(kind, lambda value, trusted: self.as_tree(self._rows(value), trusted), absorb)

    def help(self) -> str:
        return f"A number or an expression{self.in_terms} for each entry{self.in_units}"

    def widget_settings(self, scope: Scope) -> dict[str, Any]:
        return {"shape": self._shape(scope)}

    def typed(self, kind: Kind, expected: tree.Node, value: Any, chance: Random) -> str:
        return kind.write(expected)

    def _shape(self, scope: Scope) -> tuple[int, int]:
        rows = self._rows(scope.lookup(self.asked.step))
        return len(rows), len(rows[0])

    def _rows(self, value: Any) -> tuple[tuple[Any, ...], ...]:
        rows = tuple((entry,) for entry in value) if _is_column(value) else value
        if type(rows) is tuple and rows and all(type(row) is tuple and len(row) == len(rows[0]) for row in rows):
            return rows
        raise NoValue("it is not a matrix with rows of equal length", self.asked.step)


def _is_column(value: Any) -> bool:
    return type(value) is tuple and all(map(is_scalar, value))
