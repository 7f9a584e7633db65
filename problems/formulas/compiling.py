"""Turn a formula's tree into a function of the names that it uses."""

import math
import operator
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import sympy

from graders.expressions import tree
from graders.marking.runs import Formula, Lookup, NoValue
from problems.errors import WorkingError
from problems.library import arithmetic
from problems.library.brackets import Bracket, Sometimes, changes_sign, has_symbols
from problems.library.calculus import TRUSTED
from problems.library.registry import FUNCTIONS
from problems.library.scalars import typical

Evaluate = Callable[[Lookup], Any]

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def compile_formula(node: tree.Node, exact: bool) -> Formula:
    """With `exact`, whole numbers and π stay exact. The function raises `NoValue`."""
    evaluate = _compile(node, exact)
    roughly = cache(partial(_compile, node, False))
    calls_library = any(isinstance(each, tree.Call) and each.name in FUNCTIONS for each in tree.walk(node))

    def formula(lookup: Lookup, trusted: bool | None) -> Any:
        token = TRUSTED.set(bool(trusted)) if calls_library else None
        try:
            if trusted is None:
                return arithmetic.settle(roughly()(lookup), False)
            return arithmetic.settle(evaluate(lookup), exact)
        except WorkingError as error:
            raise NoValue(str(error)) from error
        except ZeroDivisionError as error:
            raise NoValue("it divides by zero") from error
        except OverflowError as error:
            raise NoValue("a number in it is too large") from error
        except TypeError as error:
            raise NoValue("it has a list, a word or a condition where a number is wanted") from error
        except ValueError as error:
            raise NoValue("it takes a root, a logarithm or an angle that does not exist") from error
        finally:
            if token:
                TRUSTED.reset(token)

    return formula


def _compile(node: tree.Node, exact: bool) -> Evaluate:
    if isinstance(node, tree.Number | tree.Constant | tree.Unit | tree.Text):
        return _constant(node, exact)
    if isinstance(node, tree.Symbol):
        name = node.name
        return lambda lookup: lookup(name)
    inner = [_compile(child, exact) for child in tree.children(node)]
    match node:
        case tree.Negative():
            return lambda lookup: arithmetic.times(-1, inner[0](lookup))
        case tree.Sum():
            return lambda lookup: arithmetic.total([term(lookup) for term in inner])
        case tree.Product():
            return _product(inner[0], inner[1:])
        case tree.Quotient():
            return lambda lookup: arithmetic.over(inner[0](lookup), inner[1](lookup))
        case tree.Power():
            return lambda lookup: arithmetic.power(inner[0](lookup), inner[1](lookup))
        case tree.List():
            return lambda lookup: tuple(item(lookup) for item in inner)
        case tree.Field(_, field):
            return lambda lookup: arithmetic.each(inner[0](lookup), lambda owner: getattr(owner, field))
        case tree.Condition(sign):
            return _condition(sign, *inner)
        case tree.Call():
            return _call(node, inner)
    raise WorkingError("this cannot be used in a formula")


def _constant(node: tree.Number | tree.Constant | tree.Unit | tree.Text, exact: bool) -> Evaluate:
    value: Any
    match node:
        case tree.Text(words):
            value = words
        case tree.Number(number, None) if exact:
            value = sympy.Rational(number.numerator, number.denominator)
        case tree.Number(number, figures):
            value = int(number) if figures is None and number.denominator == 1 else float(number)
        case tree.Constant("j"):
            value = 1j
        case tree.Constant(name):
            value = {"pi": sympy.pi, "e": sympy.E}[name] if exact else getattr(math, name)
        case tree.Unit(_, factor, _):
            value = sympy.nsimplify(factor, [sympy.pi]) if exact else factor
    return lambda _: value


def _product(first: Evaluate, others: list[Evaluate]) -> Evaluate:
    def product(lookup: Lookup) -> Any:
        result = first(lookup)
        for factor in others:
            result = arithmetic.times(result, factor(lookup))
        return result

    return product


def _condition(sign: str, left: Evaluate, right: Evaluate) -> Evaluate:
    if sign == "and":
        return lambda lookup: _both(left(lookup), lambda: right(lookup))
    if sign == "or":
        return lambda lookup: _not(_both(_not(left(lookup)), lambda: _not(right(lookup))))
    if sign == "=":
        return lambda lookup: arithmetic.Equation(left(lookup), right(lookup))
    if sign == "!=":
        return lambda lookup: not arithmetic.Equation(left(lookup), right(lookup))

    def ordered(lookup: Lookup) -> bool | Sometimes:
        sides = [arithmetic.scalar(side(lookup)) for side in (left, right)]
        one, other = map(typical, sides)
        holds = sign.endswith("=") if arithmetic.Equation(one, other) else _ORDERS[sign](one, other)
        if not any(map(has_symbols, sides)) or not changes_sign(excess := sides[0] - sides[1]):
            return bool(holds)
        step = Bracket(excess if sign in (">", "<=") else -excess, 0)
        return Sometimes(1 - step if sign.endswith("=") else step, holds)

    return ordered


def _both(one: Any, other: Callable[[], Any]) -> bool | Sometimes:
    if not isinstance(one, Sometimes):
        return bool(one) and (second if isinstance(second := other(), Sometimes) else bool(second))
    if isinstance(second := other(), Sometimes):
        return Sometimes(one.where * second.where, one.typically and second.typically)
    return one if second else False


def _not(condition: Any) -> bool | Sometimes:
    return Sometimes(1 - condition.where, not condition) if isinstance(condition, Sometimes) else not condition


def _choice(condition: Evaluate, then: Evaluate, otherwise: Evaluate) -> Evaluate:
    def chosen(lookup: Lookup) -> Any:
        holds = condition(lookup)
        value = then(lookup) if holds else otherwise(lookup)
        if not isinstance(holds, Sometimes) or not arithmetic.is_scalar(value):
            return value
        return then(lookup) * holds.where + otherwise(lookup) * (1 - holds.where)

    return chosen


def _call(node: tree.Call, inner: list[Evaluate]) -> Evaluate:
    name = node.name
    if name == "if":
        return _choice(*inner)
    if name in arithmetic.ELEMENTARY and len(inner) == 1:
        return lambda lookup: arithmetic.elementary(name, inner[0](lookup))
    if name not in FUNCTIONS:
        raise WorkingError(f"{name} cannot be used in the working")
    call = FUNCTIONS[name].call
    placed = inner[: len(node.arguments)]
    named = dict(zip((key for key, _ in node.keywords), inner[len(placed) :], strict=True))
    return lambda lookup: call(*[each(lookup) for each in placed], **{key: each(lookup) for key, each in named.items()})
