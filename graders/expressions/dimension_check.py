"""The dimension of an expression, and what an engineer calls it."""

from fractions import Fraction
from math import prod

from graders.expressions.symbols import Symbols
from graders.expressions.tree import (
    Call,
    Constant,
    List,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
    Unit,
)
from graders.units.dimensions import Dimension, Exponent
from graders.units.naming import describe

# Plain tuples, because this runs for every answer. None is a bare zero, which fits any dimension.
_Powers = tuple[Exponent, Exponent, Exponent, Exponent]
_PLAIN: _Powers = (0, 0, 0, 0)


class Inconsistent(Exception):
    """An expression that adds unlike quantities, or takes a function of one that is not a plain number."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message


class _Undeclared(Exception):
    pass


def dimension_of(node: Node, symbols: Symbols) -> Dimension | None:
    """None if a symbol has no declared dimension, or for a bare zero. A matrix has one if all its entries share it."""
    try:
        powers = _measure(node, symbols)
    except _Undeclared:
        return None
    return None if powers is None else Dimension(*powers)


def _powers(dimension: Dimension) -> _Powers:
    return dimension.force, dimension.length, dimension.time, dimension.temperature


def _measure(node: Node, symbols: Symbols) -> _Powers | None:
    if type(node) is Symbol:
        dimension = symbols.dimensions.get(node.name)
        if dimension is None:
            raise _Undeclared
        return dimension.force, dimension.length, dimension.time, dimension.temperature
    if type(node) is Number:
        return _PLAIN if node.value else None
    if type(node) is Product:
        return _multiplied([_measure(factor, symbols) for factor in node.factors])
    if type(node) is Power:
        return _raised(node, symbols)
    if type(node) is Quotient:
        return _multiplied([_measure(node.top, symbols), _scaled(_measure(node.bottom, symbols), -1)])
    match node:
        case Sum(terms):
            return _shared(terms, symbols)
        case Negative(operand):
            return _measure(operand, symbols)
        case Constant():
            return _PLAIN
        case Unit(_, _, dimension):
            return _powers(dimension)
        case Call():
            return _called(node, symbols)
        case List(items):
            found = {_measure(item, symbols) for item in items} - {None}
            if len(found) <= 1:
                return next(iter(found), None)
    raise _Undeclared


def _multiplied(factors: list[_Powers | None]) -> _Powers | None:
    force, length, time, temperature = _PLAIN
    for each in factors:
        if each is None:
            return None
        force, length, time, temperature = force + each[0], length + each[1], time + each[2], temperature + each[3]
    return force, length, time, temperature


def _scaled(powers: _Powers | None, by: Exponent) -> _Powers | None:
    return powers and (powers[0] * by, powers[1] * by, powers[2] * by, powers[3] * by)


def _shared(terms: tuple[Node, ...], symbols: Symbols) -> _Powers | None:
    shared = None
    for term in terms:
        powers = _measure(term, symbols)
        if shared and powers and powers != shared:
            raise Inconsistent(f"{describe(Dimension(*powers))} is added to {describe(Dimension(*shared))}")
        shared = shared or powers
    return shared


def _raised(node: Power, symbols: Symbols) -> _Powers | None:
    base = _measure(node.base, symbols)
    if type(node.exponent) is Number and node.exponent.value.denominator == 1:
        return _scaled(base, node.exponent.value.numerator)
    _require_plain(node.exponent, symbols, "a power")
    if base is None or base == _PLAIN:
        return base
    power = _rational(node.exponent)
    if power is None:
        raise Inconsistent(f"{describe(Dimension(*base))} is raised to a power that is not a simple number")
    return _scaled(base, power.numerator if power.denominator == 1 else power)


def _called(node: Call, symbols: Symbols) -> _Powers | None:
    if node.name == "sqrt":
        return _scaled(_measure(node.arguments[0], symbols), Fraction(1, 2))
    if node.name in ("abs", "min", "max"):
        return _shared(node.arguments, symbols)
    for argument in node.arguments:
        if node.name in ("sign", "log", "log10"):
            _measure(argument, symbols)  # log(a) - log(b) is sound, whatever a and b measure
        else:
            _require_plain(argument, symbols, f"the argument of {node.name}")
    return _PLAIN


def _require_plain(node: Node, symbols: Symbols, role: str) -> None:
    powers = _measure(node, symbols)
    if powers and powers != _PLAIN:
        raise Inconsistent(f"{role} must be a plain number, and here it is {describe(Dimension(*powers))}")


def _rational(node: Node) -> Fraction | None:
    match node:
        case Number(value, figures):
            if figures is None or figures < 2:
                return value
            simple = value.limit_denominator(6)  # 0.333 stands for a third
            return simple if abs(simple - value) < 0.005 else value
        case Negative(operand):
            inner = _rational(operand)
            return None if inner is None else -inner
        case Quotient(top, bottom):
            above, below = _rational(top), _rational(bottom)
            return above / below if above is not None and below else None
        case Sum(nodes) | Product(nodes):
            values = [value for value in map(_rational, nodes) if value is not None]
            if len(values) == len(nodes):
                return Fraction(sum(values) if isinstance(node, Sum) else prod(values))
    return None
