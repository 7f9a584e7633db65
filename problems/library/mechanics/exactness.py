"""One calculation, done either in floats or exactly, according to what it is given."""

import math
from collections.abc import Iterable, Sequence
from enum import Enum
from functools import cache, lru_cache
from typing import Any

import numpy as np

from problems.errors import WorkingError
from problems.library.arithmetic import elementary
from problems.library.deferred import Deferred, is_sympy, sympy
from problems.library.scalars import Scalar, sample, typical
from problems.library.terms.algebra import Terms, added, as_terms, is_plain
from problems.library.terms.converting import in_sympy, in_terms

# A sum this much smaller than its terms is rounding error. It must be zero, or an answer of 0 would be marked wrong.
CANCELLED = 1e-12
_READABLE_TERMS = 24
_matrices = Deferred("sympy.polys.matrices")


class Arithmetic(Enum):
    FLOAT = "float"
    EXACT = "exact"
    DECIMAL = "decimal"  # symbols beside decimals: worked in fractions, and given back in decimals
    TERMS = "terms"  # as EXACT, in a compiled variant

    @staticmethod
    def of(values: Iterable[Scalar]) -> "Arithmetic":
        values = tuple(values)
        if Terms in map(type, values):
            are_exact = all(type(value) is Terms and not value.has_decimals for value in values)
            return Arithmetic.TERMS if are_exact else Arithmetic.of(in_sympy(values))
        exact = [value for value in values if is_sympy(value)]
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
            return float(typical(value) if type(value) is Terms else value)
        if self is Arithmetic.TERMS and is_plain(value):
            return as_terms(value)
        value = sympy.S(value)
        return value.xreplace({number: sympy.Rational(f"{float(number):.14g}") for number in value.atoms(sympy.Float)})

    def give(self, value: Scalar) -> Scalar:
        """A result, as the working should see it."""
        return _in_decimals(value) if self is Arithmetic.DECIMAL else value

    @property
    def pi(self) -> Scalar:
        return math.pi if self is Arithmetic.FLOAT else sympy.pi

    def sqrt(self, value: Scalar) -> Scalar:
        if self is Arithmetic.TERMS:
            return elementary("sqrt", value)
        return math.sqrt(value) if self is Arithmetic.FLOAT else sympy.sqrt(value)

    def length(self, across: Scalar, up: Scalar) -> Scalar:
        if self is Arithmetic.FLOAT:
            return math.hypot(across, up)
        square = sympy.expand(across**2 + up**2)
        in_sines = square.subs({cos**2: 1 - sympy.sin(cos.args[0]) ** 2 for cos in square.atoms(sympy.cos)})
        root = sympy.sqrt(min(sympy.factor(square), sympy.factor(in_sines), key=sympy.count_ops))
        # SymPy cannot tell that L − a is positive, and would leave its size as a modulus.
        return root.replace(sympy.Abs, lambda inside: inside if typical(inside) > 0 else -inside)

    def turn(self, angle: Scalar) -> tuple[Scalar, Scalar]:
        """The cosine and the sine."""
        if self is not Arithmetic.FLOAT:
            return sympy.cos(angle), sympy.sin(angle)
        return round(math.cos(angle), 15), round(math.sin(angle), 15)

    def total(self, terms: Iterable[Scalar]) -> Scalar:
        terms = tuple(terms)
        if self is Arithmetic.FLOAT:
            return 0.0 if _cancel(terms) else math.fsum(terms)
        if self is Arithmetic.TERMS and all(map(is_plain, terms)) and not (gathered := added(terms)).groups():
            return gathered if len(gathered.numbers) < 2 else in_terms(tidy(in_sympy(gathered)))
        exact = sympy.Add(*terms)
        if self is Arithmetic.DECIMAL:
            # Away from the typical values, where two different symbols might happen to be equal.
            symbols = sorted(exact.free_symbols, key=str)
            point = {symbol.name: typical(symbol) * (index + 2) ** 0.01 for index, symbol in enumerate(symbols)}
            if _cancel([sample(term, point) for term in terms]):
                return sympy.S.Zero
        return tidy(exact)

    def solve(self, rows: Sequence[Sequence[Scalar]]) -> list[Scalar]:
        """Solve regular linear equations whose unknowns are of like size. Each row ends with its right-hand side."""
        if self is Arithmetic.FLOAT:
            matrix: np.ndarray = np.array(rows)
            unknowns = np.linalg.solve(matrix[:, :-1], matrix[:, -1]).tolist()
            noise = CANCELLED * max(map(abs, unknowns))
            return [unknown if abs(unknown) > noise else 0.0 for unknown in unknowns]
        field, entries = _fractions(entry for row in rows for entry in row)
        width = len(rows) + 1
        lines = [entries[start : start + width] for start in range(0, len(entries), width)]
        _, whole = _matrices.DomainMatrix(lines, (len(rows), width), field.to_domain()).clear_denoms_rowwise(
            convert=True
        )
        reduced, denominator, _ = whole.rref_den()
        return [_factored(field(line[-1]) / field(denominator)) for line in reduced.to_list()]


def solved_exactly(rows: Sequence[Sequence[Scalar]]) -> list[list[Scalar]]:
    """For large equations with many zeros. Each row ends with any number of right-hand sides."""
    field, entries = _fractions(sympy.S(entry) for row in rows for entry in row)
    count, width = len(rows), len(rows[0])
    lines = [entries[start : start + width] for start in range(0, len(entries), width)]
    reduced, _ = _matrices.DomainMatrix(lines, (count, width), field.to_domain()).to_sparse().rref(method="GJ")
    return [[tidy(entry.as_expr()) for entry in line[count:]] for line in reduced.to_list()]


def _cancel(terms: Sequence[float]) -> bool:
    return abs(sum(terms)) <= CANCELLED * sum(map(abs, terms))


@lru_cache(maxsize=4096)
def tidy(value: Scalar) -> Scalar:
    """One fraction in its lowest terms, factored unless it is too long for anyone to read."""
    if value.is_Rational:
        return value
    field, parts = _fractions(sympy.Add.make_args(value))
    fraction = sum(parts, field.zero)
    # The field treats √3 as a symbol. Writing the fraction out again lets its square become 3.
    if any(symbol.is_Pow for symbol in field.symbols):
        _, (fraction,) = _fractions([fraction.as_expr()])
    return _factored(fraction)


def _fractions(values: Iterable[Scalar]) -> tuple[Any, list[Any]]:
    """The values as ratios of sparse polynomials, which SymPy works with far faster than with expressions."""
    field, (_, *fractions) = sympy.sfield([_spare(), *values], domain=sympy.QQ)
    return field, fractions


@cache
def _spare() -> Scalar:
    """A field needs at least one symbol."""
    return sympy.Dummy("spare")


def _factored(fraction: Any) -> Scalar:
    if not fraction or len(fraction.numer) + len(fraction.denom) > _READABLE_TERMS:
        return fraction.as_expr()
    factors = []
    for polynomial, direction in ((fraction.numer, 1), (fraction.denom, -1)):
        number, found = (polynomial.LC, []) if polynomial.is_ground else polynomial.factor_list()
        factors.append(sympy.QQ.to_sympy(number) ** direction)
        for factor, power in found:
            base = factor.as_expr()
            # 3l − a reads better than −(a − 3l).
            sign = -1 if base.is_Add and typical(base) < 0 else 1
            factors += [sign**power, (sign * base) ** (direction * power)]
    return sympy.Mul(*factors)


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
    return str(value) if is_sympy(value) else f"{value:g} m"
