"""What a lecturer does to an assignment: sets it, changes it and gives extensions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import transaction
from django.forms import model_to_dict

from assess.accounts.models import User
from assess.assignments.locks import lock_assignment
from assess.assignments.models import PRACTICE_VARIANTS, Assignment, Extension, Item, Kind
from assess.assignments.signals import announce_totals, timing_changed
from assess.assignments.tasks import stock_assignment
from assess.assignments.timing import sitting
from assess.audit.log import record
from assess.core.background import enqueue
from assess.core.errors import Refused
from assess.questions.models import Question


@dataclass(frozen=True)
class Choice:
    question: Question
    worth: float | None = None


def save_assignment(assignment: Assignment, choices: Sequence[Choice], by: User | None) -> Assignment:
    with transaction.atomic():
        before: Mapping[str, Any] = {}
        if assignment.pk:
            stored = lock_assignment(assignment.pk)
            before, assignment.released_at = _describe(stored), stored.released_at
            if not assignment.published and sitting(assignment).exists():
                raise Refused("Students are sitting this exam now. Hiding it would stop their answers being saved.")
        assignment.save()
        _set_items(assignment, choices)
        changes = {
            name: [before.get(name), now] for name, now in _describe(assignment).items() if before.get(name) != now
        }
        if changes:
            summary = f"Changed “{assignment}”: {', '.join(changes)}" if before else f"Set “{assignment}”"
            record(by, "assignment.saved", summary, course=assignment.course, assignment=assignment.pk, changes=changes)
        if before and changes:
            timing_changed.send(None, assignment=assignment, student=None, reopen=False)
            announce_totals(assignment.pk)
        enqueue(stock_assignment, assignment.pk)
    return assignment


def delete_assignment(assignment: Assignment, by: User) -> None:
    with transaction.atomic():
        if lock_assignment(assignment.pk).attempts.filter(started_at__isnull=False).exists():
            raise Refused("Students have worked on this assignment, so it cannot be deleted. You can hide it.")
        record(by, "assignment.deleted", f"Deleted “{assignment}”", course=assignment.course, assignment=assignment.pk)
        assignment.attempts.all().delete()
        assignment.delete()


def grant_extension(
    assignment: Assignment, student: User, *, due_at: datetime | None = None, minutes: int = 0, reason: str, by: User
) -> None:
    """Replaces the student's earlier extension; with no date and no minutes, withdraws it.

    A finished exam is opened again if the extension leaves the student time.
    """
    with transaction.atomic():
        if lock_assignment(assignment.pk).released_at:
            raise Refused("The results have been released, so the exam cannot be extended.")
        Extension.objects.filter(assignment=assignment, student=student).delete()
        granted = bool(due_at or minutes)
        if granted:
            Extension.objects.create(
                assignment=assignment, student=student, due_at=due_at, minutes=minutes, reason=reason
            )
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
        )
        timing_changed.send(None, assignment=assignment, student=student, reopen=granted)
        announce_totals(assignment.pk, student.pk)


def _set_items(assignment: Assignment, choices: Sequence[Choice]) -> None:
    existing = {item.question_id: item for item in assignment.items.all()}
    chosen = {choice.question.pk for choice in choices}
    dropped = assignment.items.exclude(question__in=chosen)
    if assignment.is_exam and chosen != set(existing) and assignment.attempts.exists():
        raise Refused("Papers for this exam have been issued, so questions cannot be added or removed.")
    if worked_on := dropped.filter(scripts__isnull=False).first():
        raise Refused(f"Students have worked on {worked_on.version.title}, so it cannot be removed.")
    dropped.delete()
    for position, choice in enumerate(choices, start=1):
        item = existing.get(choice.question.pk) or _new_item(assignment, choice.question)
        item.position, item.worth = position, choice.worth
        item.save()


def _new_item(assignment: Assignment, question: Question) -> Item:
    if question.current is None:
        raise Refused(f"{question} has not been published.")
    item = Item(assignment=assignment, question=question, version=question.current)
    if assignment.is_exam:
        item.first_label = _first_unused_label(question)
    return item


def _first_unused_label(question: Question) -> int:
    """Past the variants of practice and of earlier exams, whose solutions students may have seen."""
    latest = question.items.filter(assignment__kind=Kind.EXAM).order_by("first_label").last()
    return latest.first_label + latest.assignment.course.memberships.count() if latest else PRACTICE_VARIANTS + 1


def _describe(assignment: Assignment) -> Mapping[str, Any]:
    fields = model_to_dict(assignment, exclude=["id", "course", "created_at", "released_at"])
    plain = {name: value.timestamp() if isinstance(value, datetime) else value for name, value in fields.items()}
    plain["questions"] = [list(row) for row in assignment.items.values_list("question__slug", "worth")]
    return {name.replace("_", " "): value for name, value in plain.items()}
