"""A scalar in the working is a float in SI units, or a formula that is kept exact: a SymPy expression or `Terms`."""

import math
from collections.abc import Callable, Mapping
from functools import cache, reduce
from numbers import Real
from typing import Any

import numpy as np

from graders.expressions.functions import FUNCTIONS
from graders.expressions.symbols import Declared, Symbols
from problems.errors import WorkingError
from problems.library.deferred import is_sympy, sympy
from problems.library.terms.algebra import Terms

Scalar = Any  # float | sympy.Expr | Terms; SymPy carries no types
Variable = Any  # one of a question's symbols, as an `own_expressions.Unknown`

# The largest array that nested integrals and roots may build.
MOST_SAMPLES = 400_000
MOST_NODES = 72


def is_symbolic(*values: Scalar) -> bool:
    return any(type(value) is Terms or is_sympy(value) for value in values)


def symbols_in(value: Any) -> Mapping[str, Any]:
    """By name. Each has its `typical` value."""
    return value.symbols if type(value) is Terms else {each.name: each for each in getattr(value, "free_symbols", ())}


def typical(value: Scalar) -> float:
    """The value with every symbol at its typical value."""
    if type(value) is float:
        return value
    if type(value) is Terms:
        return value.typical
    if is_sympy(value):
        return float(sample(value, {}))
    if not isinstance(value, float | Real):
        raise WorkingError("a single real number is wanted here")
    return float(value)


def signs_of(value: Scalar) -> set[int]:
    """Those that it takes, other than zero, as its symbols run over their ranges."""
    if type(value) is Terms:
        symbols = [Declared(name, None, not each.positive, each.span) for name, each in value.symbols.items()]
    else:
        unknowns = getattr(value, "free_symbols", ())
        symbols = [Declared(each.name, None, not each.is_positive, getattr(each, "span", None)) for each in unknowns]
    points = Symbols(symbols).points
    values = np.atleast_1d(sample(value, points))
    terms = sum(
        abs(sample(term, points)) for term in (value.terms() if type(value) is Terms else sympy.Add.make_args(value))
    )
    return {sign for sign in (1, -1) if np.any(sign * values > 1e-9 * terms)}


def sample(value: Scalar, points: Mapping[str, Any]) -> Any:
    """Evaluate with NumPy, given floats or arrays by symbol name. Other symbols take their typical values.

    Where there is no real value the result is NaN. A SymPy function of ours joins in by having a `numeric` method.
    """
    if type(value) is not Terms and not is_sympy(value):
        return value
    with np.errstate(all="ignore"):
        return value.sample(points) if type(value) is Terms else _sample(value, points)


def _sample(node: Any, points: Mapping[str, Any]) -> Any:
    if node.is_Symbol:
        return points[node.name] if node.name in points else np.float64(getattr(node, "typical", 1.0))
    if node.is_Atom:
        if node in (sympy.true, sympy.false):
            return bool(node)
        return np.float64(node) if node.is_extended_real else np.float64("nan")
    if hasattr(node, "sample_with"):
        return node.sample_with(_sample, points)
    if isinstance(node, sympy.Integral):
        return _quadrature(node, points)
    if isinstance(node, sympy.Piecewise):
        conditions = [np.asarray(_sample(condition, points)) for _, condition in node.args]
        return np.select(conditions, [_sample(piece, points) for piece, _ in node.args], np.nan)
    numeric = getattr(node, "numeric", None) or _NUMERIC.get(type(node).__name__)
    if numeric is None:
        raise WorkingError(f"{type(node).__name__} cannot be evaluated")
    return numeric(*(_sample(argument, points) for argument in node.args))


def _quadrature(integral: Any, points: Mapping[str, Any]) -> Any:
    *inner, (variable, low, high) = integral.limits
    body = sympy.Integral(integral.function, *inner) if inner else integral.function
    so_far = math.prod(np.broadcast_shapes(*map(np.shape, points.values())))
    nodes, weights = gauss_rule(min(MOST_NODES, int((MOST_SAMPLES / so_far) ** (1 / _nesting(integral)))))
    start, end = (np.asarray(_sample(limit, points))[..., None] for limit in (low, high))
    spread = {name: np.asarray(values)[..., None] for name, values in points.items()}
    values = _sample(body, {**spread, variable.name: start + (end - start) * nodes})
    return np.sum(values * (end - start) * weights, axis=-1)


def _nesting(node: Any) -> int:
    own = len(node.limits) if isinstance(node, sympy.Integral) else 0
    return own + max(map(_nesting, node.args), default=0)


@cache
def gauss_rule(count: int = MOST_NODES) -> tuple[Any, Any]:
    """Given 72 points, twelve panels put an edge at each half, third and quarter of a span, where kinks usually are."""
    if count < 6:
        raise WorkingError("the integrals are nested too deeply to be evaluated numerically")
    panels = 12 if count == MOST_NODES else 1
    nodes, weights = np.polynomial.legendre.leggauss(count // panels)
    starts = np.arange(panels)[:, None]
    return ((starts + (nodes + 1) / 2) / panels).ravel(), np.tile(weights / (2 * panels), panels)


def _folded(operation: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *values: reduce(operation, values)


def _macaulay(x: Any, start: Any, power: Any) -> Any:
    return np.where((x >= start) & (power >= 0), np.abs(x - start) ** np.maximum(power, 0), 0.0)


_NUMERIC: dict[str, Callable[..., Any]] = {
    "Add": _folded(np.add),
    "Mul": _folded(np.multiply),
    "Max": _folded(np.maximum),
    "Min": _folded(np.minimum),
    "And": _folded(np.logical_and),
    "Or": _folded(np.logical_or),
    "Pow": np.float_power,
    "Abs": np.abs,
    "Heaviside": np.heaviside,
    "SingularityFunction": _macaulay,
    "StrictLessThan": np.less,
    "LessThan": np.less_equal,
    "StrictGreaterThan": np.greater,
    "GreaterThan": np.greater_equal,
    "Equality": np.equal,
    "Unequality": np.not_equal,
    "coth": lambda x: 1 / np.tanh(x),
    "atan2": np.atan2,
    **{name: function.on_arrays for name, function in FUNCTIONS.items()},
}
