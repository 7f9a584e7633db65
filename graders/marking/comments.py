"""The examiner's own sentences. The same script always gets the same words."""

from collections.abc import Mapping, Sequence

from graders.marking.findings import Finding
from graders.marking.marks import Mark, Verdict
from graders.marking.own_working import OwnWorking
from graders.marking.working import Mistake, Part, Suspect, Working
from graders.phrases import listed

BLANK = "Not attempted."
CORRECT = "Correct."
FOR_A_PERSON = "A person marks this part."
ROUNDED_ON_THE_WAY = "Correct, though rounding on the way has moved it noticeably: carry more figures."
TOO_ROUGH = "Two figures cannot tell the right answer from a common mistake here. Give three."
NOT_JUDGED = "Assess could not read this working. The fault is not yours: ask your lecturer to mark it."
GUESSED = "This is not right, and the same number has been given for several different things."
NOT_THE_ONE = "That is not the one."
MISTAKES_IN_SUMMARY = 3
_COUNTS = {2: "Two", 3: "Three"}


def on_part(finding: Finding, part: Part, share: float, impossible: str | None) -> str:
    sentences = [finding.said]
    if finding.verdict is Verdict.FOLLOW_THROUGH and not finding.said:
        sentences = [_on_follow_through(finding.after, share, bool(impossible))]
    elif finding.mistakes and finding.after:
        sentences.append(f"That is taking {_your_answers(finding.after)} as given.")
    if finding.mistakes and part.kind.few_answers:
        sentences.insert(0, NOT_THE_ONE)
    if finding.verdict is Verdict.INCORRECT and share:
        sentences.append("It keeps some of the marks.")
    if impossible:
        warning = f"This answer is impossible: {impossible}."
        sentences.insert(len(sentences) if finding.mistakes else 0, warning)
    return " ".join(filter(None, sentences))


def _on_follow_through(wrong: Sequence[Part], share: float, impossible: bool) -> str:
    if not wrong:
        return (
            "This follows from your earlier answers as you rounded them, so it earns its marks. "
            "The rounding has moved it noticeably: carry more figures through the working."
        )
    kept = "so it earns its follow-through marks" if share == 1 else "so it keeps part of the marks"
    if impossible:
        return f"It does follow from {_your_answers(wrong)}, {kept}, but it should have sent you back to check."
    return f"This follows from {_your_answers(wrong)}, with no new error, {kept}."


def on_rough_work(approximation: str, two_figures: bool) -> str:
    taking = f", taking {approximation}" if approximation else ""
    return f"Correct to two figures{taking}. Three are usual." if two_figures else f"Correct{taking}."


def on_mistakes(mistakes: Sequence[Mistake], said: Sequence[str], slip: Suspect | None) -> str:
    if slip and not slip.mistake.is_slip:
        return " ".join([*said, f"That is the likeliest cause, but the same answer comes if {slip.clause}."])
    if slip:
        did = listed([mistake.report for mistake in mistakes])
        opening = f"This is what comes if you {did}. It also comes if {slip.clause}. If it was the first:"
    else:
        opening = f"{_COUNTS[len(said)]} things have gone wrong." if len(said) > 1 else ""
    return " ".join(filter(None, [opening, *said]))


def on_rivals(rivals: Sequence[Sequence[Mistake]]) -> str:
    ways = [f"if you {listed([mistake.report for mistake in each])}" for each in rivals[:MISTAKES_IN_SUMMARY]]
    return f"This is what comes {', or '.join(ways)}. The script does not show which."


def on_cleared(mistakes: Sequence[Mistake]) -> str:
    did = listed([mistake.report for mistake in mistakes])
    return f"This is not right. It is what would come if you {did}, although your right answers show no such error."


def on_a_suspect(suspect: Suspect, rival: Suspect | None) -> str:
    """It says only what was seen: that a change to the right method gives the answer."""
    title = suspect.mistake.title
    seen = f"This looks like {title[:1].lower()}{title[1:]}: the right method gives your answer if {suspect.clause}."
    if not suspect.mistake.is_slip:
        # Its title and its clause say the same thing.
        seen = f"It looks as if {suspect.clause}: that would give your answer."
    other = f"The same answer comes if {rival.clause}." if rival else ""
    return " ".join(filter(None, (seen, other, suspect.mistake.advice)))


