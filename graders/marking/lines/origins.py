"""Find the line where an error enters from the values that it would give.

The answers alone often show which errors could have given them. Each of those changes some of the question's steps,
and the first line that has a changed value is where the student made it. No number need be traced for this.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from graders.expressions import tree
from graders.marking.findings import Finding
from graders.marking.lines.answers import End
from graders.marking.lines.facts import Fact, Facts
from graders.marking.lines.faults import (
    Cause,
    Fault,
    Repair,
    is_known,
    is_plain,
    is_surely_known,
    is_telling,
    scale_to,
    scaled,
)
from graders.marking.lines.statements import Statement, with_ancestors
from graders.marking.lines.values import (
    anywhere,
    everywhere,
    is_single,
)
from graders.marking.own_working import OwnAnswers
from graders.marking.runs import Run
from graders.marking.working import Mistake
from graders.phrases import as_sentence

MOST_ACCOUNTS = 6
IN_A_SUM = ("slip-arithmetic", "slip-calculator")


@dataclass(frozen=True)
class Account:
    """An error that gives the student's answer. `run` makes it, on the data or steps in `sites`."""

    mistake: Mistake
    words: str
    run: Run
    without: Run
    sites: frozenset[str]


@dataclass(frozen=True)
class Shown:
    """A line that has the value which the error gives to a fact."""

    statement: Statement
    fact: Fact
    scale: Any


class Origins:
    def __init__(
        self,
        statements: Sequence[Statement],
        ends: Sequence[End],
        script: OwnAnswers,
        findings: Mapping[str, Finding],
        facts: Facts,
    ) -> None:
        self.statements, self.script, self.findings, self.facts = statements, script, findings, facts
        self.lead_to_right_answers = with_ancestors([end.statement for end in ends if end.is_right], weak=False)

    def find(self, end: End, works: Callable[[Fault], bool]) -> Fault | None:
        """The earliest, and on one line a listed mistake before the likeliest slip. `works` tries a repair."""
        faults = filter(None, (self._origin(account, end, works) for account in self._accounts(end)))
        return min(faults, key=lambda fault: fault.statement.index, default=None)

    def _accounts(self, end: End) -> list[Account]:
        script, part = self.script, end.part
        found = list(self._listed(self.findings[part.name]))
        named = self.findings[part.name].mistakes
        likeliest = sorted(
            script.matched.items(), key=lambda each: (each[1][0].mistake not in named, -each[1][0].weight)
        )
        for run, (suspect, change) in likeliest:
            if len(found) < MOST_ACCOUNTS and change & script.runs.reaching[part.step]:
                sites = frozenset(each.step for each in (suspect.change, *suspect.also))
                if script.agrees(part, run) or script.rounds_from(part, run):
                    words = as_sentence(f"This is what comes if {suspect.clause}.")
                    found.append(Account(suspect.mistake, words, run, run & ~change, sites))
        return found

    def _listed(self, finding: Finding) -> Iterator[Account]:
        if finding.run and len(finding.mistakes) == 1:
            mistake, run = finding.mistakes[0], finding.run
            if sites := [site for site in mistake.sites if site.run & run]:
                words = sites[0].comment(self.script.runs, run)
                yield Account(mistake, words, run, run & ~mistake.everywhere, frozenset(site.step for site in sites))

    def _origin(self, account: Account, end: End, works: Callable[[Fault], bool]) -> Fault | None:
        above = [each for each in self.statements[: end.statement.index + 1] if each.result]
        reached = self._reached(account)
        # Many an error is ruled out by the steps where it is made, and then the rest need not be worked.
        at_its_sites = [fact for fact in reached if not fact.is_piece and fact.step in account.sites]
        changed = self._changed(at_its_sites, account)
        made_on = list(changed)
        if made_on and all(any(self._shows(each, fact) for each in above) for fact in made_on):
            return None
        changed |= self._changed(reached[len(at_its_sites) :], account)
        shown, at_the_end = self._lines_showing(account, end, above, changed)
        doubted = [each for each in shown if not is_known(each.statement) or each.statement is end.statement]
        later = {each.fact for each in doubted}
        misused = self._misuses([each for each in shown if each.fact not in later], account, end, above, works)
        doubted = _leading_to(made_on, doubted)
        first = min([*misused[:1], *doubted[:1]], key=lambda each: each.statement.index, default=None)
        # A sum that comes to what is written was not miscalculated.
        if first is None or (account.mistake.id in IN_A_SUM and first.statement.checked and first.statement.is_derived):
            return None
        # A match that the answer alone could not vouch for needs more on the page than that answer.
        if first.fact in at_the_end and account.mistake not in self.findings[end.part.name].mistakes:
            return None
        return self._fault(account, end, first, [*misused, *doubted])

    def _lines_showing(
        self, account: Account, end: End, above: Sequence[Statement], changed: Mapping[Fact, Any]
    ) -> tuple[list[Shown], set[Fact]]:
        """The lines that have a changed value, and the facts that the answer's own line stands for."""
        first_changed = [fact for fact in changed if not fact.is_piece and self._is_first_changed(fact, account)]
        cone = set(end.statement.ancestors())
        shown = [found for each in above if (found := _shown(each, changed, first_changed, each in cone))]
        at_the_end = {each.fact for each in shown if each.statement is end.statement}
        at_the_end |= {fact for fact in changed if fact.step == end.part.step and not fact.is_piece}
        # A value that is only written down, and never used, may be one guess among many.
        return [
            each for each in shown if each.statement in cone or each.statement.is_derived or each.fact not in at_the_end
        ], at_the_end

    def _misuses(
        self,
        shown: Sequence[Shown],
        account: Account,
        end: End,
        above: Sequence[Statement],
        works: Callable[[Fault], bool],
    ) -> list[Shown]:
        """Those under the fact's own name, or else the first whose repair works, or else the last."""
        cone = set(end.statement.ancestors())
        misused = [each for each in shown if self._is_misused(each, account, above, cone)]
        named = [each for each in misused if each.statement.written.label in each.fact.names]
        return named or [each for each in misused if works(self._alone(each))][:1] or misused[-1:]

    def _fault(self, account: Account, end: End, first: Shown, spoilt: Sequence[Shown]) -> Fault:
        also: dict[Statement, Repair] = {
            each.statement: self._alone(each).repaired
            for each in spoilt
            if each.statement.index > first.statement.index
        }
        also[end.statement] = partial(end.wanted_at, self.facts)
        repaired = also.pop(first.statement, None) or self._alone(first).repaired
        return Fault(first.statement, Cause.NAMED, repaired, first.fact, (account.mistake, account.words), also=also)

    def _alone(self, shown: Shown) -> Fault:
        return Fault(shown.statement, Cause.NAMED, partial(scaled, self.facts, shown.fact, shown.scale))

    def _reached(self, account: Account) -> list[Fact]:
        """Steps before their pieces, and those where the error is made before the rest."""
        reaching, change = self.script.runs.reaching, account.run & ~account.without
        reached = [fact for fact in self.facts.all if change & reaching.get(fact.step, 0)]
        return sorted(reached, key=lambda fact: (fact.is_piece, fact.step not in account.sites))

    def _changed(self, facts: Sequence[Fact], account: Account) -> dict[Fact, Any]:
        """Those to which the error gives another value, with that value."""
        rows = self.facts.rows(facts, self.script.runs, account.run)
        if account.without:
            before = self.facts.rows(facts, self.script.runs, account.without)
        else:
            before = np.reshape([self.facts.value[fact] for fact in facts], rows.shape)
        vanishes = np.array([fact.step in account.sites for fact in facts], dtype=bool) & ~rows.any(axis=1)
        is_same = (abs(rows - before) - 0.01 * abs(before) <= 0).all(axis=1)
        differs = np.isfinite(rows).all(axis=1) & (rows.all(axis=1) | vanishes) & ~is_same
        return dict(compress(zip(facts, rows, strict=True), differs))

    def _is_misused(self, shown: Shown, account: Account, above: Sequence[Statement], cone: set[Statement]) -> bool:
        """A value that is true of something else, standing where the error is made."""
        statement, fact = shown.statement, shown.fact
        if (
            not is_plain(fact)
            or not self._is_first_changed(fact, account)
            or any(self._shows(each, fact) for each in above)
        ):
            return False
        if statement.written.label in fact.names:
            return True
        assert statement.result
        true = [each.fact for each in statement.likenesses if not each.power]
        is_given = isinstance(statement.result.node, tree.Symbol) or any(each.is_datum for each in true)
        if statement in self.lead_to_right_answers or any(statement.written.label in each.names for each in true):
            return False
        if is_given and not statement.is_derived:
            return account.sites <= self.script.runs.plan.data and statement in cone and not is_single(statement.value)
        return statement in cone or not is_single(statement.value)

    def _is_first_changed(self, fact: Fact, account: Account) -> bool:
        """It is where the error is made, or it uses the datum that is misread."""
        plan = self.script.runs.plan
        return fact.is_datum or not account.sites.isdisjoint(
            {fact.step, *plan.data.intersection(plan.needs.get(fact.step, ()))}
        )

    def _shows(self, statement: Statement, fact: Fact) -> bool:
        """Whether the line gives the fact its true value, and not under the name of something else."""
        true = [each.fact for each in statement.likenesses if not each.power and each.sign > 0]
        label = statement.written.label
        is_another = label not in fact.names and any(label in each.names for each in self.facts.named.values())
        return fact in true and is_surely_known(statement) and not is_another


