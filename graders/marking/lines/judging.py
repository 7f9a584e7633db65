"""Give each line its status. A line is called wrong only on evidence; what cannot be judged is left unchecked."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from graders.errors import Unreadable
from graders.expressions import tree
from graders.expressions.printing import to_text
from graders.marking.findings import Finding
from graders.marking.lines.answers import End, find_ends, typed_formulas, typed_values
from graders.marking.lines.checking import check_page
from graders.marking.lines.evaluating import Unjudged
from graders.marking.lines.explaining import Explanation, explain
from graders.marking.lines.facts import Facts
from graders.marking.lines.faults import Cause, Fault, is_known, is_surely_known
from graders.marking.lines.locating import Locator
from graders.marking.lines.names import Names
from graders.marking.lines.numbers import digits_of
from graders.marking.lines.page import Line, read_page
from graders.marking.lines.statements import Budget, Replay, Statement, with_ancestors
from graders.marking.lines.tracing import own_variables
from graders.marking.marks import LineStatus, MarkedLine, Verdict
from graders.marking.own_working import OwnAnswers
from graders.marking.working import Part
from graders.phrases import in_pieces, in_plain_text

RIGHT, FOLLOWS, WRONG, UNCHECKED = LineStatus.RIGHT, LineStatus.FOLLOWS, LineStatus.WRONG, LineStatus.UNCHECKED


class Judged:
    """A page of working, with its errors found. `findings` are what the answers alone show."""

    def __init__(
        self, texts: Sequence[str], script: OwnAnswers, findings: Mapping[str, Finding], decimal_mark: str
    ) -> None:
        self.script, self.findings, self.decimal_mark = script, findings, decimal_mark
        facts, self.budget = script.working.variations.facts(), Budget()
        self.lines = read_page(texts, Names(facts.symbols, facts.named), decimal_mark)
        self.facts: Facts = facts.with_variables(own_variables(self.lines, facts))
        typed = typed_values(script, self.facts)
        self.statements = check_page(self.lines, self.facts, self.budget, typed_formulas(typed))
        self.ends = find_ends(self.statements, script, typed, self.facts)
        self.locator = Locator(self.statements, self.ends, script, findings, self.facts, self.budget)
        # The wrong answers that only rounding has spoilt, and those that the repairs put right.
        self.rounded: list[End] = []
        self._locate()
        self.put_right = [
            end for end in self.ends if not end.is_right and end not in self.rounded and self.locator.is_put_right(end)
        ]
        replay = Replay(self.facts, self.budget)
        self.status = self._statuses()
        self.explained = {
            fault: self._with_caution(fault, explain(fault, self.facts, replay)) for fault in self.locator.faults
        }

    def _locate(self) -> None:
        locator = self.locator
        locator.find_false_sums()
        wrong = [end for end in self.ends if not end.is_right]
        for end in sorted(wrong, key=self._is_followed):
            if locator.is_put_right(end) and self.faults_behind(end.statement):
                continue
            if not self.faults_behind(end.statement) and locator.is_only_rounding(end):
                self.rounded.append(end)
            elif not self._is_followed(end):
                locator.locate(end)

    def _is_followed(self, end: End) -> bool:
        return self.findings[end.part.name].verdict is Verdict.FOLLOW_THROUGH

    def faults_behind(self, statement: Statement) -> list[Fault]:
        """Those that have changed its value. A false sum with a true result has changed nothing."""
        cone = with_ancestors([statement])
        return [fault for fault in self.locator.faults if fault.statement in cone and fault.has_spoilt]

    def _statuses(self) -> dict[Statement, LineStatus]:
        faults = {fault.statement: fault for fault in self.locator.faults}
        wrong_ends = {end.statement: end for end in self.ends if not end.is_right and end not in self.rounded}
        right_ends = {end.statement for end in self.ends} - wrong_ends.keys()
        repaired = {statement for fault in faults.values() for statement in fault.repairs}
        spoilt: set[Statement] = set()
        for statement in self.statements:
            fault, end = faults.get(statement), wrong_ends.get(statement)
            entered = statement in repaired or (end and self._is_followed(end))
            inherits = not spoilt.isdisjoint(statement.parents) or (
                not spoilt.isdisjoint(statement.weak_parents) and not is_known(statement)
            )
            if entered or (inherits and statement not in right_ends and not (is_surely_known(statement) and not end)):
                spoilt.add(statement)
        # What leads to something true is true, and so is what a repair further down has carried to the right answer.
        sure = [
            each
            for each in self.statements
            if each in right_ends
            or (is_surely_known(each) and not each.false_link and each not in spoilt and each not in wrong_ends)
        ]
        proved = [
            end.statement
            for end in self.put_right
            if all(each.cause < Cause.AT_THE_END for each in self.faults_behind(end.statement))
        ]
        vouched = with_ancestors([*sure, *proved]) - {
            each for fault in faults.values() if fault.cause and not fault.slot for each in self._only_for(fault)
        }
        vouched |= {each for statement in vouched for each in statement.settled_by}
        doubted = with_ancestors(list(wrong_ends))
        status = {}
        for statement in self.statements:
            end = wrong_ends.get(statement)
            if statement in faults and not faults[statement].equation:
                status[statement] = WRONG
            elif (statement.false_link and statement not in sure) or (
                statement.holds is False and statement not in sure
            ):
                status[statement] = UNCHECKED
            elif statement in spoilt:
                unproved = end and end not in self.put_right and not self._is_followed(end)
                status[statement] = UNCHECKED if unproved else FOLLOWS
            elif end or (statement in doubted and statement.likenesses and not is_known(statement) and statement.unit):
                status[statement] = UNCHECKED
            elif (
                statement in vouched
                or is_known(statement)
                or (statement not in doubted and self._is_a_true_sum(statement, spoilt))
            ):
                status[statement] = RIGHT
            else:
                status[statement] = UNCHECKED
        for fault in faults.values():
            for equation, _ in fault.statement.solves:
                status[equation] = (
                    WRONG
                    if equation is fault.equation
                    else FOLLOWS
                    if fault.equation and equation.index > fault.equation.index
                    else UNCHECKED
                )
        return status

    def _only_for(self, fault: Fault) -> list[Statement]:
        """A repair that replaces a line's whole value says nothing of the lines that led to it."""
        others = with_ancestors([end.statement for end in self.ends if end.is_right])
        return [each for each in fault.statement.ancestors() if each not in others]

    def _is_a_true_sum(self, statement: Statement, spoilt: set[Statement]) -> bool:
        """With no name, it claims no more than that its two sides are equal."""
        if statement.holds:
            return not any(statement is equation for each in spoilt for equation, _ in each.solves)
        return statement.checked and not statement.written.label and not statement.is_equation

    def marked_lines(self) -> tuple[MarkedLine, ...]:
        on_line: dict[int, list[Statement]] = {}
        for statement in self.statements:
            for number in {statement.written.line, *(link.line for link in statement.written.links if link)}:
                on_line.setdefault(number, []).append(statement)
        feeds: dict[Statement, list[str]] = {}
        for end in self.ends:
            for statement in with_ancestors([end.statement]):
                feeds.setdefault(statement, []).append(end.part.name)
        return tuple(
            self._marked(number, line, on_line.get(number, []), feeds) for number, line in enumerate(self.lines)
        )

    def _marked(
        self, number: int, line: Line, statements: list[Statement], feeds: Mapping[Statement, list[str]]
    ) -> MarkedLine:
        parts = tuple(dict.fromkeys(name for each in statements for name in feeds.get(each, ())))
        for fault, said in self.explained.items():
            if said.line == number:
                comment = said.comment
                step = fault.fact.step if fault.fact else self._step_of(fault)
                formula = "" if said.mistake.startswith("slip-") else _in_the_questions_names(fault.statement)
                return MarkedLine(
                    WRONG,
                    in_plain_text(comment),
                    line.read_as,
                    line.latex,
                    in_pieces(comment),
                    step,
                    said.mistake,
                    formula,
                    parts,
                )
        statuses = [self._on_line(each, number) for each in statements]
        status = FOLLOWS if FOLLOWS in statuses else RIGHT if RIGHT in statuses else UNCHECKED
        if any(each.false_link and self.status[each] is UNCHECKED for each in statements):
            status = UNCHECKED
        if status is UNCHECKED and (stated := self._stated_answer(line)):
            return stated
        true = [each.fact for statement in statements for each in statement.likenesses if not each.power]
        steps = (fact.step for fact in sorted(true, key=lambda fact: fact.is_piece))
        return MarkedLine(
            status, "", line.read_as, line.latex, step=next(steps, "") if status is RIGHT else "", parts=parts
        )

    def _on_line(self, statement: Statement, number: int) -> LineStatus:
        """For a statement that runs over several lines, of which another is wrong."""
        if self.status[statement] is not WRONG:
            return self.status[statement]
        fault = next(each for each in self.explained if statement in (each.statement, each.equation))
        if number > self.explained[fault].line:
            return FOLLOWS
        proved = fault.cause is Cause.FALSE_SUM and any(
            fault in self.faults_behind(end.statement) for end in self.put_right
        )
        return RIGHT if proved else UNCHECKED

    def _with_caution(self, fault: Fault, said: Explanation) -> Explanation:
        """Nothing is said against a formula while a line that goes into it may be the cause."""
        above = [each for each in fault.statement.ancestors()[:-1] if self.status[each] is UNCHECKED and each.result]
        earlier = [each.written.line for each in above if each.written.line < said.line]
        if fault.cause is not Cause.AT_THE_END or not earlier:
            return said
        where = f"in line {earlier[0] + 1}, which could not be checked"
        if said.mistake:
            return replace(said, comment=f"{said.comment} The error may instead be {where}.")
        return replace(said, comment=f"This is not right. The error is either here or {where}.")

    def _step_of(self, fault: Fault) -> str:
        with suppress(Unjudged):
            statement = fault.statement
            found = self.facts.like(fault.repaired(self.facts.points), statement.unit, statement.doubt + 0.004)
            return next((each.fact.step for each in found if not each.power), "")
        return ""

    def _stated_answer(self, line: Line) -> MarkedLine | None:
        """A line that ends in a choice, a section or a matrix has the status of that answer, if it is the same."""
        text = re.split(r"[=:]|\bis\b|\bso\b", line.plain)[-1].strip()
        parts = [each for each in self.script.answered if text and self._is_the_answer(text, each)]
        if not parts:
            return None
        # Two parts with the same answer take their lines in order.
        above = self.lines[: next(index for index, each in enumerate(self.lines) if each is line)]
        part = parts[min(sum(each.plain.rstrip().endswith(text) for each in above), len(parts) - 1)]
        finding, read_as = self.findings[part.name], line.read_as or line.plain.strip()
        marked = MarkedLine(RIGHT, "", read_as, line.latex, step=part.step, parts=(part.name,))
        if finding.verdict is Verdict.CORRECT:
            return marked
        if finding.verdict is Verdict.FOLLOW_THROUGH or any(end.part is part for end in self.put_right):
            return replace(marked, status=FOLLOWS)
        said, mistake = finding.said, next((each.id for each in finding.mistakes), "")
        return replace(marked, status=WRONG, comment=in_plain_text(said), typeset=in_pieces(said), mistake=mistake)

    def _is_the_answer(self, text: str, part: Part) -> bool:
        if self.script.typed_number(part) is None:
            with suppress(Unreadable):
                return part.kind.read(text, self.decimal_mark).read_as == self.script.answers[part.name].read_as
        return False


def _in_the_questions_names(statement: Statement) -> str:
    """Its formula, if every number in it is a datum, a step or a small whole number."""
    if statement.formula is None or not statement.is_derived:
        return ""
    names: dict[tree.Node, tree.Node] = {}
    for index, slot in enumerate(statement.formula.slots):
        facts = [each.fact for each in slot.source.likenesses if not each.power] if slot.source else [slot.fact]
        fact = next((each for each in facts if each and not each.is_piece), None)
        whole = isinstance(slot.node, tree.Number) and slot.node.figures is None and slot.value <= 384
        is_conversion = isinstance(slot.node, tree.Number) and digits_of(float(slot.node.value)) == "1" and fact is None
        if fact and not (slot.weak and whole and slot.value <= 4):
            names[tree.Symbol(f"#{index}")] = tree.Symbol(fact.step)
        elif whole or is_conversion:
            names[tree.Symbol(f"#{index}")] = tree.Number(Fraction(1)) if is_conversion else slot.node
        else:
            return ""
    return to_text(tree.renamed(statement.formula.traced, names))
