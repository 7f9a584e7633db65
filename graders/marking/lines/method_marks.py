"""What the working earns. It never lowers what the answers alone would earn."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from graders.expressions import tree
from graders.marking.findings import Finding
from graders.marking.lines.answers import End
from graders.marking.lines.faults import Cause, Fault, is_known
from graders.marking.lines.judging import FOLLOWS, RIGHT, Judged
from graders.marking.lines.numbers import figures_of, is_miscopy, power_between
from graders.marking.lines.values import (
    is_close,
)
from graders.marking.marks import Verdict
from graders.marking.runs import REFERENCE
from graders.marking.working import Part

MOST_FOR_A_WRONG_FORMULA = 0.5


def with_method_marks(judged: Judged) -> dict[str, Finding]:
    findings, cost = dict(judged.findings), judged.script.working.slip_cost
    for part, finding in _from_working(judged):
        alone = findings[part.name]
        share, already = finding.share(part, cost), alone.share(part, cost)
        if finding.verdict is Verdict.INCORRECT and alone.mistakes and not _is_disproved(alone, part, judged):
            findings[part.name] = replace(alone, earned=max(share, already))
        elif alone.verdict is not Verdict.FOLLOW_THROUGH:
            findings[part.name] = replace(finding, earned=already) if share < already else finding
    return findings


def _from_working(judged: Judged) -> Iterator[tuple[Part, Finding]]:
    order = list(judged.script.working.parts)
    charged: dict[Fault, Part] = {}
    left = {end.part.name for end in judged.ends if end not in judged.put_right}
    lines: dict[str, list[End]] = {}
    for end in sorted(judged.put_right, key=lambda end: order.index(end.part.name)):
        lines.setdefault(end.part.name, []).append(end)
    ends = [each[-1] for name, each in lines.items() if name not in left]
    # The answers alone may have charged the error already, in another part than the first.
    for end in sorted(ends, key=lambda end: judged.findings[end.part.name].verdict is Verdict.FOLLOW_THROUGH):
        behind = dict.fromkeys(fault for each in lines[end.part.name] for fault in judged.faults_behind(each.statement))
        new = [fault for fault in behind if fault not in charged]
        after = tuple(dict.fromkeys(charged[fault] for fault in behind if fault in charged))
        charged |= dict.fromkeys(new, end.part)
        if new:
            yield end.part, _charged(new, end, after, judged)
        elif after and end.statement.is_derived:
            yield end.part, Finding(Verdict.FOLLOW_THROUGH, None, after)
    for end in judged.rounded:
        yield end.part, _rounded(end, judged)
    yield from _miscopied_into_the_box(judged)


def _charged(faults: list[Fault], end: End, after: tuple[Part, ...], judged: Judged) -> Finding:
    said = [judged.explained[fault] for fault in faults]
    words = " ".join(f"Line {each.line + 1}: {each.comment}" for each in said)
    known = judged.script.working.variations.mistakes()
    mistakes = tuple(dict.fromkeys(known[each.mistake] for each in said if each.mistake))
    slips = sum(known[each.mistake].is_slip for each in said if each.mistake)
    earned = 0.0 if slips == len(said) else min(_share_shown(end, judged), MOST_FOR_A_WRONG_FORMULA)
    if end.statement not in (fault.statement for fault in faults):
        words += " The rest follows."
    if all(each.mistake for each in said):
        return Finding(Verdict.MISTAKE, None, after, mistakes, said=words, earned=earned, slips=max(slips, 1))
    return Finding(
        Verdict.INCORRECT,
        None,
        after,
        said=words,
        earned=earned,
        located="wrote a wrong formula" * faults[0].statement.is_derived,
    )


def _share_shown(end: End, judged: Judged) -> float:
    """Of the lines that the answer depends on. Copied data do not count, nor lines that earn marks elsewhere."""
    earlier = [other.statement for other in judged.ends if other.statement.index < end.statement.index]
    elsewhere = {each for statement in earlier for each in statement.ancestors()}
    own = [each for each in end.statement.ancestors() if each not in elsewhere and each.result is not None]
    steps = [
        each
        for each in own
        if not any(like.fact.is_datum for like in each.likenesses) or judged.status[each] is not RIGHT
    ]
    proved = any(
        fault.cause < Cause.AT_THE_END and fault.fact and fault.fact.step != end.part.step
        for fault in judged.faults_behind(end.statement)
    )
    shown = {
        f"{abs(np.ravel(each.value)[0]):.3g}"
        for each in steps
        if each.is_derived
        and ((judged.status[each] is RIGHT and is_known(each)) or (judged.status[each] is FOLLOWS and proved))
    }
    return int(2 * end.part.marks * len(shown) / len(steps) + 0.5) / (2 * end.part.marks) if steps else 0.0


def _is_disproved(finding: Finding, part: Part, judged: Judged) -> bool:
    """The working shows the right value for a step that the diagnosed error would have spoilt."""
    facts, runs = judged.facts, judged.script.runs
    end = next(each for each in judged.ends if each.part is part)
    shown = {
        each.fact
        for statement in end.statement.ancestors()
        if judged.status[statement] is RIGHT
        for each in statement.likenesses[:1]
    }
    return finding.run is not None and any(
        not fact.is_piece
        and fact.step in runs.plan.upstream[part.step]
        and not is_close(facts.row(fact, runs, finding.run), facts.value[fact], 0.01)
        for fact in shown
    )


def _rounded(end: End, judged: Judged) -> Finding:
    """Sound working that rounding has carried outside the tolerance."""
    results = [
        each.result for each in end.statement.ancestors() if each.result and each.is_derived and each.doubt > 0.006
    ]
    too_few = [
        each
        for each in results
        if any(isinstance(slot.node, tree.Number) and figures_of(slot.node) < 3 for slot in each.slots)
    ]
    if not too_few:
        return Finding(
            Verdict.FOLLOW_THROUGH,
            said="The working is right, so this earns its marks. Rounding has moved it noticeably: carry more figures.",
        )
    words = f"Line {too_few[0].link.line + 1} keeps too few figures. The method is right."
    return Finding(
        Verdict.MISTAKE, mistakes=(judged.script.working.variations.mistakes()["slip-rounding"],), said=words
    )


def _miscopied_into_the_box(judged: Judged) -> Iterator[tuple[Part, Finding]]:
    """The working reaches the right answer, and nothing on the page gives the one in the box."""
    script, stated = judged.script, {end.part.name for end in judged.ends}
    for part in script.answered:
        if part.name in stated or judged.findings[part.name].verdict is not Verdict.INCORRECT:
            continue
        typed, right = script.typed_number(part), script.number(part, REFERENCE)
        reached = [
            each
            for each in judged.statements
            if each.is_derived
            and judged.status[each] is RIGHT
            and any(
                like.fact.step == part.step and not like.fact.is_piece and not like.power for like in each.likenesses
            )
        ]
        if reached and typed and right and (is_miscopy(typed, right) or power_between(typed, right, 0.01) is not None):
            words = f"This is not the value that you reach on line {reached[-1].written.line + 1}."
            yield (
                part,
                Finding(Verdict.MISTAKE, mistakes=(script.working.variations.mistakes()["slip-copying"],), said=words),
            )
