"""Calculus and equations.

SymPy finds closed forms for the author's own formulas. Once a student's answer is among the inputs it might never
finish, so all but the simplest integrals and roots are then left standing, to be evaluated numerically.
"""

import math
from collections.abc import Mapping
from contextvars import ContextVar
from functools import lru_cache
from typing import Any

from graders.units.dimensions import Dimension
from problems.errors import WorkingError
from problems.library.arithmetic import Equation, each, scalar
from problems.library.brackets import antiderivative
from problems.library.deferred import ours, sympy
from problems.library.general import like, whole
from problems.library.polynomials import coefficients
from problems.library.registry import ANY, function
from problems.library.scalars import Scalar, Variable, typical

# None in a rough run.
TRUSTED: ContextVar[bool | None] = ContextVar("trusted", default=True)

NOT_A_VARIABLE = "the variable must be one of the question's symbols"
NOT_IN_IT = "the equation does not contain {x}"
ONLY_ZERO = "the only solution is {x} = 0; if that is wanted, give the symbol “real: true”"
NO_ROOT = "the equation has no such root"


def _exact(value: Scalar) -> Any:
    return sympy.Mul(scalar(value))


def _variable(x: Any) -> Variable:
    if not isinstance(x, ours.Unknown):
        raise WorkingError(NOT_A_VARIABLE)
    return x


def _residual(equation: Any) -> Any:
    return _exact(equation.left) - _exact(equation.right) if isinstance(equation, Equation) else _exact(equation)


def _bound(body: Any, x: Variable) -> tuple[Any, Variable]:
    """The body over a variable of its own, which no later substitution for x can reach."""
    dummy = ours.Unknown(
        f"{x.name}'{len(body.atoms(sympy.Integral, ours.NumericRoot))}", x.typical, bool(x.is_positive)
    )
    return body.xreplace({x: dummy}), dummy


def _at_rule(dimensions: Mapping[str, Dimension]) -> Dimension:
    like("x", "value")(dimensions)
    return dimensions["f"]


def _integral_rule(dimensions: Mapping[str, Dimension]) -> Dimension:
    return like("x", "low", "high")(dimensions) * dimensions["f"]


@function(_at_rule, f=ANY, x=ANY, value=ANY)
def at(f: Any, x: Variable, value: Scalar) -> Any:
    return each(f, lambda entry: _exact(entry).xreplace({_variable(x): _exact(value)}))


@function(lambda dimensions: dimensions["f"] / dimensions["x"], f=ANY, x=ANY, order="1")
def diff(f: Any, x: Variable, order: Scalar = 1) -> Any:
    def derivative(entry: Scalar) -> Scalar:
        result, times = _exact(entry), whole(order, 6, "the order of a derivative")
        # A search for slips differentiates hundreds of polynomials, whose form nobody will see.
        if not TRUSTED.get() and (terms := coefficients(result, _variable(x))):
            return sympy.Add(
                *(each * math.perm(n, times) * x ** (n - times) for n, each in enumerate(terms) if n >= times)
            )
        # One order at a time: SymPy simplifies a higher derivative, which is slow on a long answer.
        for _ in range(times):
            result = result.diff(_variable(x))
        return result

    return each(f, derivative)


@function(_integral_rule, f=ANY, x=ANY, low=ANY, high=ANY)
def integrate(f: Scalar, x: Variable, low: Scalar = 0, high: Scalar = None) -> Scalar:
    """From zero to x itself, unless limits are given."""
    start, end = _exact(low), _variable(x) if high is None else _exact(high)
    if terms := coefficients(_exact(f), _variable(x)):
        return sympy.Add(*(each * (end**n - start**n) / n for n, each in enumerate(terms, 1)))
    if _exact(f).has(ours.Bracket, sympy.Piecewise) and (whole_way := antiderivative(_exact(f), x)) is not None:
        return whole_way.xreplace({x: end}) - whole_way.xreplace({x: start})
    body, dummy = _bound(_exact(f), x)
    limits = (dummy, start, end)
    return (
        _closed_integral(body, limits) if TRUSTED.get() and not body.has(ours.Bracket) else sympy.Integral(body, limits)
    )


