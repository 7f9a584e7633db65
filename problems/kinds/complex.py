"""A part that asks for a complex number or a phasor."""

import cmath
import math
from random import Random
from typing import Any

from graders.kinds import Kind
from graders.kinds.complex import Complex
from graders.reading import read_unit
from graders.units.printing import format_complex, format_number, pretty_unit
from problems.errors import WorkingError
from problems.formulas.language import require_dimension
from problems.formulas.scope import Scope
from problems.kinds.base import TYPED_FIGURES, Asked, Marked, PartKind
from problems.kinds.expression import UnitKeys
from problems.kinds.registry import register
from problems.kinds.shared_keys import read_tolerance
from problems.library.arithmetic import as_complex, is_scalar


@register
class ComplexPart(PartKind):
    name = "complex"
    own_keys = UnitKeys
    implied_by = ("unit",)

    def __init__(self, asked: Asked) -> None:
        super().__init__(asked)
        self.unit = read_unit(asked.keys.unit or "")
        self.tolerance = read_tolerance(asked, self.unit)

    @classmethod
    def likeness(cls, asked: Asked) -> int:
        return 4 if asked.has_complex and type(asked.trial()) is complex else 0

    def check_dimensions(self) -> None:
        require_dimension(self.asked.measured, self.unit, f"step {self.asked.step}")

    def marked(self, scope: Scope) -> Marked:
        return Marked(Complex(self.unit, self.tolerance), _present, lambda value: value)

    def help(self) -> str:
        unit = ", with its unit" if self.unit.text else ""
        return f"A complex number, as a + bj or r∠θ° (you may type < for ∠){unit}"

    def typed(self, kind: Kind, expected: complex, value: Any, chance: Random) -> str:
        if chance.random() < 0.5:
            return format_complex(expected, self.unit, TYPED_FIGURES, pretty=chance.random() < 0.5)
        size, angle = cmath.polar(expected / self.unit.factor)
        degrees = f"{math.degrees(angle):.1f}{chance.choice(('°', ' deg'))}"
        polar = chance.choice(("∠", " < ")).join((format_number(size, TYPED_FIGURES), degrees))
        return f"{polar} {pretty_unit(self.unit.text)}".strip()


def _present(value: Any, _: bool) -> complex:
    if type(value) is not complex and not is_scalar(value):
        raise WorkingError("it is not a single number")
    return as_complex(value)
