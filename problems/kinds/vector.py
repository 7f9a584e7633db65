"""A part that asks for a vector."""

from random import Random
from typing import Any

from graders.kinds import Kind
from graders.kinds.vector import Vector
from graders.units.printing import format_number, pretty_unit
from problems.formulas.scope import Scope
from problems.kinds.base import TYPED_FIGURES, Asked, Marked
from problems.kinds.quantity import QuantityPart
from problems.kinds.registry import register
from problems.kinds.several import SeveralPart
from problems.kinds.shared_keys import is_a_list


@register
class VectorPart(SeveralPart):
    name = "vector"
    implied_by = ("unit",)

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        return 4 if asked.keys.unit and is_a_list(asked) and tuple not in map(type, asked.trial()) else 0

    def marked(self, scope: Scope) -> Marked:
        entry, size = self.entries(scope)
        return self.marked_by(Vector(entry.kind, size), entry)

    def help(self) -> str:
        trial = self.asked.trial()
        forms = {2: "(a, b) or ai + bj", 3: "(a, b, c) or ai + bj + ck"}
        return f"A vector, as {forms.get(len(trial) if type(trial) is tuple else 0, '(a, b, …)')}{self.of_what}"

    def typed(self, kind: Kind, expected: tuple[Any, ...], value: Any, chance: Random) -> str:
        if not isinstance(self.entry, QuantityPart):
            return kind.write(expected)
        unit = self.entry.unit
        numbers = [format_number(each / unit.factor, TYPED_FIGURES) for each in expected]
        forms = [f"({', '.join(numbers)})", f"[{' '.join(numbers)}]"]
        if len(numbers) <= 3:
            forms.append(
                " + ".join(f"{each}{axis}" for each, axis in zip(numbers, "ijk", strict=False)).replace("+ -", "- ")
            )
        return f"{chance.choice(forms)} {pretty_unit(unit.text)}".strip()
