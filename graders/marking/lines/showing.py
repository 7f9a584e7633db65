"""A "show that" part is marked on its working alone. The result is given, so writing it down earns nothing."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import islice, product

import numpy as np

from graders.expressions import tree
from graders.marking.findings import Finding
from graders.marking.lines.evaluating import Unjudged
from graders.marking.lines.facts import Fact
from graders.marking.lines.judging import RIGHT, WRONG, Judged
from graders.marking.lines.method_marks import MOST_FOR_A_WRONG_FORMULA
from graders.marking.lines.names import spelt
from graders.marking.lines.statements import Replay, Slot, Statement
from graders.marking.lines.values import (
    anywhere,
    everywhere,
    is_close,
    is_single,
)
from graders.marking.marks import Verdict
from graders.marking.working import Part

MOST_READINGS = 256


def mark_shown(part: Part, judged: Judged) -> Finding:
    facts = judged.facts
    target = facts.named.get(spelt(part.step))
    upstream = judged.script.runs.plan.upstream[part.step]
    given = [fact for fact in facts.all if fact.is_datum or fact is target]
    steps = [fact for fact in facts.named.values() if fact.step in upstream and not _is_among(fact, given, judged)]
    derived = [each for each in judged.statements if each.is_derived and judged.status[each] is RIGHT]
    shown = {like.fact for each in derived for like in each.likenesses if not like.power}.intersection(steps)
    reached = [each for each in judged.statements if target and _reaches(each, target, judged)]
    if facts.symbols and not any(map(_is_worked_out, reached)):
        reached = []
    for statement in reversed(reached):
        assert target
        cone = statement.ancestors()[: -1 if _is_set_to_zero(statement) else None]
        sound = all(judged.status[each] is not WRONG and not each.false_link for each in cone)
        if sound and (
            _holds_with_other_data(statement, target, judged)
            if is_single(statement.value) and not facts.symbols
            else _is_argued(statement, shown, steps, judged)
        ):
            return Finding(Verdict.CORRECT, said="Shown.")
    share = min(len(shown | _stated(steps, judged)) / (len(steps) + 1), MOST_FOR_A_WRONG_FORMULA)
    words = "The working does not reach the result that was to be shown."
    if reached:
        words = "The result is written down, but the working does not show how it comes from what the question gives."
    return Finding(Verdict.INCORRECT, said=words, earned=int(2 * part.marks * share + 1e-9) / (2 * part.marks))


def _reaches(statement: Statement, target: Fact, judged: Judged) -> bool:
    """It gives the result, or gives it and goes on to make it zero, as a condition of compatibility does."""
    if not _is_set_to_zero(statement):
        return any(like.fact is target and not like.power for like in statement.likenesses)
    likenesses = (judged.facts.like(side.value, None, 1e-3) for side in statement.sides[1:] if everywhere(side.value))
    agreeing = sum(any(like.fact is target and not like.power for like in each) for each in likenesses)
    return agreeing == len(statement.written.links) - 1


def _is_set_to_zero(statement: Statement) -> bool:
    return (
        len(statement.sides) > 1 and not is_single(statement.sides[1].value) and not anywhere(statement.sides[0].value)
    )


def _is_worked_out(statement: Statement) -> bool:
    """An integral that is left standing has the result's value, but does not show it."""
    sides = (side for side in statement.sides if anywhere(side.value))
    return not all(any(_is_real_calculus(node, ()) for node in tree.walk(side.node)) for side in sides)


def _stated(steps: list[Fact], judged: Judged) -> set[Fact]:
    """In symbols a right formula is no lucky guess, so it counts without a sum, as do the steps behind it."""
    right = (each for each in judged.statements if judged.facts.symbols and judged.status[each] is RIGHT)
    written = {like.fact for each in right for like in each.likenesses if not like.power}.intersection(steps)
    behind = {name for fact in written for name in judged.script.runs.plan.upstream[fact.step]}
    return {fact for fact in steps if fact.step in behind}


def _is_among(fact: Fact, others: list[Fact], judged: Judged) -> bool:
    values = judged.facts.value
    return any(is_close(abs(values[fact]), abs(values[other]), 1e-9) for other in others)