def _leading_to(made_on: Sequence[Fact], doubted: list[Shown]) -> list[Shown]:
    """Above the line of the step where the error is made, only what leads to that line can be part of the error."""
    if made := next((each.statement for each in doubted if each.fact in made_on), None):
        leading = made.ancestors()
        return [each for each in doubted if each.statement.index > made.index or each.statement in leading]
    return doubted


def _shown(statement: Statement, changed: Mapping[Fact, Any], first: Sequence[Fact], is_used: bool) -> Shown | None:
    """`is_used` says that the line leads to the answer."""
    label, value = statement.written.label, statement.value
    has_a_size = statement.unit is not None or not is_single(value)
    is_a_sum = not is_single(value) and isinstance(statement.result and statement.result.node, tree.Sum)
    has_a_zero, telling = not everywhere(value), is_telling(statement)
    for fact in sorted(changed, key=lambda fact: label not in fact.names):
        # A changed value is zero either everywhere or nowhere.
        if (vanishes := not changed[fact][0]) or has_a_zero:
            if is_used and vanishes and not anywhere(value):
                return Shown(statement, fact, 1 / statement.unit.factor if statement.unit else 1.0)
            continue
        is_expected = label in fact.names or (fact in first and not fact.is_datum)
        stands_out = (has_a_size or is_plain(fact)) and (is_used or is_a_sum or (telling and not fact.is_piece))
        if (is_expected or stands_out) and (scale := scale_to(statement, fact, changed[fact])) is not None:
            return Shown(statement, fact, scale)
    return None
