"""Turn a formula's tree into a function of the names that it uses."""

import math
import operator
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto
from functools import cache, partial
from typing import Any

from graders.expressions import tree
from graders.marking.runs import Formula, Lookup, NoValue
from problems.errors import WorkingError
from problems.library import arithmetic
from problems.library.brackets import Sometimes, changes_sign, has_symbols
from problems.library.calculus import TRUSTED
from problems.library.deferred import ours, sympy
from problems.library.registry import FOR_TERMS, FUNCTIONS
from problems.library.scalars import typical
from problems.library.terms.algebra import PI, NeedsSymPy, Terms, as_terms, step
from problems.library.terms.converting import in_sympy, in_terms

Evaluate = Callable[[Lookup], Any]

# A compiled variant has this key among its values, which no name can be.
COMPILED = "(compiled)"

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class Numbers(Enum):
    """What a formula's own numbers are made into."""

    FLOATS = auto()
    SYMPY = auto()
    TERMS = auto()


def is_compiled(lookup: Lookup) -> bool:
    """Whether the formulas that it gives are `Terms`, wherever they can be."""
    try:
        return lookup(COMPILED) is True
    except (KeyError, NoValue):
        return False


def compile_formula(node: tree.Node, exact: bool) -> Formula:
    """With `exact`, whole numbers and π stay exact. The function raises `NoValue`."""
    evaluator = cache(partial(_compile, node))
    in_floats = evaluator(Numbers.FLOATS)
    calls_library = any(isinstance(each, tree.Call) and each.name in FUNCTIONS for each in tree.walk(node))

    def formula(lookup: Lookup, trusted: bool | None) -> Any:
        token = TRUSTED.set(trusted) if calls_library else None
        try:
            if trusted is None or not exact:
                return arithmetic.settle(in_floats(lookup), False)
            if is_compiled(lookup):
                return in_terms(arithmetic.settle(evaluator(Numbers.TERMS)(lookup), True, as_terms))
            return arithmetic.settle(evaluator(Numbers.SYMPY)(lookup), True)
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


def _compile(node: tree.Node, numbers: Numbers) -> Evaluate:
    if isinstance(node, tree.Number | tree.Constant | tree.Unit | tree.Text):
        value = _constant(node, numbers)
        return lambda _: value
    if isinstance(node, tree.Symbol):
        name = node.name
        return lambda lookup: lookup(name)
    inner = [_compile(child, numbers) for child in tree.children(node)]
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


def _constant(node: tree.Number | tree.Constant | tree.Unit | tree.Text, numbers: Numbers) -> Any:
    match node:
        case tree.Text(words):
            return words
        case tree.Constant("j"):
            return 1j
        case tree.Number(number, figures) if figures is not None or numbers is Numbers.FLOATS:
            return int(number) if figures is None and number.denominator == 1 else float(number)
        case tree.Number(number) if numbers is Numbers.TERMS:
            return as_terms(number.numerator if number.denominator == 1 else number)
        case tree.Number(number):
            return sympy.Rational(number.numerator, number.denominator)
        case tree.Constant(name) if numbers is Numbers.FLOATS:
            return getattr(math, name)
        case tree.Constant(name):
            return sympy.E if name == "e" else PI if numbers is Numbers.TERMS else sympy.pi
        case tree.Unit(_, factor, _) if numbers is Numbers.FLOATS:
            return factor
        case tree.Unit(_, factor, _):
            exactly = sympy.nsimplify(factor, [sympy.pi])
            return in_terms(exactly) if numbers is Numbers.TERMS else exactly


def _product(first: Evaluate, others: list[Evaluate]) -> Evaluate:
    def product(lookup: Lookup) -> Any:
        result = first(lookup)
        for factor in others:
            value = factor(lookup)
            result = result * value if type(value) is type(result) is float else arithmetic.times(result, value)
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
        inside = excess if sign in (">", "<=") else -excess
        where = step(inside) if type(inside) is Terms else ours.Bracket(inside, 0)
        return Sometimes(1 - where if sign.endswith("=") else where, holds)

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
    call = partial(_called, FUNCTIONS[name].call)
    placed = inner[: len(node.arguments)]
    named = dict(zip((key for key, _ in node.keywords), inner[len(placed) :], strict=True))
    return lambda lookup: call(*[each(lookup) for each in placed], **{key: each(lookup) for key, each in named.items()})


def _called(call: Callable[..., Any], /, *placed: Any, **named: Any) -> Any:
    if not _has_terms((*placed, *named.values())):
        return call(*placed, **named)
    if call in FOR_TERMS:
        with suppress(NeedsSymPy):
            return FOR_TERMS[call](*placed, **named)
    return in_terms(call(*for_sympy(placed), **{key: for_sympy(value) for key, value in named.items()}))


def _has_terms(values: tuple[Any, ...]) -> bool:
    for value in values:
        inner = (value.left, value.right) if type(value) is arithmetic.Equation else value
        if type(value) is Terms or (type(inner) is tuple and _has_terms(inner)):
            return True
    return False


def for_sympy(value: Any) -> Any:
    """Any value of the working, with SymPy expressions in place of its `Terms`."""
    if type(value) is arithmetic.Equation:
        return arithmetic.Equation(for_sympy(value.left), for_sympy(value.right))
    if type(value) is Sometimes:
        return Sometimes(in_sympy(value.where), value.typically)
    return tuple(map(for_sympy, value)) if type(value) is tuple else in_sympy(value)
