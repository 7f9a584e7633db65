"""A kind of answer that Assess does not have: two ends and one unit, as in 3 to 4 kN."""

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


def ends_of(text, unit=None):
    if not (found := re.fullmatch(r"\s*(\S+ to \S+)(.*)", text)):
        raise Unreadable("Write an interval as 3 to 4 kN.")
    return tuple(read_quantity(each + found[2], unit).si for each in found[1].split(" to "))


@kinds.register
@dataclass(frozen=True)
class Interval(kinds.Kind):
    name = "interval"

    unit: Unit

    @classmethod
    def compare(cls, reference, response, settings):
        equal = math.dist(ends_of(reference), ends_of(response)) < 1e-9
        return Comparison("equal" if equal else "different", response)

    def read(self, text, decimal_mark="."):
        value = ends_of(text, self.unit)
        return kinds.Answer(value, self.write(value))

    def accepts(self, answer, expected):
        return len(answer.value) == len(expected) and math.dist(answer.value, expected) <= 0.01 * math.hypot(*expected)

    def write(self, expected):
        return f"{' to '.join(f'{each / self.unit.factor:.4g}' for each in expected)} {self.unit.text}"

    def carried(self, answer):
        return answer.value


class IntervalKeys(Keys):
    unit: str | None = None
    ends: str | None = None


@parts.register
class IntervalPart(parts.PartKind):
    name = "interval"
    own_keys = IntervalKeys

    def check_dimensions(self):
        require_dimension(self.asked.measured, read_unit(self.needed("unit")), f"step {self.asked.step}")

    def marked(self, scope):
        return parts.Marked(Interval(read_unit(self.keys.unit)), lambda value, _: value, lambda value: value)

    def help(self):
        return f"An interval, with its ends {self.keys.ends}"
