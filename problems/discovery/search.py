"""Search the changes to one step for those that reproduce several students' answers."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np

from problems.discovery.describing import as_an_edit, describe, what_was_done
from problems.discovery.factors import FACTORS_IN_EFFECT_TRIED, shared_factors
from problems.discovery.significance import Shot, chance_of
from problems.discovery.unexplained import Submitted, Trial, Unexplained, find_unexplained
from problems.discovery.written import recurring_formulas
from problems.formulas.mutations import Rarity
from problems.question import Question
from problems.slips.candidates import Candidate, candidates_for, is_writable

# The greatest chance, over all the changes tried, that a cohort with no common mistake yields a proposal.
DOUBT_ALLOWED = 0.01
FEWEST_STUDENTS = 3
MOST_CHANGES = 12
MOST_ALTERNATIVES = 2
# Every change is tried in this many settings of each part, and only the promising ones in the rest. Algebra is slow.
SETTINGS_SCREENED = 50
SETTINGS_SCREENED_IN_SYMBOLS = 5
# Changes that share this much of their answers are one finding, differently put.
OVERLAP = 0.9
# Changes to different steps are one error if this share of those who made the rarer made the other too.
SAME_STUDENTS = 0.75

Trials = Mapping[Unexplained, Trial]


@dataclass(frozen=True)
class OtherStep:
    """A further step on which a proposal's error is made."""

    step: str
    formula: str
    unbalanced: bool


@dataclass(frozen=True)
class Proposal:
    """`formula` is valid as a mistake on `step`, given `unbalanced`. `words` can follow "Twelve candidates".

    `answers` holds each script's key with a part that the formula reproduces, and `chance` allows for all `tried`.
    """

    step: str
    formula: str
    unbalanced: bool
    words: str
    answers: tuple[tuple[Hashable, str], ...]
    variants: int
    chance: float
    tried: int
    alternatives: tuple[str, ...]
    also: tuple[OtherStep, ...] = ()
    # The id of the slip or standard mistake that it is a case of, if any.
    known_as: str = ""
    # How many wrote the formula in their working. If any did, it was not found by a search.
    written: int = 0

    @property
    def id(self) -> str:
        return sha256(f"{self.step} = {self.formula}".encode()).hexdigest()[:10]

    @property
    def scripts(self) -> list[Hashable]:
        return list(dict.fromkeys(key for key, _ in self.answers))


@dataclass(frozen=True)
class _Finding:
    candidate: Candidate
    hits: frozenset[Unexplained]
    chance: float


@dataclass(frozen=True)
class _Chosen:
    """The plainest of the findings that explain the same answers, and the rest."""

    best: _Finding
    others: Sequence[_Finding]


def propose(question: Question, scripts: Iterable[Submitted]) -> list[Proposal]:
    """The commonest first. Scripts with no unexplained answer may be left out."""
    scripts = list(scripts)
    with np.errstate(all="ignore"):
        cases = find_unexplained(scripts)
        written = list(recurring_formulas(question, scripts, cases, FEWEST_STUDENTS))
    proposals = [
        replace(_proposal([_Chosen(_Finding(candidate, hits, 0.0), ())], cases, 0, question), written=count)
        for candidate, hits, count in written
    ]
    proposals += _search(question, [case for case in cases if not any(case in hits for _, hits, _ in written)])
    return sorted(proposals, key=lambda proposal: -len(proposal.scripts))


def _search(question: Question, cases: Sequence[Unexplained]) -> list[Proposal]:
    if len({case.key for case in cases}) < FEWEST_STUDENTS:
        return []
    with np.errstate(all="ignore"):
        promising, tried = _screen(question, cases)
        trials = {each: _try(each, cases) for each in promising if is_writable(each, question)}
    chosen: list[_Chosen] = []
    while len(chosen) < MOST_CHANGES and (findings := list(_significant(trials, tried))):
        best, *others = _plainest_first(findings, question)
        chosen.append(_Chosen(best, others))
        explained = best.hits.union(*(other.hits for other in others))
        trials = {
            each.candidate: {case: its for case, its in trials[each.candidate].items() if case not in explained}
            for each in findings
        }
    count = tried.total() - tried[Rarity.FITTED]
    return [_proposal(error, cases, count, question) for error in _as_errors(chosen, question)]


def _screen(question: Question, cases: Sequence[Unexplained]) -> tuple[list[Candidate], Counter[int]]:
    """The changes that deserve a full trial, and how many of each rarity were tried."""
    by_step, symbolic = candidates_for(question), question.language.symbolic
    hits: Counter[Candidate] = Counter()
    for case in _sample(cases, symbolic):
        for candidate in (candidate for step in case.steps for candidate in by_step[step]):
            trial = case.try_change(candidate)
            hits[candidate] += trial is not None and trial.fits
    in_order = (candidate for candidates in by_step.values() for candidate in candidates)
    promising = [each for each in in_order if hits[each] >= (1 if symbolic else 2)]
    tried: Counter[int] = Counter(candidate.rarity for candidate in hits)
    tried[Rarity.FITTED] = FACTORS_IN_EFFECT_TRIED * len({case.part.name for case in cases})
    return [*promising, *shared_factors(question, cases, FEWEST_STUDENTS)], tried


