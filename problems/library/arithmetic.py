"""Arithmetic on the working's values: floats, complex numbers, exact SymPy expressions, and lists of either."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from graders.expressions.functions import FUNCTIONS
from problems.errors import WorkingError
from problems.library.brackets import Bracket
from problems.library.scalars import Scalar, typical

# A sum this small beside its terms is what rounding leaves of zero.
NOISE = 1e-12
LARGEST_EXPONENT = 200
MOST_BITS = 4000

_PLAIN = (float, int)
_NOT_REAL = (sympy.I, sympy.zoo, sympy.nan, sympy.oo, -sympy.oo)


ELEMENTARY = {name: function.on_floats for name, function in FUNCTIONS.items() if function.on_floats}


@dataclass(frozen=True)
class Equation:
    """Something to solve, or a condition that the two sides are the same."""

    left: Any
    right: Any

    def __bool__(self) -> bool:
        if not (is_scalar(self.left) and is_scalar(self.right)):
            return bool(self.left == self.right)
        return math.isclose(typical(self.left), typical(self.right), rel_tol=1e-9)


def is_scalar(value: Any) -> bool:
    return isinstance(value, float | int | sympy.Expr) and not isinstance(value, bool)


def as_complex(value: Any) -> complex:
    if type(value) is complex:
        return value
    if getattr(scalar(value), "free_symbols", None):
        raise WorkingError("a complex number cannot be combined with a symbol")
    return complex(typical(value))


def total(terms: Sequence[Any]) -> Any:
    for term in terms:
        if type(term) not in _PLAIN:
            return _general_total(terms)
    result = sum(terms)
    return 0 if abs(result) < NOISE * max(map(abs, terms)) else result


def _general_total(terms: Sequence[Any]) -> Any:
    if not any(type(term) is tuple for term in terms):
        return sum(map(as_complex, terms)) if complex in map(type, terms) else sympy.Add(*terms)
    if not all(type(term) is tuple and len(term) == len(terms[0]) for term in terms):
        raise WorkingError("only lists of the same size can be added")
    return tuple(total(entries) for entries in zip(*terms, strict=True))


def times(left: Any, right: Any) -> Any:
    if type(left) is not tuple:
        if type(right) is tuple:
            return tuple(times(left, entry) for entry in right)
        return as_complex(left) * as_complex(right) if type(left) is complex or type(right) is complex else left * right
    if type(right) is not tuple:
        return times(right, left)
    if left and type(left[0]) is tuple:
        return tuple(times(row, right) for row in left)
    if not left or len(left) != len(right):
        raise WorkingError("the sizes of the matrices do not match")
    return total([times(one, other) for one, other in zip(left, right, strict=True)])


def over(top: Any, bottom: Any) -> Any:
    if type(bottom) is tuple:
        raise WorkingError("nothing can be divided by a list; use inverse(...)")
    if type(top) is tuple:
        return tuple(over(entry, bottom) for entry in top)
    if bottom == 0:
        raise ZeroDivisionError
    return as_complex(top) / as_complex(bottom) if type(top) is complex or type(bottom) is complex else top / bottom


def power(base: Any, exponent: Any) -> Any:
    if type(base) in _PLAIN and type(exponent) in _PLAIN:
        return math.pow(base, exponent)
    if complex in (type(base), type(exponent)):
        return as_complex(base) ** as_complex(exponent)
    base, exponent = sympy.Mul(scalar(base)), sympy.Mul(scalar(exponent))
    if exponent.is_Float and float(exponent * 16).is_integer():
        exponent = sympy.Rational(float(exponent))  # so that (l^2)^0.5 is l
    if exponent.is_number and abs(typical(exponent)) > LARGEST_EXPONENT:
        raise WorkingError(f"a power may be at most {LARGEST_EXPONENT}")
    if isinstance(base, Bracket) and exponent.is_number and exponent > 0:
        return Bracket(base.args[0], base.args[1] * (int(exponent) if exponent % 1 == 0 else exponent))
    coefficient = base.as_coeff_Mul(rational=True)[0]
    if exponent.is_Rational and max(abs(coefficient.p), coefficient.q).bit_length() * abs(exponent) > MOST_BITS:
        raise OverflowError
    return base**exponent


def elementary(name: str, argument: Any) -> Any:
    if type(argument) is complex:
        if name != "abs" and not hasattr(cmath, name):
            raise WorkingError(f"{name} cannot be taken of a complex number")
        return abs(argument) if name == "abs" else getattr(cmath, name)(argument)
    if type(argument) not in _PLAIN:
        build = FUNCTIONS[name].in_sympy
        return build(sympy, scalar(argument)) if build else getattr(sympy, name)(scalar(argument))
    result = ELEMENTARY[name](argument)
    return 0.0 if name in ("sin", "cos", "tan") and abs(result) < NOISE * 1e-3 * abs(argument) else result


def scalar(value: Any) -> Scalar:
    if type(value) is complex:
        raise WorkingError("a real number is wanted here; take abs, arg, real or imag of the complex one")
    if not is_scalar(value):
        raise WorkingError("a single number or formula is wanted here, not a list or a condition")
    return value


def each(value: Any, change: Callable[[Any], Any]) -> Any:
    """Change a scalar, or every scalar in a list."""
    return tuple(each(entry, change) for entry in value) if type(value) is tuple else change(value)


def settle(value: Any, exact: bool) -> Any:
    """A step's value in its standard form: real and finite, and a float wherever it cannot be exact."""
    if type(value) is float:
        if not math.isfinite(value):
            raise WorkingError("the result is not a finite real number")
        return value
    if type(value) is tuple:
        return tuple(settle(entry, exact) for entry in value)
    if type(value) is complex and not cmath.isfinite(value):
        raise WorkingError("the result is not a finite number")
    if not is_scalar(value):
        return value
    if not isinstance(value, sympy.Expr):
        return sympy.Integer(value) if exact and isinstance(value, int) else settle(float(value), exact)
    if value.has(*_NOT_REAL):
        raise WorkingError("the result is not a finite real number")
    if value.free_symbols or (exact and not value.has(sympy.Float, sympy.Integral)):
        return value
    return settle(typical(value), exact)
