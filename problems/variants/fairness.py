"""Whether a variant's numbers let the right answer and each mistake be told apart."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from graders.marking.runs import REFERENCE, Run
from graders.marking.working import Part, Working


@dataclass(frozen=True)
class Candidate:
    """A way of answering: rightly, or with one mistake on some of its steps."""

    mistake: str | None
    run: Run


@dataclass(frozen=True)
class Distinction:
    part: str
    one: Candidate
    other: Candidate

    def __str__(self) -> str:
        return f"{self.other.mistake} lands on {self.one.mistake or 'the right answer'} in part {self.part}"


RIGHT = Candidate(None, REFERENCE)


def distinctions(working: Working) -> set[Distinction]:
    """Those that these numbers allow."""
    return {each for each in _possible(working) if _told_apart(each, working)}


def accident(working: Working, usual: Iterable[Distinction]) -> Distinction | None:
    """A distinction that other variants allow and this one does not."""
    return next((each for each in usual if _told_apart(each, working) is False), None)


def _possible(working: Working) -> Iterator[Distinction]:
    for part in working.parts.values():
        shown = []
        for mistake in working.mistakes.values():
            sites = [site for site in mistake.sites if _can_show(site.step, part, working)]
            ways = [Candidate(mistake.id, sum(site.run for site in each)) for each in mistake.placements(sites)]
            yield from (Distinction(part.name, RIGHT, way) for way in ways)
            shown += ways[:1]
        yield from (Distinction(part.name, one, other) for one, other in combinations(shown, 2))


def _can_show(step: str, part: Part, working: Working) -> bool:
    return step == part.step or (not part.kind.few_answers and step in working.runs.plan.upstream[part.step])


def _told_apart(distinction: Distinction, working: Working) -> bool | None:
    """None where a mistake gives no answer at all."""
    part = working.parts[distinction.part]
    values: list[Any] = [part.outcome(working.runs, each.run) for each in (distinction.other, distinction.one)]
    return None if any(value is None for value in values) else not part.kind.confusable(*values)
