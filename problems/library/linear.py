"""Simultaneous equations, eigenvalues, and interpolation in a table."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from graders.units.dimensions import DIMENSIONLESS, Dimension
from problems.errors import WorkingError
from problems.library.arithmetic import Equation, each, is_scalar, scalar, total
from problems.library.deferred import ours, sympy
from problems.library.general import LARGEST_MATRIX, Matrix, det, like, rows_of, whole
from problems.library.mechanics.exactness import Arithmetic, listed, tidy
from problems.library.registry import ANY, function
from problems.library.scalars import Scalar, Variable, typical

# Beside the largest of its kind, a value this small is rounding error.
_NOISE = 1e-10


@function(like("unknowns"), equations=Equation, unknowns=ANY)
def simultaneous(equations: tuple[Equation, ...], unknowns: tuple[Variable, ...]) -> tuple[Scalar, ...]:
    """The values of the unknowns, in their order."""
    equations, unknowns = listed(equations), listed(unknowns)
    if not all(isinstance(unknown, ours.Unknown) for unknown in unknowns):
        raise WorkingError("each unknown must be one of the question's symbols")
    if not len(equations) == len(set(unknowns)) == len(unknowns) <= LARGEST_MATRIX:
        raise WorkingError(f"there must be one equation for each unknown, and at most {LARGEST_MATRIX}")
    rows = [_coefficients(equation, unknowns) for equation in equations]
    numbers = _balanced(np.array([[typical(entry) for entry in row[:-1]] for row in rows]))
    if np.linalg.matrix_rank(numbers, _NOISE) < len(rows):
        raise WorkingError("the equations have no single solution: one of them repeats or contradicts the others")
    entries = [float(entry) if entry.is_Float else entry for row in rows for entry in row]
    # In fractions even for measurements, whose unknowns may be of very different sizes.
    exact = Arithmetic.of(entries) is Arithmetic.EXACT and not any(isinstance(entry, float) for entry in entries)
    arithmetic = Arithmetic.EXACT if exact else Arithmetic.DECIMAL
    return tuple(map(arithmetic.give, arithmetic.solve([[arithmetic.take(entry) for entry in row] for row in rows])))


def _coefficients(equation: Equation, unknowns: tuple[Variable, ...]) -> list[Any]:
    residual = sympy.Add(scalar(equation.left), -scalar(equation.right))
    slopes = [residual.diff(unknown) for unknown in unknowns]
    if any(slope.has(*unknowns) for slope in slopes):
        raise WorkingError("the equations must be linear in the unknowns; use solve or root for one that is not")
    return [*slopes, -residual.xreplace(dict.fromkeys(unknowns, sympy.S.Zero))]


def _balanced(matrix: np.ndarray) -> np.ndarray:
    """With the largest entry of each row and column near 1, whatever their units."""
    for axis in (1, 0):
        matrix = matrix / np.maximum(abs(matrix).max(axis=axis, keepdims=True), 1e-300)
    return matrix


@function(lambda known: known["matrix"] / known.get("mass", DIMENSIONLESS), matrix=ANY, mass=ANY)
def eigenvalues(matrix: Matrix, mass: Matrix | None = None) -> tuple[Scalar, ...]:
    """From the least to the greatest."""
    matrix, mass = _pencil(matrix, mass)
    values, _ = _modes(matrix, mass)
    return values if _arithmetic(matrix, mass) is Arithmetic.FLOAT else _exact_values(matrix, mass)


@function("1", matrix=ANY, nth="1", mass=ANY)
def eigenvector(matrix: Matrix, nth: Scalar = 1, mass: Matrix | None = None) -> tuple[Scalar, ...]:
    """Scaled so that its first entry that is not zero is 1."""
    matrix, mass = _pencil(matrix, mass)
    (values, vectors), index = _modes(matrix, mass), whole(nth, len(matrix), "nth") - 1
    if sum(abs(value - values[index]) <= 1e-7 * max(map(abs, values)) for value in values) > 1:
        raise WorkingError("that eigenvalue is repeated, so it has no one eigenvector")
    vector = np.where(abs(vectors[index]) > _NOISE * abs(vectors[index]).max(), vectors[index], 0.0)
    first = int(np.flatnonzero(vector)[0])
    if (arithmetic := _arithmetic(matrix, mass)) is Arithmetic.FLOAT:
        return tuple((vector / vector[first] + 0.0).tolist())
    # Any row of the cofactors of a singular matrix is a multiple of its null vector. The largest is the safest.
    singular = _shifted(matrix, mass, arithmetic.take(_exact_values(matrix, mass)[index]))
    cofactors = max(singular.adjugate().T.tolist(), key=lambda row: abs(typical(row[first])))
    shares = (sympy.radsimp(sympy.factor(entry / cofactors[first])) for entry in cofactors)
    exact = arithmetic is Arithmetic.EXACT and not any(value.has(sympy.Float) for value in _exact_values(matrix, mass))
    give = (lambda value: value) if exact else Arithmetic.DECIMAL.give
    return tuple(give(share) if size else 0 for share, size in zip(shares, vector, strict=True))


def _pencil(matrix: Any, mass: Any) -> tuple[Matrix, Matrix]:
    """The masses may be given as a plain list."""
    size = len(rows_of(matrix))
    mass = (1,) * size if mass is None else mass
    if type(mass) is tuple and all(map(is_scalar, mass)):
        mass = tuple(tuple(value * int(row == column) for column in range(len(mass))) for row, value in enumerate(mass))
    if len(rows_of(mass)) != size:
        raise WorkingError("the sizes of the matrices do not match")
    return matrix, mass


def _arithmetic(matrix: Matrix, mass: Matrix) -> Arithmetic:
    return Arithmetic.of(entry for row in (*matrix, *mass) for entry in row)


def _modes(matrix: Matrix, mass: Matrix) -> tuple[tuple[float, ...], np.ndarray]:
    """At typical values."""
    try:
        values, vectors = np.linalg.eig(np.linalg.solve(each(mass, typical), each(matrix, typical)))
    except np.linalg.LinAlgError:
        raise WorkingError("the mass matrix is singular") from None
    largest = abs(values).max()
    if abs(values.imag).max() > 1e-7 * largest:
        raise WorkingError("the eigenvalues are not all real")
    order = np.argsort(values.real)
    return tuple(np.where(abs(values) > 1e-13 * largest, values.real, 0.0)[order].tolist()), vectors.real.T[order]


def _shifted(matrix: Matrix, mass: Matrix, value: Scalar) -> Any:
    take = _arithmetic(matrix, mass).take
    return sympy.Matrix(each(matrix, take)) - value * sympy.Matrix(each(mass, take))


@lru_cache(maxsize=256, typed=True)
def _exact_values(matrix: Matrix, mass: Matrix) -> tuple[Scalar, ...]:
    """Roots of quadratics are exact. Others are decimals, which needs the symbols to be one common factor."""
    arithmetic, value = _arithmetic(matrix, mass), sympy.Dummy("value")
    scale = _largest(matrix, arithmetic) / _largest(mass, arithmetic)
    polynomial = sympy.numer(tidy(det(tuple(map(tuple, _shifted(matrix, mass, value * scale).tolist())))))
    found: list[Scalar] = []
    for factor, times in sympy.factor_list(polynomial)[1]:
        if (degree := sympy.degree(factor, value)) > 2 and factor.free_symbols != {value}:
            raise WorkingError("the eigenvalues have no simple formula: give the matrix's entries in fixed ratios")
        if degree > 2:
            found += [sympy.re(root) * scale for root in sympy.Poly(factor).nroots()] * times
        elif degree:
            roots = sympy.roots(factor, value, multiple=True)
            found += [arithmetic.give(sympy.factor(root * scale)) for root in roots] * times
    return tuple(sorted(map(sympy.S, found), key=typical))


def _largest(matrix: Matrix, arithmetic: Arithmetic) -> Scalar:
    return arithmetic.take(max((entry for row in matrix for entry in row), key=lambda entry: abs(typical(entry))) or 1)


def _interpolated(dimensions: Mapping[str, Dimension]) -> Dimension:
    if "value" in dimensions:
        like("value", "values")(dimensions)
    return dimensions["results"]


@function(_interpolated, value=ANY, values=ANY, results=ANY)
def interpolate(value: Scalar, values: tuple[Scalar, ...], results: tuple[Scalar, ...]) -> Scalar:
    """Along the straight line between the two nearest entries of a table."""
    if type(values) is not tuple or type(results) is not tuple or not 2 <= len(values) == len(results):
        raise WorkingError("interpolate needs two lists of the same length, with at least two entries")
    if getattr(scalar(value), "free_symbols", None):
        raise WorkingError("a table can be read only at a number")
    places, wanted = [typical(scalar(entry)) for entry in values], typical(value)
    if {np.sign(high - low) for low, high in pairwise(places)} not in ({1}, {-1}):
        raise WorkingError("the values in the table must rise all the way, or fall all the way")
    for index, (low, high) in enumerate(pairwise(places)):
        if -_NOISE <= (wanted - low) / (high - low) <= 1 + _NOISE:
            share = (value - values[index]) / (values[index + 1] - values[index])
            return total([scalar(results[index]) * (1 - share), scalar(results[index + 1]) * share])
    raise WorkingError("the value is outside the table")
