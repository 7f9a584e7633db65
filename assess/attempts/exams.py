"""Starting, closing and releasing exams. The server's clock decides."""

from collections.abc import Collection
from datetime import datetime

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.locks import keep_unchanged, lock_assignment, lock_student, lock_students
from assess.assignments.models import Assignment
from assess.assignments.signals import announce_totals
from assess.assignments.timing import Allowance, allowance_of, allowances, sitting
from assess.attempts.entries import accept_late_entries, current_entries_of
from assess.attempts.issuing import begun_attempt, issue_exam
from assess.attempts.models import Attempt, Script
from assess.attempts.submissions import submit_changed
from assess.audit.log import record
from assess.core.errors import Refused
from assess.core.rows import by_id, rows
from assess.courses.models import Membership

# Their students' locks are held meanwhile, so a page may have to wait for one batch.
CLOSED_TOGETHER = 25


def bar_to_starting(assignment: Assignment, allowed: Allowance) -> str | None:
    if not assignment.is_exam or not assignment.has_opened:
        return "This exam has not opened yet."
    if assignment.on_paper:
        return "This exam is sat on paper."
    over = assignment.course.archived_at or (
        assignment.released_at and not (allowed.extended or assignment.trial_of_id)
    )
    if over or (allowed.due_at and allowed.due_at <= timezone.now()):
        return "This exam has closed."
    return None


def is_still_to_sit(assignment: Assignment, membership: Membership) -> bool:
    """Whether they are sitting a released exam, or have an extension or a deferred sitting for it still to come."""
    attempt = begun_attempt(assignment, membership.user)
    if not assignment.is_exam or (attempt and attempt.closed_at):
        return False
    allowed, now = allowance_of(assignment, membership), timezone.now()
    deferred = assignment.resits.filter(resit_places__student=membership.user, resit_places__deferred=True)
    extended = allowed.extended and (allowed.due_at is None or allowed.due_at > now)
    return bool(attempt) or extended or deferred.filter(released_at=None).exists()


def start_exam(assignment: Assignment, membership: Membership) -> Attempt:
    """Starting again changes nothing. The clock starts only once the student's paper is ready."""
    if begun := begun_attempt(assignment, membership.user):
        return begun
    if not (membership.is_student or assignment.trial_of_id):
        raise Refused("Only students sit an exam.")
    if bar := bar_to_starting(assignment, allowance_of(assignment, membership)):
        raise Refused(bar)
    attempt = issue_exam(assignment, membership.user)
    with transaction.atomic():
        keep_unchanged(assignment.pk)
        (locked,) = rows(Assignment, "attempts_assignment.id = %s", assignment.pk, related=("course",))
        allowed = allowance_of(locked, membership)
        if bar := bar_to_starting(locked, allowed):
            raise Refused(bar)
        now = timezone.now()
        Attempt.objects.filter(pk=attempt.pk, started_at=None).update(started_at=now, ends_at=allowed.end_for(now))
    started = by_id(Attempt, attempt.pk)
    started.assignment = assignment
    return started


def close_attempt(attempt_id: int, *, handed_in: bool = False) -> Attempt:
    """Submit what the boxes hold, if the student has handed in or their time is up."""
    (attempt,) = close_attempts([attempt_id], handed_in=handed_in)
    return attempt


def close_attempts(attempt_ids: Collection[int], *, handed_in: bool = False) -> list[Attempt]:
    """As `close_attempt`, with no more queries for a hundred than for one."""
    named, closing = Attempt.objects.filter(pk__in=attempt_ids), []
    with transaction.atomic():
        lock_students(named.values_list("student", flat=True))
        attempts = list(named.select_related("assignment__course"))
        for attempt in attempts:
            if attempt.started_at and not attempt.closed_at and (handed_in or not attempt.is_running):
                attempt.closed_at = timezone.now() if attempt.is_running else attempt.ends_at
                closing.append(attempt)
        Attempt.objects.bulk_update(closing, ["closed_at"])
        submit_boxes(*closing)
    return attempts


