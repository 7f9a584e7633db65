"""A formula as a sum of terms, each a number times powers of some bases.

As in SymPy, like terms and like bases are gathered and nothing is multiplied out, so a formula has the same terms in
either, and can pass from one to the other at any step. Arithmetic with a SymPy expression gives a SymPy expression.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from graders.expressions.functions import FUNCTIONS
from problems.library.deferred import ours, sympy

# A float is a decimal that was typed or measured. The others are exact.
Number = int | Fraction | float
Exponent = int | Fraction
Factors = tuple[tuple["Base", Exponent], ...]
Points = Mapping[str, Any]

_NUMBERS = (int, Fraction, float)
_SMALL_PRIMES = [n for n in range(2, 200) if all(n % divisor for divisor in range(2, n))]
FACTORS_KEPT = 2048
LARGEST_ANGLE = 100
HALF = Fraction(1, 2)


class NeedsSymPy(Exception):
    """The result is not one that `Terms` can be relied on to give."""


class Base(str):
    """What a term has a power of. Its text identifies it, and puts surds and π before the symbols as declared."""

    symbols: Mapping[str, Symbol] = {}
    positive = True

    def sample(self, points: Points) -> Any:
        raise NotImplementedError

    def in_sympy(self) -> Any:
        raise NotImplementedError


class Surd(Base):
    """A whole number, whose power lies between 0 and 1."""

    def sample(self, points: Points) -> Any:
        return np.float64(self.number)

    def in_sympy(self) -> Any:
        return sympy.Integer(self.number)

    @property
    def number(self) -> int:
        return int(self[1:])


class Pi(Base):
    def sample(self, points: Points) -> Any:
        return np.float64(math.pi)

    def in_sympy(self) -> Any:
        return sympy.pi


class Symbol(Base):
    name: str
    typical: float
    span: tuple[float, float] | None
    unknown: Any

    @staticmethod
    def of(unknown: Any, positive: bool) -> Symbol:
        base = Symbol(f"2:{unknown.place:03}{unknown.name, unknown.typical, positive, unknown.span}")
        base.name, base.typical, base.span, base.unknown = unknown.name, unknown.typical, unknown.span, unknown
        base.symbols, base.positive = {base.name: base}, positive
        return base

    def sample(self, points: Points) -> Any:
        return points[self.name] if self.name in points else np.float64(self.typical)

    def in_sympy(self) -> Any:
        return self.unknown


class Group(Base):
    """A formula in brackets, or a `function` of one."""

    inner: Terms
    function: str

    @classmethod
    def of(cls, inner: Terms, function: str = "") -> Group:
        base = cls(f"3{function}({inner.text})")
        base.inner, base.function, base.symbols = inner, function, inner.symbols
        base.positive = function in ("abs", "cosh") if function else inner.sign == 1
        return base

    def sample(self, points: Points) -> Any:
        value = self.inner.sample(points)
        return FUNCTIONS[self.function].on_arrays(value) if self.function else value

    def in_sympy(self) -> Any:
        inner = self.inner._sympy_()
        return getattr(sympy, self.function.replace("abs", "Abs"))(inner) if self.function else inner


class Step(Group):
    """1 where a formula is positive, and 0 elsewhere."""

    def sample(self, points: Points) -> Any:
        inside = self.inner.sample(points)
        return np.where(inside > 0, 1.0, 0.0 * inside)

    def in_sympy(self) -> Any:
        return ours.Bracket(self.inner._sympy_(), 0)


class Terms:
    """`numbers` has the coefficient of each term, none of which is zero. It is in order, and is never changed."""

    __slots__ = ("_symbols", "_text", "numbers")

    def __init__(self, numbers: dict[Factors, Number]) -> None:
        self.numbers = numbers
        self._text: str | None = None
        self._symbols: Mapping[str, Symbol] | None = None

    @property
    def text(self) -> str:
        if self._text is None:
            self._text = "+".join(
                f"{number}" + "".join(f"*{base}^{exponent}" for base, exponent in factors)
                for factors, number in self.numbers.items()
            )
        return self._text

    @property
    def symbols(self) -> Mapping[str, Symbol]:
        if self._symbols is None:
            self._symbols = {name: each for base in self.bases() for name, each in base.symbols.items()}
        return self._symbols

    @property
    def number(self) -> Number | None:
        """Its value, if it is a bare fraction or decimal."""
        return self.numbers.get(()) if len(self.numbers) == 1 else None if self.numbers else 0

    @property
    def symbol(self) -> Symbol | None:
        """If it is one symbol and no more."""
        return next((each for each in self.symbols.values() if self.numbers == {((each, 1),): 1}), None)

    @property
    def sign(self) -> int | None:
        """1 or -1, if every term is sure to have that sign."""
        signs = {1 if number > 0 else -1 for number in self.numbers.values()}
        return signs.pop() if len(signs) == 1 and all(base.positive for base in self.bases()) else None

    @property
    def has_decimals(self) -> bool:
        return float in map(type, self.numbers.values()) or any(group.inner.has_decimals for group in self.groups())

    @property
    def has_steps(self) -> bool:
        for factors in self.numbers:
            # Groups are sorted last, and most terms have none.
            if factors and isinstance(factors[-1][0], Group):
                return any(type(group) is Step or group.inner.has_steps for group in self.groups())
        return False

    def bases(self) -> list[Base]:
        return [base for factors in self.numbers for base, _ in factors]

    def groups(self) -> list[Group]:
        return [base for factors in self.numbers for base, _ in factors if isinstance(base, Group)]

    def terms(self) -> list[Terms]:
        return [Terms({factors: number}) for factors, number in self.numbers.items()]

    @property
    def typical(self) -> float:
        """With each symbol at its typical value."""
        return sum(float(number) * _typical(factors) for factors, number in self.numbers.items()) + 0.0

    def sample(self, points: Points) -> Any:
        """Use under `np.errstate(all="ignore")`."""
        result: Any = np.float64(0)
        for factors, number in self.numbers.items():
            term: Any = float(number)
            for base, exponent in factors:
                term = term * (base.sample(points) if exponent == 1 else base.sample(points) ** float(exponent))
            result = result + term
        return result

    def scaled(self, by: Number) -> Terms:
        if type(by) is int and by == 1:
            return self
        return Terms({factors: new for factors, number in self.numbers.items() if (new := _times(number, by))})

    def _sympy_(self) -> Any:
        """SymPy's own hook for converting other types."""
        return _in_sympy(self)

    def __repr__(self) -> str:
        return f"Terms({self.text})"

    def __hash__(self) -> int:
        return hash(self.text)

    def __eq__(self, other: object) -> bool:
        if type(other) is Terms:
            return self.text == other.text
        return self.number == other if type(other) in _NUMBERS else NotImplemented

    def __bool__(self) -> bool:
        return bool(self.numbers)

    def __neg__(self) -> Terms:
        return self.scaled(-1)

    def __add__(self, other: Any) -> Terms:
        return added((self, other)) if is_plain(other) else NotImplemented

    def __sub__(self, other: Any) -> Terms:
        return added((self, -other)) if is_plain(other) else NotImplemented

    def __rsub__(self, other: Any) -> Terms:
        return added((-self, other)) if is_plain(other) else NotImplemented

    def __mul__(self, other: Any) -> Terms:
        if type(other) is Terms:
            return _multiplied(self, other)
        return self.scaled(other) if type(other) in _NUMBERS else NotImplemented

    def __truediv__(self, other: Any) -> Terms:
        return _multiplied(self, raised(as_terms(other), -1)) if is_plain(other) else NotImplemented

    def __rtruediv__(self, other: Any) -> Terms:
        return raised(self, -1) * other if is_plain(other) else NotImplemented

    def __pow__(self, exponent: Any) -> Terms:
        return raised(self, exponent) if type(exponent) is int else NotImplemented

    __radd__ = __add__
    __rmul__ = __mul__


