"""Slips that nobody listed. They come as a hedged suggestion and never change a mark."""

from collections.abc import Iterable
from typing import Any

from graders.expressions import tree
from graders.marking.coincidence import Trials
from graders.marking.own_working import OwnAnswers, OwnWorking
from graders.marking.working import Part

# The greatest chance of a coincidence that is accepted.
DOUBT_ALLOWED = 0.025


def suggest(part: Part, own: OwnWorking, script: OwnAnswers) -> str | None:
    if part.kind.few_answers:
        return None
    answer, start = script.answers[part.name], own.starts[0]
    expected = part.outcome(script.runs, start.run())
    if expected is None:
        expected = script.reference(part)
    trials = Trials(part.kind, answer)
    # A formula with no closed form takes too long to sample again for every possible slip.
    slow = tree.lacks_closed_form(expected)
    changed = (
        (part.outcome(script.runs, start.run(slip.run)), slip.suggestion)
        for slip in script.working.slips
        if not slip.steps.isdisjoint(start.steps) and not slow
    )
    return (
        _the_one_that_fits(part.kind.lookalikes(expected), trials)
        or part.kind.slip(answer, expected)
        or _the_one_that_fits(changed, trials)
    )


def _the_one_that_fits(candidates: Iterable[tuple[Any, str]], trials: Trials) -> str | None:
    fits = sorted((*fitted, words) for value, words in candidates if (fitted := trials.fit(value)))
    if not fits or trials.chance(fits[0][1]) > DOUBT_ALLOWED:
        return None
    best = list(dict.fromkeys(words for fit, _, words in fits if fit == fits[0][0]))
    return best[0] if len(best) == 1 else None