def submit_boxes(*attempts: Attempt) -> None:
    """Hold the students' locks."""
    by_id = {attempt.pk: attempt for attempt in attempts}
    scripts = list(Script.objects.filter(attempt__in=attempts).order_by("pk"))
    for script in scripts:
        script.attempt = by_id[script.attempt_id or 0]
    held = current_entries_of(scripts)
    submit_changed({script: {part: entry.text for part, entry in held[script.pk].items()} for script in scripts})
    for attempt in attempts:
        announce_totals(attempt.assignment_id, attempt.student_id)


def overdue_attempts() -> QuerySet[Attempt]:
    return Attempt.objects.filter(closed_at=None, ends_at__lte=timezone.now())


def in_batches(attempts: QuerySet[Attempt]) -> list[list[int]]:
    """Their ids, as many at a time as are closed together."""
    ids = list(attempts.values_list("pk", flat=True))
    return [ids[first : first + CLOSED_TOGETHER] for first in range(0, len(ids), CLOSED_TOGETHER)]


def retime(attempts: QuerySet[Attempt], *, reopen: bool = False) -> None:
    """Work out again when these exam attempts end.

    One that ran out of time goes on if it now has more. One that was handed in does so only if `reopen`.
    """
    timed = attempts.filter(Q(assignment__released_at=None) | Q(closed_at=None), ends_at__isnull=False)
    for exam in Assignment.with_trials.filter(pk__in=timed.values("assignment")):
        own = timed.filter(assignment=exam)
        allowed = allowances(exam, exam.course.memberships.filter(user__in=own.values("student")))
        for attempt in own.filter(student__in=allowed).order_by("student"):
            ends_at = allowed[attempt.student_id].end_for(attempt.started_at) if attempt.started_at else None
            if reopen or ends_at != attempt.ends_at:
                with transaction.atomic():
                    lock_student(attempt.student_id)
                    attempt.refresh_from_db(fields=["ends_at", "closed_at"])
                    _move_end(attempt, ends_at, reopen)


def _move_end(attempt: Attempt, ends_at: datetime | None, reopen: bool) -> None:
    now, this = timezone.now(), Attempt.objects.filter(pk=attempt.pk)
    has_time = ends_at is None or ends_at > now
    if attempt.is_running:
        # Never into the past: what has been acknowledged was in time.
        this.update(ends_at=ends_at if has_time else now)
    elif attempt.closed_at and not attempt.timed_out:
        if reopen and has_time:
            this.update(ends_at=ends_at, closed_at=None)
    elif ends_at is None or (attempt.ends_at and ends_at > attempt.ends_at):
        this.update(ends_at=ends_at, closed_at=None if has_time else ends_at)
        for script in attempt.scripts.all():
            accept_late_entries(script, since=attempt.ends_at, until=ends_at)
        if not has_time:
            submit_boxes(attempt)


def release_results(assignment: Assignment, by: User | None) -> None:
    """Show everybody their marks. Only somebody with an extension can start the exam afterwards."""
    with transaction.atomic():
        locked = lock_assignment(assignment.pk)
        if locked.shows_marks:
            return
        if still := sitting(assignment).count():
            who = "One student is" if still == 1 else f"{still} students are"
            raise Refused(f"{who} still sitting this exam. Release the results when everybody has finished.")
        for attempt_ids in in_batches(overdue_attempts().filter(assignment=assignment).order_by("student")):
            close_attempts(attempt_ids)
        _set_release(assignment, timezone.now(), by)


def withdraw_results(assignment: Assignment, by: User | None) -> None:
    with transaction.atomic():
        if lock_assignment(assignment.pk).released_at:
            _set_release(assignment, None, by)


def _set_release(assignment: Assignment, released_at: datetime | None, by: User | None) -> None:
    assignment.released_at = released_at
    assignment.save(update_fields=["released_at"])
    action, did = ("results.released", "Released") if released_at else ("results.withdrawn", "Withdrew")
    record(by, action, f"{did} the results of “{assignment}”", course=assignment.course, assignment=assignment.pk)
    announce_totals(assignment.pk)
