"""The stability functions s and c, and the lowest load at which a frame's stiffness vanishes."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache, lru_cache
from itertools import islice
from typing import Any

import numpy as np

from problems.errors import WorkingError
from problems.library.deferred import is_sympy, ours, sympy
from problems.library.mechanics.exactness import size_of
from problems.library.mechanics.zeros import Curve, crowded, zeros
from problems.library.registry import ANY, function, takes_terms
from problems.library.scalars import Scalar, is_symbolic, sample, symbols_in
from problems.library.terms.algebra import Terms, of_base

HIGHEST_RHO = 16.0
# c has poles where tan u = u, and s where the member buckles with both ends clamped; u = π√ρ.
_TAN_ROOTS = (4.493409457909064, 7.725251836937707, 10.904121659428899)
_POLES = (*((u / math.pi) ** 2 for u in _TAN_ROOTS), 4.0, (2 * _TAN_ROOTS[0] / math.pi) ** 2)
_GRID = crowded(np.linspace(0, 1, 1201) ** 2 * HIGHEST_RHO, _POLES)
_SERIES_BELOW = 0.02
_MOST_POLES = 12  # of one divisor: a student may type anything

Matrix = tuple[tuple[Scalar, ...], ...]


def _series(z: Any) -> Any:
    return 1 / 3 + z * (1 / 45 + z * (2 / 945 + z * (1 / 4725 + z * 2 / 93555)))


def _s_and_sc(rho: Any) -> tuple[Any, Any]:
    """With a = u/2 and g = a cot a, s − sc = 2g and s + sc = 2a²/(1 − g). Near zero load the last needs a series."""
    z = np.float64(math.pi**2 / 4) * rho
    a = np.sqrt(np.abs(z))
    with np.errstate(all="ignore"):
        if np.all(z >= _SERIES_BELOW):
            g = a / np.tan(a)
            mean = z / (1 - g)
            return mean + g, mean - g
        small, series = np.abs(z) < _SERIES_BELOW, _series(z)
        g = np.where(small, 1 - z * series, a / np.where(z > 0, np.tan(a), np.tanh(a)))
        mean = np.where(small, 1 / series, z / (1 - g))
    return mean + g, mean - g


def _s_pinned(rho: Any) -> Any:
    # s(1 − c²) = u²/(1 − u cot u), a form with no infinities to cancel at ρ = 4.
    z = np.float64(math.pi**2) * rho
    u = np.sqrt(np.abs(z))
    with np.errstate(all="ignore"):
        closed = z / (1 - u / np.where(z > 0, np.tan(u), np.tanh(u)))
        return np.where(np.abs(z) < _SERIES_BELOW, 1 / _series(z), closed)


def _offer(name: str, numeric: Callable[[Any], Any], unloaded: Fraction) -> None:
    def of(rho: Scalar) -> Scalar:
        if is_sympy(rho) and (rho.free_symbols or rho.is_zero):
            return in_symbols()(rho)
        with np.errstate(all="ignore"):
            value = float(numeric(size_of(rho, "P/P_E")))
        if not abs(value) < 1e12:
            raise WorkingError(f"{name} is infinite at P/P_E = {float(rho):.4g}")
        return value

    in_symbols = cache(lambda: ours.function_of_load(name, numeric, of, unloaded))
    function("1", name=name, rho="1")(of)


_offer("stability_s", lambda rho: _s_and_sc(rho)[0], Fraction(4))
_offer("stability_c", lambda rho: np.divide(*_s_and_sc(rho)[::-1]), Fraction(1, 2))
_offer("stability_sc", lambda rho: _s_and_sc(rho)[1], Fraction(2))
_offer("stability_s_pinned", _s_pinned, Fraction(3))


@function("1", stiffness=ANY, s="1", c="1", rho="1", above="1")
@takes_terms
def critical_load(stiffness: Any, s: Scalar = None, c: Scalar = None, rho: Scalar = None, above: Scalar = 0) -> float:
    """The lowest P/P_E at which a stiffness, or the determinant of a stiffness matrix, is zero."""
    names = tuple(_name(role, symbol) for role, symbol in (("s", s), ("c", c), ("rho", rho)))
    return _critical_load(_square(stiffness), names, size_of(above, "above"))


def _name(role: str, symbol: Scalar) -> str | None:
    plain = symbol.symbol if type(symbol) is Terms else symbol if getattr(symbol, "is_Symbol", False) else None
    if plain is None and symbol is not None:
        raise WorkingError(f"critical_load needs a plain symbol for {role}")
    return None if plain is None else str(plain.name)


def _divisors(entry: Scalar) -> list[Scalar]:
    if type(entry) is not Terms:
        return [power.base for power in entry.atoms(sympy.Pow) if power.exp.is_negative] if is_symbolic(entry) else []
    own = [of_base(base) for factors in entry.numbers for base, power in factors if power < 0 and base.symbols]
    return own + [divisor for group in entry.groups() for divisor in _divisors(group.inner)]


def _square(stiffness: Any) -> Matrix:
    rows = stiffness if isinstance(stiffness, tuple) else ((stiffness,),)
    square = rows and all(isinstance(row, tuple) and len(row) == len(rows) for row in rows)
    if not square or any(isinstance(entry, tuple) for row in rows for entry in row):
        raise WorkingError("the stiffness must be one expression or a square matrix")
    return rows


@lru_cache(maxsize=1024)
def _critical_load(matrix: Matrix, names: tuple[str | None, ...], above: float) -> float:
    entries = [entry for row in matrix for entry in row]
    symbols = {name: symbol for entry in entries for name, symbol in symbols_in(entry).items()}
    others = sorted(symbols.keys() - set(names))
    if len(others) == len(symbols):
        raise WorkingError("the stiffness does not depend on the load, so it has no critical load")
    divisors = {divisor for entry in entries for divisor in _divisors(entry)}
    lowest = _lowest(matrix, divisors, names, {}, above)
    # Symbols such as EI and L may scale the stiffness, but the answer is a number only if they cancel.
    moved = {name: getattr(symbols[name], "typical", 1.0) * (index + 2) ** 0.37 for index, name in enumerate(others)}
    if others and not math.isclose(_lowest(matrix, divisors, names, moved, above), lowest, rel_tol=1e-6):
        raise WorkingError(f"the critical load is not a number: it depends on some of {', '.join(moved)}")
    return lowest


def _lowest(
    matrix: Matrix, divisors: set[Scalar], names: tuple[str | None, ...], fixed: dict[str, float], above: float
) -> float:
    def entries(of: Matrix, rho: np.ndarray) -> list[list[Any]]:
        loads = _KNOWN_LOADS.get(id(rho)) or _loads(rho)
        points = fixed | {name: value for name, value in zip(names, loads, strict=True) if name}
        return [
            [entry.sample(points) if type(entry) is Terms else sample(entry, points) for entry in row] for row in of
        ]

    def determinant(of: Matrix) -> Curve:
        return lambda rho: _determinant(entries(of, rho), rho.shape)

    with np.errstate(all="ignore"):
        if _is_singular([[float(entry) for entry in row] for row in entries(matrix, _UNLOADED)]):
            raise WorkingError("the stiffness is zero even with no load: the frame is a mechanism")
        # A root may lie hard against a pole, so look closely wherever something is divided by zero.
        poles = [pole for divisor in divisors for pole in islice(zeros(determinant(((divisor,),)), _GRID), _MOST_POLES)]
        start = above * (1 + 1e-6)
        grid = crowded(_GRID, poles) if poles else _GRID
        for root in zeros(determinant(matrix), np.append(start, grid[grid > start]) if start else grid):
            return root
    raise WorkingError(f"the stiffness is never zero for P/P_E between {above:g} and {HIGHEST_RHO:g}")


def _loads(rho: Any) -> tuple[Any, Any, Any]:
    s, sc = _s_and_sc(rho)
    return s, sc / s, rho


# A search for slips solves hundreds of frames, each starting from these same points.
_UNLOADED = np.array(0.0)
_KNOWN_LOADS = {id(rho): _loads(rho) for rho in (_UNLOADED, _GRID)}


def _determinant(rows: list[list[Any]], shape: tuple[int, ...]) -> Any:
    """At each point. NumPy's own takes far longer over the smallest matrices."""
    if len(rows) > 2:
        stacked = np.array([[np.broadcast_to(entry, shape) for entry in row] for row in rows], dtype=float)
        return np.linalg.det(np.moveaxis(stacked, (0, 1), (-2, -1)))
    value = rows[0][0] if len(rows) == 1 else rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0]
    return value if np.shape(value) == shape else np.full(shape, value, dtype=float)


def _is_singular(rows: list[list[float]]) -> bool:
    # Rows and columns may be in different units, so bring each to the same size first.
    for _ in range(2):
        columns = [(column, max(map(abs, column)) or 1) for column in zip(*rows, strict=True)]
        rows = [[entry / size for entry in column] for column, size in columns]
    return bool(abs(_determinant(rows, ())) < 1e-13)
