"""Where a question's marks went. Each mark that was lost is put down to one cause, and only one."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from assess.reports.cohort.figures import Keys, QuestionFigures
from assess.reports.cohort.scripts import CohortScript, Key, Marked
from graders.marking.marks import Verdict
from graders.marking.working import Mistake
from graders.phrases import as_sentence
from problems.discovery import Proposal

# After this many losses, those with less than this share of all that was lost are told together.
TOLD_ANYWAY, SMALL = 5, 0.03


class Source(Enum):
    """How a cause is known, which decides how surely it can be stated."""

    LISTED = auto()
    STANDARD = auto()
    SLIP = auto()
    PROPOSED = auto()
    LOCATED = auto()
    RUBRIC = auto()
    CARRIED = auto()
    BLANK = auto()
    UNREAD = auto()
    DEDUCTED = auto()
    UNEXPLAINED = auto()
    SCATTERED = auto()


INFERRED = (Source.STANDARD, Source.SLIP, Source.PROPOSED)


@dataclass(frozen=True)
class Cause:
    """`did` can follow "Twelve candidates". `id` is the same each time that the report is written."""

    id: str
    source: Source
    title: str
    did: str
    mistake: Mistake | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Charge:
    """Marks that one script lost in one part, scaled as the question is."""

    cause: Cause
    script: Key
    part: str
    marks: float


@dataclass(frozen=True)
class Loss:
    """The charges under one heading. Slips share a heading, and so do the errors that are too rare for their own."""

    cause: Cause
    charges: Sequence[Charge]

    @property
    def cost(self) -> float:
        return round(sum(charge.marks for charge in self.charges), 6)

    @property
    def scripts(self) -> Keys:
        return tuple(sorted({charge.script for charge in self.charges}))

    @property
    def by_part(self) -> list[tuple[str, float]]:
        """The costliest first."""
        costs: dict[str, float] = defaultdict(float)
        for charge in self.charges:
            costs[charge.part] += charge.marks
        return sorted(((part, round(cost, 6)) for part, cost in costs.items()), key=lambda each: -each[1])

    @property
    def by_cause(self) -> list["Loss"]:
        return _gathered(self.charges)


SLIPS = Cause("slips", Source.SLIP, "Slips", "made a slip")
SCATTERED = Cause("other-mistakes", Source.SCATTERED, "Scattered errors", "")
UNEXPLAINED = Cause(
    "unexplained", Source.UNEXPLAINED, "Wrong, with no reason found", "went wrong for no reason that could be found"
)
DEDUCTED = Cause(
    "deducted", Source.DEDUCTED, "Deductions", "had marks taken off for hints, for lateness or by a marker"
)
_BY_VERDICT: dict[str, Cause] = {
    Verdict.BLANK: Cause("blank", Source.BLANK, "Parts left blank", "left a part blank"),
    Verdict.INVALID: Cause(
        "unread", Source.UNREAD, "Unreadable answers", "gave an answer that could not be marked as it was written"
    ),
    Verdict.FOLLOW_THROUGH: Cause(
        "carried",
        Source.CARRIED,
        "Errors carried forward",
        "carried an error into a part that forgives only some of it",
    ),
    Verdict.INCORRECT: UNEXPLAINED,
}


def losses_of(figures: QuestionFigures, proposals: Sequence[Proposal]) -> list[Loss]:
    """The largest first, and then the scattered errors together. They add up to all that the attempts lost."""
    causes: dict[tuple[Hashable, str], Cause] = {}
    for proposal in proposals:
        causes |= dict.fromkeys(proposal.answers, _proposed(proposal, figures))
    losses = _gathered([charge for script in figures.scripts for charge in _charges(script, figures, causes)])
    slips = [loss for loss in losses if loss.cause.source is Source.SLIP]
    if len(slips) > 1:
        losses = _ranked([*(loss for loss in losses if loss.cause.source is not Source.SLIP), _pooled(SLIPS, slips)])
    least = SMALL * sum(loss.cost for loss in losses)
    told: list[Loss] = []
    rare: list[Loss] = []
    for loss in losses:
        is_told = len(loss.scripts) > 1 and (len(told) < TOLD_ANYWAY or loss.cost >= least)
        (told if is_told else rare).append(loss)
    if len(rare) == 1 and len(rare[0].scripts) > 1:
        return losses
    return [*told, _pooled(SCATTERED, rare)] if rare else told


def _proposed(proposal: Proposal, figures: QuestionFigures) -> Cause:
    """Its `mistake` is the built-in one that it is a case of, or one that the marker saw in most of its answers."""
    scripts: dict[Hashable, CohortScript] = {script.key: script for script in figures.scripts}
    seen = Counter(id for key, part in proposal.answers for id in scripts[key].parts[part].mistakes)
    usual = next((id for id, count in seen.most_common(1) if 2 * count > len(proposal.answers)), "")
    mistake = figures.set_as.question.known_mistakes.get(proposal.known_as or usual)
    return Cause(f"unlisted-{proposal.id}", Source.PROPOSED, as_sentence(proposal.words), proposal.words, mistake)


def _charges(
    script: CohortScript, figures: QuestionFigures, proposed: Mapping[tuple[Hashable, str], Cause]
) -> Iterator[Charge]:
    scale = figures.set_as.worth / figures.set_as.question.marks
    for name, mark in script.parts.items():
        deducted = script.deducted.get(name, 0.0)
        if deducted > 0:
            yield Charge(DEDUCTED, script.key, name, deducted * scale)
        if (lost := mark.out_of - mark.marks - deducted) <= 1e-9:
            continue
        if shortfalls := script.shortfalls.get(name):
            # Where any two of three points earn the marks, those that were missed share the loss.
            share = lost * scale / sum(each.marks for each in shortfalls)
            for each in shortfalls:
                cause = Cause(
                    f"rubric-{figures.set_as.question.parts[name].label}-{each.id}", Source.RUBRIC, each.title, each.did
                )
                yield Charge(cause, script.key, name, each.marks * share)
        else:
            shared = proposed.get((script.key, name)) if figures.set_as.is_unlisted(mark) else None
            causes = [shared] if shared else _causes(mark, name, script, figures)
            yield from (Charge(cause, script.key, name, lost * scale / len(causes)) for cause in causes)


def _causes(mark: Marked, part: str, script: CohortScript, figures: QuestionFigures) -> list[Cause]:
    question = figures.set_as.question
    if named := [question.known_mistakes[id] for id in mark.mistakes if id in question.known_mistakes]:
        return [Cause(f"mistake-{each.id}", _source(each), each.title, each.report, each) for each in named]
    if mark.located:
        id = "-".join(["located", part, *filter(str.isalnum, mark.located.replace(",", "").split())])
        return [Cause(id, Source.LOCATED, as_sentence(mark.located), mark.located)]
    if script.answered(part) and (mark.verdict == Verdict.BLANK or part in script.shortfalls):
        return [DEDUCTED]  # It was marked by hand.
    return [_BY_VERDICT.get(mark.verdict, UNEXPLAINED)]


def _source(mistake: Mistake) -> Source:
    return Source.LISTED if mistake.sites else Source.SLIP if mistake.is_slip else Source.STANDARD


def _gathered(charges: Sequence[Charge]) -> list[Loss]:
    by_cause: dict[Cause, list[Charge]] = defaultdict(list)
    for charge in charges:
        by_cause[charge.cause].append(charge)
    return _ranked([Loss(cause, its) for cause, its in by_cause.items()])


def _pooled(heading: Cause, losses: Sequence[Loss]) -> Loss:
    return Loss(heading, [charge for loss in losses for charge in loss.charges])


def _ranked(losses: Sequence[Loss]) -> list[Loss]:
    return sorted(losses, key=lambda loss: (-loss.cost, -len(loss.scripts), loss.cause.id))
