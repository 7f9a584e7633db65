"""Keeps gradebook columns up to date. That a mark is owed is stored first; sending it is a task that may be lost.

An older mark never follows a newer. A total is read only as it is sent, one sender at a time holds a student's score,
and timestamps only rise, so the platform refuses a request that arrives after we had given up on it.
"""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from assess.assignments.models import Assignment
from assess.core.background import enqueue
from assess.core.celery import app
from assess.integrations.lti.connection import Connector, PlatformBusy, PlatformError
from assess.integrations.lti.gradebook import Work, find_or_add_column, put_score
from assess.integrations.lti.models import Column, Context, Score
from assess.integrations.lti.totals import NO_MARK, Total, Totals
from assess.integrations.sso.models import Identity

RETRY_MINUTES = (1, 5, 15, 60, 240, 720)
LEASE = timedelta(minutes=2)
BATCH = 20
# Moodle compares timestamps in whole seconds, and refuses one that is not later.
TICK = timedelta(seconds=1)
BETWEEN_READINGS = timedelta(minutes=5)
# What Moodle and Canvas answer for a column that has been deleted.
GONE = {403, 404}
UNKNOWN = {"sent_marks": None, "sent_out_of": None}


def may_send(assignment: Assignment) -> bool:
    return assignment.published and assignment.shows_marks


def adopt_column(context: Context, assignment: Assignment, url: str = "") -> None:
    """Send the assignment's totals to a link's `url`, or without one to a column that is yet to be found or made."""
    columns = context.columns.filter(assignment=assignment)
    if columns.filter(**({"url": url, "stands_alone": False} if url else {})).exists():
        return
    with transaction.atomic():
        Context.objects.select_for_update().get(pk=context.pk)
        if url:
            # The link has been pointed at another assignment, or has named a column that we were about to look for.
            context.columns.filter(url=url).exclude(assignment=assignment).delete()
            columns.filter(url="").delete()
            columns.filter(stands_alone=True).update(replaced=True)
        columns.update_or_create(
            context=context, assignment=assignment, url=url, defaults={"stands_alone": not url, "replaced": False}
        )
        for column in columns.all():
            owe_marks(column)


def owe_marks(column: Column, student_ids: Collection[int] | None = None) -> None:
    """Note that these students' totals, or everybody's, may have changed."""
    if not may_send(column.assignment):
        return
    known = known_students(column) if student_ids is None else known_students(column).filter(user__in=student_ids)
    begun = column.assignment.attempts.filter(started_at__isnull=False)
    marked = (begun, column.assignment.entered_marks.all(), column.scores.all())
    students = sorted(
        {
            pk
            for rows in marked
            for pk in rows.filter(student__in=known.values("user")).values_list("student", flat=True)
        }
    )
    if students:
        with transaction.atomic():
            Score.objects.bulk_create([Score(column=column, student_id=pk) for pk in students], ignore_conflicts=True)
            owed = column.scores.filter(student__in=students)
            owed.update(revision=F("revision") + 1, due_at=timezone.now(), failures=0)
            enqueue(send_marks, column.pk)


@transaction.atomic
def send_again(context: Context, assignment: Assignment) -> None:
    for column in context.columns.filter(assignment=assignment):
        column.scores.update(**UNKNOWN)
        owe_marks(column)


def owe_missing_marks(column: Column) -> None:
    """Compare the column with the marks themselves, since a process may die before it announces a change."""
    Column.objects.filter(pk=column.pk).update(checked_at=timezone.now())
    if may_send(column.assignment):
        scores = {score.student_id: score for score in column.scores.all()}
        totals = Totals(column.assignment)
        due = {pk: _due(column, totals, pk, scores.get(pk)) for pk in totals.students | scores.keys()}
        owe_marks(column, [pk for pk, total in due.items() if _is_missing(total, scores.get(pk))])
        if column.context.course.archived_at is None:
            read_soon(column)


def ready_scores(**which: int) -> QuerySet[Score]:
    now = timezone.now()
    ready = Score.objects.filter(due_at__lte=now, busy_until__lte=now, **which)
    return ready.exclude(column__context__platform__busy_until__gt=now)


