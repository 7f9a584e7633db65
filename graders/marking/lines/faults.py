"""An error on a page of working, and what is known of a line before any error is looked for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

import numpy as np

from graders.marking.lines.evaluating import Points
from graders.marking.lines.facts import Fact, Facts
from graders.marking.lines.numbers import digits_of, power_between
from graders.marking.lines.statements import Slot, Statement
from graders.marking.lines.values import (
    everywhere,
    first,
    is_constant,
    is_single,
)
from graders.marking.working import Mistake
from graders.units.dimensions import DIMENSIONLESS

# A line's value when it is put right, at any points.
Repair = Callable[[Points], Any]


class Cause(IntEnum):
    """In the order in which they are believed."""

    FALSE_SUM = 0
    # The line has the value that a listed mistake or a slip would give it.
    NAMED = 1
    MISCOPIED = 2
    WRONG_VALUE = 3
    # Nothing above the line that gives the answer could be shown to be at fault.
    AT_THE_END = 4


@dataclass(frozen=True, eq=False)
class Fault:
    statement: Statement
    cause: Cause
    repaired: Repair
    fact: Fact | None = None
    # The mistake, and its comment.
    named: tuple[Mistake, str] | None = None
    # A miscopied number, and what it was copied from.
    slot: Slot | None = None
    source: Fact | Statement | None = None
    # The equation above in which the error was made, if the line only solves that.
    equation: Statement | None = None
    # Later lines that the error has spoilt, although no number in them could be traced to it.
    also: Mapping[Statement, Repair] = field(default_factory=dict)
    # Putting it right has been seen to change an answer.
    is_proved: bool = False

    @property
    def has_spoilt(self) -> bool:
        """A false sum with a true result has changed nothing below it."""
        return self.cause is not Cause.FALSE_SUM or self.is_proved or not is_known(self.statement)

    @property
    def is_listed(self) -> bool:
        return self.named is not None and bool(self.named[0].sites)

    @property
    def repairs(self) -> dict[Statement, Repair]:
        return {**self.also, self.statement: self.repaired} if self.has_spoilt else {}


def is_known(statement: Statement) -> bool:
    """Whether its value is true in the question, in the unit that it is given in."""
    return any(each.power == 0 for each in statement.likenesses)


def is_surely_known(statement: Statement) -> bool:
    """A number with no unit would match one of a question's many values too often."""
    true = [each.fact for each in statement.likenesses if each.power == 0]
    if not true:
        return False
    if statement.unit or not is_single(statement.value) or any(statement.written.label in each.names for each in true):
        return True
    return len(digits_of(float(statement.value))) > 3 and any(is_plain(each) for each in true)


def is_plain(fact: Fact) -> bool:
    """Whether a number with no unit may be taken for it: there are few steps, and a ratio has only one size."""
    return not fact.is_piece or fact.dimension == DIMENSIONLESS


def is_telling(statement: Statement) -> bool:
    """Whether its value is unlikely to match a given one by luck."""
    return not is_single(statement.value) or len(digits_of(float(statement.value))) > 2


def scale_to(statement: Statement, fact: Fact, row: Any) -> Any | None:
    """What takes a value of the fact, in SI, to the line's value, if they are the same."""
    if statement.unit and fact.dimension not in (None, statement.unit.dimension):
        return None
    allowed = min(statement.doubt, 0.02) + 0.003
    leading = first(statement.value) / row[0]
    scale = 1 / statement.unit.factor if statement.unit else 1.0
    if not statement.unit and is_single(statement.value) and fact.dimension != DIMENSIONLESS:
        scale = 10.0 ** (power_between(leading, 1, 1) or 0)
    if abs(leading / scale - 1) <= allowed and everywhere(abs(statement.value / row / scale - 1) <= allowed):
        return scale
    if statement.guises and any(everywhere(abs(guise / row - 1) <= allowed) for guise in statement.guises):
        return np.ravel(statement.value / row)[None]
    return None


def scaled(facts: Facts, fact: Fact, scale: Any, points: Points) -> Any:
    row = facts.value[fact]
    if is_constant(row):
        return scale * np.float64(row[0])
    return scale * (row[None] if points is facts.points else facts.at(fact, points))
