"""Say what is wrong with a line, in the student's own symbols and without giving the right value."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.expressions.prettily import in_a_sentence, prettily
from graders.marking.lines.changes import in_what_is_left_out, in_what_is_written
from graders.marking.lines.evaluating import Unjudged
from graders.marking.lines.facts import Fact, Facts
from graders.marking.lines.faults import Cause, Fault, is_known
from graders.marking.lines.links import Link
from graders.marking.lines.numbers import is_exchange, is_miscopy, power_between
from graders.marking.lines.statements import Replay, Statement, Sum
from graders.marking.lines.values import (
    anywhere,
    everywhere,
    is_single,
)
from graders.phrases import as_sentence, mathematics


@dataclass(frozen=True)
class Explanation:
    """`mistake` is an id, or empty for a formula that is wrong in no way that has a name."""

    line: int
    comment: str
    mistake: str = ""


def explain(fault: Fault, facts: Facts, replay: Replay) -> Explanation:
    statement, named = fault.statement, fault.named
    if fault.equation:
        words = "This equation is not true in this question, although you go on to solve it rightly."
        return Explanation(
            fault.equation.written.line, *((named[1], named[0].id) if named and fault.is_listed else (words,))
        )
    if fault.cause is Cause.FALSE_SUM:
        return _false_sum(statement, facts, replay)
    formula = statement.formula
    line = statement.written.line if formula in (None, statement.result) or not formula else formula.link.line
    if fault.slot and fault.source:
        return Explanation(line, _miscopied(in_a_sentence(fault.slot.node), fault.source, facts), "slip-copying")
    if named and (fault.is_listed or not formula):
        return Explanation(line, named[1], named[0].id)
    words, id = _wrong_value(fault, facts, replay)
    # What the line itself shows comes first, unless it is only a factor and the question's data explain that.
    if named and not id.startswith("slip-") and (not id or named[0].id != id):
        return Explanation(line, named[1], named[0].id)
    return Explanation(line, words, id)


def _miscopied(typed: str, source: Fact | Statement, facts: Facts) -> str:
    if isinstance(source, Fact):
        return f"You have {typed}, where the question gives {source.shown(facts.runs)}."
    assert source.result
    return f"You have {typed}, where line {source.result.link.line + 1} gives {_shown(source.result.link)}."


def _shown(link: Link) -> str:
    return mathematics(prettily(link.read_as), link.latex)


def _false_sum(statement: Statement, facts: Facts, replay: Replay) -> Explanation:
    assert statement.false_link
    before, after = statement.false_link.before, statement.false_link.after
    line, said = after.link.line, as_sentence(f"{_shown(before.link)} is not {_shown(after.link)}.")
    if before.link.is_bare and before.link.unit:
        return Explanation(line, f"{said} Check the conversion.", "slip-units")
    if is_known(statement):
        return Explanation(line, f"{said} The result is true, so check the numbers in the sum.", "slip-copying")
    if _same(-before.value, after.value, before):
        return Explanation(line, f"{said} The sign has changed.", "slip-sign")
    if is_single(after.value) and is_single(before.value) and is_exchange(after.value, before.value):
        return Explanation(line, f"{said} Two digits have changed places.", "slip-copying")
    for keyed, what in _miskeyed(before.traced):
        with suppress(Unjudged):
            if _same(replay.sum(keyed, before.slots, facts.points), after.value, after):
                return Explanation(line, f"{said} It is what comes if {what}.", "slip-calculator")
    return Explanation(line, said, "slip-arithmetic")


def _same(one: Any, other: Any, rounded: Sum) -> bool:
    allowed = float(np.max(rounded.error / abs(rounded.value))) + 0.002
    if is_single(one) and is_single(other):
        one, other = float(np.ravel(one)[0]), float(other)
        return one * other > 0 and power_between(one, other, allowed) is not None
    return bool(everywhere(abs(one / other - 1) <= allowed))


def _miskeyed(node: tree.Node) -> Iterator[tuple[tree.Node, str]]:
    for piece, rebuild in tree.pieces(node):
        match piece:
            case tree.Power(base, _):
                yield rebuild(base), "a power is missed"
            case tree.Call("sqrt", (inside,)):
                yield rebuild(inside), "the square root is missed"
                yield tree.Power(node, tree.Number(Fraction(2))), "the square root is missed"
            case tree.Call("sin" | "cos" | "tan" as name, (angle,)):
                for factor in (np.pi / 180, 180 / np.pi):
                    changed = tree.Call(name, (tree.Product((angle, tree.Number(Fraction(factor)))),))
                    yield rebuild(changed), "the calculator is in the wrong mode for angles"
            case tree.Quotient(top, tree.Product((first, *others))):
                yield (
                    rebuild(tree.Product((tree.Quotient(top, first), *others))),
                    "the bracket under the line is missed",
                )
            case tree.Quotient(tree.Sum((*others, last)), bottom):
                yield rebuild(tree.Sum((*others, tree.Quotient(last, bottom)))), "the bracket above the line is missed"


def _wrong_value(fault: Fault, facts: Facts, replay: Replay) -> tuple[str, str]:
    statement, right = fault.statement, fault.repaired(facts.points)
    assert statement.result
    formula, result = statement.formula or statement.result, _shown(statement.result.link)
    if not anywhere(statement.value):
        return "This is not zero.", ""
    ratios, allowed = np.ravel(right / statement.value), statement.doubt + 0.004
    constant = bool(everywhere(abs(ratios / ratios[0] - 1) <= allowed))
    is_datum, worked = fault.fact is not None and fault.fact.is_datum, statement.is_derived
    copied = fault.cause is not Cause.AT_THE_END
    if constant and ratios[0] > 0 and (worked or copied) and power_between(ratios[0], 1, allowed):
        return f"{result} is out by a power of ten. Check the units that go into it.", "slip-units"
    if is_datum and fault.fact and not statement.parents and copied:
        return _miscopied(result, fault.fact, facts), "slip-copying"
    if not worked and copied and is_single(right) and is_miscopy(statement.value, float(right)):
        return f"{result} looks miscopied. Check its digits.", "slip-copying"
    if constant and abs(ratios[0] + 1) <= allowed and (worked or copied):
        return f"{result} has the wrong sign.", "slip-sign"
    inputs = {slot.source or slot.fact for slot in formula.slots if slot.is_traced} | tree.names_in(formula.node)
    if len(inputs) >= 2 or statement.parents:
        with suppress(Unjudged):
            for change in (*in_what_is_written(formula), *in_what_is_left_out(formula)):
                values = replay.sum(change.traced, formula.slots, facts.points, change.factors)
                values = np.atleast_2d(statement.scale * values / right)
                if is_single(right) and change.mistake == "wrong-power":
                    values = values / 10 ** np.round(np.log10(abs(values)))
                if np.all(abs(values - 1) <= allowed, axis=-1).any():
                    return f"The formula is nearly right, but {change.words}.", change.mistake
        if constant and (factor := _simple_factor(ratios[0], allowed)):
            return f"The formula is nearly right, but {factor[0]}.", factor[1]
    if not worked:
        return f"{result} is not right. Show how you reach it.", ""
    if not constant:
        return "The formula is wrong: it does not vary with its symbols as it should.", ""
    return f"The sum is done rightly, but {_shown(formula.link)} is not the formula for this.", ""


def _simple_factor(ratio: float, allowed: float) -> tuple[str, str] | None:
    size = max(abs(ratio), 1 / abs(ratio)) if ratio else 0.0
    if abs(size / 2 - 1) <= allowed:
        return "a factor of 2 has been gained or lost", "factor-of-two"
    if any(abs(size / each - 1) <= allowed for each in (3, 4, 6, 8, 12, np.pi, np.sqrt(2))):
        return "it is out by a simple numerical factor", "wrong-coefficient"
    return None
