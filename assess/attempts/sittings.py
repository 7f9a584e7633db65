"""Which exams are being sat at this moment."""

from collections.abc import Iterator
from datetime import datetime

from django.db.models import Min, Q, QuerySet
from django.utils import timezone

from assess.assignments.models import Assignment, Extension, Kind
from assess.assignments.timing import LONGEST_SITTING, USUAL_SITTING, allowances, paper_sitting_starts
from assess.attempts.models import Attempt


def being_sat(exams: QuerySet[Assignment]) -> Iterator[tuple[Assignment, datetime]]:
    """Those of `exams`, each with the time since which it has been."""
    now = timezone.now()
    running = Attempt.objects.filter(closed_at=None, ends_at__gt=now)
    today = {"due_at__range": (now - LONGEST_SITTING, now + LONGEST_SITTING)}
    deferred = Q(pk__in=Extension.objects.filter(**today).values("assignment"))
    in_a_hall = Q(on_paper=True, released_at=None) & (Q(**today) | deferred)
    for exam in exams.filter(Q(pk__in=running.values("assignment")) | in_a_hall, kind=Kind.EXAM):
        since = _in_the_hall_since(exam, now) if exam.on_paper else None
        if since := since or running.filter(assignment=exam).aggregate(since=Min("started_at"))["since"]:
            yield exam, since


def _in_the_hall_since(exam: Assignment, now: datetime) -> datetime | None:
    """The class's sitting lasts until the last student's extra time ends. A later date is a sitting of its own."""
    if exam.due_at is None or not (exam.published or exam.attempts.exists()):
        return None
    longer = exam.students().filter(Q(extra_time_percent__gt=0) | Q(user__extensions__assignment=exam))
    ends = {exam.due_at, *filter(None, (each.due_at for each in allowances(exam, longer).values()))}
    for end in sorted(ends):
        usual = end - exam.due_at < LONGEST_SITTING
        start = paper_sitting_starts(exam, exam.due_at) if usual else end - 2 * USUAL_SITTING
        if start <= now < end:
            return start
    return None
