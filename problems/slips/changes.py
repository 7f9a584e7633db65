"""The four sorts of change that a suspect makes, and how many of them are worked out at once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from math import isnan, nan
from operator import attrgetter
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.marking.runs import Change, Lookup, NoValue
from graders.marking.working import NOT_A_FLOAT
from problems.errors import WorkingError
from problems.formulas.language import Formula
from problems.library.arithmetic import Equation, each, is_scalar
from problems.slips.tapes import Tape, is_plain

# A blind change can hand a library function something that no author would.
_FAILURES = (WorkingError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


def fixed(name: str, value: Any) -> Change:
    return Change(name, _Fixed(value))


def multiplied(name: str, factor: float) -> Change:
    """An exact value stays exact if the factor is a simple fraction."""
    return Change(name, _Altered(name, _Times(factor)), builds_on=True)


def altered(name: str, alter: Callable[[Any], Any]) -> Change:
    """`alter` is given each scalar in the value, and may raise `NoValue`."""
    return Change(name, _Altered(name, alter), builds_on=True)


def rewritten(name: str, formula: Formula) -> Change:
    return Change(name, _Rewritten(formula))


@dataclass(eq=False, slots=True)
class _Fixed:
    value: Any

    def __call__(self, _lookup: Lookup, _trusted: bool) -> Any:
        return self.value


@dataclass(eq=False)
class _Times:
    factor: float

    def __call__(self, value: Any) -> Any:
        return value * (self.factor if isinstance(value, float | int | complex) else self._exact)

    @cached_property
    def _exact(self) -> Any:
        simple = Fraction(self.factor).limit_denominator(1024)
        return simple if simple and abs(simple / self.factor - 1) < 1e-12 else self.factor


@dataclass(eq=False, slots=True)
class _Altered:
    name: str
    alter: Callable[[Any], Any]

    def __call__(self, lookup: Lookup, _trusted: bool) -> Any:
        value = lookup(self.name)
        return self.alter(value) if type(value) is float else each(value, self._entry)

    def _entry(self, value: Any) -> Any:
        return self.alter(value) if is_scalar(value) or type(value) is complex else value


@dataclass(eq=False, slots=True)
class _Rewritten:
    formula: Formula

    def __call__(self, lookup: Lookup, trusted: bool) -> Any:
        try:
            return self.formula.value(lookup, trusted)
        except _FAILURES as error:
            raise NoValue("the changed formula has no value") from error


class Together:
    """Changes to one datum or step. Called with a lookup, it gives the float that each makes of it.

    That is NaN where there is no value, and `NOT_A_FLOAT` where the change must be run in the ordinary way.
    """

    def __init__(self, name: str, changes: Sequence[Change]) -> None:
        self._name = name
        fixed_values = (each.formula.value if type(each.formula) is _Fixed else None for each in changes)
        self._blank = np.array([value if type(value) is float else NOT_A_FLOAT for value in fixed_values])
        factors, self._alterations, self._formulas = {}, {}, {}
        for index, change in enumerate(changes):
            formula = change.formula
            if type(formula) is _Altered and type(formula.alter) is _Times:
                factors[index] = formula.alter.factor
            elif type(formula) is _Altered:
                self._alterations[index] = formula.alter
            elif type(formula) is _Rewritten and is_plain(formula.formula.tree):
                self._formulas[index] = formula.formula.tree
        self._multiplied, self._factors = _places(factors), np.array(list(factors.values()))
        self._altered = _places(self._alterations)
        self._rewritten, self._tape = _places(self._formulas), Tape(list(self._formulas.values()))

    def __call__(self, lookup: Lookup) -> Any:
        values = self._blank.copy()
        if (self._factors.size or self._alterations) and type(own := _or_nan(lookup, self._name)) is float:
            values[self._multiplied] = own * self._factors
            values[self._altered] = [_or_nan(alter, own) for alter in self._alterations.values()]
        if self._formulas:
            inputs = [_input(node, lookup) for node in self._tape.inputs]
            others = [index for index, each in enumerate(inputs) if type(each) is not float]
            for index in others:
                inputs[index] = nan
            values[self._rewritten] = self._tape.on_floats(inputs)
            for index in others:
                values[self._users[index]] = NOT_A_FLOAT
        return values

    @cached_property
    def _users(self) -> list[Any]:
        """For each input of the tape, the changes that use it."""
        pieces = {index: set(tree.walk(node)) for index, node in self._formulas.items()}
        return [_places(index for index in pieces if node in pieces[index]) for node in self._tape.inputs]


class InBulk:
    """See `graders.marking.working.InBulk`."""

    def __init__(self, formula: Formula, conditional: bool = False) -> None:
        self.names = sorted(formula.names)
        self._tape = Tape([formula.tree]) if is_plain(formula.tree) and not conditional else None

    def on_rows(self, lookup: Lookup) -> Any | None:
        if self._tape is None:
            return None
        inputs = [_input(node, lookup) for node in self._tape.inputs]
        if not all(type(each) in (float, np.ndarray) for each in inputs):
            return None
        return self._tape.on_arrays(inputs)[0]


def _places(indices: Iterable[int]) -> Any:
    return np.fromiter(indices, int)


def _or_nan(function: Callable[[Any], Any], argument: Any) -> Any:
    try:
        return function(argument)
    except NoValue:
        return nan


def _input(node: tree.Node, lookup: Lookup) -> Any:
    """The value of one of a tape's inputs. A lookup gives a list for a row of things that are not numbers."""
    if isinstance(node, tree.Symbol):
        return _or_nan(lookup, node.name)
    if isinstance(node, tree.Text):
        return node.value
    operands = [_input(child, lookup) for child in tree.children(node)]
    read = partial(_guarded, attrgetter(node.name) if isinstance(node, tree.Field) else _are_equal)
    rows = [each for each in operands if type(each) is list]
    if len(rows) > 1 or np.ndarray in map(type, operands):
        return None
    if not rows:
        return read(*operands)
    distinct = dict(zip(map(id, rows[0]), rows[0], strict=True))
    found = {key: read(*(entry if each is rows[0] else each for each in operands)) for key, entry in distinct.items()}
    if not all(type(each) is float for each in found.values()):
        return None
    return np.fromiter(map(found.__getitem__, map(id, rows[0])), float)


def _guarded(read: Callable[..., Any], *operands: Any) -> Any:
    """None if it cannot simply be read."""
    if any(type(each) is float and isnan(each) for each in operands):
        return nan
    try:
        return read(*operands)
    except (NoValue, *_FAILURES):
        return None


def _are_equal(one: Any, other: Any) -> float:
    return float(bool(Equation(one, other)))
