"""Give each part of a script the first verdict that applies."""

from collections.abc import Mapping
from math import prod

from graders.errors import Unreadable
from graders.kinds.base import Answer
from graders.marking import comments
from graders.marking.diagnosis import Explanation, Placed, diagnose
from graders.marking.marks import Mark, MarkedScript, Verdict
from graders.marking.own_working import OwnAnswers, OwnWorking
from graders.marking.runs import REFERENCE, Run
from graders.marking.suggestions import suggest
from graders.marking.working import Part, Working


def mark_script(working: Working, typed: Mapping[str, str], decimal_mark: str = ".") -> MarkedScript:
    marks: dict[str, Mark] = {}
    answers: dict[str, Answer] = {}
    for name, part in working.parts.items():
        text = typed.get(name, "")
        if not text.strip():
            marks[name] = Mark(Verdict.BLANK, 0, part.marks, comment=comments.BLANK)
            continue
        try:
            answers[name] = part.kind.read(text, decimal_mark)
        except Unreadable as error:
            marks[name] = Mark(Verdict.INVALID, 0, part.marks, comment=error.message)
    script = OwnAnswers(working, answers)
    for part in script.in_working_order():
        marks[part.name] = mark_part(part, script)
    in_order = {name: marks[name] for name in working.parts}
    return MarkedScript(in_order, comments.on_script(in_order, working))


def mark_part(part: Part, script: OwnAnswers) -> Mark:
    if part.name in script.right:
        return _correct(part, script)
    own = script.own_working(part)
    if (run := script.follows(part, own)) is not None:
        return _follow_through(part, script, own, run)
    explanations = diagnose(part, own, script)
    if len(explanations) != 1:
        return _incorrect(part, script, own, ambiguous=bool(explanations))
    if not explanations[0].new:
        return _follow_through(part, script, own, explanations[0].run)
    return _mistaken(part, script, own, explanations[0])


def _correct(part: Part, script: OwnAnswers) -> Mark:
    script.carry(part, REFERENCE)
    return _mark(part, script, Verdict.CORRECT, 1, comments.CORRECT)


def _follow_through(part: Part, script: OwnAnswers, own: OwnWorking, run: Run) -> Mark:
    script.carry(part, run, own.charged)
    share = part.follow_through if own.wrong else 1
    return _mark(part, script, Verdict.FOLLOW_THROUGH, share, comments.on_follow_through(own.wrong, share))


def _mistaken(part: Part, script: OwnAnswers, own: OwnWorking, explanation: Explanation) -> Mark:
    script.carry(part, explanation.run, own.charged | explanation.ids)
    mistakes = [placed.mistake for placed in explanation.new]
    followed = () if explanation.afresh else own.wrong
    share = prod(mistake.credit for mistake in mistakes) * (part.follow_through if followed else 1)
    said = [_said_once(placed, part, script, explanation.run) for placed in explanation.new]
    ids = tuple(mistake.id for mistake in mistakes)
    return _mark(part, script, Verdict.MISTAKE, share, comments.on_mistakes(said, followed), ids)


def _said_once(placed: Placed, part: Part, script: OwnAnswers, run: Run) -> str:
    comment = placed.sites[-1].comment(script.runs, run)
    first = script.said.setdefault(comment, part)
    return comment if first is part else comments.on_a_repeat(placed.mistake, first)


def _incorrect(part: Part, script: OwnAnswers, own: OwnWorking, ambiguous: bool) -> Mark:
    script.carry(part, None, own.charged)
    fault = part.kind.fault(script.answers[part.name], script.reference(part))
    suggestion = None if ambiguous or own.trivial else suggest(part, own, script)
    comment = fault or comments.on_incorrect(part, own, ambiguous)
    return _mark(part, script, Verdict.INCORRECT, 0, comment, suggestion=suggestion)


def _mark(
    part: Part,
    script: OwnAnswers,
    verdict: Verdict,
    share: float,
    comment: str,
    mistakes: tuple[str, ...] = (),
    suggestion: str | None = None,
) -> Mark:
    marks = part.marks if share == 1 else round(part.marks * share, 4)
    return Mark(verdict, marks, part.marks, mistakes, comment, suggestion, script.answers[part.name].read_as)
