"""The working's values as a reader should see them."""

import cmath
import math
from typing import Any

from graders.expressions import tree
from graders.expressions.prettily import prettily
from graders.expressions.printing import to_latex, to_text
from graders.expressions.tree import rounded
from graders.kinds.section import with_table
from graders.reading import read_unit
from graders.reading.phasors import Phasor
from graders.units.dimensions import DIMENSIONLESS, Dimension
from graders.units.naming import si_unit
from graders.units.printing import (
    complex_latex,
    format_complex,
    format_number,
    format_quantity,
    quantity_latex,
    unit_latex,
)
from problems.errors import WorkingError
from problems.formulas.symbolic import tidy, to_tree
from problems.library.arithmetic import Equation, is_scalar
from problems.library.brackets import Sometimes, has_symbols
from problems.library.scalars import is_symbolic, typical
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
    if is_symbolic(value):
        return unit is not None and not has_symbols(value)
    return is_scalar(value)


def _formula(value: Any, figures: int, trusted: bool) -> tree.Node:
    return rounded(to_tree(tidy(value) if trusted else value, in_order=True), min(figures, FIGURES))


def as_text(value: Any, dimension: Dimension | None, unit: tree.Unit | None, figures: int, trusted: bool) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, Row):
        return with_table(value.designation.replace("x", "×"), value.table)
    if isinstance(value, bool | Equation | Sometimes):
        return "yes" if value else "no"
    if type(value) is complex:
        unit = unit or usual_unit(dimension, abs(value))
        return (
            Phasor(value, unit, True).read_as
            if _was_polar(value, figures)
            else format_complex(value, unit, figures, pretty=True)
        )
    if is_measurement(value, unit):
        return format_quantity(typical(value), unit or usual_unit(dimension, typical(value)), figures, pretty=True)
    if type(value) is tuple:
        return f"[{', '.join(as_text(entry, dimension, unit, figures, trusted) for entry in value)}]"
    if not is_scalar(value):
        raise WorkingError(f"a {type(value).__name__.lower()} cannot be written in a sentence.")
    return prettily(to_text(_formula(value, figures, trusted)))


def as_latex(value: Any, dimension: Dimension | None, unit: tree.Unit | None, figures: int, trusted: bool) -> str:
    if type(value) is complex:
        unit = unit or usual_unit(dimension, abs(value))
        return Phasor(value, unit, True).latex if _was_polar(value, figures) else complex_latex(value, unit, figures)
    if is_measurement(value, unit):
        unit = unit or usual_unit(dimension, typical(value))
        return quantity_latex(format_number(typical(value) / unit.factor, figures), unit)
    if type(value) is tuple and not all(type(row) is tuple for row in value):
        return _list_latex(value, dimension, unit, figures, trusted)
    if type(value) is tuple:
        cells = (" & ".join(as_latex(entry, dimension, unit, figures, trusted) for entry in row) for row in value)
        return r"\begin{bmatrix}" + r" \\ ".join(cells) + r"\end{bmatrix}"
    if is_scalar(value):
        return to_latex(_formula(value, figures, trusted))
    return to_latex(tree.Text(as_text(value, dimension, unit, figures, trusted)))


def _list_latex(values: Any, dimension: Dimension | None, unit: tree.Unit | None, figures: int, trusted: bool) -> str:
    """Measurements share one unit, after the brackets."""
    after = ""
    if dimension not in (None, DIMENSIONLESS) and all(type(each) in (float, int, complex) for each in values):
        unit = unit or usual_unit(dimension, max(map(abs, values)))
        values, after = [each / unit.factor for each in values], rf"\,{unit_latex(unit.text)}"
        dimension, unit = DIMENSIONLESS, None
    entries = (f"{{{as_latex(each, dimension, unit, figures, trusted)}}}" for each in values)
    return r"\left[" + r",\; ".join(entries) + rf"\right]{after}"


def _was_polar(given: complex, figures: int) -> bool:
    """Whether a value that is shown in full has a round size and angle, and not round parts."""

    def are_round(*numbers: float) -> bool:
        return all(
            math.isclose(each, float(f"{each:.6g}"), rel_tol=1e-9, abs_tol=1e-12 * abs(given)) for each in numbers
        )

    is_polar = are_round(abs(given), math.degrees(cmath.phase(given)))
    return figures == GIVEN_FIGURES and is_polar and not are_round(given.real, given.imag)