@lru_cache(maxsize=1024)
def _closed_integral(body: Any, limits: tuple[Any, Any, Any]) -> Scalar:
    # Term by term with the constants outside: the same few integrals recur across variants and mistakes.
    terms = (term.as_independent(limits[0], as_Add=False) for term in sympy.Add.make_args(sympy.expand(body)))
    return sympy.Add(*(constant * _integral_of_term(term, limits) for constant, term in terms))


@lru_cache(maxsize=1024)
def _integral_of_term(term: Any, limits: tuple[Any, Any, Any]) -> Scalar:
    return sympy.integrate(term, limits)


@function(like("x"), equation=object, x=ANY, nth="1")
def solve(equation: Any, x: Variable, nth: Scalar = 1) -> Scalar:
    """A linear equation's solution, of either sign; else the nth smallest that the symbol may take."""
    residual, which = _residual(equation), whole(nth, 20, "nth")
    if _variable(x) not in residual.free_symbols:
        raise WorkingError(NOT_IN_IT.format(x=x.name))
    if any(x in bracket.free_symbols for bracket in residual.atoms(ours.Bracket)):
        return _numeric_root(residual, x, 0, 0, which)
    slope = residual.diff(x)
    if x not in slope.free_symbols and which == 1:
        solution = -residual.xreplace({x: sympy.S.Zero}) / slope
        if solution == 0 and x.is_positive:
            raise WorkingError(ONLY_ZERO.format(x=x.name))
        return solution
    numeric = residual.free_symbols == {x} and residual.has(sympy.Float)
    if TRUSTED.get() and not numeric and len(solutions := _solutions(residual, x)) >= which:
        return solutions[which - 1]
    if len(terms := coefficients(residual, x) or []) == 3 and terms[2] != 0:
        if len(solutions := _allowed(_quadratic(*terms), x)) < which:
            raise WorkingError(NO_ROOT)
        return solutions[which - 1]
    return _numeric_root(residual, x, 0, 0, which)


def _quadratic(c: Any, b: Any, a: Any) -> list[Any]:
    if c == 0:
        return [c, -b / a]
    return list({(-b + sign * sympy.sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1)})


@lru_cache(maxsize=1024)
def _solutions(residual: Any, x: Variable) -> list[Any]:
    try:
        return _allowed(sympy.solve(residual, x), x)
    except (NotImplementedError, WorkingError):
        return []


def _allowed(found: list[Any], x: Variable) -> list[Any]:
    values = {each: typical(each) for each in found}
    allowed = [each for each, value in values.items() if math.isfinite(value) and (value > 0 or not x.is_positive)]
    return sorted(allowed, key=lambda each: values[each])


@function(like("x", "low", "high"), equation=object, x=ANY, low=ANY, high=ANY, nth="1")
def root(equation: Any, x: Variable, low: Scalar, high: Scalar, nth: Scalar = 1) -> Scalar:
    """The nth root above `low`, found numerically."""
    if not typical(scalar(low)) < typical(scalar(high)):
        raise WorkingError("the lower limit must be below the upper one")
    return _numeric_root(_residual(equation), _variable(x), low, high, whole(nth, 20, "nth"))


def _numeric_root(residual: Any, x: Variable, low: Scalar, high: Scalar, nth: int) -> Scalar:
    standing = ours.NumericRoot(*_bound(residual, x), _exact(low), _exact(high), sympy.Integer(nth))
    value = typical(standing)
    if not math.isfinite(value):
        raise WorkingError(NO_ROOT)
    return standing if standing.free_symbols else value


@function(lambda dimensions: dimensions["f"], f=ANY, x=ANY, power="1")
def series(f: Scalar, x: Variable, power: Scalar) -> Scalar:
    """The expansion for small x, up to and including this power."""
    if not TRUSTED.get():
        raise WorkingError("a series is taken only of the question's own formulas")
    highest = typical(scalar(power))
    if not 0 <= highest <= 10:
        raise WorkingError("a series can go up to the tenth power")
    return _series(_exact(f), _variable(x), highest)


@lru_cache(maxsize=256)
def _series(f: Any, x: Variable, highest: float) -> Scalar:
    terms = sympy.Add.make_args(sympy.expand(sympy.series(f, x, 0, math.floor(highest) + 1).removeO()))
    return sympy.Add(*(term for term in terms if term.as_coeff_exponent(x)[1] <= highest))
