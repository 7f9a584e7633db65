"""Makes one account of two. Rows are moved and none is deleted, so a merge can be undone.

It follows the foreign keys, as erasure does, so a new model is covered without being named.
"""

from typing import Any

from django.apps import apps
from django.db import IntegrityError, transaction
from django.db.models import Model
from django_otp.models import Device

from assess.accounts.models import User
from assess.assignments.locks import lock_student
from assess.assignments.signals import announce_totals
from assess.attempts.models import Attempt
from assess.audit.log import record
from assess.audit.models import AuditEntry
from assess.core.errors import Refused
from assess.core.immutable import Immutable
from assess.courses.models import Membership
from assess.integrations.api.models import Token
from assess.operations.students import keys_to


class _Journal:
    """Each change as [model, id, field, old value]."""

    def __init__(self) -> None:
        self.changes: list[list[Any]] = []

    def set(self, row: Model, **values: Any) -> None:
        type(row)._base_manager.filter(pk=row.pk).update(**values)
        for name, value in values.items():
            old = getattr(row, name)
            self.changes.append([row._meta.label, row.pk, name, old.isoformat() if hasattr(old, "isoformat") else old])
            setattr(row, name, value)


@transaction.atomic
def merge_accounts(kept: User, duplicate: User, by: User) -> None:
    for pk in sorted((kept.pk, duplicate.pk)):
        lock_student(pk)
    kept, duplicate = User.objects.get(pk=kept.pk), User.objects.get(pk=duplicate.pk)
    if bar := bar_to_merging(kept, duplicate, by):
        raise Refused(bar)
    journal = _Journal()
    _merge_places(kept, duplicate, journal)
    _merge_attempts(kept, duplicate, journal)
    _move_the_rest(kept, duplicate, journal)
    _merge_details(kept, duplicate, journal)
    record(by, "account.merged", "Merged an account into another", student=duplicate, changes=journal.changes)
    _tell_courses(kept, by, "Merged a second account into this student’s")


def bar_to_merging(kept: User, duplicate: User, by: User) -> str | None:
    if duplicate in (kept, by) or kept.merged_into_id or duplicate.merged_into_id or not kept.is_active:
        return "Choose two different accounts that have not been merged. Your own can only be the one that is kept."
    if duplicate.second_factor_at and not kept.second_factor_at:
        return f"Only {duplicate.username} has a second factor. Keep that account, or remove its second factor first."
    places = {place.course_id: place for place in kept.memberships.filter(is_active=True)}
    for place in duplicate.memberships.filter(is_active=True, course__in=places):
        if place.role != places[place.course_id].role:
            return f"The two accounts have different roles in {place.course}. Its lecturer must settle that first."
    exams = Attempt.objects.filter(student__in=[kept, duplicate], assignment__kind="exam", started_at__isnull=False)
    sat = set()
    for attempt in exams.select_related("assignment"):
        if attempt.closed_at is None:
            return f"{attempt.student.username} is sitting “{attempt.assignment}”. Wait until they have finished."
        if attempt.assignment_id in sat:
            return f"Both accounts have sat “{attempt.assignment}”, and only one script could count."
        sat.add(attempt.assignment_id)
    return None


@transaction.atomic
def unmerge(duplicate: User, by: User) -> None:
    """Work that has been done since in a moved attempt goes back with it."""
    kept = User.objects.select_for_update(no_key=True).get(pk=duplicate.pk).merged_into
    if kept is None or kept.merged_into_id:
        raise Refused("This account is not merged, or a later merge must be undone first.")
    entry = AuditEntry.objects.filter(action="account.merged", student=duplicate).latest("pk")
    try:
        with transaction.atomic():
            for label, pk, name, value in reversed(entry.detail["changes"]):
                apps.get_model(label)._base_manager.filter(pk=pk).update(**{name: value})
    except IntegrityError as error:
        raise Refused("Another account now has this one’s address, so the merge cannot be undone.") from error
    for user in (kept, duplicate):
        for attempt in user.attempts.all():
            attempt.scripts.exclude(student=user).update(student=user)
        _tell_courses(user, by, "Undid the merge of two accounts")


def _merge_places(kept: User, duplicate: User, journal: _Journal) -> None:
    places = {place.course_id: place for place in kept.memberships.all()}
    for place in duplicate.memberships.filter(course__in=places, is_active=True):
        own = places[place.course_id]
        extra_time = max(own.extra_time_percent, place.extra_time_percent)
        journal.set(own, is_active=True, role=place.role, extra_time_percent=extra_time)
        for link in Membership.groups.through.objects.filter(membership=place).exclude(group__members=own):
            journal.set(link, membership_id=own.pk)
        journal.set(place, is_active=False)


def _merge_attempts(kept: User, duplicate: User, journal: _Journal) -> None:
    """Where both have an attempt at one assignment, the kept account's takes the other's work."""
    attempts = {attempt.assignment_id: attempt for attempt in kept.attempts.all()}
    for other in duplicate.attempts.filter(assignment__in=attempts).exclude(started_at=None):
        own = attempts[other.assignment_id]
        # A paper that was only printed changes places with the one that was sat.
        unused = list(own.scripts.all()) if own.started_at is None else []
        for script in other.scripts.all():
            journal.set(script, attempt_id=own.pk, student_id=kept.pk)
        for script in unused:
            journal.set(script, attempt_id=other.pk, student_id=duplicate.pk)
        if own.started_at is None:
            fields = ("started_at", "ends_at", "closed_at", "left_out")
            journal.set(own, **{name: getattr(other, name) for name in fields})
        journal.set(other, started_at=None, ends_at=None, closed_at=None)


def _move_the_rest(kept: User, duplicate: User, journal: _Journal) -> None:
    """Records of who did what stay as they were written. So does a row of a kind that the kept account has."""
    keys = [key for key in keys_to(User) if not issubclass(key.model, Immutable | Token | Device | User)]
    for key in sorted(keys, key=lambda key: key.model is not Attempt):
        for row in key.model._base_manager.filter(**{key.name: duplicate}):
            attempt = getattr(row, "attempt", None)
            if attempt is not None and attempt.student_id != kept.pk:
                continue
            try:
                with transaction.atomic():
                    journal.set(row, **{key.attname: kept.pk})
            except IntegrityError:
                continue


def _merge_details(kept: User, duplicate: User, journal: _Journal) -> None:
    if duplicate.email and not kept.email:
        address = {"email": duplicate.email, "email_unconfirmed": duplicate.email_unconfirmed}
        journal.set(duplicate, email="")
        journal.set(kept, **address)
    for name in ("name", "student_id"):
        if getattr(duplicate, name) and not getattr(kept, name):
            journal.set(kept, **{name: getattr(duplicate, name)})
    if kept.is_unclaimed:
        # A link that a lecturer holds must not open the work that the account has gained.
        kept.set_unusable_password()
        kept.save(update_fields=["password"])
        kept.memberships.update(made_account=False)
    for earlier in duplicate.duplicates.all():
        journal.set(earlier, merged_into_id=kept.pk)
    journal.set(duplicate, is_active=False, merged_into_id=kept.pk)


def _tell_courses(user: User, by: User, summary: str) -> None:
    for place in user.memberships.select_related("course"):
        record(by, "account.regrouped", summary, course=place.course, student=user)
    for assignment_id in user.attempts.values_list("assignment", flat=True):
        announce_totals(assignment_id, user.pk)
