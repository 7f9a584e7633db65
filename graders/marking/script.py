"""Mark one script: its answers, and its written working if it has any."""

import logging
from collections.abc import Mapping, Sequence

import numpy as np

from graders.errors import Unreadable
from graders.kinds.base import Answer
from graders.kinds.written import Written
from graders.marking import comments
from graders.marking.charging import charge_first_parts, to_mark
from graders.marking.findings import Finding
from graders.marking.lines.judging import Judged
from graders.marking.lines.method_marks import with_method_marks
from graders.marking.lines.showing import mark_shown
from graders.marking.marks import LineStatus, Mark, MarkedLine, MarkedScript, Verdict
from graders.marking.own_working import OwnAnswers
from graders.marking.rules import find_errors
from graders.marking.working import Working

log = logging.getLogger(__name__)


def mark_script(
    working: Working, typed: Mapping[str, str], decimal_mark: str = ".", lines: Sequence[str] = ()
) -> MarkedScript:
    marks: dict[str, Mark] = {}
    answers: dict[str, Answer] = {}
    for name, part in working.parts.items():
        text = "" if part.show_that else typed.get(name, "")
        if not text.strip():
            marks[name] = Mark(Verdict.BLANK, 0, part.marks, comment=comments.BLANK)
            continue
        if isinstance(part.kind, Written):
            marks[name] = Mark(Verdict.INVALID, 0, part.marks, comment=comments.FOR_A_PERSON, pending=True)
            continue
        try:
            answers[name] = part.kind.read_beside(typed, text, decimal_mark)
        except Unreadable as error:
            marks[name] = Mark(Verdict.INVALID, 0, part.marks, comment=error.message)
    script = OwnAnswers(working, answers)
    findings, marked_lines = _with_working(charge_first_parts(find_errors(script), script), script, lines, decimal_mark)
    marks |= {name: to_mark(finding, working.parts[name], script) for name, finding in findings.items()}
    in_order = {name: marks[name] for name in working.parts}
    return MarkedScript(in_order, comments.on_script(in_order, findings, working), marked_lines)


def _with_working(
    findings: dict[str, Finding], script: OwnAnswers, lines: Sequence[str], decimal_mark: str
) -> tuple[dict[str, Finding], tuple[MarkedLine, ...]]:
    unchecked = tuple(MarkedLine(LineStatus.UNCHECKED) for _ in lines)
    if not any(line.strip() for line in lines):
        return findings, unchecked
    to_be_shown = [part for part in script.working.parts.values() if part.show_that]
    try:
        with np.errstate(all="ignore"):
            judged = Judged(lines, script, findings, decimal_mark)
            shown = {part.name: mark_shown(part, judged) for part in to_be_shown}
            return with_method_marks(judged) | shown, judged.marked_lines()
    except Exception:
        # A fault of ours in reading the lines must not cost the student the marks for their answers.
        log.exception("Could not judge a script's working")
        return findings | {
            part.name: Finding(Verdict.INVALID, said=comments.NOT_JUDGED) for part in to_be_shown
        }, unchecked