@app.task(name="assess.lti.passback.send_marks")
def send_marks(column_id: int) -> None:
    """One batch, so that a slow platform does not hold the queue."""
    # Whoever was tried last goes last, so that a student whose score always fails is in nobody's way.
    scores = list(ready_scores(column=column_id).order_by(F("stamp").asc(nulls_first=True), "pk")[:BATCH])
    column = Column.objects.filter(pk=column_id).select_related("assignment", "context__platform").first()
    if column is None or not scores:
        return
    try:
        with Connector(column.context.platform) as connector:
            _send_batch(connector, column, scores)
    except PlatformBusy as busy:
        column.scores.filter(due_at__lt=busy.until).update(due_at=busy.until)
    except PlatformError as error:
        for score in ready_scores(column=column_id):
            _fail(score, error)
    if ready_scores(column=column_id).exists():
        enqueue(send_marks, column_id)


def _send_batch(connector: Connector, column: Column, scores: Sequence[Score]) -> None:
    students = [score.student_id for score in scores]
    subjects = dict(known_students(column).filter(user__in=students).values_list("user", "subject"))
    # Read after the scores, so each total is at least as new as the revision that it will settle.
    totals = Totals(column.assignment, subjects)
    for score in scores:
        student = score.student_id
        total = _due(column, totals, student, score) if student in subjects and may_send(column.assignment) else None
        if total is None or total == (score.sent_marks, score.sent_out_of):
            _unchanged(score).update(due_at=None, failures=0, error="")
        elif stamp := _hold(score):
            work = Work(totals.worked_at(student), is_new=total.marks is not None and not score.submitted)
            try:
                _send(connector, column, score, subjects[student], total, stamp, work)
            finally:
                Score.objects.filter(pk=score.pk, stamp=stamp).update(busy_until=timezone.now())


def _send(
    connector: Connector, column: Column, score: Score, subject: str, total: Total, stamp: datetime, work: Work
) -> None:
    try:
        if not column.url:
            column.url = find_or_add_column(connector, column)
            Column.objects.filter(pk=column.pk).update(url=column.url)
        put_score(connector, column, subject, total, stamp, work)
    except PlatformError as error:
        if error.general:
            raise
        if not (column.replaced and error.status in GONE):
            _fail(score, error)
            return
    sent = {"sent_marks": total.marks, "sent_out_of": total.out_of, "submitted": score.submitted or work.is_new}
    Score.objects.filter(pk=score.pk, stamp=stamp).update(**sent, error="")
    _unchanged(score).update(due_at=None, failures=0)
    read_soon(column, at_once=score.differs)


def read_soon(column: Column, *, at_once: bool = False) -> None:
    """Have the sweep read the column back, since a platform may accept a score and keep a grade of its own."""
    soonest = column.read_at + BETWEEN_READINGS if column.read_at and not at_once else timezone.now()
    Column.objects.filter(pk=column.pk).exclude(read_due_at__lte=soonest).update(read_due_at=soonest)


def _hold(score: Score) -> datetime | None:
    """The timestamp to send, unless the total has changed since it was read or another sender has the score."""
    now = timezone.now()
    stamp = max(now, score.stamp + TICK) if score.stamp else now
    free = _unchanged(score).filter(stamp=score.stamp, busy_until__lte=now)
    # Until the platform answers, what it holds is unknown: a request may arrive though it times out.
    return stamp if free.update(stamp=stamp, busy_until=now + LEASE, **UNKNOWN) else None


def _fail(score: Score, error: PlatformError) -> None:
    waits = RETRY_MINUTES[score.failures :]
    again = timezone.now() + timedelta(minutes=waits[0]) if waits else None
    _unchanged(score).update(failures=score.failures + 1, error=str(error), due_at=again)


def _unchanged(score: Score) -> QuerySet[Score]:
    return Score.objects.filter(pk=score.pk, revision=score.revision)


def known_students(column: Column) -> QuerySet[Identity]:
    students = column.context.course.students().values("user")
    return Identity.objects.filter(provider=column.context.platform.provider, user__in=students)


def _due(column: Column, totals: Totals, student_id: int, score: Score | None) -> Total | None:
    """What the column should be told. A cell is emptied only if Assess may have filled it."""
    total = NO_MARK if column.replaced else totals.of(student_id)
    return None if total == NO_MARK and not (score and score.stamp) else total


def _is_missing(total: Total | None, score: Score | None) -> bool:
    if total is None or score is None:
        return total is not None
    return score.due_at is None and not score.failures and total != (score.sent_marks, score.sent_out_of)
