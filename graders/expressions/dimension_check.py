"""The dimension of a formula, whether a student's or an author's."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import prod
from typing import Any

from graders.expressions.functions import FUNCTIONS, Measures
from graders.expressions.symbols import Symbols
from graders.expressions.tree import Call, Constant, List, Negative, Node, Number, Power, Product, Quotient, Sum, Symbol
from graders.units.dimensions import DIMENSIONLESS, Dimension, Unit
from graders.units.naming import describe


class Inconsistent(Exception):
    """A formula that adds unlike quantities, or takes a function of one that is not a plain number."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message


class _Undeclared(Exception):
    pass


def dimension_of(node: Node, symbols: Symbols) -> Dimension | None:
    """None if a symbol has no declared dimension, or for a bare zero. A matrix has one if all its entries share it."""
    try:
        return DimensionCheck(symbols.dimensions).number(node)
    except _Undeclared:
        return None


class DimensionCheck:
    """None stands for a bare zero, which fits any dimension. The author's dialect adds its own kinds of value."""

    def __init__(self, names: Mapping[str, Any]) -> None:
        self.names = names

    def measure(self, node: Node) -> Any:
        """Raises `Inconsistent`."""
        # Exact types, the commonest first: this runs for every answer, and `match` is slower.
        if type(node) is Symbol:
            return self.of_symbol(node.name)
        if type(node) is Number:
            return DIMENSIONLESS if node.value else None
        if type(node) is Product:
            return _multiplied([self.number(factor) for factor in node.factors])
        if type(node) is Power:
            return self._of_power(node)
        if type(node) is Quotient:
            top, bottom = self.number(node.top), self.number(node.bottom)
            return top and bottom and top / bottom
        match node:
            case Sum(terms):
                return self._shared(terms)
            case Negative(operand):
                return self.number(operand)
            case Constant():
                return DIMENSIONLESS
            case Unit(_, _, dimension):
                return dimension
            case Call():
                return self.of_call(node)
        return self.of_other(node)

    def number(self, node: Node) -> Dimension | None:
        """The measure of something that arithmetic is done on."""
        return self.measure(node)

    def of_symbol(self, name: str) -> Any:
        if (dimension := self.names.get(name)) is None:
            raise _Undeclared
        return dimension

    def of_call(self, node: Call) -> Any:
        measures = FUNCTIONS[node.name].measures
        if measures is Measures.KEEPS_IT:
            return self._shared(node.arguments)
        if measures is Measures.NEEDS_A_NUMBER:
            self.require_plain(node.arguments[0], f"the argument of {node.name}")
            return DIMENSIONLESS
        inner = self.number(node.arguments[0])
        return inner and inner ** Fraction(1, 2) if measures is Measures.HALVES_IT else DIMENSIONLESS

    def of_other(self, node: Node) -> Any:
        if isinstance(node, List) and len(found := set(map(self.measure, node.items)) - {None}) <= 1:
            return next(iter(found), None)
        raise _Undeclared

    def of_unknown_power(self, base: Dimension) -> Dimension | None:
        raise Inconsistent(f"{describe(base)} is raised to a power that is not a simple number")

    def require_plain(self, node: Node, role: str) -> None:
        if (dimension := self.number(node)) and dimension != DIMENSIONLESS:
            raise Inconsistent(f"{role} must be a plain number, and here it is {describe(dimension)}")

    def _shared(self, terms: Iterable[Node]) -> Dimension | None:
        shared = None
        for dimension in map(self.number, terms):
            if shared and dimension and dimension != shared:
                raise Inconsistent(f"{describe(dimension)} is added to {describe(shared)}")
            shared = shared or dimension
        return shared

    def _of_power(self, node: Power) -> Dimension | None:
        base = self.number(node.base)
        if type(node.exponent) is Number and node.exponent.value.denominator == 1:
            return base and base**node.exponent.value.numerator
        self.require_plain(node.exponent, "a power")
        if base is None or base == DIMENSIONLESS:
            return base
        power = rational(node.exponent)
        return self.of_unknown_power(base) if power is None else base**power


def _multiplied(factors: list[Dimension | None]) -> Dimension | None:
    result = factors[0]
    for factor in factors[1:]:
        result = result and factor and result * factor
    return result


def rational(node: Node) -> Fraction | None:
    """The value of an exponent that is made of numbers alone."""
    match node:
        case Number(value, figures):
            if figures is None or figures < 2:
                return value
            simple = value.limit_denominator(6)  # 0.333 stands for a third
            return simple if abs(simple - value) < 0.005 else value
        case Negative(operand):
            inner = rational(operand)
            return None if inner is None else -inner
        case Quotient(top, bottom):
            above, below = rational(top), rational(bottom)
            return above / below if above is not None and below else None
        case Power(base, Number(power)) if power.denominator == 1 and power <= 8:
            inner = rational(base)
            return inner**power.numerator if inner is not None and abs(inner) <= 8 and inner.denominator <= 8 else None
        case Sum(nodes) | Product(nodes):
            values = [value for value in map(rational, nodes) if value is not None]
            if len(values) == len(nodes):
                return Fraction(sum(values) if isinstance(node, Sum) else prod(values))
    return None
