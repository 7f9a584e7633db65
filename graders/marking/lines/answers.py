"""Which line each answer comes from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import copysign, degrees, inf, isfinite
from typing import Any

import numpy as np

from graders.marking.lines.evaluating import Points
from graders.marking.lines.facts import Fact, Facts
from graders.marking.lines.names import spelt
from graders.marking.lines.numbers import SlideRule, power_between
from graders.marking.lines.statements import Statement
from graders.marking.lines.values import (
    at_most,
    everywhere,
    first,
    is_close,
    is_constant,
    is_finite,
    is_single,
    median,
    nearest_power,
)
from graders.marking.own_working import OwnAnswers
from graders.marking.working import Part

# The numbers and formulas in each answer, at the points.
Typed = Mapping[Part, Sequence[Any]]


@dataclass(frozen=True, eq=False)
class End:
    """The line that gives a part's answer. `wanted` is the right answer, in that line's own unit and sign."""

    part: Part
    statement: Statement
    wanted: Any
    is_right: bool

    def wanted_at(self, facts: Facts, points: Points) -> Any:
        fact = facts.named.get(spelt(self.part.step))
        if points is facts.points or fact is None or is_single(self.wanted):
            return self.wanted
        return facts.at(fact, points) * np.sign(self.wanted[0, 0] / facts.value[fact][0])

    def is_reached(self, values: Any) -> Any:
        """For each alternative, whether it is the right answer."""
        values = abs(values) * np.sign(self.wanted) if self.part.kind.sign_is_free else values
        return (abs(np.atleast_2d(values) - self.wanted) <= self._allowed).all(axis=-1)

    @cached_property
    def _allowed(self) -> Any:
        return min(0.004 + self.statement.doubt, 0.04) * np.maximum(abs(self.wanted), median(abs(self.wanted)))


def find_ends(statements: Sequence[Statement], script: OwnAnswers, typed: Typed, facts: Facts) -> list[End]:
    """From the last part back, so that two parts with the same answer take their lines in order."""
    ends: list[End] = []
    numbers = _numbers_in_si(statements)
    for part in reversed(script.answered):
        pairs = list(zip(typed[part], _at_points(part, script.reference(part), facts), strict=False))
        if len(pairs) > 1:
            # Of a matrix, only the wrong entries are looked for, and each value once.
            pairs = list(
                {np.round(one, 9).tobytes(): (one, other) for one, other in pairs if _differ(one, other)}.values()
            )
        taken = {end.statement for end in ends}
        lines = statements if part.name in script.right else _may_be_wrong(statements, part, facts)
        found = [_end(part, *pair, _near(lines, pair[0], numbers), script, taken) for pair in pairs]
        ends += filter(None, found) if all(found) else []
    right = {end.statement for end in ends if end.is_right}
    return sorted(
        (end for end in ends if end.is_right or end.statement not in right), key=lambda end: end.statement.index
    )


def _may_be_wrong(statements: Sequence[Statement], part: Part, facts: Facts) -> list[Statement]:
    """A true line is not the source of a wrong answer merely by having its value: it must be offered as that answer."""
    wanted = facts.named.get(spelt(part.step))
    names = {spelt(part.name), *(wanted.names if wanted else ())}
    initials, seen, lines = {name[:1].lower() for name in names}, set[Fact](), []
    for statement in statements:
        label = statement.written.label
        true = {each.fact for each in statement.likenesses if not (each.power or each.fact.is_piece)} - {wanted}
        has_its_own_name = label not in names and any(label in each.names for each in true)
        is_offered = label[:1].lower() in initials or not seen.isdisjoint(true)
        if not true or (is_offered and not has_its_own_name):
            lines.append(statement)
        seen |= true
    return lines


def _end(
    part: Part, typed: Any, right: Any, statements: Sequence[Statement], script: OwnAnswers, taken: set[Statement]
) -> End | None:
    if not everywhere(typed):
        return None
    _, doubt = part.kind.resolution(script.answers[part.name], script.reference(part))
    doubt *= median(abs(right / typed)) if is_single(typed) else 1
    matches = [(each, scale) for each in statements if (scale := _scale(each, typed, min(doubt, 0.05))) is not None]
    if not matches:
        return None
    if len(matches) > 1:
        matches = [max(matches, key=lambda match: _likelihood(match[0], match[1], typed, part, taken))]
    statement, scale = matches[0]
    return End(part, statement, right / scale, part.name in script.right)


def _numbers_in_si(statements: Sequence[Statement]) -> SlideRule:
    numbers = (each for each in statements if isinstance(each.value, float))
    sizes = ((each.index, float(each.value * (each.unit.factor if each.unit else 1))) for each in numbers)
    return SlideRule((index, size) for index, size in sizes if 0 < abs(size) < inf)


def _near(statements: Sequence[Statement], typed: Any, numbers: SlideRule) -> Sequence[Statement]:
    """A quick look, which passes over the values that are nothing like the answer in any unit."""
    if not isinstance(typed, float):
        size = abs(first(typed))
        return [each for each in statements if each.result and abs(abs(first(each.value)) - size) <= 0.07 * size]
    near = {
        index
        for wanted in (float(typed), degrees(typed))
        for index, size in numbers.near(wanted, 0.07)
        if power_between(wanted, size, 0.07) is not None
    }
    return [each for each in statements if each.index in near]


def _differ(one: Any, other: Any) -> bool:
    return not is_close(one, other, 0.01)


def typed_values(script: OwnAnswers, facts: Facts) -> Typed:
    return {part: _at_points(part, part.kind.carried(script.answers[part.name]), facts) for part in script.answered}


def typed_formulas(typed: Typed) -> list[Any]:
    """The values of the answers that are in symbols."""
    return [value for each in typed.values() for value in each if not is_single(value)]


def _at_points(part: Part, value: Any, facts: Facts) -> list[Any]:
    if value is None or not part.kind.calculated:
        return []
    if not facts.symbols:
        numbers = part.kind.as_numbers(value, {})
        return list(map(np.float64, numbers)) if all(map(isfinite, numbers)) else []
    rows = np.array([part.kind.as_numbers(value, point) for point in facts.each_point], dtype=float).T
    return [row[0] if is_constant(row) else row[None] for row in rows] if is_finite(rows) else []


def _scale(statement: Statement, typed: Any, doubt: float) -> float | None:
    """What the line's result is multiplied by to give the answer in SI."""
    if statement.result is None or statement.value.size != typed.size or not everywhere(statement.value):
        return None
    ratios = typed / statement.value
    leading, scales = first(ratios), [1.0]
    allowed = doubt + at_most(statement.result.error / abs(statement.value), 0.01) + 1e-6
    if is_single(ratios):
        scales = [statement.unit.factor] if statement.unit else [nearest_power(abs(leading)), np.pi / 180]
    signed = (copysign(each, leading) for each in scales)
    return next((each for each in signed if everywhere(abs(ratios / each - 1) <= allowed)), None)


def _likelihood(statement: Statement, scale: float, typed: Any, part: Part, taken: set[Statement]) -> tuple[int, ...]:
    """Of lines with the same value: the one with the part's name, a sum before its repetition, or the last."""
    named = statement.written.label.lower() in (spelt(part.name).lower(), spelt(part.step).lower())
    has_unit, exact = statement.unit is not None, is_close(statement.value * scale, typed, 1e-4)
    return named, statement not in taken, scale > 0, has_unit, statement.is_derived, exact, statement.index
