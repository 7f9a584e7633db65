"""A free-body diagram, and the equations of equilibrium that are written from it."""

from graders.kinds.free_body.equations import Equilibrium
from graders.kinds.free_body.kind import FreeBody

__all__ = ["Equilibrium", "FreeBody"]
