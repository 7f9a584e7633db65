"""Slips that nobody listed. They come as a hedged suggestion and never change a mark."""

from collections.abc import Iterable
from typing import Any

from graders import tree
from graders.coincidence import Lineup
from graders.script import OwnWorking, Script
from graders.working import Part

# The greatest chance of a coincidence that is accepted.
DOUBT_ALLOWED = 0.025


def suggest(part: Part, own: OwnWorking, script: Script) -> str | None:
    if part.kind.few_answers:
        return None
    answer, footing = script.answers[part.name], own.footings[0]
    expected = part.outcome(script.runs, footing.run())
    if expected is None:
        expected = script.reference(part)
    lineup = Lineup(part.kind, answer)
    # A formula with no closed form takes too long to sample again for every possible slip.
    slow = tree.lacks_closed_form(expected)
    changed = (
        (part.outcome(script.runs, footing.run(slip.run)), slip.suggestion)
        for slip in script.working.slips
        if not slip.steps.isdisjoint(footing.steps) and not slow
    )
    return (
        _the_one_that_fits(part.kind.lookalikes(expected), lineup)
        or part.kind.slip(answer, expected)
        or _the_one_that_fits(changed, lineup)
    )


def _the_one_that_fits(candidates: Iterable[tuple[Any, str]], lineup: Lineup) -> str | None:
    fits = sorted((*fitted, words) for value, words in candidates if (fitted := lineup.fit(value)))
    if not fits or lineup.chance(fits[0][1]) > DOUBT_ALLOWED:
        return None
    best = list(dict.fromkeys(words for fit, _, words in fits if fit == fits[0][0]))
    return best[0] if len(best) == 1 else None
