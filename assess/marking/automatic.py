"""Marks each submission exactly once."""

import logging
from collections.abc import Callable

from django.db import transaction
from django.utils import timezone

from assess.assignments.locks import lock_student
from assess.assignments.signals import announce_totals
from assess.attempts.entries import is_readable, last_readable
from assess.attempts.models import Marking, Pending, Submission
from assess.attempts.submissions import PATIENCE, SCRIPT_RELATIONS
from assess.attempts.working import digest, lines_of, within_limits
from assess.core.background import enqueue
from assess.core.celery import app
from assess.marking.bounded import mark_within_limits
from assess.marking.faults import is_slow, note_fault, note_retry, note_slow
from assess.marking.stored import StoredLine, StoredMark, read_parts, write_lines, write_parts
from assess.questions.models import Version
from graders.marking.marks import Mark, MarkedScript
from problems import QuestionError

SWEEP_BATCH = 500

log = logging.getLogger(__name__)


@app.task(name="assess.attempts.submissions.mark_submission", soft_time_limit=60, time_limit=90)
def mark_submission(submission_id: int) -> None:
    _mark(submission_id, first_try=True)


@app.task(soft_time_limit=240, time_limit=270)
def mark_slowly(submission_id: int) -> None:
    """On the slow queue, for an answer that has passed a limit once."""
    _mark(submission_id, first_try=False)


def _mark(submission_id: int, *, first_try: bool) -> None:
    unmarked = Submission.objects.filter(pk=submission_id, pending__isnull=False)
    submission = unmarked.select_related("pending", *(f"script__{name}" for name in SCRIPT_RELATIONS)).first()
    if submission is None:
        return
    if first_try and is_slow(submission.pending):
        enqueue(mark_slowly, submission_id)
        return
    script = submission.script
    try:
        if timezone.now() - submission.created_at > PATIENCE:
            note_retry(submission)
        marking = examine(submission, script.version, script.generation, first_try=first_try)
    except Exception as error:
        if first_try and isinstance(error, QuestionError):
            note_slow(submission, error)
            enqueue(mark_slowly, submission_id)
            return
        log.exception("Could not mark submission %s", submission_id)
        note_fault(submission, error)
        return
    with transaction.atomic():
        lock_student(script.student_id)
        # Whoever removes the pending row has the right to mark: a second delivery or a regrade may have been first.
        removed, _ = Pending.objects.filter(pk=submission_id).delete()
        if removed:
            marking.save()
            if script.attempt:
                announce_totals(script.attempt.assignment_id, script.student_id)


def examine(submission: Submission, version: Version, generation: int, *, first_try: bool = False) -> Marking:
    """The unsaved marking of a submission by `version`, on the numbers that the student was given."""
    script, decimal_mark = submission.script, submission.decimal_mark
    worked = script.worked(version)
    texts = {part: submission.answers.get(part, "") for part in worked.question.parts}
    if script.is_exam:
        for part, text in texts.items():
            if text.strip() and not is_readable(worked, part, text, decimal_mark):
                texts[part] = last_readable(script, worked, part, decimal_mark) or text

    def mark_with(working: str) -> MarkedScript:
        return mark_within_limits(worked, texts, decimal_mark, within_limits(working), first_try=first_try)

    marked = mark_with(submission.working)
    held = _on_earlier_working(submission, mark_with, marked)
    marks = {**marked.parts, **held}
    return Marking(
        submission=submission,
        generation=generation,
        version=version,
        parts=write_parts({part: StoredMark.of(mark, texts[part]) for part, mark in marks.items()}),
        working=write_lines(map(StoredLine.of, marked.working, lines_of(submission.working))),
        # The closing comment would speak of marks that have not been given.
        comment="" if held else marked.comment,
    )


def _on_earlier_working(
    submission: Submission, mark_with: Callable[[str], MarkedScript], marked: MarkedScript
) -> dict[str, Mark]:
    """A part with no attempts left keeps the working of its last attempt. These are the marks that this changes."""
    origins = {part: origin.get("working", "") for part, origin in submission.origins.items() if part in marked.parts}
    earlier = set(origins.values()) - {digest(submission.working)}
    if not earlier:
        return {}
    workings = {digest(text): text for text in submission.script.submissions.values_list("working", flat=True)}
    scripts = {key: mark_with(workings.get(key, "")) for key in earlier}
    marks = {part: scripts[key].parts[part] for part, key in origins.items() if key in earlier}
    return {part: mark for part, mark in marks.items() if mark != marked.parts[part]}


def as_marked_script(marking: Marking) -> MarkedScript:
    """A stored marking in the engine's terms."""
    parts = read_parts(marking.parts)
    return MarkedScript({name: parts[name] for name in marking.version.part_marks_with(parts)}, marking.comment)


def nudge_pending() -> None:
    now = timezone.now()
    overdue = list(
        Pending.objects.filter(retry_at__lte=now).order_by("retry_at").values_list("pk", flat=True)[:SWEEP_BATCH]
    )
    if overdue:
        Pending.objects.filter(pk__in=overdue).update(retry_at=now + PATIENCE)
    for submission_id in overdue:
        enqueue(mark_submission, submission_id)
