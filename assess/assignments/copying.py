"""Copies of an assignment: for another time or course, as a further sitting, and as a trial. Also of a whole course."""

from collections.abc import Collection
from copy import copy
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Any

from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.crypto import get_random_string

from assess.accounts.models import User
from assess.assignments.editing import choices_of, save_assignment
from assess.assignments.locks import lock_assignment
from assess.assignments.models import Assignment, ClosedQuestion, Item, ResitPlace
from assess.assignments.tasks import stock_assignment
from assess.audit.log import record
from assess.core.background import enqueue
from assess.core.errors import Refused
from assess.courses.models import JOIN_CODE_LETTERS, Course, Membership, Role

DATES = ("opens_at", "due_at", "closes_at")
# Sent with `original` and `course`, inside the transaction that makes the copy.
course_copied = Signal()


def copy_assignment(original: Assignment, course: Course, by: User, *, days: int = 0, **settings: Any) -> Assignment:
    """Without anybody's work, extensions or announcements. The class that sat it knows its code, so that is new."""
    dates = {name: _shifted(getattr(original, name), days, original.course, course) for name in DATES}
    code = original.access_code and get_random_string(6, JOIN_CODE_LETTERS)
    fresh = {"course": course, "access_code": code, "resit_of": None, "resit_cap_percent": None}
    # A correction made for the first course must not be lost, or its wrong key would come back.
    corrected = {item.question_id: item.version for item in original.items.exclude(version__correction=None)}
    choices = [replace(each, version=corrected.get(each.question.pk)) for each in choices_of(original)]
    return save_assignment(_unsaved_copy(original, dates | fresh | settings), choices, by)


@transaction.atomic
def copy_course(original: Course, course: Course, by: User, *, days: int) -> Course:
    """`course` is unsaved. It gets the staff, the groups with their markers, and the assignments, but no student."""
    course.save()
    staff = original.memberships.filter(is_active=True).exclude(role=Role.STUDENT)
    places = {each.pk: course.memberships.create(user_id=each.user_id, role=each.role) for each in staff}
    for group in original.groups.all():
        markers = [places[each.pk] for each in group.members.all() if each.pk in places]
        course.groups.create(name=group.name).members.set(markers)
    closed = original.closed_questions.values_list("question", flat=True)
    ClosedQuestion.objects.bulk_create(ClosedQuestion(course=course, question_id=pk) for pk in closed)
    record(by, "course.created", f"Copied {original}, with its dates moved by {days} days", course=course)
    for assignment in original.assignments.filter(resit_of=None).order_by("created_at", "pk"):
        copy_assignment(assignment, course, by, days=days)
    course_copied.send(None, original=original, course=course)
    return course


@transaction.atomic
def set_resit_places(
    resit: Assignment, resitting: Collection[Membership], deferred: Collection[Membership], by: User
) -> None:
    lock_assignment(resit.pk)
    wanted = {each.user_id: False for each in resitting} | {each.user_id: True for each in deferred}
    dropped = resit.resit_places.filter(student__in=resit.course.students().values("user")).exclude(student__in=wanted)
    if begun := resit.attempts.filter(student__in=dropped.values("student")).exclude(started_at=None).first():
        raise Refused(f"{begun.student} has begun this sitting, so cannot be taken out of it.")
    dropped.delete()
    for pk, is_deferred in wanted.items():
        ResitPlace.objects.update_or_create(assignment=resit, student_id=pk, defaults={"deferred": is_deferred})
    summary = f"Chose who sits “{resit}”: {len(wanted) - len(deferred)} resitting, {len(deferred)} deferred"
    record(by, "resit.places", summary, course=resit.course, assignment=resit.pk, places=list(wanted.items()))
    enqueue(stock_assignment, resit.pk)


@transaction.atomic
def new_trial(exam: Assignment, user: User) -> Assignment:
    """In place of their earlier one. It is open now, and its results are out as soon as it is handed in."""
    for earlier in Assignment.with_trials.filter(trial_of=exam, attempts__student=user):
        earlier.attempts.all().delete()
        earlier.delete()
    window = exam.due_at - exam.opens_at if exam.due_at and exam.opens_at else timedelta()
    minutes = exam.minutes or min(int(window.total_seconds() // 60), 30_000) or None
    settings = {"published": True, "on_paper": False, "minutes": minutes, "resit_of": None, "trial_of": exam}
    trial = _unsaved_copy(exam, dict.fromkeys(DATES) | settings | {"released_at": timezone.now()})
    trial.save()
    items = list(exam.items.all())
    for item in items:
        item.pk, item.assignment = None, trial
    Item.objects.bulk_create(items)
    return trial


def _unsaved_copy(original: Assignment, settings: dict[str, Any]) -> Assignment:
    kept = {field.attname: copy(getattr(original, field.attname)) for field in Assignment._meta.concrete_fields}
    made = Assignment(**kept | {"id": None, "released_at": None, "created_at": timezone.now()})
    for name, value in settings.items():
        setattr(made, name, value)
    return made


def _shifted(moment: datetime | None, days: int, old: Course, new: Course) -> datetime | None:
    """To the same time on the clock, whether or not it is summer time there."""
    if moment is None:
        return None
    return (moment.astimezone(old.zone) + timedelta(days=days)).replace(tzinfo=new.zone).astimezone(UTC)
