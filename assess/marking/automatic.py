"""Marks each submission exactly once."""

import logging
from collections.abc import Callable, Collection, Sequence

from django.db import transaction
from django.utils import timezone

from assess.assignments.locks import lock_students
from assess.assignments.signals import announce_totals
from assess.attempts.entries import last_readable
from assess.attempts.models import Marking, Pending, Submission
from assess.attempts.submissions import PATIENCE, SCRIPT_RELATIONS
from assess.attempts.working import digest, lines_of, within_limits
from assess.core.background import enqueue
from assess.core.celery import app
from assess.core.immutable import insert
from assess.marking.bounded import Issued, mark_and_find_unreadable, mark_within_limits
from assess.marking.faults import is_slow, note_fault, note_retry, note_slow
from assess.marking.stored import StoredLine, StoredMark, read_parts, write_lines, write_parts
from assess.questions.models import Version, engine_label
from graders.marking.marks import Mark, MarkedScript
from problems import QuestionError

log = logging.getLogger(__name__)


@app.task(name="assess.attempts.submissions.mark_submission", soft_time_limit=60, time_limit=90)
def mark_submission(submission_id: int) -> None:
    _mark(submission_id, first_try=True)


@app.task(soft_time_limit=240, time_limit=270)
def mark_slowly(submission_id: int) -> None:
    """On the slow queue, for an answer that has passed a limit once."""
    _mark(submission_id, first_try=False)


def _mark(submission_id: int, *, first_try: bool) -> None:
    for submission in unmarked([submission_id]):
        if first_try and is_slow(submission.pending):
            enqueue(mark_slowly, submission_id)
        elif marking := try_marking(submission, first_try=first_try, is_retry=_has_waited(submission)):
            store([marking])


def _has_waited(submission: Submission) -> bool:
    return timezone.now() - submission.created_at > PATIENCE


def unmarked(submission_ids: Collection[int]) -> list[Submission]:
    """Those that still wait, with all that marking needs to know of them."""
    waiting = Submission.objects.filter(pk__in=submission_ids, pending__isnull=False).order_by("pk")
    return list(waiting.select_related("pending", *(f"script__{name}" for name in SCRIPT_RELATIONS)))


def try_marking(submission: Submission, *, first_try: bool = True, is_retry: bool = False) -> Marking | None:
    """Unsaved. None if the submission has gone to the slow queue, or has met a fault and will be tried again."""
    script = submission.script
    try:
        if is_retry:
            note_retry(submission)
        return examine(submission, script.version, script.generation, first_try=first_try)
    except Exception as error:
        if first_try and isinstance(error, QuestionError):
            note_slow(submission, error)
            enqueue(mark_slowly, submission.pk)
        else:
            log.exception("Could not mark submission %s", submission.pk)
            note_fault(submission, error)
        return None


def store(markings: Sequence[Marking]) -> None:
    """Only a submission that is still pending gets its marking: a second delivery or a regrade may have been first."""
    with transaction.atomic():
        lock_students({marking.submission.script.student_id for marking in markings})
        pending = Pending.objects.filter(pk__in=[marking.submission_id for marking in markings])
        waiting = set(pending.values_list("pk", flat=True))
        ours = [marking for marking in markings if marking.submission_id in waiting]
        pending.delete()
        insert(ours)
        for attempt in {marking.submission.script.attempt for marking in ours}:
            if attempt:
                announce_totals(attempt.assignment_id, attempt.student_id)


def examine(submission: Submission, version: Version, generation: int, *, first_try: bool = False) -> Marking:
    """The unsaved marking of a submission by `version`, on the numbers that the student was given."""
    script, decimal_mark = submission.script, submission.decimal_mark
    issued = Issued(version.source, engine_label(script.variant.label), script.variant.values, script.optional_parts)
    texts = {part: submission.answers.get(part, "") for part in version.part_marks_with(script.optional_parts)}

    def mark_with(working: str) -> MarkedScript:
        return mark_within_limits(issued, texts, decimal_mark, within_limits(working), first_try=first_try)

    if script.is_exam:
        lines = within_limits(submission.working)
        marked, unreadable = mark_and_find_unreadable(issued, texts, decimal_mark, lines, first_try=first_try)
        for part in unreadable:
            texts[part] = last_readable(script, script.worked(version), part, decimal_mark) or texts[part]
        if any(texts[part] != submission.answers[part] for part in unreadable):
            marked = mark_with(submission.working)
    else:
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
