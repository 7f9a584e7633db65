"""Units that Assess does not have."""

from graders.units.dimensions import LENGTH, new_base
from graders.units.table import add_unit

FLUX = new_base("lm")
add_unit("lm", 1.0, FLUX, "m k", "lumen", measures="a luminous flux")
add_unit("lx", 1.0, FLUX / LENGTH**2, "m k", "lux", measures="an illuminance")
