"""Find the fewest named mistakes that give a student's answer, or claim nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from itertools import combinations, product
from math import nan, prod
from operator import or_
from typing import NamedTuple

from graders.marking import comments
from graders.marking.coincidence import Fit, Trials
from graders.marking.findings import Finding
from graders.marking.marks import Verdict
from graders.marking.mistake_sweep import numbers_for_mistakes
from graders.marking.own_working import Error, OwnAnswers, OwnWorking, Start
from graders.marking.runs import REFERENCE, Run
from graders.marking.slips import plain_slip
from graders.marking.working import Mistake, Part, Site

# By the number of new mistakes claimed: the greatest chance of a coincidence that is accepted.
DOUBT_ALLOWED = {1: 0.045, 2: 0.03, 3: 0.02}
# A size of combination is searched only if it needs no more runs than this.
MOST_RUNS = 5000
# Fewer runs than this are done sooner one by one.
WORTH_A_SWEEP = 24


class Placed(NamedTuple):
    mistake: Mistake
    sites: tuple[Site, ...]
    run: Run
    rewritten: frozenset[str]


# The new mistakes, the ids of those that are made again, and the changes of them all.
Way = tuple[tuple[Placed, ...], frozenset[str], Run]


@dataclass(frozen=True)
class Explanation:
    """`new` leaves out the mistakes that have already cost marks."""

    new: tuple[Placed, ...]
    repeated: frozenset[str]
    changes: Run
    run: Run
    fit: Fit
    gap: float
    afresh: bool

    @property
    def ids(self) -> frozenset[str]:
        return frozenset(placed.mistake.id for placed in self.new)


class Diagnosis:
    """The search through a question's listed mistakes, for one answer."""

    def __init__(self, part: Part, own: OwnWorking, script: OwnAnswers) -> None:
        self.part, self.own, self.script = part, own, script
        self._trials = Trials(part, script)

    def of(self, *sizes: int) -> Finding | None:
        """With so many new mistakes. Ask for the smaller sizes first, since luck is judged on all that was tried."""
        part, own, script = self.part, self.own, self.script
        for size in sizes:
            if found := list(self._explanations(size)):
                best = _best(found, part, own, script)
                corroborated = _corroborated(best[0], part, script)
                doubt = 0.0 if size == 0 or corroborated else self._doubt(best[0], DOUBT_ALLOWED[size])
                if doubt <= 1:
                    return replace(self._finding(best, corroborated), doubt=doubt)
        return None

    def _doubt(self, explanation: Explanation, allowed: float) -> float:
        return self._trials.chance(explanation.gap, enough=allowed) / allowed

    def _finding(self, best: list[Explanation], corroborated: bool) -> Finding:
        part, own, script, first = self.part, self.own, self.script, best[0]
        if not first.new:
            made = (error.part for error in script.errors if error.name in first.repeated)
            return Finding(Verdict.FOLLOW_THROUGH, first.run, tuple(dict.fromkeys(made)))
        after = () if first.afresh else own.wrong
        if len(best) > 1:
            rivals = [[placed.mistake for placed in each.new] for each in best]
            earned = min(prod(mistake.credit for mistake in each) for each in rivals) * (
                part.follow_through if after else 1
            )
            return Finding(Verdict.INCORRECT, first.run, after, said=comments.on_rivals(rivals), earned=earned)
        mistakes = tuple(placed.mistake for placed in first.new)
        if _contradicted(first, part, own, script):
            earned = prod(mistake.credit for mistake in mistakes) * (part.follow_through if after else 1)
            return Finding(Verdict.INCORRECT, first.run, after, said=comments.on_cleared(mistakes), earned=earned)
        said = [placed.sites[-1].comment(script.runs, first.run) for placed in first.new]
        steps = [site.step for placed in first.new for site in placed.sites]
        slip = None if corroborated else plain_slip(part, own, script, steps)
        errors = tuple(Error(part, placed.run, placed.mistake.id) for placed in first.new)
        words = comments.on_mistakes(mistakes, said, slip)
        return Finding(Verdict.MISTAKE, first.run, after, mistakes, errors, words, certain=slip is None)

    def _explanations(self, size: int) -> Iterator[Explanation]:
        yield from self._from(self.own.starts, size, afresh=False)
        if self.own.wrong and size <= 1:
            # The wrong earlier answer may have been a slip of the pen that went no further.
            yield from self._from((self.own.afresh,), size, afresh=True)

    def _from(self, starts: Sequence[Start], size: int, afresh: bool) -> Iterator[Explanation]:
        if not (ways := self._ways(starts[0], size)):
            return
        numbers = {start: self._numbers(start, [changes for *_, changes in ways]) for start in dict.fromkeys(starts)}
        for place, (added, repeated, changes) in enumerate(ways):
            for index, (start, row) in enumerate(numbers.items()):
                run = start.run(changes)
                if fitted := self._trials.fit(run, row[place], counts=index == 0):
                    yield Explanation(added, repeated, changes, run, *fitted, afresh)

    def _ways(self, start: Start, size: int) -> list[Way]:
        script, charged = self.script, {error.name for error in self.script.errors}
        if not size and not charged & script.working.mistakes.keys():
            return []
        steps = frozenset({self.part.step}) if self.part.kind.few_answers else start.steps
        choices = _choices(tuple(script.working.mistakes.values()), steps)
        if len(choices) < size:
            return []
        old = [[(), *((placed,) for placed in each)] for each in choices if each[0].mistake.id in charged]
        new = [each for each in choices if each[0].mistake.id not in charged]
        # An earlier answer that leaves no work to do earns nothing here under a mistake's name either.
        idle = reduce(or_, (script.runs.reaching[each.step] for each in self.own.trivial), 0)
        return [way for way in _combinations(new, old, size) if not way[-1] & idle]

    def _numbers(self, start: Start, changes: Sequence[Run]) -> Sequence[float]:
        many, is_a_formula = (
            len(changes) >= WORTH_A_SWEEP,
            self.part.kind.slow and self.script.screen(self.part).applies,
        )
        # With no wrong answer held, a run of formulas is exact, and slow even if it is one of few.
        if (many and self._trials.is_a_number) or (is_a_formula and (many or not start.held)):
            return numbers_for_mistakes(self.part.step, start, changes, self.script)
        return [nan] * len(changes)


