"""Check dimensions through a formula, before any number is put into it."""

import inspect
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from graders.expressions import tree
from graders.expressions.dimension_check import DimensionCheck, Inconsistent, rational
from graders.reading import read_unit
from graders.units.dimensions import Dimension
from graders.units.naming import describe
from problems.errors import WorkingError, did_you_mean
from problems.library.arithmetic import ELEMENTARY, Equation
from problems.library.registry import ANY, FUNCTIONS, Function, Measure

# What a formula gives: a dimension, a class, or None where anything would do, as for a bare zero.
Measured = Dimension | type | None


def measure(node: tree.Node, names: Mapping[str, Measured]) -> Measured:
    """Raises `WorkingError` where the dimensions do not add up. A list measures as its entries do."""
    try:
        return _AuthorsCheck(names).measure(node)
    except Inconsistent as error:
        raise WorkingError(f"the dimensions do not add up: {error.message}.") from None


class _AuthorsCheck(DimensionCheck):
    """Adds words, conditions, fields and the library's functions."""

    def number(self, node: tree.Node) -> Dimension | None:
        return _scalar(self.measure(node))

    def of_symbol(self, name: str) -> Measured:
        return self.names[name]

    def of_unknown_power(self, base: Dimension) -> None:
        """A power that a parameter sets may differ from one variant to the next."""

    def of_other(self, node: tree.Node) -> Measured:
        inner = [self.measure(child) for child in tree.children(node)]
        match node:
            case tree.List():
                return _list(inner)
            case tree.Field(_, field):
                return _field(inner[0], field)
            case tree.Condition(sign):
                return _condition(sign, inner)
        return str

    def of_call(self, node: tree.Call) -> Measured:
        if node.name not in ELEMENTARY:
            return _call(node, self.names)
        if len(node.arguments) != 1 or node.keywords:
            raise WorkingError(f"{node.name} takes one value.")
        if node.name in ("log", "log10"):
            # A key must not depend on the units that it is worked in.
            self.require_plain(node.arguments[0], f"the argument of {node.name}")
        return super().of_call(node)


def _scalar(measured: Measured) -> Dimension | None:
    if isinstance(measured, type):
        raise WorkingError(f"{in_words(measured)} cannot be used as a number.")
    return measured


def common(measures: Iterable[Measured], doing: str) -> Measured:
    known = list(dict.fromkeys(each for each in measures if each is not None))
    if len(known) > 1:
        first, second = in_words(known[0]), in_words(known[1])
        raise WorkingError(f"the dimensions do not add up: {first} and {second} cannot be {doing}.")
    return known[0] if known else None


def in_words(measured: Measured) -> str:
    if isinstance(measured, Dimension):
        return describe(measured)
    if measured is None:
        return "a number"
    special = {str: "a word in quotes", bool: "a condition", Equation: "an equation"}
    return special.get(measured, f"a {measured.__name__.lower()}")


def _list(inner: list[Measured]) -> Measured:
    if any(isinstance(each, type) for each in inner):
        classes = [each for each in inner if isinstance(each, type)]
        shared = next(base for base in classes[0].__mro__ if all(issubclass(each, base) for each in classes))
        return common(inner, "listed together") if shared is object or len(classes) < len(inner) else shared
    # A stiffness matrix rightly mixes dimensions.
    known = {each for each in inner if each is not None}
    return known.pop() if len(known) == 1 else None


def _field(owner: Measured, field: str) -> Measured:
    fields: Mapping[str, Measure] = getattr(owner, "UNITS", {})
    if not fields:
        raise WorkingError("a full stop does not multiply; leave a space, or write *.")
    if field not in fields:
        raise WorkingError(f"{in_words(owner)} has no {field}.{did_you_mean(field, fields)}")
    return _declared(fields[field])


def _declared(declared: Measure) -> Measured:
    return declared if isinstance(declared, type) else None if declared == ANY else read_unit(declared).dimension


def _condition(sign: str, sides: list[Measured]) -> Measured:
    if sign in ("and", "or"):
        if not all(side in (bool, Equation) for side in sides):
            raise WorkingError(f"“{sign}” needs a condition on each side.")
        return bool
    common(sides if sign in ("=", "!=") else [_scalar(side) for side in sides], "compared")
    return Equation if sign == "=" else bool


def _call(node: tree.Call, names: Mapping[str, Measured]) -> Measured:
    if node.name == "if":
        inner = [measure(argument, names) for argument in node.arguments]
        if len(inner) != 3 or node.keywords or inner[0] not in (bool, Equation):
            raise WorkingError("write if(condition, value if so, value if not).")
        return common(inner[1:], "the two results of one if")
    if node.name not in FUNCTIONS:
        raise WorkingError(f"{node.name} cannot be used in the working.")
    function = FUNCTIONS[node.name]
    arguments = _bound(function, node)
    dimensions = {}
    for key, argument in arguments.items():
        measured = measure(argument, names)
        _check_argument(function, key, measured)
        if isinstance(measured, Dimension):
            dimensions[key] = measured
    if isinstance(function.gives, str | type):
        return _declared(function.gives)
    if node.name == "diff" and "x" in dimensions:
        order = rational(arguments.get("order", tree.Number(Fraction(1))))
        if order is None:
            return None
        dimensions["x"] **= order
    try:
        return function.gives(dimensions)
    except KeyError:
        return None


def _bound(function: Function, node: tree.Call) -> dict[str, Any]:
    parameters = function.signature.parameters
    for key, _ in node.keywords:
        if key not in parameters:
            raise WorkingError(f"{function.name} takes no {key}.{did_you_mean(key, parameters)}")
    try:
        bound = function.signature.bind(*node.arguments, **dict(node.keywords)).arguments
    except TypeError:
        raise WorkingError(f"write {function.name}({', '.join(parameters)}).") from None
    for key, parameter in parameters.items():
        if parameter.kind is inspect.Parameter.VAR_POSITIONAL and key in bound:
            # Values that are given in a row are alternatives, so they must measure the same, as terms do.
            bound[key] = tree.Sum(bound[key])
    return dict(bound)


def _check_argument(function: Function, key: str, measured: Measured) -> None:
    wanted = _declared(function.takes[key])
    if measured is None or wanted is object:
        return
    if isinstance(wanted, type):
        fits = isinstance(measured, type) and issubclass(measured, wanted)
    else:
        fits = isinstance(measured, Dimension) and wanted in (None, measured)
    if not fits:
        raise WorkingError(f"{function.name} needs {in_words(wanted)} for {key}, not {in_words(measured)}.")
