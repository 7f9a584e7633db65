"""Whether a mistake is one of just two ways to go, so that those who guessed will have split evenly."""

from collections.abc import Sequence
from enum import Enum

from assess.reports.cohort.scripts import CohortScript
from graders.marking.runs import REFERENCE
from problems import Variant

SCRIPTS_EXAMINED = 3


class Fork(Enum):
    SIGN = "sign"
    CHOICE = "choice"


def fork_of(mistake: str, makers: Sequence[CohortScript]) -> Fork | None:
    """Judged by what it does to the answers where it was found, since a question file does not say."""
    examples: dict[str, list[CohortScript]] = {}
    for script in makers:
        for name in (name for name, mark in script.parts.items() if mistake in mark.mistakes):
            examples.setdefault(name, []).append(script)
    forks = {
        _in_part(mistake, name, script.worked())
        for name, scripts in examples.items()
        for script in scripts[:SCRIPTS_EXAMINED]
    }
    return forks.pop() if len(forks) == 1 else None


def _in_part(mistake: str, name: str, variant: Variant) -> Fork | None:
    part = variant.working.parts[name]
    if part.kind.two_way:
        return Fork.CHOICE
    opposite = part.kind.scaled(part.expected(variant.runs, REFERENCE), -1)
    made = part.outcome(variant.runs, variant.question.mistakes[mistake].everywhere)
    return Fork.SIGN if opposite is not None and made is not None and part.kind.confusable(made, opposite) else None