def _is_argued(statement: Statement, shown: set[Fact], steps: list[Fact], judged: Judged) -> bool:
    """In symbols, to rearrange the result is as true as to derive it, so the form of the lines must tell."""
    cone = statement.ancestors()
    sums = [each.node for line in cone for each in line.sides]
    calculus = any(_is_real_calculus(node, judged.facts.points) for each in sums for node in tree.walk(each))
    from_a_step = any(_is_grounded(line, steps, judged) for line in cone[:-1])
    if calculus or from_a_step or (statement.is_derived and steps and 2 * len(shown) >= len(steps)):
        return True
    adds = any(isinstance(node, tree.Sum) and _are_unlike(node) for each in sums[1:] for node in tree.walk(each))
    return not steps and statement.is_derived and (adds or len(cone) > 2)


def _is_grounded(line: Statement, steps: list[Fact], judged: Judged) -> bool:
    """It gives a step. The value of an integral needs something behind it, since it can be read off the result."""
    above = (each for each in judged.statements[: line.index] if judged.status[each] is RIGHT)
    written = {like.fact for each in above for like in each.likenesses if not like.power}
    plan, facts = judged.script.runs.plan, judged.facts
    for fact in (like.fact for like in line.likenesses if like.fact in steps):
        behind = {each for each in steps if each.step in plan.upstream[fact.step] and each.step != fact.step}
        integrated = {each for each in behind if facts.symbols_in(each) - facts.symbols_in(fact)}
        if line.is_derived or not integrated or integrated & written:
            return True
    return False


def _is_real_calculus(node: tree.Node, symbols: Collection[str]) -> bool:
    """To integrate a constant is only to multiply it."""
    if not isinstance(node, tree.Call) or node.name not in ("integral", "diff"):
        return False
    names, variable = map(tree.names_in, node.arguments[:2])
    return not names.isdisjoint(variable) or not names.issubset(symbols)


def _are_unlike(node: tree.Sum) -> bool:
    terms = [term.operand if isinstance(term, tree.Negative) else term for term in node.terms]
    return len(set(terms)) == len(terms) and all(map(tree.names_in, terms))


def _holds_with_other_data(statement: Statement, target: Fact, judged: Judged) -> bool:
    """Move every datum, and work the student's lines again. Agreement then is proof, and not coincidence."""
    facts, script = judged.facts, judged.script
    nudges = (script.working.variations.scaled(fact.step, 1 + (n % 7 + 2) / 23) for n, fact in enumerate(facts.data))
    run = script.runs.add(*filter(None, nudges))
    moves = {fact: float(facts.row(fact, script.runs, run)[0] / facts.value[fact][0]) for fact in facts.all}
    cone = [each for each in statement.ancestors() if each.formula]
    slots = [slot for each in cone if each.formula for slot in each.formula.slots if slot.source is None or slot.weak]
    choices = [list(_ways(slot, target, moves, judged)) for slot in slots]
    readings = np.array(list(islice(product(*choices), MOST_READINGS)))
    moved = {slot: readings[:, index : index + 1] for index, slot in enumerate(slots)}
    with suppress(Unjudged):
        values = Replay(facts, judged.budget, afresh=cone, moved=moved).value(statement, facts.points)
        return (
            bool(anywhere(abs(values / statement.value / moves[target] - 1) <= statement.doubt + 0.004))
            and abs(moves[target] - 1) > 0.02
        )
    return False


def _ways(slot: Slot, target: Fact, moves: dict[Fact, float], judged: Judged) -> Iterator[float]:
    """What a number may become when the data move: it is a datum, a step done in the head, or a constant."""
    if not isinstance(slot.node, tree.Number):
        yield moves[slot.fact] if slot.fact else 1.0
        return
    likenesses = judged.facts.like(slot.value, None, slot.doubt + 1e-9) if slot.value else []
    facts = [each.fact for each in likenesses if not each.power and not _is_among(each.fact, [target], judged)]
    data, others = ([moves[fact] for fact in facts if fact.is_datum == wanted] for wanted in (True, False))
    yield from dict.fromkeys([1.0, *data] if slot.weak and slot.value <= 4 else [*data, *others[:2], 1.0])
