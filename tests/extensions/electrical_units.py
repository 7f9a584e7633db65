"""Units that Assess does not have."""

from graders.units.dimensions import Dimension, new_base
from graders.units.table import add_unit

CURRENT = new_base("A")
add_unit("A", 1.0, CURRENT, "m k", "amp ampere", measures="a current")
add_unit("V", 1.0, Dimension(1, 1, -1) / CURRENT, "m k", "volt", measures="a voltage")
