"""Arithmetic on the working's values: floats, complex numbers, exact formulas, and lists of them."""

import cmath
import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from graders.expressions.functions import FUNCTIONS
from problems.errors import WorkingError
from problems.library.brackets import has_symbols
from problems.library.deferred import is_sympy, ours, sympy
from problems.library.scalars import Scalar, symbols_in, typical
from problems.library.terms.algebra import NeedsSymPy, Terms, added, as_terms, is_plain, raised
from problems.library.terms.calculus import substituted
from problems.library.terms.converting import function_in_sympy, function_of, in_sympy, in_terms

# A sum this small beside its terms is what rounding leaves of zero.
NOISE = 1e-12
LARGEST_EXPONENT = 200
MOST_BITS = 4000

_PLAIN = (float, int)
_SCALARS = (float, int, Terms)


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
    return (isinstance(value, _SCALARS) and type(value) is not bool) or is_sympy(value)


def as_complex(value: Any) -> complex:
    if type(value) is complex:
        return value
    if has_symbols(scalar(value)):
        raise WorkingError("a complex number cannot be combined with a symbol")
    return complex(typical(value))


def total(terms: Sequence[Any]) -> Any:
    for term in terms:
        if type(term) not in _PLAIN:
            return _general_total(terms)
    result = sum(terms)
    return 0 if abs(result) < NOISE * max(map(abs, terms)) else result


def _general_total(terms: Sequence[Any]) -> Any:
    if all(map(is_plain, terms)):
        return added(terms)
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
    if not (is_plain(base) and is_plain(exponent)):
        return _power_in_sympy(scalar(base), scalar(exponent))
    try:
        return _power_of_terms(as_terms(base), as_terms(exponent).number)
    except NeedsSymPy:
        return in_terms(_power_in_sympy(base, exponent))


def _power_of_terms(base: Terms, exponent: Any) -> Terms:
    if type(exponent) is float:
        exponent = Fraction(exponent) if (exponent * 16).is_integer() else None
    if exponent is None or abs(exponent) > LARGEST_EXPONENT or base.has_steps:
        raise NeedsSymPy
    for size in base.numbers.values():
        if not isinstance(size, float) and _bits(size.numerator, size.denominator) * abs(exponent) > MOST_BITS:
            raise NeedsSymPy
    return raised(base, exponent)


def _bits(top: int, bottom: int) -> int:
    return max(abs(top), bottom).bit_length()


def _power_in_sympy(base: Any, exponent: Any) -> Any:
    base, exponent = sympy.Mul(base), sympy.Mul(exponent)
    if exponent.is_Float and float(exponent * 16).is_integer():
        exponent = sympy.Rational(float(exponent))  # so that (l^2)^0.5 is l
    if exponent.is_number and abs(typical(exponent)) > LARGEST_EXPONENT:
        raise WorkingError(f"a power may be at most {LARGEST_EXPONENT}")
    if isinstance(base, ours.Bracket) and exponent.is_number and exponent > 0:
        return ours.Bracket(base.args[0], base.args[1] * (int(exponent) if exponent % 1 == 0 else exponent))
    coefficient = base.as_coeff_Mul(rational=True)[0]
    if exponent.is_Rational and _bits(coefficient.p, coefficient.q) * abs(exponent) > MOST_BITS:
        raise OverflowError
    return base**exponent


def elementary(name: str, argument: Any) -> Any:
    if type(argument) is complex:
        if name != "abs" and not hasattr(cmath, name):
            raise WorkingError(f"{name} cannot be taken of a complex number")
        return abs(argument) if name == "abs" else getattr(cmath, name)(argument)
    if type(argument) not in _PLAIN:
        return (function_of if type(argument) is Terms else function_in_sympy)(name, scalar(argument))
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


def with_numbers(value: Scalar, numbers: Mapping[str, float]) -> Scalar:
    """With decimals in place of some of its symbols, which are given by name."""
    if type(value) is Terms and numbers:
        with suppress(NeedsSymPy, ArithmeticError):
            return substituted(value, {name: as_terms(number) for name, number in numbers.items()})
        value = in_sympy(value)
    put = {symbol: sympy.Float(numbers[name]) for name, symbol in symbols_in(value).items() if name in numbers}
    return value.xreplace(put) if put else value


def without_multiple(value: Scalar) -> tuple[Scalar, int]:
    """A formula without the number in front of it, and that number's sign."""
    if type(value) is not Terms:
        multiple, rest = value.as_coeff_Mul()
        return rest, -1 if multiple < 0 else 1
    if len(value.numbers) != 1:
        return value, 1
    [(factors, multiple)] = value.numbers.items()
    return Terms({factors: 1}), -1 if multiple < 0 else 1


def settle(value: Any, exact: bool, whole: Callable[[int], Any] | None = None) -> Any:
    """A step's value in its standard form: real and finite, and a float wherever it cannot be exact.

    `whole` makes a whole number exact, where that is not for SymPy to do.
    """
    if type(value) is float:
        if not math.isfinite(value):
            raise WorkingError("the result is not a finite real number")
        return value
    if type(value) is tuple:
        return tuple(settle(entry, exact, whole) for entry in value)
    if type(value) is complex and not cmath.isfinite(value):
        raise WorkingError("the result is not a finite number")
    if not is_scalar(value):
        return value
    if type(value) is Terms:
        if not all(math.isfinite(size) for size in value.numbers.values() if type(size) is float):
            raise OverflowError
        return value if value.symbols or (exact and not value.has_decimals) else settle(typical(value), exact)
    if not is_sympy(value):
        return (whole or sympy.Integer)(value) if exact and isinstance(value, int) else settle(float(value), exact)
    if value.has(sympy.I, sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):
        raise WorkingError("the result is not a finite real number")
    if value.free_symbols or (exact and not value.has(sympy.Float, sympy.Integral)):
        return value
    return settle(typical(value), exact)
