"""What a lecturer does to an assignment: sets it, changes it and gives extensions."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import transaction
from django.forms import model_to_dict

from assess.accounts.models import User
from assess.assignments.locks import lock_assignment
from assess.assignments.models import Assignment, Extension, Item, Kind
from assess.assignments.signals import announce_totals, timing_changed
from assess.assignments.tasks import stock_assignment
from assess.assignments.timing import sitting
from assess.audit.log import record
from assess.core.background import enqueue
from assess.core.errors import Refused
from assess.questions.models import Question
from problems.variants.labels import PRACTICE_VARIANTS

UNEQUAL_CHOICE = "These questions carry different marks. For a fair choice, give one figure for all."


@dataclass(frozen=True)
class Choice:
    question: Question
    worth: float | None = None
    optional_parts: Collection[str] = ()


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
        after = _describe(assignment)
        changes = {
            name: [before.get(name), after.get(name)]
            for name in {**after, **before}
            if before.get(name) != after.get(name)
        }
        if changes:
            summary = f"Changed “{assignment}”: {', '.join(changes)}" if before else f"Set “{assignment}”"
            record(by, "assignment.saved", summary, course=assignment.course, assignment=assignment.pk, changes=changes)
        if before and changes:
            timing_changed.send(None, assignment=assignment, student=None, reopen=False)
            announce_totals(assignment.pk)
        enqueue(stock_assignment, assignment.pk)
    return assignment


def choose_optional_parts(item: Item, parts: Collection[str], by: User) -> None:
    with transaction.atomic():
        assignment = lock_assignment(item.assignment_id)
        choices, totals = [], set()
        for each in assignment.items.select_related("question", "version"):
            included = parts if each == item else dict(each.version.optional_parts).keys() & each.optional_parts
            choices.append(Choice(each.question, each.worth, included))
            totals.add(each.worth or each.version.marks_with(included))
        if assignment.best_of and assignment.best_of < len(choices) and len(totals) > 1:
            raise Refused(UNEQUAL_CHOICE)
        save_assignment(assignment, choices, by)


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
        _include(item, choice.optional_parts)
        item.save()


def _include(item: Item, wanted: Collection[str]) -> None:
    offered = dict(item.version.optional_parts)
    if unknown := sorted(set(wanted) - offered.keys()):
        raise Refused(f"{item.version.title} has no optional part “{unknown[0]}”.")
    if set(wanted) == offered.keys() & item.optional_parts:
        return
    if item.pk and item.scripts.exists():
        raise Refused(f"Students have been given {item.version.title}, so its optional parts cannot change.")
    item.optional_parts = [name for name in offered if name in wanted]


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
    if included := {
        slug: parts for slug, parts in assignment.items.values_list("question__slug", "optional_parts") if parts
    }:
        plain["optional_parts"] = included
    return {name.replace("_", " "): value for name, value in plain.items()}
