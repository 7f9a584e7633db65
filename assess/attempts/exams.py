"""Starting, closing and releasing exams. The server's clock decides."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.locks import lock_assignment, lock_student
from assess.assignments.models import Assignment
from assess.assignments.signals import announce_totals
from assess.assignments.timing import Allowance, allowance_of, sitting
from assess.attempts.entries import current_entries
from assess.attempts.issuing import begun_attempt, issue_exam
from assess.attempts.models import Attempt
from assess.attempts.submissions import submit_if_changed
from assess.audit.log import record
from assess.core.errors import Refused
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
            submit_if_changed(script, {part: entry.text for part, entry in current_entries(script).items()})
        announce_totals(attempt.assignment_id, attempt.student_id)
    return attempt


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
