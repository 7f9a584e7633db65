"""Whether an answer agrees with a reference."""

from graders.comparing.expressions import expression_gap, expressions_agree
from graders.comparing.quantities import precision_fault, quantities_agree
from graders.comparing.tolerance import Tolerance

__all__ = ["Tolerance", "expression_gap", "expressions_agree", "precision_fault", "quantities_agree"]