def is_plain(value: Any) -> bool:
    """Whether it is `Terms` or a real number, and so can be worked with here."""
    return type(value) is Terms or type(value) in _NUMBERS


def as_terms(value: Terms | Number) -> Terms:
    return value if isinstance(value, Terms) else Terms({(): value} if value else {})


def of_base(base: Base, exponent: Exponent = 1) -> Terms:
    return _power(((base, 1),), *exponent.as_integer_ratio())


def step(inside: Terms) -> Terms:
    return of_base(Step.of(inside, "step"))


def added(values: Iterable[Terms | Number]) -> Terms:
    formulas = [as_terms(value) for value in values if value]
    if len(formulas) == 1:
        return formulas[0]
    numbers: dict[Factors, Number] = {}
    for formula in formulas:
        for factors, number in formula.numbers.items():
            numbers[factors] = numbers[factors] + number if factors in numbers else number
    return Terms({factors: number for factors, number in sorted(numbers.items()) if number})


def _multiplied(one: Terms, other: Terms) -> Terms:
    if (number := one.number) is not None:
        return other.scaled(number)
    if (number := other.number) is not None:
        return one.scaled(number)
    (factors, number), (others, another) = _as_one_term(one), _as_one_term(other)
    return _product(factors, others).scaled(_times(number, another))


# Variants and errors differ mostly in their numbers, so the work on the factors is done once for all of them.
@lru_cache(maxsize=FACTORS_KEPT)
def _product(factors: Factors, others: Factors) -> Terms:
    powers = dict(factors)
    for base, exponent in others:
        powers[base] = powers.get(base, 0) + exponent
    return _term(1, powers)


@lru_cache(maxsize=FACTORS_KEPT)
def _power(factors: Factors, top: int, bottom: int) -> Terms:
    return _term(1, {base: power * Fraction(top, bottom) for base, power in factors})


@lru_cache(maxsize=FACTORS_KEPT)
def _typical(factors: Factors) -> float:
    with np.errstate(all="ignore"):
        return float(Terms({factors: 1}).sample({}))


def _times(one: Number, other: Number) -> Number:
    """Python is slow to multiply by a fraction."""
    if type(one) is int and one == 1:
        return other
    if type(one) is float or type(other) is float:
        return float(one) * float(other)
    return _plainest(one * other)


