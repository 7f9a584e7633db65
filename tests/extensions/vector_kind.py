"""A kind of answer that Assess does not have: components and one unit, as in (3, 4) kN."""

import math
import re
from dataclasses import dataclass

from graders import kinds
from graders.errors import Unreadable
from graders.kinds.comparison import Comparison
from graders.reading import read_quantity, read_unit
from graders.units.dimensions import Unit
from problems import kinds as parts
from problems.format.schema import Keys
from problems.formulas.language import require_dimension


def components(text, unit=None):
    if not (found := re.fullmatch(r"\s*\((.+)\)(.*)", text)):
        raise Unreadable("Write a vector as (3, 4) kN.")
    return tuple(read_quantity(each + found[2], unit).si for each in found[1].split(","))


@kinds.register
@dataclass(frozen=True)
class Vector(kinds.Kind):
    name = "vector"

    unit: Unit

    @classmethod
    def compare(cls, reference, response, settings):
        equal = math.dist(components(reference), components(response)) < 1e-9
        return Comparison("equal" if equal else "different", response)

    def read(self, text, decimal_mark="."):
        value = components(text, self.unit)
        return kinds.Answer(value, self.write(value))

    def accepts(self, answer, expected):
        return len(answer.value) == len(expected) and math.dist(answer.value, expected) <= 0.01 * math.hypot(*expected)

    def write(self, expected):
        return f"({', '.join(f'{each / self.unit.factor:.4g}' for each in expected)}) {self.unit.text}"

    def carried(self, answer):
        return answer.value


class VectorKeys(Keys):
    unit: str | None = None
    axes: str | None = None


@parts.register
class VectorPart(parts.PartKind):
    name = "vector"
    own_keys = VectorKeys

    def check_dimensions(self):
        require_dimension(self.asked.measured, read_unit(self.needed("unit")), f"step {self.asked.step}")

    def marked(self, scope):
        return parts.Marked(Vector(read_unit(self.keys.unit)), lambda value, _: value, lambda value: value)

    def help(self):
        return f"Components along {self.keys.axes}"
