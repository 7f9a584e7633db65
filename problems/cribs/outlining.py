"""From traced values to the outline of a question: its parts, its parameters and its words."""

import re
import unicodedata
from collections.abc import Mapping

from graders.expressions import tree
from graders.units.dimensions import DIMENSIONLESS, Unit
from problems.cribs import geometry
from problems.cribs.asks import Item, asks_for, called_in, name_of, split_statement
from problems.cribs.doubts import Doubt, Settler
from problems.cribs.givens import take_over_miscopied
from problems.cribs.labels import name_all
from problems.cribs.layout import ASKING, Crib, refusal
from problems.cribs.measures import measures_in
from problems.cribs.origins import STANDARD_GRAVITY
from problems.cribs.ranges import fix_constants, range_of
from problems.cribs.tracing import Tracer
from problems.cribs.values import Value, Values
from problems.cribs.vocabulary import TOPICS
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
    matches = {
        step: match for step, match in tracer.matches.items() if step.label or step.marks or _may_be_used(step, tracer)
    }
    settler = Settler(values, matches, tracer.reader.slots, choices)
    settler.settle()
    take_over_miscopied(values, _needed(values))
    _list_data(values)
    geometry.tie_lengths(values, _needed(values))
    geometry.fix_angles(values, statement)
    settler.keep_safe()
    shown = _needed(values) | {
        each for each in values.data if each.label and each.tie and each.tie.__class__ is tree.Symbol
    }
    shown |= {each for value in shown for each in values.behind(value.symbol)}
    return _outline(crib, values, shown, statement), settler.doubts


def _outline(crib: Crib, values: Values, shown: set[Value], statement: str) -> Outline:
    data, steps = ([each for each in group if each in shown] for group in (values.data, values.steps))
    ranges = {each: range_of(each) for each in data if not (each.fixed or each.tie or each.is_a_letter)}
    in_letters = any(each.is_a_letter for each in data)
    constraints = [] if in_letters else geometry.constraints_for(values, ranges, shown)
    hides_a_unit = {each.name for each in shown} & {"m", "mm", "cm", "kN", "N"}
    constraints = [
        each for each in constraints if not (hides_a_unit and any(isinstance(node, Unit) for node in tree.walk(each)))
    ]
    wording = Wording(values, shown)
    text = wording.statement(statement)
    given, items = split_statement(text)
    asks, unsaid = asks_for([each for each in steps if each.marks], items)
    for part, ask in asks.items():
        if (
            (symbol := in_mathematics(part.name)) in ask
            and symbol not in text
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
    title = crib.title or _title(statement)
    topic = next((topic for topic, words in TOPICS.items() if re.search(f"(?i){words}", statement)), "General")
    text = " ".join(filter(None, (given, wording.unstated(), *(each.ask for each in unsaid))))
    return Outline(
        _slug(title), title, topic, text, values, data, ranges, constraints, steps, called, asks, wording.to_show
    )


def _may_be_used(step: Value, tracer: Tracer) -> bool:
    return any(step.key in tree.names_in(match.best.formula) for match in tracer.matches.values())


def _needed(values: Values) -> set[Value]:
    """The parts, the labelled steps, and all that they use. A sum that only checks the others is left out."""
    ends = [
        each
        for each in values.steps
        if each.marks or (each.label and each.si and "check" not in f"{each.say}{each.label}{each.called}".lower())
    ]
    return {each for end in ends for each in values.behind(end.symbol)}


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


def _title(statement: str) -> str:
    for measure in reversed(list(measures_in(statement))):
        statement = f"{statement[: measure.start]} {statement[measure.end :].lstrip('.-')}"
    opening = re.split(
        rf"[,.:;(=$\n]|\b(?:is|are|has|have|carries|carry|of|with|spans|supports|hangs|consists|rests|shows|retains|transmits|leans|and|at)\b|{ASKING}",
        statement,
    )
    words = next((each.split() for each in opening if len(each.split()) > 1), ["A", "question"])
    words = [each for each in words[:8] if re.fullmatch(r"[^\W\d][\w'-]+|[Aa]", each)]
    title = (
        " ".join(
            each
            for index, each in enumerate(words)
            if not re.fullmatch("by|long|wide|deep|high|thick|square|diameter", each)
        )
        or "A question"
    )
    return title[0].upper() + title[1:]


def _slug(title: str) -> str:
    words = re.findall("[a-z0-9]+", unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower())
    return "-".join(each for each in words if each not in ("a", "an", "the"))[:50].strip("-") or "question"
