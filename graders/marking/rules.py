"""The examiner marks errors, not answers: each is found, named and charged once."""

from dataclasses import replace

from graders.marking import comments
from graders.marking.diagnosis import Diagnosis
from graders.marking.findings import Finding
from graders.marking.following import follows
from graders.marking.marks import Verdict
from graders.marking.own_working import OwnAnswers, OwnWorking
from graders.marking.relations import Relations
from graders.marking.right_work import find_right_work, mistaken_too
from graders.marking.runs import REFERENCE
from graders.marking.slips import find_slip, repeated_slip
from graders.marking.working import Part


def find_errors(script: OwnAnswers) -> dict[str, Finding]:
    """Go down the working, so that each part can start from the answers above it."""
    findings, relations = find_right_work(script), Relations(script)
    behind: dict[str, OwnWorking] = {}
    for part in script.in_working_order():
        if part.name not in findings:
            own = behind[part.name] = script.own_working(part)
            findings[part.name] = finding = mark_part(part, own, script, relations)
            if finding.verdict is not Verdict.FOLLOW_THROUGH:
                finding = findings[part.name] = _at_least_as_if_alone(finding, part, script, relations)
            if finding.verdict is not Verdict.FOLLOW_THROUGH:
                script.entered[part.name] = own
            script.errors += finding.errors
        script.carry(part, findings[part.name].run)
    # Among many answers that nothing explains, one or two will match something by luck.
    unexplained = sum(
        findings[name].verdict is Verdict.INCORRECT
        and not findings[name].earned
        and script.working.parts[name].kind.calculated
        for name in behind
    )
    for name, own in behind.items():
        if findings[name].doubt * unexplained**2 > 1:
            part = script.working.parts[name]
            findings[name] = _with_credit_for_what_is_right(_unexplained(part, own, script, None), part, own, script)
    return findings


def mark_part(part: Part, own: OwnWorking, script: OwnAnswers, relations: Relations) -> Finding:
    """For an answer that is not right. Follow-through that is owed comes first, and a listed mistake before a slip."""
    if part.name in script.guessed:
        return Finding(Verdict.INCORRECT, said=comments.GUESSED)
    listed = Diagnosis(part, own, script)
    named = {error.part.name for error in script.errors if error.name in script.working.mistakes}
    entered = [script.working.parts[name] for name in script.entered]
    finding = (
        follows(part, own, script)
        or listed.of(0)
        or repeated_slip(part, own, script)
        or relations.simple(part, own)
        or relations.solved(part, own, [each for each in entered if each.name not in named])
        or listed.of(1)
        or relations.solved(part, own, [each for each in entered if each.name in named])
        or _unlisted(part, own, script, listed)
    )
    return _with_credit_for_what_is_right(finding, part, own, script)


def _unlisted(part: Part, own: OwnWorking, script: OwnAnswers, listed: Diagnosis) -> Finding:
    """Several listed mistakes at once outrank a slip, but not one of the field's commonest mistakes."""
    slip = find_slip(part, own, script)
    # Leave out enough terms and anything comes to nothing, so a zero is no evidence of several mistakes.
    if script.typed_number(part) != 0 and not (slip and slip.outranks_a_pair) and (several := listed.of(2, 3)):
        return several
    if slip and slip.verdict is Verdict.MISTAKE:
        return replace(slip, suggestion=part.kind.slip(script.answers[part.name], _expected(part, own, script)))
    return slip if slip and slip.verdict is Verdict.FOLLOW_THROUGH else _unexplained(part, own, script, slip)


def _unexplained(part: Part, own: OwnWorking, script: OwnAnswers, guess: Finding | None) -> Finding:
    if script.rounds_from(part, REFERENCE) and (mistake := mistaken_too(part, script)):
        return Finding(Verdict.INCORRECT, said=comments.TOO_ROUGH, earned=mistake.credit)
    answer, expected = script.answers[part.name], _expected(part, own, script)
    seen = None if own.trivial else part.kind.slip(answer, expected)
    suggestion = seen or (guess.suggestion if guess else None)
    said = part.kind.fault(answer, script.reference(part)) or comments.on_incorrect(part, own, bool(suggestion))
    located, spots = part.kind.locate(answer, expected), part.kind.spots(answer, expected)
    return Finding(Verdict.INCORRECT, said=said, suggestion=suggestion, located=located, spots=spots)


def _with_credit_for_what_is_right(finding: Finding, part: Part, own: OwnWorking, script: OwnAnswers) -> Finding:
    if finding.verdict is Verdict.FOLLOW_THROUGH:
        return finding
    values = (script.reference(part), _expected(part, own, script))
    share = max(part.kind.share_right(script.answers[part.name], value) for value in values)
    half_marks = int(2 * share * part.marks + 1e-9) / 2
    return replace(finding, earned=max(finding.earned, half_marks / part.marks))


def _at_least_as_if_alone(finding: Finding, part: Part, script: OwnAnswers, relations: Relations) -> Finding:
    """A right answer elsewhere never lowers a mark, though it may show that an error was not the one made."""
    cost, upstream = script.working.slip_cost, script.runs.plan.upstream
    right = [upstream[other.step] for other in script.answered if other.name in script.right]
    # An answer that is worked from this one is never held against it, and nor is one that has nothing to do with it.
    if all(part.step in each for each in right) or all(each.isdisjoint(upstream[part.step]) for each in right):
        return finding
    alone = mark_part(part, script.own_working(part, with_right_answers=False), script, relations)
    if alone.share(part, cost) <= finding.share(part, cost):
        return finding
    if alone.verdict is Verdict.FOLLOW_THROUGH:
        return alone
    said = comments.on_cleared(alone.mistakes) if alone.mistakes and not finding.mistakes else finding.said
    return replace(finding, said=said, earned=alone.share(part, cost), doubt=min(finding.doubt or 1, alone.doubt))


def _expected(part: Part, own: OwnWorking, script: OwnAnswers) -> object:
    """From the student's own earlier answers, if they lead anywhere."""
    outcome = part.outcome(script.runs, own.starts[0].run())
    return script.reference(part) if outcome is None else outcome