def on_a_guess(suspect: Suspect) -> str:
    return f"It may be that {suspect.clause}."


def on_agreeing_with(later: Part) -> str:
    return f"This is not right. It agrees with {_your_answers([later])}, so look for one error behind both."


def on_incorrect(part: Part, own: OwnWorking, has_suggestion: bool) -> str:
    if own.trivial:
        return (
            f"This is not right. With {_your_answers(own.trivial)} there is no real work left to do here, "
            "so there are no follow-through marks."
        )
    if part.kind.few_answers:
        return NOT_THE_ONE
    if own.wrong:
        return f"This is not right, and it could not be traced to {_your_answers(own.wrong)}."
    if has_suggestion:
        return "This is not right."
    return "This is not right, and the answer alone does not show why. Check each step of the working in turn."


def on_script(marks: Mapping[str, Mark], findings: Mapping[str, Finding], working: Working) -> str:
    def having(*verdicts: Verdict) -> list[Part]:
        return [working.parts[name] for name, mark in marks.items() if mark.verdict in verdicts and not mark.pending]

    blank, unread = having(Verdict.BLANK), having(Verdict.INVALID)
    if len(blank) == len(marks):
        return "Nothing has been attempted."
    if len(having(Verdict.CORRECT)) == len(marks):
        return "A complete and accurate answer."
    sentences = [_on_the_mistakes(marks, findings)]
    if unexplained := having(Verdict.INCORRECT):
        sentences.append(f"{_parts(unexplained)} {_is(unexplained)} wrong.")
    if followed := having(Verdict.FOLLOW_THROUGH):
        sentences.append(f"{_parts(followed)} follow{'s' * (len(followed) == 1)} from your own figures.")
    if right := having(Verdict.CORRECT):
        sentences.append(f"{_parts(right)} {_is(right)} right.")
    if unread:
        sentences.append(f"{_parts(unread)} could not be read.")
    if written := [working.parts[name] for name, mark in marks.items() if mark.pending]:
        sentences.append(f"{_parts(written)} {_is(written)} marked by a person.")
    if blank:
        sentences.append(f"{_parts(blank)} {_is(blank)} not attempted.")
    return " ".join(filter(None, sentences))


def _on_the_mistakes(marks: Mapping[str, Mark], findings: Mapping[str, Finding]) -> str:
    """The dearest first. What the evidence does not prove is put as a likelihood."""
    dearest = sorted(findings, key=lambda name: marks[name].marks - marks[name].out_of)
    made = {mistake.report: findings[name].certain for name in dearest for mistake in findings[name].mistakes}
    openings = ({True: "You", False: "It looks as if you"}, {True: "You also", False: "It seems that you also"})
    chosen = list(made.items())[:MISTAKES_IN_SUMMARY]
    return " ".join(f"{openings[index > 0][certain]} {report}." for index, (report, certain) in enumerate(chosen))


def _your_answers(parts: Sequence[Part]) -> str:
    return f"your answer{'s' if len(parts) > 1 else ''} to {_labels(parts)}"


def _parts(parts: Sequence[Part]) -> str:
    return f"Part{'s' if len(parts) > 1 else ''} {_labels(parts)}"


def _is(parts: Sequence[Part]) -> str:
    return "are" if len(parts) > 1 else "is"


def _labels(parts: Sequence[Part]) -> str:
    """Such as "(a) to (d) and (g)"."""
    stretches: list[list[str]] = []
    for label in (part.label for part in parts):
        previous = stretches[-1][-1] if stretches else ""
        if len(previous) == len(label) == 1 and ord(label) == ord(previous) + 1:
            stretches[-1].append(label)
        else:
            stretches.append([label])
    items: list[str] = []
    for stretch in stretches:
        items += [f"({stretch[0]}) to ({stretch[-1]})"] if len(stretch) > 2 else [f"({label})" for label in stretch]
    return listed(items)