@lru_cache(maxsize=1024)
def _choices(mistakes: tuple[Mistake, ...], steps: frozenset[str]) -> Sequence[Sequence[Placed]]:
    """For each mistake that could be made on these steps, the ways of making it."""
    choices = []
    for mistake in mistakes:
        if sites := [site for site in mistake.sites if site.step in steps]:
            choices.append([_placed(mistake, each) for each in mistake.placements(sites)])
    return choices


def _placed(mistake: Mistake, sites: tuple[Site, ...]) -> Placed:
    rewritten = frozenset(site.step for site in sites if site.rewrites)
    return Placed(mistake, sites, sum(site.run for site in sites), rewritten)


def _combinations(new: Sequence[Sequence[Placed]], old: Sequence[Sequence[tuple[Placed, ...]]], size: int) -> list[Way]:
    found = []
    for repeats in product(*old):
        repeated = sum(repeats, ())
        ids = frozenset(each.mistake.id for each in repeated)
        for mistakes in combinations(new, size):
            for added in product(*mistakes):
                if run := _together(added + repeated):
                    found.append((added, ids, run))
                if len(found) > MOST_RUNS:
                    return []
    return found


def _together(every: tuple[Placed, ...]) -> Run | None:
    """None if two of them rewrite the same step."""
    run, rewritten = REFERENCE, frozenset[str]()
    for placed in every:
        if not rewritten.isdisjoint(placed.rewritten):
            return None
        run |= placed.run
        rewritten |= placed.rewritten
    return run


def _others(explanation: Explanation, part: Part, script: OwnAnswers) -> Iterator[Part]:
    """The other answered parts that the explanation would have touched."""
    for other in script.answered:
        if other is not part and explanation.changes & script.runs.reaching[other.step]:
            yield other


def _contradicted(explanation: Explanation, part: Part, own: OwnWorking, script: OwnAnswers) -> bool:
    """A right answer that the same mistake would have spoilt speaks against it."""
    return any(
        other.name in own.right
        and part.step not in script.runs.plan.upstream[other.step]
        and other.outcome(script.runs, explanation.changes) is not None
        and not script.agrees(other, explanation.changes)
        for other in _others(explanation, part, script)
    )


def _corroborated(explanation: Explanation, part: Part, script: OwnAnswers) -> bool:
    """A second wrong answer, worked independently of this one, that the same mistakes explain."""
    upstream = script.runs.plan.upstream
    return any(
        other.name not in script.right
        and not other.kind.few_answers
        and part.step not in upstream[other.step]
        and other.step not in upstream[part.step]
        and all(placed.run & script.runs.reaching[other.step] for placed in explanation.new)
        and script.agrees(other, explanation.run)
        for other in _others(explanation, part, script)
    )


def _best(found: Sequence[Explanation], part: Part, own: OwnWorking, script: OwnAnswers) -> list[Explanation]:
    """One explanation for each set of mistakes that ranks first."""

    def rank(explanation: Explanation) -> tuple[bool, bool, int, Fit]:
        support = sum(script.agrees(other, explanation.run) for other in script.answered if other is not part)
        return _contradicted(explanation, part, own, script), explanation.afresh, -support, explanation.fit

    closest = sorted(found, key=lambda explanation: explanation.gap)
    if len({explanation.ids for explanation in found}) == 1:
        return closest[:1]
    ranks = [rank(explanation) for explanation in closest]
    best: dict[frozenset[str], Explanation] = {}
    for explanation, its_rank in zip(closest, ranks, strict=True):
        if its_rank == min(ranks):
            best.setdefault(explanation.ids, explanation)
    return list(best.values())
