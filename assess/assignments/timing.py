"""When a student's time ends. Sums are done in UTC, so a change of the clocks neither gives nor takes an hour."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from assess.assignments.models import Assignment, Extension, Kind
from assess.core.rows import row
from assess.courses.models import Membership

USUAL_SITTING, LONGEST_SITTING = timedelta(hours=3), timedelta(hours=12)


@dataclass(frozen=True)
class Allowance:
    """An assignment's closing date and time limit as they apply to one student."""

    due_at: datetime | None
    limit: timedelta | None
    closes_at: datetime | None = None
    extended: bool = field(default=False, compare=False)

    @property
    def has_closed(self) -> bool:
        """Of a practice sheet."""
        return self.closes_at is not None and self.closes_at <= timezone.now()

    @property
    def minutes(self) -> float | None:
        return self.limit.total_seconds() / 60 if self.limit else None

    def end_for(self, started_at: datetime) -> datetime | None:
        by_limit = started_at.astimezone(UTC) + self.limit if self.limit else None
        return min(filter(None, (by_limit, self.due_at)), default=None)


def allowance(assignment: Assignment, extra_time_percent: int, extension: Extension | None) -> Allowance:
    """Extra time moves the window's end as well as the limit, or a window as long as the exam would cancel it."""
    due_at = assignment.due_at
    if due_at and extension and extension.due_at:
        due_at = max(due_at.astimezone(UTC), extension.due_at.astimezone(UTC))
    if not assignment.is_exam:
        closes_at = assignment.closes_at and max(assignment.closes_at, due_at or assignment.closes_at)
        return Allowance(due_at, None, closes_at, extension is not None)
    limit = timedelta(minutes=assignment.minutes) if assignment.minutes else None
    extra = (limit or _window(assignment)) * extra_time_percent / 100
    extra += timedelta(minutes=extension.minutes if extension else 0)
    due_at = due_at.astimezone(UTC) + extra if due_at else None
    return Allowance(due_at, limit + extra if limit else None, extended=extension is not None)


def allowance_of(assignment: Assignment, membership: Membership) -> Allowance:
    extension = row(Extension, "assignment_id = %s AND student_id = %s", assignment.pk, membership.user_id)
    return allowance(assignment, membership.extra_time_percent, extension)


def allowances(assignment: Assignment, members: Iterable[Membership]) -> dict[int, Allowance]:
    """By user id."""
    extensions = {each.student_id: each for each in assignment.extensions.all()}
    return {
        member.user_id: allowance(assignment, member.extra_time_percent, extensions.get(member.user_id))
        for member in members
    }


def paper_sitting_starts(exam: Assignment, ends_at: datetime) -> datetime:
    """The site cannot see the hall, so it goes by the dates. A window of days is not all one sitting."""
    if exam.opens_at:
        return max(exam.opens_at, ends_at - LONGEST_SITTING)
    return ends_at - (timedelta(minutes=exam.minutes) if exam.minutes else USUAL_SITTING)


def sitting(assignment: Assignment) -> QuerySet:
    """The attempts whose clocks are running."""
    unclosed = assignment.attempts.filter(assignment__kind=Kind.EXAM, started_at__isnull=False, closed_at=None)
    return unclosed.exclude(ends_at__lte=timezone.now())


def _window(assignment: Assignment) -> timedelta:
    if assignment.opens_at and assignment.due_at:
        return assignment.due_at.astimezone(UTC) - assignment.opens_at.astimezone(UTC)
    return timedelta()
