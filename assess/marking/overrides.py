"""A marker's changes to a mark, a comment or the judgement of a line."""

from django.db import transaction

from assess.accounts.models import User
from assess.assignments.signals import announce_totals
from assess.attempts.models import LineOverride, Override, Script, Submission
from assess.audit.log import record
from assess.core.errors import Refused
from assess.marking.lines import lines_in
from assess.marking.results import script_result
from graders.marking.marks import LineStatus


def override_mark(
    script: Script, part: str, *, marks: float | None, comment: str = "", reason: str, by: User | None
) -> Override:
    """`marks=None` leaves the mark to the examiner, and a blank `comment` the comment. No penalty comes off `marks`."""
    out_of = script.part_marks.get(part)
    if out_of is None:
        raise Refused(f"This question has no part {part}.")
    if marks is not None and not 0 <= marks <= out_of:
        raise Refused(f"The mark must be from 0 to {out_of:g}.")
    if not reason.strip():
        raise Refused("Give a reason for the change.")
    with transaction.atomic():
        was = script_result(script).parts[part]
        before = was.marks
        override = Override.objects.create(script=script, part=part, marks=marks, comment=comment, reason=reason, by=by)
        now = script_result(script).parts[part]
        after = now.marks
        old, new = ("unmarked" if each.pending and each.written else f"{each.marks:g}" for each in (was, now))
        change = f"from {old} to {new}" if old != new else f"leaving it at {new}"
        record(
            by,
            "mark.overridden",
            f"Overrode part {part} of {script.version.title}, {change}",
            course=script.assignment.course if script.assignment else None,
            student=script.student,
            reason=reason,
            script=script.pk,
            part=part,
            before=before,
            after=after,
            comment=comment,
        )
        if script.attempt:
            announce_totals(script.attempt.assignment_id, script.student_id)
    return override


def override_line(
    submission: Submission, line: int, *, status: LineStatus | None, comment: str = "", reason: str, by: User
) -> LineOverride:
    """`status=None` goes back to the examiner's judgement. No mark moves: that takes `override_mark`."""
    if not reason.strip():
        raise Refused("Give a reason for the change.")
    script = submission.script
    with transaction.atomic():
        lines = lines_in(submission.pk)
        if not 1 <= line <= len(lines):
            raise Refused(f"This working has no line {line}.")
        override = LineOverride.objects.create(
            submission=submission, line=line, status=status or "", comment=comment, reason=reason, by=by
        )
        before, after = lines[line - 1].status, lines_in(submission.pk)[line - 1].status
        change = f"from {before} to {after}" if before != after else f"leaving it {after}"
        record(
            by,
            "line.overridden",
            f"Overruled line {line} of the working for {script.version.title}, {change}",
            course=script.assignment.course if script.assignment else None,
            student=script.student,
            reason=reason,
            script=script.pk,
            submission=submission.pk,
            line=line,
            before=before,
            after=after,
            comment=comment,
        )
    return override
