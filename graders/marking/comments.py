"""The examiner's own sentences. The same script always gets the same words."""

from collections.abc import Mapping, Sequence

from graders.marking.marks import Mark, Verdict
from graders.marking.own_working import OwnWorking
from graders.marking.working import Mistake, Part, Working
from graders.phrases import listed

BLANK = "Not attempted."
CORRECT = "Correct."
MISTAKES_IN_SUMMARY = 3
_COUNTS = {2: "Two", 3: "Three"}


def on_follow_through(wrong: Sequence[Part], share: float) -> str:
    if not wrong:
        return (
            "This follows from your earlier answers as you rounded them, so it earns its marks. "
            "The rounding has moved it noticeably: carry more figures through the working."
        )
    kept = "so it earns its follow-through marks" if share == 1 else "so it keeps part of the marks"
    return f"The method is right: this follows from {_your_answers(wrong)}, {kept}."


def on_mistakes(said: Sequence[str], followed: Sequence[Part]) -> str:
    opening = []
    if followed:
        opening.append(f"Taking {_your_answers(followed)} as given, there is more amiss here.")
    if len(said) > 1:
        opening.append(f"{_COUNTS[len(said)]} things have gone wrong.")
    return " ".join([*opening, *said])


def on_a_repeat(mistake: Mistake, first: Part) -> str:
    return f"As in ({first.label}), you {mistake.report}."


def on_incorrect(part: Part, own: OwnWorking, ambiguous: bool) -> str:
    if own.trivial:
        return (
            f"This is not right. With {_your_answers(own.trivial)} there is no real work left to do here, "
            "so there are no follow-through marks."
        )
    if ambiguous:
        return (
            "This is not right. More than one of the usual errors would lead here, "
            "and the script does not show which. Check each step of the working in turn."
        )
    if own.wrong:
        return f"This is not right, and it does not follow from {_your_answers(own.wrong)} either."
    if part.kind.few_answers:
        return "That is not the one."
    return "This is not right, and none of the usual errors accounts for it. Check each step of the working in turn."


def on_script(marks: Mapping[str, Mark], working: Working) -> str:
    def having(*verdicts: Verdict) -> list[Part]:
        return [working.parts[name] for name, mark in marks.items() if mark.verdict in verdicts]

    blank, unread = having(Verdict.BLANK), having(Verdict.INVALID)
    if len(blank) == len(marks):
        return "Nothing has been attempted."
    if len(having(Verdict.CORRECT)) == len(marks):
        return "A complete and accurate answer."
    sentences = [_on_the_mistakes(marks, working)]
    if unexplained := having(Verdict.INCORRECT):
        sentences.append(f"{_parts(unexplained)} {_is(unexplained)} wrong.")
    if followed := having(Verdict.FOLLOW_THROUGH):
        sentences.append(f"{_parts(followed)} {_is(followed)} soundly worked from your own figures.")
    if right := having(Verdict.CORRECT):
        sentences.append(f"{_parts(right)} {_is(right)} right.")
    if unread:
        sentences.append(f"{_parts(unread)} could not be read.")
    if blank:
        sentences.append(f"{_parts(blank)} {_is(blank)} not attempted.")
    return " ".join(filter(None, sentences))


def _on_the_mistakes(marks: Mapping[str, Mark], working: Working) -> str:
    cost: dict[str, float] = {}
    for mark in marks.values():
        for id in mark.mistakes:
            cost[id] = cost.get(id, 0) + (mark.out_of - mark.marks) / len(mark.mistakes)
    reports = [working.mistakes[id].report for id in sorted(cost, key=lambda id: -cost[id])][:MISTAKES_IN_SUMMARY]
    if not reports:
        return ""
    others = f" You also {', and '.join(reports[1:])}." if reports[1:] else ""
    return f"You {reports[0]}.{others}"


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
