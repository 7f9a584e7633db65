"""A part that asks for a free-body diagram, and one that asks for equations in its names."""

from problems.kinds.free_body.diagram import FreeBodyPart
from problems.kinds.free_body.equations import EquilibriumPart

__all__ = ["EquilibriumPart", "FreeBodyPart"]
