"""Marks what nobody is waiting for: an exam's scripts, and any answer whose nudge was lost.

The task names no submissions. It takes the oldest that are due, so any number of workers can share the backlog.
"""

from collections.abc import Sequence
from time import monotonic

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from assess.attempts.models import Pending, Submission
from assess.attempts.submissions import PATIENCE
from assess.core.background import enqueue
from assess.core.celery import app
from assess.marking.automatic import mark_submission, store, try_marking, unmarked

# A student who checks an answer meanwhile waits for one batch at most.
BATCH = 20
LONGEST_BATCH = 0.5


@app.task(name="assess.attempts.submissions.mark_backlog", soft_time_limit=60, time_limit=90)
def mark_backlog() -> None:
    taken = _take()
    if len(taken) == BATCH:
        # Two, so that the tasks multiply until every worker has one.
        enqueue(mark_backlog)
        enqueue(mark_backlog)
    for pending in filter(_has_been_tried, taken):
        # Alone, so that an answer which stops its worker takes no other with it.
        enqueue(mark_submission, pending.pk)
    if untried := [pending.pk for pending in taken if not _has_been_tried(pending)]:
        _mark_together(unmarked(untried))


def _take() -> list[Pending]:
    """Each is put off for a while, and falls due again if its worker dies."""
    now = timezone.now()
    with transaction.atomic():
        due = Pending.objects.filter(retry_at__lte=now).order_by("retry_at")
        taken = list(due.select_for_update(skip_locked=True)[:BATCH])
        Pending.objects.filter(pk__in=[each.pk for each in taken if _has_been_tried(each)]).update(
            retry_at=now + PATIENCE
        )
        Pending.objects.filter(pk__in=[each.pk for each in taken if not _has_been_tried(each)]).update(
            retry_at=now + PATIENCE, unfinished=F("unfinished") + 1
        )
    return taken


def _has_been_tried(pending: Pending) -> bool:
    return bool(pending.unfinished or pending.error)


def _mark_together(submissions: Sequence[Submission]) -> None:
    left, markings, deadline = list(submissions), [], monotonic() + LONGEST_BATCH
    while left:
        if marking := try_marking(left.pop(0)):
            markings.append(marking)
        if monotonic() > deadline:
            break
    store(markings)
    if left:
        _give_back(left)


def _give_back(submissions: Sequence[Submission]) -> None:
    """To the head of the backlog, untried."""
    with transaction.atomic():
        ours = Pending.objects.filter(pk__in=[each.pk for each in submissions], unfinished=1, error="")
        # One that is locked is being marked by a regrade.
        free = list(ours.select_for_update(skip_locked=True).values_list("pk", flat=True))
        Pending.objects.filter(pk__in=free).update(retry_at=submissions[0].created_at, unfinished=0)
    enqueue(mark_backlog)
