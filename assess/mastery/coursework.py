"""What is set for one student in all of their courses, with their own dates."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.models import Assignment, Item, Kind
from assess.assignments.timing import Allowance, allowance
from assess.attempts.exams import bar_to_starting
from assess.attempts.models import Attempt, Submission
from assess.courses.access import memberships_of
from assess.courses.models import Role
from assess.reports.models import EnteredMark

# An unfinished sheet stays on the list for this long after its date.
STILL_OWED = timedelta(days=28)


@dataclass(frozen=True)
class Coursework:
    """One assignment. Only a sheet that has opened has `items`."""

    assignment: Assignment
    allowed: Allowance
    attempt: Attempt | None
    items: list[Item]
    unanswered: list[Item]
    # The lecturer has entered a mark for it, or excused it.
    settled: bool

    @property
    def is_running(self) -> bool:
        return self.assignment.is_exam and self.attempt is not None and self.attempt.is_running

    @property
    def due_at(self) -> datetime | None:
        return (
            self.attempt.ends_at if self.attempt and self.is_running else self.allowed.due_at or self.allowed.closes_at
        )

    @property
    def is_extended(self) -> bool:
        return self.allowed.due_at != self.assignment.due_at and not self.is_running

    @property
    def is_overdue(self) -> bool:
        return self.due_at is not None and self.due_at <= timezone.now()

    @property
    def answered(self) -> int:
        return len(self.items) - len(self.unanswered)

    @property
    def is_owed(self) -> bool:
        assignment = self.assignment
        if self.is_running:
            return True
        if self.settled or self.allowed.has_closed:
            return False
        if not assignment.is_exam:
            if self.due_at and self.is_overdue:
                return bool(self.unanswered) and timezone.now() - self.due_at < STILL_OWED
            return bool(self.unanswered or self.due_at) or not assignment.has_opened
        if self.attempt or self.is_overdue:
            return False
        if assignment.on_paper or not assignment.has_opened:
            return assignment.released_at is None or self.allowed.extended
        return bar_to_starting(assignment, self.allowed) is None


def coursework_of(student: User) -> list[Coursework]:
    """An exam that is running, and then by date. Archived courses are left out."""
    studied = memberships_of(student).filter(role=Role.STUDENT, course__archived_at=None)
    extra_time = dict(studied.values_list("course", "extra_time_percent"))
    theirs = Q(resit_of=None) | Q(pk__in=student.resit_places.values("assignment"))
    assignments = Assignment.objects.filter(theirs, course__in=studied.values("course"), published=True)
    extensions = {each.assignment_id: each for each in student.extensions.all()}
    attempts = {each.assignment_id: each for each in student.attempts.exclude(started_at=None)}
    settled = set(EnteredMark.objects.filter(student=student).values_list("assignment", flat=True))
    sent = Submission.objects.filter(script__student=student)
    answered, items = set(sent.values_list("script__item", flat=True).distinct()), defaultdict(list)
    on_sheets = Item.objects.filter(assignment__in=assignments, assignment__kind=Kind.PRACTICE)
    for item in on_sheets.select_related("version").defer("version__source"):
        items[item.assignment_id].append(item)
    listed = []
    for each in assignments.select_related("course").order_by("pk"):
        own = items[each.pk] if each.has_opened else []
        allowed = allowance(each, extra_time.get(each.course_id, 0), extensions.get(each.pk))
        unanswered = [item for item in own if item.pk not in answered]
        listed.append(Coursework(each, allowed, attempts.get(each.pk), own, unanswered, each.pk in settled))
    return sorted(listed, key=lambda each: (not each.is_running, each.due_at is None, each.due_at))
