"""Keeps gradebook columns up to date. That a mark is owed is stored first; sending it is a task that may be lost.

An older mark never follows a newer. A total is read only as it is sent, one sender at a time holds a student's score,
and timestamps only rise, so the platform refuses a request that arrives after we had given up on it.
"""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from assess.assignments.items import items_of, out_of
from assess.assignments.models import Assignment
from assess.core.background import enqueue
from assess.core.celery import app
from assess.integrations.lti.connection import Connector, PlatformError
from assess.integrations.lti.gradebook import find_or_add_column, put_score
from assess.integrations.lti.models import Column, Context, Score
from assess.integrations.sso.models import Identity
from assess.marking.results import Result, results_for

RETRY_MINUTES = (1, 5, 15, 60, 240, 720)
LEASE = timedelta(minutes=2)
BATCH = 20
# Moodle compares timestamps in whole seconds, and refuses one that is not later.
TICK = timedelta(seconds=1)

Total = tuple[float, float]


def may_send(assignment: Assignment) -> bool:
    return assignment.published and assignment.shows_marks


def adopt_column(context: Context, assignment: Assignment, url: str = "") -> None:
    """Send the assignment's totals to `url`, or without one to a column that is yet to be found or made."""
    if context.columns.filter(assignment=assignment, **({"url": url} if url else {})).exists():
        return
    with transaction.atomic():
        Context.objects.select_for_update().get(pk=context.pk)
        if url:
            # The link has been pointed at another assignment, or has named a column that we were about to look for.
            context.columns.filter(url=url).exclude(assignment=assignment).delete()
            context.columns.filter(url="", assignment=assignment).delete()
        column, _ = context.columns.get_or_create(assignment=assignment, url=url)
        owe_marks(column)


def owe_marks(column: Column, student_ids: Collection[int] | None = None) -> None:
    """Note that these students' totals, or everybody's, may have changed."""
    if not may_send(column.assignment):
        return
    known = _known(column) if student_ids is None else _known(column).filter(user__in=student_ids)
    marked = (column.assignment.attempts.filter(started_at__isnull=False), column.assignment.entered_marks.all())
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
        column.scores.update(sent_marks=None, sent_out_of=None)
        owe_marks(column)


def owe_missing_marks(column: Column) -> None:
    """Compare the column with the marks themselves, since a process may die before it announces a change."""
    Column.objects.filter(pk=column.pk).update(checked_at=timezone.now())
    if may_send(column.assignment):
        scores = {score.student_id: score for score in column.scores.all()}
        results, entered = results_for(column.assignment), _entered(column.assignment)
        totals = {pk: _total(result, scores.get(pk)) for pk, result in results.items()} | entered
        owe_marks(column, [pk for pk, total in totals.items() if _is_missing(total, scores.get(pk))])


def ready_scores(**which: int) -> QuerySet[Score]:
    now = timezone.now()
    return Score.objects.filter(due_at__lte=now, busy_until__lte=now, **which)


@app.task(name="assess.lti.passback.send_marks")
def send_marks(column_id: int) -> None:
    """One batch, so that a slow platform does not hold the queue."""
    scores = list(ready_scores(column=column_id).order_by("due_at", "pk")[:BATCH])
    column = Column.objects.filter(pk=column_id).select_related("assignment", "context__platform").first()
    if column is None or not scores:
        return
    try:
        with Connector(column.context.platform) as connector:
            _send_batch(connector, column, scores)
    except PlatformError as error:
        for score in ready_scores(column=column_id):
            _fail(score, error)
    if ready_scores(column=column_id).exists():
        enqueue(send_marks, column_id)


def _send_batch(connector: Connector, column: Column, scores: Sequence[Score]) -> None:
    students = [score.student_id for score in scores]
    subjects = dict(_known(column).filter(user__in=students).values_list("user", "subject"))
    # Read after the scores, so each total is at least as new as the revision that it will settle.
    results = results_for(column.assignment, subjects) if may_send(column.assignment) else {}
    entered = {pk: total for pk, total in _entered(column.assignment).items() if pk in subjects}
    for score in scores:
        total = _total(results.get(score.student_id), score)
        total = entered.get(score.student_id, total) if may_send(column.assignment) else None
        if total is None or total == (score.sent_marks, score.sent_out_of):
            _unchanged(score).update(due_at=None, failures=0, error="")
        elif stamp := _hold(score):
            try:
                _send(connector, column, score, subjects[score.student_id], total, stamp)
            finally:
                Score.objects.filter(pk=score.pk, stamp=stamp).update(busy_until=timezone.now())


def _send(connector: Connector, column: Column, score: Score, subject: str, total: Total, stamp: datetime) -> None:
    try:
        if not column.url:
            column.url = find_or_add_column(connector, column)
            Column.objects.filter(pk=column.pk).update(url=column.url)
        put_score(connector, column, subject, total, stamp)
    except PlatformError as error:
        if error.general:
            raise
        _fail(score, error)
    else:
        Score.objects.filter(pk=score.pk, stamp=stamp).update(sent_marks=total[0], sent_out_of=total[1], error="")
        _unchanged(score).update(due_at=None, failures=0)


def _hold(score: Score) -> datetime | None:
    """The timestamp to send, unless the total has changed since it was read or another sender has the score."""
    now = timezone.now()
    stamp = max(now, score.stamp + TICK) if score.stamp else now
    free = _unchanged(score).filter(stamp=score.stamp, busy_until__lte=now)
    # Until the platform answers, what it holds is unknown: a request may arrive though it times out.
    return stamp if free.update(stamp=stamp, busy_until=now + LEASE, sent_marks=None, sent_out_of=None) else None


def _fail(score: Score, error: PlatformError) -> None:
    waits = RETRY_MINUTES[score.failures :]
    again = timezone.now() + timedelta(minutes=waits[0]) if waits else None
    _unchanged(score).update(failures=score.failures + 1, error=str(error), due_at=again)


def _unchanged(score: Score) -> QuerySet[Score]:
    return Score.objects.filter(pk=score.pk, revision=score.revision)


def _known(column: Column) -> QuerySet[Identity]:
    students = column.context.course.students().values("user")
    return Identity.objects.filter(provider=column.context.platform.provider, user__in=students)


def _total(result: Result | None, score: Score | None) -> Total | None:
    """None while answers are being marked, and for a sheet that has only been looked at."""
    if result is None or result.pending or not result.out_of or not result.attempt.shows_marks:
        return None
    attempted = any(question.script and question.script.attempted for question in result.questions)
    sent_before = score is not None and score.stamp is not None
    worth_sending = attempted or result.marks or result.attempt.closed_at or sent_before
    return (result.marks, result.out_of) if worth_sending else None


def _entered(assignment: Assignment) -> dict[int, Total | None]:
    """Nothing is sent for a student who is excused."""
    entered = list(assignment.entered_marks.all())
    most = out_of(assignment, items_of(assignment)) if entered else 0
    marks = {each.student_id: each.scaled_to(most) for each in entered}
    return {pk: None if each is None else (each, most) for pk, each in marks.items()}


def _is_missing(total: Total | None, score: Score | None) -> bool:
    if total is None or score is None:
        return total is not None
    return score.due_at is None and not score.failures and total != (score.sent_marks, score.sent_out_of)
