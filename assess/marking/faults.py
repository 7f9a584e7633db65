"""A fault of ours is never the student's: the answer stays pending, and staff are told."""

from datetime import timedelta

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from assess.attempts.models import Pending, Submission
from assess.audit.log import record
from assess.courses.models import Course
from problems import QuestionError

FIRST_WAIT = timedelta(seconds=30)
MOST_DOUBLINGS = 6
MOST_UNFINISHED = 3


class WorkerLost(Exception):
    pass


def note_retry(submission: Submission) -> None:
    """A worker that dies can report nothing, so count each retry as it begins. Raises `WorkerLost` after too many."""
    pending = Pending.objects.filter(pk=submission.pk)
    if pending.filter(unfinished__gte=MOST_UNFINISHED).exists():
        raise WorkerLost(f"Marking this answer stopped its worker {MOST_UNFINISHED} times running.")
    pending.update(unfinished=F("unfinished") + 1)


def note_slow(submission: Submission, error: Exception) -> None:
    """Not yet a fault: it is tried again on the slow queue."""
    waiting = Pending.objects.filter(pk=submission.pk)
    waiting.update(error=_described(error), unfinished=0, retry_at=timezone.now() + 4 * FIRST_WAIT)


def is_slow(pending: Pending) -> bool:
    """Whether its last try passed a limit. After any other fault, such as an outage, it needs no slow worker."""
    return pending.error.startswith(f"{QuestionError.__name__}:")


def _described(error: Exception) -> str:
    return f"{type(error).__name__}: {error}"[:2000].replace("\0", "")


def note_fault(submission: Submission, error: Exception) -> None:
    with transaction.atomic():
        pending = Pending.objects.select_for_update().filter(pk=submission.pk).first()
        if pending is None:
            return
        pending.retry_at = timezone.now() + FIRST_WAIT * 2 ** min(pending.failures, MOST_DOUBLINGS)
        pending.failures += 1
        pending.unfinished = 0
        pending.error = _described(error)
        pending.save()
        if pending.failures == 1:
            script = submission.script
            record(
                None,
                "marking.failed",
                f"Could not mark an answer to {script.version}",
                course=script.assignment.course if script.assignment else None,
                student=script.student,
                reason=pending.error,
                submission=submission.pk,
            )


def faults_in(course: Course) -> QuerySet[Pending]:
    return Pending.objects.filter(failures__gt=0, submission__script__attempt__assignment__in=course.assignments.all())


def retry_soon(faults: QuerySet[Pending]) -> int:
    """Have the next sweep try these again, without waiting out their back-off."""
    return faults.update(retry_at=timezone.now())
