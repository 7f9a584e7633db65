"""Slips and standard mistakes on one step of a working. None depends on a variant's numbers."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from math import copysign, pi
from typing import Any

from graders.marking.runs import Change, NoValue
from graders.marking.working import Suspect, Suspects
from graders.units.dimensions import DIMENSIONLESS
from problems.formulas.language import dimension_or_none
from problems.formulas.mutations import WRONG_MODE
from problems.library.arithmetic import Equation
from problems.model.question import ParsedQuestion
from problems.model.steps import Step, rounding_of
from problems.slips.candidates import catalogued
from problems.slips.catalogue import BUILT_IN, CLAUSES
from problems.slips.changes import altered, multiplied, rewritten
from problems.slips.digits import powers_of_ten
from problems.slips.groups import Listed


@lru_cache(maxsize=2048)
def suspects_on_step(name: str, question: ParsedQuestion, has_digits: bool) -> Suspects:
    return Listed(name, _on_step(name, question, has_digits))


def _on_step(name: str, question: ParsedQuestion, has_digits: bool) -> tuple[Suspect, ...]:
    step = question.steps[name]
    if step.formula.measured is Equation and any(part.step == name for part in question.every_part.values()):
        return tuple(_in_the_formula(step, question))
    if isinstance(step.formula.measured, type) or name in question.planned.before_slow:
        return ()
    where = f" in working out {step.keys.called}" if step.keys.called else ""
    asked = any(part.step == name for part in question.parts.values())
    # A phasor or a list of measurements has a unit to get wrong, though no one run of digits.
    has_unit = has_digits or (name in question.language.units and not question.language.symbolic)
    found = list(_on_any_result(name, asked, has_unit))
    if has_unit:
        found += _on_a_number(step, question, asked)
    if name not in question.planned.slow:
        found += _in_the_formula(step, question)
    placed = [suspect._replace(words=suspect.clause + where, unplaced=suspect.clause) for suspect in found]
    return (*placed, *(_rounded_early(step, question, asked, where) if has_digits else ()))


def _suspect(id: str, change: Change, weight: float, clause: str = "", **more: Any) -> Suspect:
    return Suspect(BUILT_IN[id], change, clause or CLAUSES[id], weight, **more)


def _on_any_result(name: str, asked: bool, has_digits: bool) -> Iterator[Suspect]:
    yield _suspect("slip-sign", multiplied(name, -1), 4 if asked else 1.5, plain=True)
    for factor in (2, 0.5):
        yield _suspect("factor-of-two", multiplied(name, factor), 1.5 if asked else 0.7, plain=True)
    for power in (-3, -2, -1, 1, 2, 3) if asked and not has_digits else ():
        yield _suspect("slip-arithmetic", multiplied(name, 10.0**power), 0.5, "a power of ten goes astray")


def _on_a_number(step: Step, question: ParsedQuestion, asked: bool) -> Iterator[Suspect]:
    name, unit = step.name, question.language.units.get(step.name)
    for power, weight in powers_of_ten(dimension_or_none(step.formula.measured) or DIMENSIONLESS):
        change = multiplied(name, 10.0**power)
        yield _suspect("slip-units", change, weight * (1 if asked else 0.4), habit=f"units {power}", plain=True)
    for factor in (180 / pi, pi / 180) if unit and unit.text in ("deg", "rad") else ():
        yield _suspect("slip-calculator", multiplied(name, factor), 2, WRONG_MODE.clause)
    scale = unit.factor if unit else 1.0
    for figures, place in ((4, 0), (4, 1), (3, 1), (4, 2)):
        change = altered(name, partial(_with_digits, scale, figures, partial(_exchanged_with_next, place)))
        yield _suspect("slip-copying", change, 0.8 if asked else 0.4, "two digits change places")
    for place, by in ((0, 1), (0, -1), (1, 1), (1, -1)):
        change = altered(name, partial(_with_digits, scale, 6, partial(_carried_wrongly, place, by)))
        yield _suspect("slip-arithmetic", change, 0.2 if asked else 0.05)


def _with_digits(scale: float, figures: int, alter: Callable[[str], str], value: Any) -> float:
    if type(value) is not float or not value:
        raise NoValue("it has no digits")
    digits, power = _digits_of(value / scale, figures)
    if (changed := alter(digits)) == digits:
        raise NoValue("nothing changes")
    return copysign(float(changed + power) * scale, value)


@lru_cache(maxsize=4)
def _digits_of(value: float, figures: int) -> tuple[str, str]:
    """Its figures as a whole number, and the power of ten that follows them. Several slips ask in turn."""
    mantissa, _, power = f"{abs(value):.{figures - 1}e}".partition("e")
    return mantissa.replace(".", ""), f"e{int(power) + 1 - figures}"


def _exchanged_with_next(place: int, digits: str) -> str:
    return f"{digits[:place]}{digits[place + 1]}{digits[place]}{digits[place + 2 :]}"


def _carried_wrongly(place: int, by: int, digits: str) -> str:
    digit = int(digits[place]) + by
    return f"{digits[:place]}{digit}{digits[place + 1 :]}" if (place == 0) <= digit <= 9 else digits


def _rounded_early(step: Step, question: ParsedQuestion, asked: bool, where: str) -> Iterator[Suspect]:
    def rounded(name: str) -> Change:
        return Change(name, rounding_of(name, 2, question.language.units.get(name)), builds_on=True)

    mistake, clause = BUILT_IN["slip-rounding"], CLAUSES["slip-rounding"]
    above = sorted(question.planned.plan.upstream[step.name] & question.steps.keys() - {step.name})
    if not asked:
        yield Suspect(mistake, rounded(step.name), f"{clause}{where}", 0.5, "rounding")
    elif above:
        unchanged, others = altered(step.name, lambda value: value), tuple(map(rounded, above))
        yield Suspect(mistake, unchanged, f"{clause} on the way", 2, "rounding", also=others)


def _in_the_formula(step: Step, question: ParsedQuestion) -> Iterator[Suspect]:
    for candidate in catalogued(step, question):
        assert candidate.known_as
        id, weight, clause = candidate.known_as
        later = {name for name in candidate.formula.names if name in question.steps} - step.names
        # An answer is used again only once it has been worked out.
        if all(list(question.steps).index(name) < list(question.steps).index(step.name) for name in later):
            change = rewritten(step.name, candidate.formula)
            habit = f"{id} {candidate.words}" if id in ("sine-for-cosine", "slip-calculator", "factor-left-out") else ""
            yield _suspect(id, change, weight, clause, habit=habit)
