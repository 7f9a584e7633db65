"""Find the fewest named mistakes that give a student's answer, or claim nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product

from graders.marking.coincidence import Fit, Trials
from graders.marking.own_working import OwnAnswers, OwnWorking, Start
from graders.marking.runs import Run
from graders.marking.working import Mistake, Part, Site

# By the number of new mistakes claimed: the greatest chance of a coincidence that is accepted.
DOUBT_ALLOWED = (0.06, 0.045, 0.03, 0.02)
# A size of combination is searched only if it needs no more runs than this.
MOST_RUNS = 5000


@dataclass(frozen=True)
class Placed:
    mistake: Mistake
    sites: tuple[Site, ...]
    run: Run
    rewritten: frozenset[str]


@dataclass(frozen=True)
class Explanation:
    """`new` leaves out the mistakes that have already cost marks in the answers behind this one."""

    new: tuple[Placed, ...]
    changes: Run
    run: Run
    fit: Fit
    gap: float
    afresh: bool

    @property
    def ids(self) -> frozenset[str]:
        return frozenset(placed.mistake.id for placed in self.new)


def diagnose(part: Part, own: OwnWorking, script: OwnAnswers) -> list[Explanation]:
    """The best explanation, none, or several that fit equally well."""
    trials = Trials(part.kind, script.answers[part.name])
    for size, doubt in enumerate(DOUBT_ALLOWED):
        found = list(_explanations(size, part, own, script, trials))
        found = [each for each in found if not _contradicted(each, part, script)]
        if found:
            best = _best(found, part, script)
            sure = trials.chance(best[0].gap) <= doubt or _corroborated(best[0], part, script)
            if sure:
                return best
    return []


def _explanations(size: int, part: Part, own: OwnWorking, script: OwnAnswers, trials: Trials) -> Iterator[Explanation]:
    searches = [(own.starts, own.charged, False)]
    if own.wrong and size == 1:
        # The wrong earlier answer may have been a slip of the pen that went no further.
        searches.append(((own.afresh,), frozenset(), True))
    for starts, charged, afresh in searches:
        choices = _choices(part, starts[0], script)
        old = [[(), *((placed,) for placed in each)] for each in choices if each[0].mistake.id in charged]
        new = [each for each in choices if each[0].mistake.id not in charged]
        for added, changes in _combinations(new, old, size):
            for index, start in enumerate(starts):
                run = start.run(changes)
                if fitted := trials.fit(part.outcome(script.runs, run), counts=index == 0):
                    yield Explanation(added, changes, run, *fitted, afresh)


def _choices(part: Part, start: Start, script: OwnAnswers) -> list[list[Placed]]:
    """For each mistake that could show in this part, the ways of making it."""
    steps = {part.step} if part.kind.few_answers else start.steps
    choices = []
    for mistake in script.working.mistakes.values():
        placements = mistake.placements([site for site in mistake.sites if site.step in steps])
        if placements:
            choices.append([_placed(mistake, sites) for sites in placements])
    return choices


def _placed(mistake: Mistake, sites: tuple[Site, ...]) -> Placed:
    rewritten = frozenset(site.step for site in sites if site.rewrites)
    return Placed(mistake, sites, sum(site.run for site in sites), rewritten)


def _combinations(
    new: Sequence[Sequence[Placed]], old: Sequence[Sequence[tuple[Placed, ...]]], size: int
) -> list[tuple[tuple[Placed, ...], Run]]:
    found = []
    for repeats in product(*old):
        repeated = sum(repeats, ())
        for mistakes in combinations(new, size):
            for added in product(*mistakes):
                every = added + repeated
                if every and _compatible(every):
                    found.append((added, sum(placed.run for placed in every)))
                if len(found) > MOST_RUNS:
                    return []
    return found


def _compatible(every: tuple[Placed, ...]) -> bool:
    return all(one.rewritten.isdisjoint(other.rewritten) for one, other in combinations(every, 2))


def _others(explanation: Explanation, part: Part, script: OwnAnswers) -> Iterator[Part]:
    """The other answered parts that the explanation would have touched."""
    for other in script.answered:
        if other is not part and explanation.changes & script.runs.reaching[other.step]:
            yield other


def _contradicted(explanation: Explanation, part: Part, script: OwnAnswers) -> bool:
    """A right answer that the same mistake would have spoilt speaks against it."""
    return any(
        other.name in script.right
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


def _best(found: Sequence[Explanation], part: Part, script: OwnAnswers) -> list[Explanation]:
    """One explanation for each set of mistakes that ranks first."""

    def rank(explanation: Explanation) -> tuple[bool, int, Fit]:
        support = sum(script.agrees(other, explanation.run) for other in script.answered if other is not part)
        return explanation.afresh, -support, explanation.fit

    closest = sorted(found, key=lambda explanation: explanation.gap)
    if len({explanation.ids for explanation in found}) == 1:
        return closest[:1]
    ranks = [rank(explanation) for explanation in closest]
    best: dict[frozenset[str], Explanation] = {}
    for explanation, its_rank in zip(closest, ranks, strict=True):
        if its_rank == min(ranks):
            best.setdefault(explanation.ids, explanation)
    return list(best.values())
