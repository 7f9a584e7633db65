"""Erases courses that nobody has used for the site's retention period, a month after warning their lecturers."""

import logging
from contextlib import suppress
from datetime import datetime, timedelta
from smtplib import SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import send_mail
from django.db import connection, transaction
from django.db.models import Max, Q
from django.template.loader import render_to_string
from django.utils import timezone

from assess.accounts import sign_ins
from assess.accounts.models import User
from assess.assignments.models import Assignment, Extension
from assess.attempts.models import Attempt, Entry, Submission
from assess.attempts.sittings import being_sat
from assess.audit.log import record
from assess.audit.models import AuditEntry
from assess.courses.models import Course, Role
from assess.operations.erasing import erase_course

MONTH = timedelta(days=365.25 / 12)
WARNING = timedelta(days=30)
# A date that is further past than this was missed, as when an old backup is restored. Its warning is given again.
LATEST = timedelta(days=3)

log = logging.getLogger(__name__)


def apply_retention() -> None:
    if settings.RETENTION_MONTHS is None:
        Course.objects.exclude(erase_at=None).update(erase_at=None)
        return
    cutoff = timezone.now() - settings.RETENTION_MONTHS * MONTH
    for course in Course.objects.filter(Q(created_at__lt=cutoff) | Q(erase_at__isnull=False)):
        try:
            _review(course, cutoff)
        except Exception:
            # One course, or a mail server that is away, must not stop the rest. It is tried again next time.
            log.exception("The retention period could not be applied to course %s", course.pk)
    AuditEntry._base_manager.filter(action__startswith=sign_ins.PREFIX, at__lt=cutoff).delete()


@transaction.atomic
def keep(course: Course, by: User) -> None:
    """The entry in its log counts as use, so the period starts again."""
    if Course.objects.filter(pk=course.pk).exclude(erase_at=None).update(erase_at=None):
        record(by, "course.kept", "Kept the course for another retention period", course=course)


def last_used(course: Course) -> datetime:
    """The last thing that a person did in it, or its last deadline. What the site does unasked is no use."""
    work = {"script__attempt__assignment__course": course}
    dated = (
        (course.audit_entries.exclude(actor=None), "at"),
        (course.memberships.all(), "created_at"),
        (Entry.objects.filter(**work), "created_at"),
        (Submission.objects.filter(**work), "created_at"),
        (Attempt.objects.filter(assignment__course=course), "started_at"),
        (Extension.objects.filter(assignment__course=course), "due_at"),
        *((course.assignments.all(), name) for name in ("created_at", "opens_at", "due_at", "closes_at")),
    )
    return max([course.created_at, *filter(None, (rows.aggregate(last=Max(name))["last"] for rows, name in dated))])


def _review(course: Course, cutoff: datetime) -> None:
    now = timezone.now()
    if last_used(course) >= cutoff:
        Course.objects.filter(pk=course.pk).update(erase_at=None)
    elif course.erase_at is None or course.erase_at < now - LATEST:
        _warn(course, now + WARNING)
    # Erasing holds SQLite's one lock, for which an exam's answers must not wait.
    elif course.erase_at <= now and not (connection.vendor == "sqlite" and any(being_sat(Assignment.objects.all()))):
        with transaction.atomic():
            if Course.objects.select_for_update().filter(pk=course.pk, erase_at=course.erase_at).first():
                record(None, "course.erased", f"Erased {course}, at the end of the retention period", id=course.pk)
                erase_course(course)


def _warn(course: Course, erase_at: datetime) -> None:
    """The month starts only once the mail has gone."""
    teaching = Q(memberships__course=course, memberships__role=Role.LECTURER, memberships__is_active=True)
    readers = User.objects.filter(teaching | Q(is_administrator=True), is_active=True).exclude(email="").distinct()
    context = {"course": course, "erase_at": erase_at, "months": settings.RETENTION_MONTHS}
    subject = " ".join(f"{course} will be erased from Assess".split())
    for reader in readers if settings.MAIL_ENABLED else ():
        with suppress(SMTPRecipientsRefused):
            send_mail(subject, render_to_string("operations/retention_mail.txt", context), None, [reader.email])
    with transaction.atomic():
        Course.objects.filter(pk=course.pk).update(erase_at=erase_at)
        record(None, "course.warned", f"Warned that the course will be erased on {erase_at:%Y-%m-%d}", course=course)
