"""A simulated student, for tests, benchmarks and the demonstration course."""

import random
from collections.abc import Collection

from graders.marking.runs import REFERENCE, Run
from problems.errors import did_you_mean
from problems.model.parts import Part
from problems.variants.variant import Variant


def simulate(variant: Variant, mistakes: Collection[str] = (), seed: int = 0) -> dict[str, str]:
    """What a student types who makes these mistakes and rounds every step to three figures.

    A part that the mistakes leave with no answer is left out.
    """
    known = variant.question.mistakes
    for id in mistakes:
        if id not in known:
            raise ValueError(f"{variant.question.id} has no mistake {id!r}.{did_you_mean(id, known)}")
    run = sum(known[id].everywhere for id in set(mistakes)) | variant.question.planned.to_three_figures
    chance = random.Random(f"{variant.question.id} {variant.label} {seed}")
    typed = {name: _typed(part, variant, run, chance) for name, part in variant.question.parts.items()}
    return {name: text for name, text in typed.items() if text}


def miscalculate(variant: Variant, part: str, factor: float, chance: random.Random) -> str | None:
    """What a student types whose answer is out by this factor, for no reason. None unless it is a number or formula."""
    marked = variant.working.parts[part]
    wrong = marked.kind.scaled(marked.expected(variant.runs, REFERENCE), factor)
    return None if wrong is None else variant.question.parts[part].kind.typed(marked.kind, wrong, None, chance)


def _typed(part: Part, variant: Variant, run: Run, chance: random.Random) -> str:
    marked = variant.working.parts[part.name]
    expected = marked.outcome(variant.runs, run)
    return (
        "" if expected is None else part.kind.typed(marked.kind, expected, variant.runs.value(part.step, run), chance)
    )
