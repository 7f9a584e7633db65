"""Our own classes of SymPy expression. Importing this imports SymPy, so reach it through `deferred.ours`."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from problems.errors import WorkingError
from problems.library.roots import SCAN, everywhere, nth_root
from problems.library.scalars import MOST_SAMPLES, typical
from problems.library.terms.algebra import Symbol, of_base


class Unknown(sympy.Symbol):
    """A question's symbol. Its typical value orders positions along a beam and sets the scale of a drawing."""

    __slots__ = ("place", "span", "terms", "typical")

    def __new__(
        cls,
        name: str,
        typical: float = 1.0,
        positive: bool = True,
        place: int = 0,
        span: tuple[float, float] | None = None,
    ) -> "Unknown":
        assumptions = {"positive": True} if positive else {"real": True}
        unknown = sympy.Symbol.__xnew__(cls, name, **assumptions)
        unknown.typical = typical
        unknown.place = place  # among the declared symbols, which is the order in which factors are written
        unknown.span = span
        unknown.terms = of_base(Symbol.of(unknown, positive))
        return unknown

    def _hashable_content(self) -> tuple[Any, ...]:
        return (*super()._hashable_content(), self.typical, self.place, self.span or ())

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.name, self.typical, bool(self.is_positive), self.place, self.span), {}


class Bracket(sympy.Function):
    """⟨g⟩ⁿ, which is zero until g is positive."""

    nargs = 2
    is_real = True

    @classmethod
    def eval(cls, inside: Any, power: Any) -> Any:
        if inside.is_number:
            return inside**power if typical(inside) > 0 else sympy.S.Zero
        return inside**power if inside.is_positive else sympy.S.Zero if inside.is_nonpositive else None

    def fdiff(self, argindex: int = 1) -> Any:
        inside, power = self.args
        return power * Bracket(inside, power - 1) if argindex == 1 and power != 0 else sympy.S.Zero

    @staticmethod
    def numeric(inside: Any, power: Any) -> Any:
        return np.where(inside > 0, np.abs(inside) ** power, 0.0 * inside)


class NumericRoot(sympy.Expr):
    """The nth root of `body` in `variable`, from `low` to `high`. Equal limits mean anywhere that it may be."""

    is_commutative = True

    @property
    def free_symbols(self) -> set[Any]:
        body, variable, low, high, _ = self.args
        return (body.free_symbols - {variable}) | low.free_symbols | high.free_symbols

    def sample_with(self, sample: Callable[[Any, Mapping[str, Any]], Any], points: Mapping[str, Any]) -> Any:
        body, variable, low, high, nth = self.args
        used = {symbol.name: points[symbol.name] for symbol in self.free_symbols if symbol.name in points}
        shape = np.broadcast_shapes(*(np.shape(values) for values in used.values()))
        columns = {name: np.broadcast_to(values, shape).reshape(-1, 1) for name, values in used.items()}
        count = int(np.prod(shape))
        if count * SCAN > MOST_SAMPLES:
            raise WorkingError("a root inside an integral or another root cannot be evaluated numerically")

        def residual(rows: Any, positions: Any) -> Any:
            here = {name: values[rows] for name, values in columns.items()}
            return np.broadcast_to(sample(body, {**here, variable.name: positions}), positions.shape)

        if low == high:
            grid = everywhere(bool(variable.is_positive))
        else:
            start, end = sample(low, columns), sample(high, columns)
            grid = start + (end - start) * np.linspace(1e-9, 1 + 1e-9, SCAN)
        return nth_root(residual, np.broadcast_to(grid, (count, grid.shape[-1])), int(nth)).reshape(shape)


def function_of_load(name: str, numeric: Callable[[Any], Any], of: Callable[[float], float], unloaded: Fraction) -> Any:
    """A stability function of a symbolic load. It has a value as soon as the load is a number."""

    def evaluated(rho: Any) -> Any:
        if rho.is_zero:
            return sympy.Rational(unloaded)
        return sympy.Float(of(float(rho))) if rho.is_number and rho.is_real else None

    # SymPy prints a function by the name of its class.
    members = {"nargs": 1, "numeric": staticmethod(numeric), "eval": classmethod(lambda _, rho: evaluated(rho))}
    return type(name, (sympy.Function,), members)
