"""The units in which one variant is set, where they are not those that the file gives first."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from graders.marking.runs import Lookup
from graders.units.customary import in_us_units
from graders.units.dimensions import Dimension, Unit
from problems.formulas.display import usual_unit

# The parameter that chooses the system, and its value in a variant that is set in US units.
PARAMETER, SI, US = "units", "SI", "US"
# A variant keeps its system among its values under this key, which no name can be.
KEY = "(units)"


@dataclass(frozen=True)
class UnitSystem:
    """`own` has the unit of each parameter that this variant gives in another than its first."""

    is_us: bool = False
    own: Mapping[str, Unit] = field(default_factory=dict)

    def unit(self, usual: Unit) -> Unit:
        return in_us_units(usual) if self.is_us else usual

    def shown_in(self, name: str, usual: Unit | None, dimension: Dimension | None, value: Any) -> Unit | None:
        if usual is None and self.is_us and type(value) is float:
            usual = usual_unit(dimension, value)
        return self.own.get(name) or (usual and self.unit(usual))


def system_of(lookup: Lookup) -> UnitSystem:
    try:
        system: UnitSystem = lookup(KEY)
    except KeyError:
        return UnitSystem()
    return system