def _sample(cases: Sequence[Unexplained], symbolic: bool) -> Iterator[Unexplained]:
    """For each part, the cases of the settings where most students agree."""

    def promise(alike: list[Unexplained]) -> tuple[int, int, int]:
        nearly = Counter(f"{case.part.kind.gap(case.answer, case.expected):.2g}" for case in alike)
        return max(nearly.values()), -len(alike[0].own.wrong), len(alike)

    by_part: dict[str, dict[Hashable, list[Unexplained]]] = defaultdict(lambda: defaultdict(list))
    for case in cases:
        by_part[case.part.name][case.setting].append(case)
    for settings in by_part.values():
        worth_trying = sum(map(len, settings.values())) // FEWEST_STUDENTS
        most = min(SETTINGS_SCREENED_IN_SYMBOLS, worth_trying) if symbolic else SETTINGS_SCREENED
        for alike in sorted(settings.values(), key=promise, reverse=True)[:most]:
            yield from alike


def _try(candidate: Candidate, cases: Sequence[Unexplained]) -> Trials:
    trials = ((case, case.try_change(candidate)) for case in cases if candidate.step in case.steps)
    return {case: trial for case, trial in trials if trial}


def _significant(trials: Mapping[Candidate, Trials], tried: Counter[int]) -> Iterator[_Finding]:
    for candidate, its in trials.items():
        hits = frozenset(case for case, trial in its.items() if trial.fits)
        if len({case.key for case in hits}) >= FEWEST_STUDENTS:
            # Bonferroni's correction, with the doubt shared equally between the rarities and the two starts.
            tests = 2 * len(tried) * tried[candidate.rarity]
            chance = tests * min(chance_of(_shots(its, start)) for start in (0, 1))
            if chance <= DOUBT_ALLOWED:
                yield _Finding(candidate, hits, chance)


def _shots(trials: Trials, start: int) -> list[Shot]:
    distinct = {(case.setting, case.answer.read_as): (case, trial) for case, trial in trials.items()}
    return [
        Shot(case.part.name, case.numbers, case.expected, trial.gaps[start], trial.fits)
        for case, trial in distinct.values()
    ]


def _plainest_first(findings: Sequence[_Finding], question: Question) -> list[_Finding]:
    """The widest finding, and the others that explain the same answers."""
    widest = max(findings, key=lambda finding: (len(finding.hits), -finding.chance))
    asked, order = {part.step for part in question.parts.values()}, list(question.steps)

    def plainness(finding: _Finding) -> tuple[int, ...]:
        candidate = finding.candidate
        strays = len(candidate.formula.names & asked - question.planned.plan.upstream[candidate.step])
        place = order.index(candidate.step)
        return candidate.rarity, -len(finding.hits), strays, candidate.step not in asked, -place, len(candidate.text)

    alike = (each for each in findings if len(each.hits & widest.hits) >= OVERLAP * len(widest.hits))
    return sorted(alike, key=plainness)


def _as_errors(findings: Sequence[_Chosen], question: Question) -> list[list[_Chosen]]:
    """One error may need a change to several steps, as when a term is left out of both Ixx and Iyy."""
    errors: list[list[_Chosen]] = []
    for finding in findings:
        same = next((error for error in errors if any(_are_one(each, finding, question) for each in error)), None)
        if same is None:
            errors.append([finding])
        else:
            same.append(finding)
    return errors


def _are_one(one: _Chosen, other: _Chosen, question: Question) -> bool:
    """Either the same students made both changes, or they are the same change to steps that are called the same."""
    fewer, more = sorted(({case.key for case in each.best.hits} for each in (one, other)), key=len)
    if len(fewer & more) >= max(SAME_STUDENTS * len(fewer), len(more) / 2):
        return True
    first, second = one.best.candidate, other.best.candidate
    called = {question.steps[each.step].keys.called for each in (first, second)}
    are_twins = first.step != second.step and len(called) == 1 and None not in called
    return are_twins and bool(first.known_as) and what_was_done(first, question) == what_was_done(second, question)


def _proposal(error: Sequence[_Chosen], cases: Sequence[Unexplained], tried: int, question: Question) -> Proposal:
    best, others = error[0].best, error[0].others
    candidate, hits = best.candidate, frozenset().union(*(each.best.hits for each in error))
    by_step: dict[str, Candidate] = {}
    for each in error:
        by_step.setdefault(each.best.candidate.step, each.best.candidate)
    changes = list(by_step.values())
    words, known = describe(changes, question), as_an_edit(candidate, question).known_as
    elsewhere = {other.candidate.step: other.candidate for other in reversed(others) if other.hits >= hits}
    rivals = sorted((each for each in elsewhere.values() if each.step != candidate.step), key=lambda c: c.rarity)
    alternatives = dict.fromkeys(describe([each], question) for each in rivals)
    return Proposal(
        step=candidate.step,
        formula=candidate.text,
        unbalanced=candidate.unbalanced,
        words=words,
        answers=tuple((case.key, case.part.name) for case in cases if case in hits),
        variants=len({case.numbers for case in hits}),
        chance=best.chance,
        tried=tried,
        alternatives=tuple(each for each in alternatives if each != words)[:MOST_ALTERNATIVES],
        also=tuple(OtherStep(each.step, each.text, each.unbalanced) for each in changes[1:]),
        known_as=known.id if known else "",
    )
