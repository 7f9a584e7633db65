"""Who has started and who has finished, in a number of queries that does not depend on the size of the class."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from django.db.models import Count, Exists, Max, OuterRef, Q, QuerySet
from django.utils import timezone

from assess.assignments.models import Assignment
from assess.attempts.models import Attempt, Browser, Entry, Pending
from assess.courses.models import Membership
from assess.marking.results import Result, results_for


class Stage(StrEnum):
    NOT_STARTED = "not-started"
    WORKING = "working"
    FINISHED = "finished"


@dataclass(frozen=True)
class Candidate:
    member: Membership
    result: Result | None
    last_saved_at: datetime | None
    # A paper that has only been printed has no result yet, but can be opened.
    issued: bool
    browsers: Sequence[Browser] = ()

    @property
    def stage(self) -> Stage:
        if self.result is None:
            return Stage.NOT_STARTED
        return Stage.WORKING if self.result.attempt.is_running else Stage.FINISHED

    @property
    def attempted(self) -> int:
        return sum(bool(each.script and each.script.attempted) for each in self.result.questions) if self.result else 0


def entered(assignment: Assignment, stage: Stage | None = None) -> QuerySet[Membership]:
    """The class, with anyone who has since left it or changed role but has work here."""
    started = Attempt.objects.filter(assignment=assignment, student=OuterRef("user"), started_at__isnull=False)
    working = started.filter(Q(ends_at=None) | Q(ends_at__gt=timezone.now()), closed_at=None)
    members = assignment.course.memberships.filter(Q(pk__in=assignment.students().values("pk")) | Exists(started))
    at_stage = {
        Stage.NOT_STARTED: ~Exists(started),
        Stage.WORKING: Exists(working),
        Stage.FINISHED: Exists(started) & ~Exists(working),
    }
    members = members.filter(at_stage[stage]) if stage else members
    return members.select_related("user").order_by("user__name", "user__username")


def candidates(assignment: Assignment, members: Sequence[Membership]) -> list[Candidate]:
    by_id = {member.user_id: member for member in members}
    ids = list(by_id)
    results = results_for(assignment, ids)
    entries = Entry.objects.filter(script__attempt__assignment=assignment, script__student__in=ids)
    last_saved = dict(entries.values_list("script__student").annotate(Max("created_at")))
    issued = set(assignment.attempts.filter(student__in=ids).values_list("student_id", flat=True))
    browsers = defaultdict(list)
    for each in Browser.objects.filter(attempt__assignment=assignment, attempt__student__in=ids).select_related(
        "attempt"
    ):
        browsers[each.attempt.student_id].append(each)
    return [
        Candidate(member, results.get(pk), last_saved.get(pk), pk in issued, browsers[pk])
        for pk, member in by_id.items()
    ]


def in_several_browsers(assignment: Assignment) -> QuerySet:
    """User ids."""
    return assignment.attempts.annotate(used=Count("browsers")).filter(used__gt=1).values("student")


def unmarked(assignment: Assignment) -> QuerySet[Pending]:
    return Pending.objects.filter(submission__script__attempt__assignment=assignment)


def held(assignment: Assignment) -> QuerySet[Pending]:
    """Unmarked because marking failed, which is a fault of ours or of the question."""
    related = ("submission__script__student", "submission__script__version")
    return unmarked(assignment).filter(failures__gt=0).select_related(*related).order_by("pk")
