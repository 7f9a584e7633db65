"""Writes the audit log. Accounts and courses write to it, so it imports neither."""

from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser
from django.db.models import Model

from assess.audit.models import AuditEntry


def record(
    actor: AbstractBaseUser | None,
    action: str,
    summary: str,
    *,
    course: Model | None = None,
    student: AbstractBaseUser | None = None,
    reason: str = "",
    **detail: Any,
) -> AuditEntry:
    """Call this in the transaction that makes the change. An actor of None is the site itself."""
    return AuditEntry.objects.create(
        actor_id=actor.pk if actor else None,
        action=action,
        summary=summary,
        course_id=course.pk if course else None,
        student_id=student.pk if student else None,
        reason=reason,
        detail=detail,
    )
