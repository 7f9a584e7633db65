"""One consistent set of units for a sum whose numbers are given in several."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose

from graders.expressions.tree import Unit
from graders.reading import read_unit
from graders.units.dimensions import Dimension
from graders.units.naming import unit_text
from problems.formulas.display import usual_unit


@dataclass(frozen=True)
class System:
    force: str
    length: str

    def unit_for(self, given: Unit) -> Unit:
        """A ratio or an angle keeps its unit."""
        dimension = given.dimension
        if not dimension.powers:
            return given
        if not _is_mechanical(given):
            return usual_unit(dimension, 1.0)
        factor = read_unit(self.force).factor ** dimension.force * read_unit(self.length).factor ** dimension.length
        return Unit(unit_text([(self.force, dimension.force), (self.length, dimension.length)]), factor, dimension)

    def conversions(self, units: Sequence[Unit]) -> int:
        """From MPa to N/mm² is none."""
        return sum(not isclose(self.unit_for(unit).factor, unit.factor) for unit in units)


STRESS = Dimension(1, -2)
SI, FOR_STRESSES = System("N", "m"), System("N", "mm")
METRIC = (FOR_STRESSES, System("kN", "m"), SI, System("N", "cm"), System("kN", "mm"), System("kN", "cm"))
US = (System("kip", "in"), System("lbf", "in"), System("kip", "ft"), System("lbf", "ft"))


def system_for(units: Sequence[Unit]) -> System | None:
    """The one that changes fewest, except that metric stresses are worked in N and mm. None if none need change."""
    systems = METRIC + US if all(map(_is_mechanical, units)) else (SI,)
    best = min(systems, key=lambda system: system.conversions(units))
    if not best.conversions(units):
        return None
    has_stress = any(unit.dimension == STRESS for unit in units)
    return FOR_STRESSES if has_stress and best in METRIC and FOR_STRESSES in systems else best


def _is_mechanical(unit: Unit) -> bool:
    return len(unit.dimension.powers) <= 2
