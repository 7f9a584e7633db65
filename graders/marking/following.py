"""Follow-through: the answer is right, given the student's own earlier answers and the errors already charged."""

from collections.abc import Iterator

from graders.marking.findings import Finding
from graders.marking.marks import Verdict
from graders.marking.own_working import OwnAnswers, OwnWorking
from graders.marking.runs import REFERENCE, Run
from graders.marking.working import Part

# The author's own routes are always followed. Any other is a search, and a match this loose is as doubtful as may be.
LOOSE = 0.02


def follows(part: Part, own: OwnWorking, script: OwnAnswers) -> Finding | None:
    for run, after in _right_methods(part, own, script):
        if script.agrees(part, run) or (after and script.rounds_from(part, run)):
            routes = (REFERENCE, *(route.run for route in script.working.routes))
            plain = run in (start.run(route) for start in own.starts for route in routes)
            gap = part.kind.gap(script.answers[part.name], part.expected(script.runs, run))
            return Finding(Verdict.FOLLOW_THROUGH, run, after, doubt=0 if plain else min(gap / LOOSE, 1))
    # Three figures at each step in between is sound working too, but it must give the very digits typed.
    rounded = own.starts[-1].run(script.working.to_three_figures)
    if len(own.starts) > 1 and script.agrees(part, rounded):
        misfit = part.kind.misfit(script.answers[part.name], part.expected(script.runs, rounded))
        return Finding(Verdict.FOLLOW_THROUGH, rounded, own.wrong) if misfit <= 1 else None
    return None


def _right_methods(part: Part, own: OwnWorking, script: OwnAnswers) -> Iterator[tuple[Run, tuple[Part, ...]]]:
    """Each with the wrong answers that it carries on from."""
    reaching = script.runs.reaching[part.step]
    others = [run for run in (script.signed, *script.approximations.values()) if run & reaching and own.behind]
    for start in dict.fromkeys(own.starts):
        routes = [route.run for route in script.working.routes if route.step in start.steps]
        signed = [route | script.signed for route in routes if script.signed]
        yield from ((start.run(route), own.wrong) for route in (REFERENCE, *routes, *others, *signed))
    errors = [error for error in script.errors if error.run & reaching]
    if part.kind.few_answers or own.trivial:
        return
    for made in [[error] for error in errors] + [errors] * (len(errors) > 1):
        run = REFERENCE
        for error in made:
            run |= error.run
        for start in dict.fromkeys((*own.starts, own.afresh) if own.wrong else own.starts):
            yield start.run(run), tuple(dict.fromkeys(error.part for error in made))
