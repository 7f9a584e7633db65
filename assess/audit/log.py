"""Writes the audit log."""

from typing import Any

from assess.accounts.models import User
from assess.audit.models import AuditEntry
from assess.courses.models import Course


def record(
    actor: User | None,
    action: str,
    summary: str,
    *,
    course: Course | None = None,
    student: User | None = None,
    reason: str = "",
    **detail: Any,
) -> AuditEntry:
    """Call this in the transaction that makes the change. An actor of None is the site itself."""
    return AuditEntry.objects.create(
        actor=actor, action=action, summary=summary, course=course, student=student, reason=reason, detail=detail
    )
