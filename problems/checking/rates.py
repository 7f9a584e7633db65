"""Where a working mixes cycles with radians. It counts a rate in Hz in cycles, and one in rpm or rad/s in radians."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from graders.expressions import tree
from graders.expressions.dimension_check import rational
from graders.units.dimensions import TIME
from graders.units.scales import angles_in, counts_turns, hertz_in
from problems.formulas.building import PI
from problems.model.question import ParsedQuestion


class Powers(NamedTuple):
    """Of the values in Hz, of the rates of turning, of π, and of anything else with a unit, that a product holds."""

    hertz: Fraction = Fraction(0)
    turning: Fraction = Fraction(0)
    pi: Fraction = Fraction(0)
    others: bool = False


def rate_faults(question: ParsedQuestion) -> Iterator[tuple[str, str]]:
    """Each with the step to blame."""
    units = question.language.units
    known = {name: _of_unit(units[name]) for name in question.parameters if name in units}
    in_turns = {name for name in known if counts_turns(units[name]) and known[name].turning}
    for name, step in question.steps.items():
        node, unit = step.formula.tree, units.get(name)
        if twice := next(_converted_twice(node, in_turns), None):
            yield (
                name,
                f"{twice} is in {units[twice].text}, which is taken in rad/s already. Leave out the 2 pi, and any 60.",
            )
        powers = _powers(node, known)
        if powers and unit and (fault := _fault(powers, unit, not in_turns.isdisjoint(step.formula.names))):
            yield name, fault
        if unit and any(_of_unit(unit)[:2]):
            known[name] = _of_unit(unit)
        elif powers:
            known[name] = powers


def _of_unit(unit: tree.Unit) -> Powers:
    if unit.dimension != TIME**-1:
        return Powers(others=bool(unit.text))
    return Powers(Fraction(hertz_in(unit)), Fraction(angles_in(unit)))


def _fault(powers: Powers, unit: tree.Unit, from_turns: bool) -> str | None:
    wanted = _of_unit(unit)
    if powers.hertz + powers.turning == 1:
        if wanted.hertz and powers.turning and powers.pi > -powers.turning:
            return (
                f"it is in {unit.text}, but its formula gives rad/s, as every rate of turning does. Divide it by 2 pi."
            )
        if wanted.turning and powers.hertz and powers.pi < powers.hertz:
            return f"it is in {unit.text}, but its formula gives cycles per second. Multiply it by 2 pi."
    if unit.dimension == TIME and from_turns and powers == Powers(turning=Fraction(-1)):
        return "a rate of turning is taken in rad/s, so the time of one turn is 2 pi over it."
    return None


def _converted_twice(formula: tree.Node, in_turns: set[str]) -> Iterator[str]:
    """Such as 2 pi N or pi d N. The π of an area or a section is no conversion."""
    for node in tree.walk(formula):
        if isinstance(node, tree.Product) and PI in node.factors:
            names = [each.name for each in node.factors if isinstance(each, tree.Symbol)]
            if len(names) < 4 and not any(
                isinstance(each, tree.Power | tree.Sum | tree.Quotient) for each in node.factors
            ):
                yield from (name for name in names if name in in_turns)


def _powers(node: tree.Node, known: Mapping[str, Powers]) -> Powers | None:
    """None where it cannot be told."""
    raised: list[tuple[tree.Node, Fraction | int | None]]
    match node:
        case tree.Symbol(name):
            return known.get(name, Powers(others=True))
        case tree.Number(value):
            # 6.28 is a conversion too.
            return Powers(pi=Fraction(any(abs(value / each - 1) < 0.01 for each in (3.1416, 6.2832))))
        case tree.Constant():
            return Powers(pi=Fraction(node == PI))
        case tree.Unit():
            return _of_unit(node)
        case tree.Sum(terms):
            each = {_powers(term, known) for term in terms}
            return each.pop() if len(each) == 1 else None
        case tree.Product() | tree.Negative():
            raised = [(child, 1) for child in tree.children(node)]
        case tree.Quotient(top, bottom):
            raised = [(top, 1), (bottom, -1)]
        case tree.Power(base, exponent):
            raised = [(base, rational(exponent))]
        case tree.Call("sqrt", (inside,)):
            raised = [(inside, Fraction(1, 2))]
        case _:
            return None
    total = Powers()
    for child, power in raised:
        if power is None or (own := _powers(child, known)) is None:
            return None
        total = Powers(
            total.hertz + own.hertz * power,
            total.turning + own.turning * power,
            total.pi + own.pi * power,
            total.others or own.others,
        )
    return total
