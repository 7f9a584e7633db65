"""Which of a clause's sides becomes the step's formula, and what the others say about it."""

import math
from collections.abc import Sequence
from dataclasses import replace

from graders.expressions import tree
from graders.expressions.prettily import prettily
from graders.marking.lines.numbers import power_between
from problems.cribs.labels import as_name
from problems.cribs.matching import Match, Matcher, Result
from problems.cribs.measures import written
from problems.cribs.origins import How
from problems.cribs.readings import Reading
from problems.cribs.sides import Side
from problems.cribs.values import Values, are_alike, evaluate

# What a reading of the numbers loses if the letters beside them cannot be read in the same way.
UNLIKE_ITS_LETTERS = 4.0


def choose(texts: Sequence[Sequence[Side]], result: Result, matcher: Matcher, line: int) -> Match | None:
    """Each of `texts` holds the ways to parse one side. Letters that are all known are believed before numbers."""
    values = matcher.values
    lettered = [match for sides in texts if sides[0].names and (match := matcher.best_of(sides, result))]
    known = [each for each in lettered if each.side.names <= {*values.meanings, "g"}]
    unknown = [each for each in lettered if each not in known and each.agrees]
    if sound := next(filter(_is_sound, known), None):
        _check_sums(texts, sound, result, matcher, line)
        return sound
    constants = frozenset(value for sides in texts if sides[0].names for value in _constants(sides[0], matcher))
    in_numbers = [
        match for sides in texts if not sides[0].names and (match := matcher.best_of(sides, result, constants))
    ]
    if sound := next(filter(_is_sound, in_numbers), None):
        if known and not known[0].agrees:
            if any(each.cost > 3 for each in sound.best.picks.values()):
                return known[0]
            sides = prettily(known[0].side.text), prettily(sound.side.text)
            values.remark(
                line, "The letters, {}, and the numbers, {}, differ. The numbers are used.".format(*sides), True
            )
        return _with_letters(sound, unknown[0], values) if unknown else sound
    match = known[0] if known else min([*lettered, *in_numbers], key=lambda each: each.cost, default=None)
    if match in unknown:
        _name_data(match.readings, values)
    return match


def _is_sound(match: Match) -> bool:
    return match.agrees and not match.best.is_a_guess


def _constants(side: Side, matcher: Matcher) -> list[float]:
    """The numbers among letters, unless they are data."""
    slots = [matcher.reader.slots[key] for key in tree.names_in(side.node) if key in matcher.reader.slots]
    return [
        slot.value
        for slot in slots
        if all(each.how is not How.COPIED or each.cost > 2 for each in matcher.origins.of(slot, True))
    ]


def _with_letters(in_numbers: Match, in_letters: Match, values: Values) -> Match:
    trials = values.nudged()
    scored = []
    for reading in in_numbers.readings:
        alike = [each for each in in_letters.readings if are_alike(each.formula, reading.formula, trials)]
        more = min(alike[0].cost - in_letters.best.cost, UNLIKE_ITS_LETTERS) if alike else UNLIKE_ITS_LETTERS
        scored.append((replace(reading, cost=reading.cost + more), alike))
    scored.sort(key=lambda each: each[0].cost)
    _name_data(scored[0][1][:1], values)
    return replace(in_numbers, readings=[reading for reading, _ in scored])


def _name_data(readings: Sequence[Reading], values: Values) -> None:
    """A datum of the statement takes the letter that stands for it, if the likely readings agree on that."""
    near = [each for each in readings if each.cost < readings[0].cost + 1]
    trials = values.nudged()
    near = [each for each in near if each is near[0] or not are_alike(each.formula, near[0].formula, trials)]
    for letter, origin in near[0].picks.items() if near else ():
        if (
            letter[0] != "#"
            and letter not in values.meanings
            and all(each.picks.get(letter) == origin for each in near)
        ):
            for key in tree.names_in(origin.node) if origin.how is How.COPIED else ():
                if not values.by_key[key].label:
                    values.label(values.by_key[key], as_name(letter))


def _check_sums(texts: Sequence[Sequence[Side]], match: Match, result: Result, matcher: Matcher, line: int) -> None:
    """The formula and the result agree, but a sum between them may not."""
    if result.number is None or not result.value or matcher.values.us:
        return
    numbers = {key: slot.value for key, slot in matcher.reader.slots.items()}
    for sides in texts:
        has_a_call = any(isinstance(each, tree.Call) and each.name != "sqrt" for each in tree.walk(sides[0].node))
        if not sides[0].names and not has_a_call and match.unit.text not in ("deg", "rpm"):
            sums = [float(evaluate(each.node, numbers)) for each in sides]
            if all(math.isfinite(each) and power_between(each, result.value, 0.03) is None for each in sums):
                stated = written(result.value * match.unit.factor, match.unit)
                message = (
                    f"{prettily(sides[0].text)} is not {stated}. The letters beside it do give that, and are used."
                )
                matcher.values.remark(line, message, slip=True)