def _plainest(number: Number) -> Number:
    return number.numerator if type(number) is Fraction and number.denominator == 1 else number


def _as_one_term(value: Terms) -> tuple[Factors, Number]:
    return next(iter(value.numbers.items())) if len(value.numbers) == 1 else (((Group.of(value), 1),), 1)


def _term(number: Number, powers: Mapping[Base, Exponent]) -> Terms:
    factors, opened = [], []
    for base, exponent in sorted(powers.items()):
        if type(base) is Surd:
            whole, exponent = divmod(exponent, 1)
            number = _times(number, Fraction(base.number) ** whole)
        if type(exponent) is not int and exponent.denominator == 1:
            exponent = int(exponent)
        if type(base) is Group and type(exponent) is int and _opens(base, exponent):
            opened.append(raised(base.inner, exponent))
        elif exponent:
            factors.append((base, exponent))
    match factors:
        case [(Group(function="") as group, 1)]:
            term = group.inner.scaled(number)
        case _:
            term = Terms({tuple(factors): number} if number else {})
    return math.prod(opened, start=term)


def _opens(group: Group, exponent: int) -> bool:
    """A single term is in brackets only to have its root taken, and an even power needs no modulus."""
    return exponent % 2 == 0 if group.function == "abs" else not group.function and len(group.inner.numbers) == 1


def raised(value: Terms, exponent: Exponent) -> Terms:
    """Raises `NeedsSymPy` for a root that is imaginary."""
    if not value.numbers:
        if exponent < 0:
            raise ZeroDivisionError
        return value if exponent else as_terms(1)
    factors, number = _as_one_term(value)
    top, bottom = exponent.as_integer_ratio()
    if bottom == 1:
        size = Fraction(1, number**-top) if top < 0 and type(number) is int else number**top
        return _power(factors, top, 1).scaled(_plainest(size))
    if value.sign == -1 or (not value.symbols and value.typical <= 0):
        raise NeedsSymPy
    root = _power(tuple(each for each in factors if each[0].positive), top, bottom) * _root(abs(number), exponent)
    doubtful = {base: power for base, power in factors if not base.positive}
    for base in [base for base, power in doubtful.items() if power % 2 == 0]:
        root *= raised(_modulus(of_base(base)), doubtful.pop(base) * exponent)
    if number < 0 and not doubtful:
        raise NeedsSymPy
    if not doubtful:
        return root
    return root * of_base(Group.of(_term(1 if number > 0 else -1, doubtful)), exponent)


@lru_cache(maxsize=256, typed=True)
def _root(number: Number, exponent: Exponent) -> Terms:
    if isinstance(number, float):
        return as_terms(number ** float(exponent))
    sides = ((number.numerator, exponent), (number.denominator, -exponent))
    return _term(1, {Surd(f"0{prime}"): count * power for whole, power in sides for prime, count in _primes(whole)})


def _primes(number: int) -> tuple[tuple[int, int], ...]:
    """With how often each divides it. What is left after the small ones is only tried as a square."""
    counts: dict[int, int] = {}
    for prime in _SMALL_PRIMES:
        while number % prime == 0:
            counts[prime], number = counts.get(prime, 0) + 1, number // prime
    root = math.isqrt(number)
    return (*counts.items(), *([] if number == 1 else [(root, 2)] if root**2 == number else [(number, 1)]))


def applied(function: str, value: Terms) -> Terms:
    """Raises `NeedsSymPy` wherever it might know a simpler form, as it does for sin(x + π/2)."""
    if function == "sqrt":
        return raised(value, HALF)
    if function == "abs":
        return _modulus(value)
    is_wave = function in ("sin", "cos", "tan", "sinh", "cosh", "tanh")
    if is_wave and type(number := value.number) is float and abs(number) < LARGEST_ANGLE:
        return as_terms(getattr(math, function)(number))
    if not is_wave or not value.symbols or not all(term.symbols for term in value.terms()):
        raise NeedsSymPy
    if next(iter(value.numbers.values())) > 0:
        return of_base(Group.of(value, function))
    return of_base(Group.of(-value, function)).scaled(1 if function.startswith("cos") else -1)


def _modulus(value: Terms) -> Terms:
    if not value.symbols:
        return -value if value.typical < 0 else value
    if value.sign:
        return value.scaled(value.sign)
    factors, number = _as_one_term(value)
    sure = {base: power for base, power in factors if base.positive or power % 2 == 0}
    rest = _term(1, {base: power for base, power in factors if base not in sure})
    return _term(number if number > 0 else -number, sure) * (rest if rest == 1 else of_base(Group.of(rest, "abs")))


@lru_cache(maxsize=1024)
def _in_sympy(value: Terms) -> Any:
    return sympy.Add(
        *(
            sympy.Mul(sympy.S(number), *(base.in_sympy() ** sympy.S(exponent) for base, exponent in factors))
            for factors, number in value.numbers.items()
        )
    )


PI = of_base(Pi("1pi"))
