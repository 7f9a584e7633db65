"""The working's values as a reader should see them."""

from typing import Any

import sympy

from graders.expressions import tree
from graders.expressions.prettily import prettily
from graders.expressions.printing import to_latex, to_text
from graders.expressions.tree import rounded
from graders.reading import read_unit
from graders.units.dimensions import DIMENSIONLESS, Dimension
from graders.units.naming import si_unit
from graders.units.printing import complex_latex, format_complex, format_number, format_quantity, quantity_latex
from problems.errors import WorkingError
from problems.formulas.symbolic import tidy, to_tree
from problems.library.arithmetic import Equation, is_scalar
from problems.library.brackets import Sometimes
from problems.library.scalars import typical
from problems.library.tables import Row

FIGURES = 4
# A value that the question gives is shown in full.
GIVEN_FIGURES = 12

# For each dimension, units in rising order: the largest in which the value is at least 1 is used.
_USUAL_UNITS = (
    ("mm", "m"),
    ("N", "kN"),
    ("N m", "kN m"),
    ("N/m", "kN/m"),
    ("kPa", "MPa"),
    ("N m^2", "kN m^2"),
    ("mm^2",),
    ("mm^3",),
    ("mm^4",),
    ("kg",),
    ("kg/m",),
    ("kg/m^3",),
)


def usual_unit(dimension: Dimension | None, si: float) -> tree.Unit:
    for texts in _USUAL_UNITS:
        units = [read_unit(text) for text in texts]
        if units[0].dimension == dimension:
            return next((unit for unit in reversed(units) if abs(si) >= unit.factor), units[0])
    return si_unit(dimension or DIMENSIONLESS)


def is_measurement(value: Any, unit: tree.Unit | None) -> bool:
    """Whether a value is shown as a decimal in a unit rather than as a formula."""
    if isinstance(value, sympy.Expr):
        return unit is not None and not value.free_symbols
    return is_scalar(value)


def _formula(value: Any, figures: int, trusted: bool) -> tree.Node:
    return rounded(to_tree(tidy(value) if trusted else value, in_order=True), min(figures, FIGURES))


def as_text(value: Any, dimension: Dimension | None, unit: tree.Unit | None, figures: int, trusted: bool) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, Row):
        return f"{value.designation.replace('x', '×')} {value.table}"
    if isinstance(value, bool | Equation | Sometimes):
        return "yes" if value else "no"
    if type(value) is complex:
        return format_complex(value, unit or usual_unit(dimension, abs(value)), figures, pretty=True)
    if is_measurement(value, unit):
        return format_quantity(typical(value), unit or usual_unit(dimension, typical(value)), figures, pretty=True)
    if type(value) is tuple:
        return f"[{', '.join(as_text(entry, dimension, unit, figures, trusted) for entry in value)}]"
    if not is_scalar(value):
        raise WorkingError(f"a {type(value).__name__.lower()} cannot be written in a sentence.")
    return prettily(to_text(_formula(value, figures, trusted)))


def as_latex(value: Any, dimension: Dimension | None, unit: tree.Unit | None, figures: int, trusted: bool) -> str:
    if type(value) is complex:
        return complex_latex(value, unit or usual_unit(dimension, abs(value)), figures)
    if is_measurement(value, unit):
        unit = unit or usual_unit(dimension, typical(value))
        return quantity_latex(format_number(typical(value) / unit.factor, figures), unit)
    if type(value) is tuple:
        rows = value if all(type(row) is tuple for row in value) else (value,)
        cells = (" & ".join(as_latex(entry, dimension, unit, figures, trusted) for entry in row) for row in rows)
        return r"\begin{bmatrix}" + r" \\ ".join(cells) + r"\end{bmatrix}"
    if is_scalar(value):
        return to_latex(_formula(value, figures, trusted))
    return to_latex(tree.Text(as_text(value, dimension, unit, figures, trusted)))
