"""Export and erasure of one student. Both follow the foreign keys, so a new model is covered without being named."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import transaction
from django.db.models import CASCADE, ForeignKey, Model, Q, QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.models import Kind
from assess.attempts.models import Attempt
from assess.audit.log import record
from assess.questions.models import Variant

FORMAT, VERSION = "assess-student", 1
CREDENTIAL = re.compile("password|secret|token|digest|hash|private|^key$")


class StudentError(Exception):
    """The message is for the person who ran the command."""


def find_student(name: str) -> User:
    if student := User.objects.known_as(name):
        return student
    raise StudentError(f"No account has the username or email address “{name}”.")


def export_student(student: User) -> dict[str, Any]:
    """Every row that erasing them would delete, the numbers they were set, and the ids of rows that they acted on."""
    owned = {model._meta.label_lower: list(rows.values(*_shown(model))) for model, rows in _owned(student).items()}
    variants = Variant.objects.filter(scripts__student=student).distinct().order_by("pk")
    acted_on = {
        f"{key.model._meta.label_lower}.{key.name}": list(
            _rows(key.model, Q((key.name, student))).values_list("pk", flat=True)
        )
        for key in keys_to(User)
        if key.remote_field.on_delete is not CASCADE
    }
    return {
        "format": FORMAT,
        "version": VERSION,
        "made_at": timezone.now(),
        "records": {label: rows for label, rows in sorted(owned.items()) if rows},
        "courses": list(student.memberships.order_by("course").values("course_id", "course__title")),
        "assignments": list(student.attempts.order_by("assignment").values("assignment_id", "assignment__title")),
        "variants": list(variants.values("id", "version__title", "values")),
        "acted_on": {label: ids for label, ids in acted_on.items() if ids},
    }


def holdings(student: User) -> dict[str, int]:
    """How many rows of each kind erasing them would delete."""
    counts = {str(model._meta.verbose_name_plural): rows.count() for model, rows in _owned(student).items()}
    return {kind: count for kind, count in sorted(counts.items()) if count}


def require_erasable(student: User) -> None:
    if student.is_lecturer or student.is_administrator:
        raise StudentError(f"{student.username} is a lecturer or an administrator. Take that away first.")
    unclosed = Attempt.objects.filter(student=student, assignment__kind=Kind.EXAM, closed_at=None)
    if any(attempt.is_running for attempt in unclosed):
        raise StudentError(f"{student.username} is sitting an exam.")


def erase_student(student: User) -> None:
    """The audit log keeps the account's id alone."""
    sessions = [
        each.pk for each in Session.objects.iterator() if each.get_decoded().get(SESSION_KEY) == str(student.pk)
    ]
    with transaction.atomic():
        # A full lock, so that no new row can come to refer to them meanwhile.
        locked = User.objects.select_for_update().get(pk=student.pk)
        require_erasable(locked)
        Session.objects.filter(pk__in=sessions).delete()
        record(None, "student.erased", "Erased a student and all their work", account=student.pk)
        locked.delete()


def _owned(student: User) -> dict[type[Model], QuerySet]:
    conditions: dict[type[Model], Q] = defaultdict(Q, {User: Q(pk=student.pk)})
    for model, path in _cascades((User,), ()):
        conditions[model] |= Q(pk__in=_rows(model, Q(("__".join(path), student))).values("pk"))
    return {model: _rows(model, condition) for model, condition in conditions.items()}


def _cascades(route: tuple[type[Model], ...], path: tuple[str, ...]) -> Iterator[tuple[type[Model], tuple[str, ...]]]:
    """Each model that a deletion reaches from the end of `route`, with the lookup that leads back to its start."""
    for key in keys_to(route[-1]):
        if key.remote_field.on_delete is CASCADE and key.model not in route:
            yield key.model, (key.name, *path)
            yield from _cascades((*route, key.model), (key.name, *path))


def keys_to(target: type[Model]) -> list[ForeignKey]:
    fields = (field for model in apps.get_models(include_auto_created=True) for field in model._meta.local_fields)
    return [field for field in fields if isinstance(field, ForeignKey) and field.related_model is target]


def _rows(model: type[Model], condition: Q) -> QuerySet:
    return model._base_manager.filter(condition).order_by("pk")


def _shown(model: type[Model]) -> list[str]:
    return [field.attname for field in model._meta.concrete_fields if not CREDENTIAL.search(field.name)]
