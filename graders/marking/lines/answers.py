"""Which line each answer comes from."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import degrees
from typing import Any

import numpy as np

from graders.marking.lines.evaluating import Points
from graders.marking.lines.facts import Fact, Facts, is_constant
from graders.marking.lines.names import spelt
from graders.marking.lines.numbers import power_between
from graders.marking.lines.statements import Statement
from graders.marking.own_working import OwnAnswers
from graders.marking.working import Part


@dataclass(frozen=True, eq=False)
class End:
    """The line that gives a part's answer. `wanted` is the right answer, in that line's own unit and sign."""

    part: Part
    statement: Statement
    wanted: Any
    is_right: bool

    def wanted_at(self, facts: Facts, points: Points) -> Any:
        fact = facts.named.get(spelt(self.part.step))
        if points is facts.points or fact is None or np.size(self.wanted) == 1:
            return self.wanted
        return facts.at(fact, points) * np.sign(self.wanted[0, 0] / facts.value[fact][0])

    def is_reached(self, values: Any) -> Any:
        """For each alternative, whether it is the right answer."""
        values = np.abs(values) * np.sign(self.wanted) if self.part.kind.sign_is_free else values
        allowed = min(0.004 + self.statement.doubt, 0.04) * np.maximum(
            np.abs(self.wanted), np.median(np.abs(self.wanted))
        )
        return np.all(np.abs(np.atleast_2d(values) - self.wanted) <= allowed, axis=-1)


def find_ends(statements: Sequence[Statement], script: OwnAnswers, facts: Facts) -> list[End]:
    """From the last part back, so that two parts with the same answer take their lines in order."""
    ends: list[End] = []
    for part in reversed(script.answered):
        typed = _at_points(part, part.kind.carried(script.answers[part.name]), facts)
        pairs = list(zip(typed, _at_points(part, script.reference(part), facts), strict=False))
        if len(pairs) > 1:
            # Of a matrix, only the wrong entries are looked for, and each value once.
            pairs = list(
                {np.round(one, 9).tobytes(): (one, other) for one, other in pairs if _differ(one, other)}.values()
            )
        taken = {end.statement for end in ends}
        lines = statements if part.name in script.right else _may_be_wrong(statements, part, facts)
        found = [_end(part, *pair, lines, script, taken) for pair in pairs]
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
    if not np.all(typed):
        return None
    _, doubt = part.kind.resolution(script.answers[part.name], script.reference(part))
    doubt *= float(np.median(np.abs(right / typed))) if np.size(typed) == 1 else 1
    matches = [
        (each, scale)
        for each in _near(statements, typed)
        if (scale := _scale(each, typed, min(doubt, 0.05))) is not None
    ]
    if not matches:
        return None
    statement, scale = max(matches, key=lambda match: _likelihood(match[0], match[1], typed, part, taken))
    return End(part, statement, right / scale, part.name in script.right)


def _near(statements: Sequence[Statement], typed: Any) -> Sequence[Statement]:
    """A quick look, which passes over the numbers that are nothing like the answer in any unit."""
    if not isinstance(typed, float):
        return statements
    sizes = (
        (each, each.value * (each.unit.factor if each.unit else 1))
        for each in statements
        if isinstance(each.value, float)
    )
    wanted = float(typed), degrees(typed)
    return [each for each, size in sizes if any(power_between(one, float(size), 0.07) is not None for one in wanted)]


def _differ(one: Any, other: Any) -> bool:
    return not np.allclose(one, other, 0.01, 0)


def typed_formulas(script: OwnAnswers, facts: Facts) -> list[Any]:
    """The values of the answers that are in symbols."""
    values = (_at_points(part, part.kind.carried(script.answers[part.name]), facts) for part in script.answered)
    return [value for each in values for value in each if np.size(value) > 1]


def _at_points(part: Part, value: Any, facts: Facts) -> list[Any]:
    if value is None or not part.kind.calculated:
        return []
    points = ({name: values[at] for name, values in facts.symbols.items()} for at in range(facts.count))
    rows = np.array([part.kind.as_numbers(value, point) for point in points], dtype=float).T
    return [row[0] if is_constant(row) else row[None] for row in rows] if np.isfinite(rows).all() else []


def _scale(statement: Statement, typed: Any, doubt: float) -> float | None:
    """What the line's result is multiplied by to give the answer in SI."""
    if statement.result is None or np.size(statement.value) != np.size(typed) or not np.all(statement.value):
        return None
    ratios = np.ravel(typed / statement.value)
    allowed = doubt + np.ravel(np.minimum(statement.result.error / np.abs(statement.value), 0.01)) + 1e-6
    scales = [1.0]
    if ratios.size == 1:
        scales = [statement.unit.factor] if statement.unit else [10 ** np.round(np.log10(abs(ratios[0]))), np.pi / 180]
    signed = (float(each * np.sign(ratios[0])) for each in scales)
    return next((each for each in signed if np.all(np.abs(ratios / each - 1) <= allowed)), None)


def _likelihood(statement: Statement, scale: float, typed: Any, part: Part, taken: set[Statement]) -> tuple[int, ...]:
    """Of lines with the same value: the one with the part's name, a sum before its repetition, or the last."""
    named = statement.written.label.lower() in (spelt(part.name).lower(), spelt(part.step).lower())
    has_unit, exact = statement.unit is not None, np.allclose(statement.value * scale, typed, 1e-4, 0)
    return named, statement not in taken, scale > 0, has_unit, statement.is_derived, exact, statement.index
