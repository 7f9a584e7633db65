"""One calculation, done either in floats or exactly, according to what it is given."""

import math
from collections.abc import Iterable, Sequence
from enum import Enum
from functools import lru_cache
from typing import Any

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from problems.library.registry import WorkingError
from problems.library.scalars import Scalar, typical

# A sum this much smaller than its terms is rounding error. It must be zero, or an answer of 0 would be marked wrong.
CANCELLED = 1e-12


class Arithmetic(Enum):
    FLOAT = "float"
    EXACT = "exact"
    DECIMAL = "decimal"  # symbols beside decimals: worked in fractions, and given back in decimals

    @staticmethod
    def of(values: Iterable[Scalar]) -> "Arithmetic":
        values = tuple(values)
        exact = [value for value in values if isinstance(value, sympy.Basic)]
        if not exact:
            return Arithmetic.FLOAT
        floats = [value for value in values if isinstance(value, float) and value]
        if floats and not any(value.free_symbols for value in exact):
            return Arithmetic.FLOAT
        if any(not value.is_integer() for value in floats) or any(value.has(sympy.Float) for value in exact):
            return Arithmetic.DECIMAL
        return Arithmetic.EXACT

    def take(self, value: Scalar) -> Scalar:
        """An argument, ready to be worked with."""
        if self is Arithmetic.FLOAT:
            return float(value)
        value = sympy.S(value)
        return value.xreplace({number: sympy.Rational(f"{float(number):.14g}") for number in value.atoms(sympy.Float)})

    def give(self, value: Scalar) -> Scalar:
        """A result, as the working should see it."""
        return _in_decimals(value) if self is Arithmetic.DECIMAL else value

    def total(self, terms: Iterable[Scalar]) -> Scalar:
        if self is not Arithmetic.FLOAT:
            return tidy(sympy.Add(*terms))
        terms = tuple(terms)
        result = math.fsum(terms)
        return result if abs(result) > CANCELLED * sum(map(abs, terms)) else 0.0

    def solve(self, rows: Sequence[Sequence[Scalar]]) -> list[Scalar]:
        """Solve regular linear equations whose unknowns are of like size. Each row ends with its right-hand side."""
        if self is Arithmetic.FLOAT:
            matrix = np.array(rows)
            unknowns = np.linalg.solve(matrix[:, :-1], matrix[:, -1]).tolist()
            noise = CANCELLED * max(map(abs, unknowns))
            return [unknown if abs(unknown) > noise else 0.0 for unknown in unknowns]
        field, entries = sympy.sfield([entry for row in rows for entry in row])
        width = len(rows) + 1
        lines = [entries[start : start + width] for start in range(0, len(entries), width)]
        reduced, _ = DomainMatrix(lines, (len(rows), width), field.to_domain()).rref()
        return [tidy(line[-1].as_expr()) for line in reduced.to_list()]


@lru_cache(maxsize=4096)
def tidy(value: sympy.Expr) -> sympy.Expr:
    return sympy.factor(sympy.cancel(value))


def _in_decimals(value: Scalar) -> Scalar:
    """Gather the numbers into decimals, leaving coefficients of ±1 and exponents as they are."""
    if not value.free_symbols:
        return float(value)
    terms = (term.as_independent(*value.free_symbols, as_Add=False) for term in sympy.Add.make_args(value.expand()))
    return sympy.Add(*((number if abs(number) == 1 else float(number)) * rest for number, rest in terms))


def size_of(value: Scalar, what: str) -> float:
    """The typical value of an argument that must be one finite number."""
    if isinstance(value, tuple):
        raise WorkingError(f"{what} must be one value, not a list")
    size = value if type(value) is float else typical(value)
    if not math.isfinite(size):
        raise WorkingError(f"{what} has no finite value")
    return size


def require_positive(value: Scalar, what: str) -> None:
    if size_of(value, what) <= 0:
        raise WorkingError(f"{what} must be greater than zero")


def listed(value: Any) -> tuple[Any, ...]:
    """A list of one may be written without its brackets."""
    return value if isinstance(value, tuple) else (value,)


def shown(value: Scalar) -> str:
    """A length as a message gives it."""
    return str(value) if isinstance(value, sympy.Basic) else f"{value:g} m"
