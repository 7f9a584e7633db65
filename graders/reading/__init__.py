"""Reading what was typed: quantities, expressions and matrices from students, and formulas from authors."""

from graders.reading.expressions import Expression, read_expression
from graders.reading.formulas import read_formula
from graders.reading.matrices import read_matrix
from graders.reading.quantities import read_quantity
from graders.reading.senses import SenseWords
from graders.reading.units import read_unit
from graders.units.quantity import Quantity

__all__ = [
    "Expression",
    "Quantity",
    "SenseWords",
    "read_expression",
    "read_formula",
    "read_matrix",
    "read_quantity",
    "read_unit",
]
