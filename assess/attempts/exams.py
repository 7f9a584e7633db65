"""Starting, closing and releasing exams. The server's clock decides."""

from collections.abc import Mapping

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.attempts.entries import current_entries, storable
from assess.attempts.errors import Refused
from assess.attempts.issuing import begun_attempt, issue_exam
from assess.attempts.locks import lock_assignment, lock_student
from assess.attempts.models import Assignment, Attempt, Kind, Script, Submission
from assess.attempts.signals import announce_totals
from assess.attempts.submissions import submit
from assess.attempts.timing import Allowance, allowance_of
from assess.audit.log import record
from assess.courses.models import Membership


def bar_to_starting(assignment: Assignment, allowed: Allowance) -> str | None:
    if not assignment.is_exam or not assignment.has_opened:
        return "This exam has not opened yet."
    if assignment.on_paper:
        return "This exam is sat on paper."
    if assignment.released_at or (allowed.due_at and allowed.due_at <= timezone.now()):
        return "This exam has closed."
    return None


def start_exam(assignment: Assignment, membership: Membership) -> Attempt:
    """Starting again changes nothing. The clock starts only once the student's paper is ready."""
    if begun := begun_attempt(assignment, membership.user):
        return begun
    if not membership.is_student:
        raise Refused("Only students sit an exam.")
    allowed = allowance_of(assignment, membership)
    if bar := bar_to_starting(assignment, allowed):
        raise Refused(bar)
    attempt = issue_exam(assignment, membership.user)
    with transaction.atomic():
        if bar := bar_to_starting(lock_assignment(assignment.pk), allowed):
            raise Refused(bar)
        now = timezone.now()
        Attempt.objects.filter(pk=attempt.pk, started_at=None).update(started_at=now, ends_at=allowed.end_for(now))
    return assignment.attempts.get(pk=attempt.pk)


def close_attempt(attempt_id: int, *, handed_in: bool = False) -> Attempt:
    """Submit what the boxes hold, if the student has handed in or their time is up."""
    with transaction.atomic():
        lock_student(Attempt.objects.values_list("student_id", flat=True).get(pk=attempt_id))
        attempt = Attempt.objects.select_related("assignment__course").get(pk=attempt_id)
        if attempt.started_at is None or attempt.closed_at or (attempt.is_running and not handed_in):
            return attempt
        attempt.closed_at = timezone.now() if attempt.is_running else attempt.ends_at
        attempt.save(update_fields=["closed_at"])
        for script in attempt.scripts.all():
            _submit_if_changed(script, {part: entry.text for part, entry in current_entries(script).items()})
        announce_totals(attempt.assignment_id, attempt.student_id)
    return attempt


def sitting(assignment: Assignment) -> QuerySet[Attempt]:
    """The attempts whose clocks are running."""
    unclosed = assignment.attempts.filter(assignment__kind=Kind.EXAM, started_at__isnull=False, closed_at=None)
    return unclosed.exclude(ends_at__lte=timezone.now())


def overdue_attempts() -> QuerySet[Attempt]:
    return Attempt.objects.filter(closed_at=None, ends_at__lte=timezone.now())


def retime(attempts: QuerySet[Attempt], *, reopen: bool = False) -> None:
    """Work out again when these exam attempts end. Closed ones are left, unless `reopen` and there is time left."""
    timed = attempts.filter(ends_at__isnull=False, assignment__released_at=None)
    for attempt in (timed if reopen else timed.filter(closed_at=None)).select_related("assignment").order_by("student"):
        membership = Membership.objects.filter(course=attempt.assignment.course_id, user=attempt.student_id).first()
        if membership is None or attempt.started_at is None:
            continue
        ends_at = allowance_of(attempt.assignment, membership).end_for(attempt.started_at)
        with transaction.atomic():
            lock_student(attempt.student_id)
            this = Attempt.objects.filter(pk=attempt.pk)
            if reopen and ends_at and ends_at > timezone.now():
                this.update(closed_at=None)
            this.filter(closed_at=None).update(ends_at=ends_at)


def record_paper_answers(script: Script, answers: Mapping[str, str], by: User) -> Submission | None:
    """Submit answers copied from a written script. They replace earlier ones; the same again changes nothing."""
    if not script.is_exam or script.attempt is None:
        raise Refused("Only an exam can be sat on paper.")
    if unknown := sorted(set(answers) - set(script.version.part_marks)):
        raise Refused(f"{script.version.title} has no part {unknown[0]}.")
    with transaction.atomic():
        lock_student(script.student_id)
        now, attempt = timezone.now(), Attempt.objects.filter(pk=script.attempt.pk)
        attempt.filter(started_at=None).update(started_at=now, closed_at=now)
        if attempt.filter(closed_at=None).exists():
            raise Refused("This student is still sitting the exam on screen.")
        submission = _submit_if_changed(script, {part: storable(text) for part, text in answers.items()})
        if submission:
            summary = f"Entered written answers to {script.version.title}"
            course = script.attempt.assignment.course
            record(by, "script.entered", summary, course=course, student=script.student, submission=submission.pk)
    return submission


def release_results(assignment: Assignment, by: User | None) -> None:
    """Show everybody their marks. Nobody can start the exam afterwards."""
    with transaction.atomic():
        locked = lock_assignment(assignment.pk)
        if locked.shows_marks:
            return
        if still := sitting(assignment).count():
            who = "One student is" if still == 1 else f"{still} students are"
            raise Refused(f"{who} still sitting this exam. Release the results when everybody has finished.")
        for attempt in overdue_attempts().filter(assignment=assignment).order_by("student"):
            close_attempt(attempt.pk)
        assignment.released_at = timezone.now()
        assignment.save(update_fields=["released_at"])
        record(
            by,
            "results.released",
            f"Released the results of “{assignment}”",
            course=assignment.course,
            assignment=assignment.pk,
        )
        announce_totals(assignment.pk)


def _submit_if_changed(script: Script, texts: Mapping[str, str]) -> Submission | None:
    answers = {part: text for part, text in texts.items() if text.strip()}
    last = script.submissions.order_by("number").last()
    return submit(script, answers) if answers != (last.answers if last else {}) else None
