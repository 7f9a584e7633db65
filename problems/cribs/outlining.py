"""From traced values to the outline of a question: its parts, its parameters and its words."""

import re
from collections.abc import Mapping

from graders.expressions import tree
from graders.units.dimensions import DIMENSIONLESS, Unit
from problems.cribs import geometry
from problems.cribs.asks import Item, asks_for, called_in, name_of, split_statement
from problems.cribs.doubts import Doubt, Settler
from problems.cribs.givens import hold_unstated, take_over_miscopied
from problems.cribs.labels import name_all
from problems.cribs.layout import DRAWING, Crib, refusal
from problems.cribs.ranges import fix_constants, range_of
from problems.cribs.sources import STANDARD_GRAVITY
from problems.cribs.titles import id_for, title_of, topic_of
from problems.cribs.tracing import Tracer
from problems.cribs.values import Value, Values
from problems.cribs.wording import Wording, in_mathematics
from problems.cribs.writing import Outline
from problems.format.schema import MOST_PARTS

UNMARKED_PART = 2
_VAGUE = ("the force", "the load", "the distance", "the length")


def outline_of(crib: Crib, tracer: Tracer, choices: Mapping[str, int]) -> tuple[Outline, list[Doubt]]:
    values, statement = tracer.values, tracer.statement
    _give_marks(values, split_statement(statement)[1], crib)
    name_all(values, _needed(values))
    fix_constants(values, statement)
    matches = {step: match for step, match in tracer.matches.items() if _is_an_end(step) or _may_be_used(step, tracer)}
    settler = Settler(values, matches, tracer.reader.slots, choices)
    settler.settle()
    take_over_miscopied(values, _needed(values))
    _list_data(values)
    geometry.tie_lengths(values, _needed(values))
    hold_unstated(values, _needed(values))
    geometry.fix_angles(values, statement)
    settler.keep_safe()
    shown = _needed(values) | {each for each in values.data if each.tie and each.places}
    used = [each for each in values.data if each in shown]
    for each in (
        each for each in values.data if each.label and each not in shown and (each.places or each.label.count("_") < 3)
    ):
        # It may bear on the working in a way that the numbers do not show.
        is_near = (other.dimension == each.dimension and 0.1 < other.si / each.si < 10 for other in used)
        each.fixed |= any(is_near) or any(not other.places for other in used) or not each.places
        shown.add(each)
    shown |= {each for value in shown for each in values.behind(value.symbol)}
    return _outline(crib, values, shown, statement), settler.doubts


def _outline(crib: Crib, values: Values, shown: set[Value], statement: str) -> Outline:
    data, steps = ([each for each in group if each in shown] for group in (values.data, values.steps))
    ranges = {each: range_of(each) for each in data if not (each.fixed or each.tie or each.is_a_letter)}
    in_letters = any(each.is_a_letter for each in data)
    constraints = [] if in_letters else geometry.constraints_for(values, ranges, shown)
    wording = Wording(values, shown)
    text = wording.statement(statement)
    given, items = split_statement(text)
    asks, unsaid = asks_for([each for each in steps if each.marks], items)
    for item in (each for each in unsaid if re.match(DRAWING, each.ask)):
        values.remark(None, f"“{item.ask}” is left out: a crib gives no part for it. Add one in the editor.")
    unsaid = [each for each in unsaid if not re.match(DRAWING, each.ask)]
    for part, ask in asks.items():
        if (
            (symbol := in_mathematics(part.name)) in ask
            and symbol not in text
            and len(ask.split()) < 7
            and " at " not in ask
            and " in " not in ask
        ):
            values.remark(part.line, f"The question does not say what {part.name} is. Check the words of its part.")
    for step in steps:
        step.say = wording.say(step.say, step.line)
    names = {each: called_in(asks.get(each, "")) or name_of(each, items) for each in steps}
    called = {
        each: wording.say(name, None)
        for each, name in names.items()
        if [*names.values()].count(name) == 1 and name not in _VAGUE
    }
    title, topic = crib.title or title_of(statement, called.get(list(asks)[-1], "")), topic_of(statement)
    text = " ".join(filter(None, (given, wording.unstated(), *(each.ask for each in unsaid))))
    return Outline(
        id_for(title), title, topic, text, values, data, ranges, constraints, steps, called, asks, wording.to_show
    )


def _may_be_used(step: Value, tracer: Tracer) -> bool:
    return any(step.key in tree.names_in(each.formula) for match in tracer.matches.values() for each in match.readings)


def _is_an_end(step: Value) -> bool:
    """A part, or a named result that does more than check the others."""
    is_a_check = "check" in f"{step.say}{step.label}{step.called}".lower()
    return bool(step.marks or (step.label and step.has_a_result and not is_a_check))


def _needed(values: Values) -> set[Value]:
    return {each for end in filter(_is_an_end, values.steps) for each in values.behind(end.symbol)}


def _give_marks(values: Values, items: list[Item], crib: Crib) -> None:
    """Where the working has none, the parts are the results that the statement asks for."""
    steps = [each for each in values.steps if not each.is_listed]
    if not steps:
        raise refusal(
            crib.lines[-1].number if crib.lines else None,
            "Nothing is worked out. Write each step as “M = 12 x 2.5 = 30 kNm [2]”.",
        )
    if not any(each.marks for each in steps):
        used = {key for each in steps for key in tree.names_in(each.formula or each.symbol)}
        asks = asks_for(steps, items)[0]
        for step in steps:
            item = next((each for each in items if each.ask == asks[step]), None)
            if item or (step.label and step.key not in used) or step is steps[-1]:
                step.marks = (item and item.marks) or UNMARKED_PART
        if not any(each.marks for each in items):
            values.remark(
                None, f"The crib gives no marks, so each result has {UNMARKED_PART}. Put [3] after a line to give it 3."
            )
    if (parts := [each for each in steps if each.marks])[MOST_PARTS:]:
        raise refusal(parts[MOST_PARTS].line, f"A question may have at most {MOST_PARTS} parts.")


def _list_data(values: Values) -> None:
    """Measures in formulas, such as g, become fixed data; and steps that the crib lists as data become parameters."""
    lifted: dict[tree.Node, tree.Node] = {}
    for step in values.steps:
        assert step.formula
        if isinstance(step.formula, tree.Call) and step.formula.name == "round_up":
            continue
        for node in tree.walk(step.formula):
            unit = node.factors[-1] if isinstance(node, tree.Product) else None
            if isinstance(unit, Unit) and unit.dimension != DIMENSIONLESS and node not in lifted:
                label = "g" * (unit.dimension == STANDARD_GRAVITY.factors[1].dimension)  # type: ignore[union-attr]
                lifted[node] = values.add(Value(values.si(node), unit, step.line, label, fixed=True)).symbol
        step.formula = tree.renamed(step.formula, lifted)
        if step.is_listed and not any(each.formula for each in values.behind(step.formula)):
            step.formula, step.tie = None, step.formula
    name_all(values, _needed(values))
