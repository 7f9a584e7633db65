"""The marks and replies that have lately come back to a student."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import F, Max, Q, QuerySet
from django.urls import reverse
from django.utils import timezone

from assess.accounts.models import User
from assess.attempts.models import Marking, Override, Script
from assess.marking.models import Query, WrittenMark
from assess.marking.written_marks import STANDING
from assess.mastery.coursework import Coursework
from assess.reports.gradebook import Column, total_column

LATELY = timedelta(days=28)
MOST, MOST_EXAMS = 6, 3


@dataclass(frozen=True)
class Returned:
    at: datetime
    title: str
    address: str
    what: str
    # An exam's total.
    column: Column | None = None


def returned_to(student: User, scripts: QuerySet[Script], coursework: Sequence[Coursework]) -> list[Returned]:
    """Newest first. `scripts` are those whose marks they may see."""
    since = timezone.now() - LATELY
    exams = list(_exams(student, coursework, since))
    return sorted([*exams, *_newest(_on_scripts(scripts, since))[: MOST - len(exams)]], key=_age)


def _age(returned: Returned) -> float:
    return -returned.at.timestamp()


def _newest(returned: Iterator[Returned]) -> list[Returned]:
    return sorted(returned, key=_age)


def _exams(student: User, coursework: Sequence[Coursework], since: datetime) -> Iterator[Returned]:
    out = [
        (max(each.assignment.released_at, each.attempt.closed_at), each.assignment)
        for each in coursework
        if each.assignment.is_exam and each.assignment.released_at and each.attempt and each.attempt.closed_at
    ]
    for at, exam in sorted(out, key=lambda each: each[0], reverse=True)[:MOST_EXAMS]:
        if at >= since:
            yield Returned(at, exam.title, exam.get_absolute_url(), "Results released", total_column(exam, [student]))


def _on_scripts(scripts: QuerySet[Script], since: datetime) -> Iterator[Returned]:
    """What was done to an exam before its release is no news of its own, and nor is when it was done."""
    regraded = Marking.objects.filter(generation=F("submission__script__generation"), generation__gt=0).filter(
        submission__markings__generation=F("generation") - 1
    )
    sources: list[tuple[QuerySet, str, str, str]] = [
        (Override.objects.all(), "script", "created_at", "A marker has looked at your mark"),
        (WrittenMark.objects.filter(role__in=STANDING), "script", "created_at", "Your written answer is marked"),
        (Query.objects.all(), "script", "replied_at", "Your query has a reply"),
        (regraded, "submission__script", "created_at", "Marked again"),
    ]
    for rows, script, time, what in sources:
        released = f"{script}__attempt__assignment__released_at"
        news = rows.filter(
            Q((released, None)) | Q((f"{time}__gt", F(released))),
            Q((f"{script}__in", scripts)),
            Q((f"{time}__gte", since)),
        )
        for pk, title, at in news.values_list(script, f"{script}__version__title").annotate(at=Max(time)):
            yield Returned(at, title, reverse("attempts:script", args=[pk]), what)
