"""Asking before a change to an assignment, and undoing one afterwards."""

from contextlib import AbstractContextManager, nullcontext

from django.db.models import Q, QuerySet
from django.http import HttpRequest

from assess.accounts.models import User
from assess.assignments.editing import undo_change
from assess.assignments.extensions import undo_extensions
from assess.assignments.models import Assignment
from assess.audit.models import AuditEntry
from assess.courses.consequences import Consequence, asking_first


def asking_about(request: HttpRequest, assignment: Assignment) -> AbstractContextManager[list[Consequence]]:
    if assignment.pk is None:
        return nullcontext([])
    return asking_first(request, assignment.course, assignment.get_absolute_url(), assignment_id=assignment.pk)


def undoable(assignment: Assignment) -> QuerySet[AuditEntry]:
    """Newest first."""
    kinds = Q(action="assignment.saved", summary__startswith="Changed") | Q(detail__has_key="extensions")
    entries = AuditEntry.objects.filter(kinds, course=assignment.course_id, detail__assignment=assignment.pk)
    return entries.select_related("actor", "student").order_by("-pk")


def undo(assignment: Assignment, entry: AuditEntry, by: User) -> None:
    (undo_extensions if "extensions" in entry.detail else undo_change)(assignment, entry, by)
