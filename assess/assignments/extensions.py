"""More time, for one student or for many."""

from collections.abc import Collection, Mapping
from datetime import datetime
from typing import Any, NamedTuple

from django.db import transaction

from assess.accounts.models import User
from assess.assignments.locks import lock_assignment
from assess.assignments.models import Assignment
from assess.assignments.signals import announce_totals, timing_changed
from assess.audit.log import record
from assess.audit.models import AuditEntry
from assess.core.errors import Refused


class Extra(NamedTuple):
    due_at: datetime | None = None
    minutes: int = 0

    def as_data(self) -> list[Any]:
        return [self.due_at and self.due_at.timestamp(), self.minutes]

    @classmethod
    def from_data(cls, data: list[Any]) -> "Extra":
        return cls(data[0] and datetime.fromtimestamp(data[0]).astimezone(), data[1])


def grant_extension(
    assignment: Assignment, student: User, *, due_at: datetime | None = None, minutes: int = 0, reason: str, by: User
) -> None:
    """Replaces the student's earlier extension; with no date and no minutes, withdraws it.

    A finished exam is opened again if the extension leaves the student time, and the results are not released.
    """
    with transaction.atomic():
        exam, granted = lock_assignment(assignment.pk), bool(due_at or minutes)
        if exam.released_at and exam.attempts.filter(student=student).exclude(closed_at=None).exists():
            raise Refused("The results have been released to this student, so their exam cannot be extended.")
        changes = _store(assignment, {student.pk: Extra(due_at, minutes)}, reason)
        record(
            by,
            "extension.given" if granted else "extension.withdrawn",
            f"{'Gave an' if granted else 'Withdrew the'} extension for “{assignment}”",
            course=assignment.course,
            student=student,
            reason=reason,
            assignment=assignment.pk,
            due_at=due_at and due_at.isoformat(),
            minutes=minutes,
            extensions=changes,
        )
        timing_changed.send(None, assignment=assignment, student=student, reopen=granted)
        announce_totals(assignment.pk, student.pk)


def extend_many(
    assignment: Assignment, student_ids: Collection[int], extra: Extra, *, whom: str, reason: str, by: User
) -> None:
    """Adds to what each has: their minutes add up, and the later date stands. A paper handed in stays so."""
    with transaction.atomic():
        lock_assignment(assignment.pk)
        held, wanted = _held(assignment), {}
        for pk in student_ids:
            own = held.get(pk, Extra())
            latest = max(filter(None, (own.due_at, extra.due_at)), default=None)
            wanted[pk] = Extra(latest, min(own.minutes + extra.minutes, 30_000))
        summary = f"Gave an extension for “{assignment}” to {whom} ({len(wanted)})"
        _change_many(assignment, wanted, summary, reason, by)


def undo_extensions(assignment: Assignment, entry: AuditEntry, by: User) -> None:
    """Leaves alone any that has been changed since."""
    with transaction.atomic():
        lock_assignment(assignment.pk)
        held, known = _held(assignment), set(assignment.course.memberships.values_list("user", flat=True))
        wanted = {
            pk: Extra.from_data(before)
            for pk, before, after in entry.detail["extensions"]
            if pk in known and held.get(pk, Extra()).as_data() == after
        }
        if not wanted:
            raise Refused("These extensions have been changed since, so there is nothing to undo.")
        _change_many(assignment, wanted, f"Undid a change to the extensions for “{assignment}” ({len(wanted)})", "", by)


def _change_many(assignment: Assignment, wanted: Mapping[int, Extra], summary: str, reason: str, by: User) -> None:
    detail = {"assignment": assignment.pk, "extensions": _store(assignment, wanted, reason)}
    record(by, "extension.changed", summary, course=assignment.course, student=None, reason=reason, **detail)
    timing_changed.send(None, assignment=assignment, student=None, reopen=False)
    announce_totals(assignment.pk)


def _held(assignment: Assignment) -> dict[int, Extra]:
    return {each.student_id: Extra(each.due_at, each.minutes) for each in assignment.extensions.all()}


def _store(assignment: Assignment, wanted: Mapping[int, Extra], reason: str) -> list[list[Any]]:
    """Returns [student id, before, after] for each."""
    held = _held(assignment)
    reasons = dict(assignment.extensions.values_list("student", "reason"))
    assignment.extensions.filter(student__in=wanted).delete()
    assignment.extensions.bulk_create(
        assignment.extensions.model(
            assignment=assignment, student_id=pk, reason=reason or reasons.get(pk, ""), **extra._asdict()
        )
        for pk, extra in wanted.items()
        if any(extra)
    )
    return [[pk, held.get(pk, Extra()).as_data(), extra.as_data()] for pk, extra in wanted.items()]
