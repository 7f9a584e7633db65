"""Right work never loses marks: not for two figures, nor for a usual approximation."""

from graders.marking import comments
from graders.marking.findings import Finding
from graders.marking.marks import Verdict
from graders.marking.own_working import OwnAnswers
from graders.marking.runs import REFERENCE
from graders.marking.working import Mistake, Part


def find_right_work(script: OwnAnswers) -> dict[str, Finding]:
    """By part. Those that are right but outside the tolerance are added to `script.right`."""
    found = {part.name: finding for part in script.answered if (finding := _right(part, script))}
    script.right |= found.keys()
    return found


def _right(part: Part, script: OwnAnswers) -> Finding | None:
    if part.name in script.right:
        return Finding(Verdict.CORRECT, REFERENCE, said=comments.CORRECT)
    if not part.kind.calculated:
        return None
    reaching = script.runs.reaching[part.step]
    ways = {"": REFERENCE} | {words: run for words, run in script.approximations.items() if run & reaching}
    for words, run in ways.items():
        rounded = script.rounds_from(part, run)
        if (rounded or (words and _to_the_digit(part, script, run))) and not mistaken_too(part, script):
            return Finding(Verdict.CORRECT, run, said=comments.on_rough_work(words, rounded))
    if _rounded_on_the_way(part, script) and not mistaken_too(part, script):
        return Finding(Verdict.CORRECT, script.working.to_three_figures, said=comments.ROUNDED_ON_THE_WAY)
    return None


def _rounded_on_the_way(part: Part, script: OwnAnswers) -> bool:
    plan, working = script.runs.plan, script.working
    has_digits = any(map(working.variations.has_digits, plan.upstream[part.step] - plan.data))
    return has_digits and _to_the_digit(part, script, working.to_three_figures, slack=0)


def _to_the_digit(part: Part, script: OwnAnswers, run: int, slack: float = 0.002) -> bool:
    answer = script.answers[part.name]
    return script.agrees(part, run) and part.kind.misfit(answer, part.expected(script.runs, run), slack) <= 1


def mistaken_too(part: Part, script: OwnAnswers) -> Mistake | None:
    """A listed mistake that gives the same rough answer, unless the student's right answers clear them of it."""
    reaching, reference = script.runs.reaching, script.reference(part)
    right = [other for other in script.answered if other.name in script.right]
    for mistake in script.working.mistakes.values():
        on_this_step = sum(site.run for site in mistake.sites if site.step == part.step)
        for run in filter(None, {mistake.everywhere & reaching[part.step], on_this_step}):
            gives_it = script.rounds_from(part, run) or script.agrees(part, run)
            if gives_it and not part.kind.confusable(part.expected(script.runs, run), reference):
                cleared = any(run & reaching[other.step] and not script.agrees(other, run) for other in right)
                if not cleared:
                    return mistake
    return None
