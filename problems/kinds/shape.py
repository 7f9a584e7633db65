"""A part whose answer is right at any scale, such as a mode shape."""

from dataclasses import replace
from random import Random
from typing import Any

from graders.expressions import tree
from graders.kinds import Kind
from graders.kinds.quantity import Quantity
from graders.kinds.shape import Shape, ShapeFormula
from graders.reading import read_unit
from graders.units.printing import format_number
from problems.errors import WorkingError
from problems.formulas.scope import Scope
from problems.kinds.base import TYPED_FIGURES, Asked, Marked, PartKind
from problems.kinds.expression import ExpressionPart
from problems.kinds.quantity import as_number
from problems.kinds.registry import register
from problems.kinds.several import listed
from problems.kinds.shared_keys import is_a_list


@register
class ShapePart(PartKind):
    name = "shape"

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.formula = ExpressionPart(asked)
        self.is_list = is_a_list(asked)

    def check_dimensions(self) -> None:
        self.require(None)

    def marked(self, scope: Scope) -> Marked:
        if type(value := scope.lookup(self.asked.step)) is tuple:
            kind = Shape(Quantity(read_unit(""), self.formula.tolerance), len(listed(value)))
            return Marked(kind, _numbers, lambda values: values)
        marked = self.formula.marked(scope)
        if not tree.names_in(marked.present(value, True)):
            raise WorkingError("a shape is a list of numbers, or a formula with a symbol in it.")
        return replace(
            marked,
            kind=ShapeFormula(
                self.formula.symbols, None, self.formula.tolerance, macaulay=getattr(marked.kind, "macaulay", False)
            ),
        )

    def help(self) -> str:
        if self.is_list:
            return "The numbers in order, as (a, b, …); any multiple will do"
        units = self.formula.units and replace(self.formula.units, unit=read_unit("")).in_words
        return f"An expression{self.formula.in_terms}{f', {units}' if units else ''}; any multiple will do"

    def typed(self, kind: Kind, expected: Any, value: Any, chance: Random) -> str:
        if type(expected) is not tuple:
            return f"{chance.choice(('', '2 ', '-'))}({kind.write(expected)})"
        one = chance.choice([each for each in expected if each])
        return f"({', '.join(format_number(each / one, TYPED_FIGURES) for each in expected)})"


def _numbers(value: Any, trusted: bool) -> tuple[float, ...]:
    numbers = tuple(as_number(each, trusted) for each in listed(value))
    if not any(numbers):
        raise WorkingError("a shape cannot be all zeros")
    return numbers
