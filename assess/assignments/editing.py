"""What a lecturer does to an assignment: sets it, changes it and undoes a change."""

import hashlib
import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from django.db import transaction
from django.forms import model_to_dict

from assess.accounts.models import User
from assess.assignments.extensions import grant_extension
from assess.assignments.items import items_of, one_paper, pools_in
from assess.assignments.locks import lock_assignment
from assess.assignments.models import Assignment, Item, Kind
from assess.assignments.reserved import in_coming_exams, reserved_from
from assess.assignments.signals import announce_totals, timing_changed
from assess.assignments.tasks import stock_assignment
from assess.assignments.timing import sitting
from assess.audit.log import record
from assess.audit.models import AuditEntry
from assess.core.background import enqueue
from assess.core.errors import Refused
from assess.questions.models import Question, Version
from problems.variants.labels import PRACTICE_VARIANTS

__all__ = ["Choice", "choose_optional_parts", "delete_assignment", "grant_extension", "save_assignment"]

POOLS_FIXED = "Papers for this exam have been issued, so its pools cannot change."
UNEQUAL_CHOICE = "These questions carry different marks. For a fair choice, give one figure for all."


@dataclass(frozen=True)
class Choice:
    question: Question
    worth: float | None = None
    optional_parts: Collection[str] = ()
    pool: str = ""
    # For a question that is new to the assignment, where it is not to have the current version.
    version: Version | None = None


def save_assignment(assignment: Assignment, choices: Sequence[Choice], by: User | None) -> Assignment:
    with transaction.atomic():
        before: Mapping[str, Any] = {}
        if assignment.pk:
            stored = lock_assignment(assignment.pk)
            before, assignment.released_at = _describe(stored), stored.released_at
            if not assignment.published and sitting(assignment).exists():
                raise Refused("Students are sitting this exam now. Hiding it would stop their answers being saved.")
            if stored.attempts.exists() and assignment.pool_draws != stored.pool_draws:
                raise Refused(POOLS_FIXED)
        assignment.save()
        _require_unreserved(assignment, choices, by)
        _set_items(assignment, choices)
        _check_pools(assignment)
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
            choices.append(Choice(each.question, each.worth, included, each.pool))
            totals.add(each.worth or each.version.marks_with(included))
        if assignment.best_of and assignment.best_of < len(choices) and len(totals) > 1:
            raise Refused(UNEQUAL_CHOICE)
        save_assignment(assignment, choices, by)


def delete_assignment(assignment: Assignment, by: User) -> None:
    with transaction.atomic():
        if lock_assignment(assignment.pk).attempts.filter(started_at__isnull=False).exists():
            raise Refused("Students have worked on this assignment, so it cannot be deleted. You can hide it.")
        if resit := assignment.resits.first():
            raise Refused(f"“{resit}” is a further sitting of this exam. Delete that first.")
        for trial in Assignment.with_trials.filter(trial_of=assignment):
            trial.attempts.all().delete()
        record(by, "assignment.deleted", f"Deleted “{assignment}”", course=assignment.course, assignment=assignment.pk)
        assignment.attempts.all().delete()
        assignment.delete()


def choices_of(assignment: Assignment) -> list[Choice]:
    """Its questions as they stand."""
    return [
        Choice(item.question, item.worth, dict(item.version.optional_parts).keys() & item.optional_parts, item.pool)
        for item in items_of(assignment)
    ]


def revision_of(assignment: Assignment) -> str:
    """Changes with any setting, so that a form can tell that a colleague has saved since it was opened."""
    return hashlib.sha256(json.dumps(_describe(assignment), sort_keys=True).encode()).hexdigest()[:16]


def undo_change(assignment: Assignment, entry: AuditEntry, by: User) -> None:
    """Puts back the settings that one save changed."""
    with transaction.atomic():
        assignment = lock_assignment(assignment.pk)
        now, changes = _describe(assignment), entry.detail["changes"]
        if overtaken := [name for name, (_, after) in changes.items() if now.get(name) != after]:
            raise Refused(f"These have been changed again since: {', '.join(overtaken)}. Edit the assignment instead.")
        wanted = {**now, **{name: before for name, (before, _) in changes.items()}}
        for name in changes.keys() - {"questions", "optional parts", "pools"}:
            value, field = wanted[name], name.replace(" ", "_")
            setattr(assignment, field, datetime.fromtimestamp(value, UTC) if value and field.endswith("_at") else value)
        included, pools = wanted.get("optional parts") or {}, wanted.get("pools") or {}
        choices = [
            Choice(Question.objects.get(slug=slug), worth, included.get(slug, ()), pools.get(slug, ""))
            for slug, worth in wanted["questions"]
        ]
        save_assignment(assignment, choices, by)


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
        item = existing.get(choice.question.pk) or _new_item(assignment, choice)
        if item.pk and item.pool != choice.pool and assignment.attempts.exists():
            raise Refused(POOLS_FIXED)
        item.position, item.worth, item.pool = position, choice.worth, choice.pool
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


def _require_unreserved(assignment: Assignment, choices: Sequence[Choice], by: User | None) -> None:
    """A sheet would show the question to students, and so would another exam that is released first."""
    new = {choice.question.pk for choice in choices} - set(assignment.items.values_list("question", flat=True))
    elsewhere = in_coming_exams().exclude(assignment__course=assignment.course_id)
    taken = elsewhere.filter(question__in=new, question__open_for_practice=False)
    if by and assignment.is_exam:
        taken = taken.filter(question__in=reserved_from(by))
    if item := taken.first():
        raise Refused(f"{item.question} is unseen in another course’s exam. It can be set once the results are out.")


def _check_pools(assignment: Assignment) -> None:
    items = items_of(assignment)
    for name, pool in pools_in(items).items():
        if len(pool) <= assignment.pool_draws:
            raise Refused(f"The pool “{name}” needs more questions than the {assignment.pool_draws} drawn from it.")
        if len({item.out_of for item in pool}) > 1:
            raise Refused(f"The questions in the pool “{name}” carry different marks. Give one figure for all.")
    if pools_in(items) and (assignment.best_of or 0) > (drawn := len(one_paper(assignment, items))):
        raise Refused(f"Each student gets {drawn} of these questions, so {assignment.best_of} cannot count.")


def _new_item(assignment: Assignment, choice: Choice) -> Item:
    question = choice.question
    if question.current is None:
        raise Refused(f"{question} has not been published.")
    item = Item(assignment=assignment, question=question, version=choice.version or question.current)
    if assignment.is_exam:
        item.first_label = _first_unused_label(question)
    return item


def _first_unused_label(question: Question) -> int:
    """Past the variants of practice and of earlier exams, whose solutions students may have seen."""
    latest = question.items.filter(assignment__kind=Kind.EXAM).order_by("first_label").last()
    return latest.first_label + latest.assignment.course.memberships.count() if latest else PRACTICE_VARIANTS + 1


def _describe(assignment: Assignment) -> Mapping[str, Any]:
    fields = model_to_dict(
        assignment, exclude=["id", "course", "created_at", "released_at", "weight", "resit_of", "trial_of"]
    )
    plain = {name: value.timestamp() if isinstance(value, datetime) else value for name, value in fields.items()}
    plain["questions"] = [list(row) for row in assignment.items.values_list("question__slug", "worth")]
    if included := {
        slug: parts for slug, parts in assignment.items.values_list("question__slug", "optional_parts") if parts
    }:
        plain["optional_parts"] = included
    if pools := dict(assignment.items.exclude(pool="").values_list("question__slug", "pool")):
        plain["pools"] = pools
    return {name.replace("_", " "): value for name, value in plain.items()}
