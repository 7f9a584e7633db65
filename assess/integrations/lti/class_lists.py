"""Fetches a class list by Names and Roles, and enrols it. Nothing changes unless every page has arrived."""

from collections.abc import Sequence
from datetime import timedelta

import pydantic
from django.db import transaction
from django.template.defaultfilters import pluralize
from django.utils import timezone

from assess.accounts.models import User
from assess.attempts.models import Attempt
from assess.audit.log import record
from assess.core.background import enqueue
from assess.core.celery import app
from assess.courses.models import Role
from assess.integrations.lti.claims import Member, MembersPage, course_role
from assess.integrations.lti.connection import Connector, PlatformError
from assess.integrations.lti.models import Context
from assess.integrations.lti.passback import owe_missing_marks
from assess.integrations.lti.places import give_place, may_have_account
from assess.integrations.sso.identities import Newcomer, open_account, recognise

SCOPES = ["https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"]
MEDIA_TYPE = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
LEASE = timedelta(minutes=15)


def ask_for_class_list(context: Context, *, remove_leavers: bool) -> None:
    idle = Context.objects.filter(pk=context.pk, fetch_due_at=None)
    if idle.update(fetch_due_at=timezone.now(), remove_leavers=remove_leavers):
        enqueue(fetch_class_list, context.pk)


@app.task(name="assess.lti.class_lists.fetch_class_list")
def fetch_class_list(context_id: int) -> None:
    wanted, now = Context.objects.filter(pk=context_id), timezone.now()
    if not wanted.filter(fetch_due_at__lte=now).update(fetch_due_at=now + LEASE):
        return
    context = wanted.select_related("platform", "course").get()
    try:
        outcome, failed = _enrol(context, _members(context)), False
    except PlatformError as error:
        outcome, failed = f"{error} Nothing was changed.", True
    wanted.update(fetch_due_at=None, fetched_at=timezone.now(), fetch_outcome=outcome, fetch_failed=failed)
    for column in context.columns.select_related("assignment"):
        owe_missing_marks(column)


def _members(context: Context) -> list[Member]:
    with Connector(context.platform) as connector:
        pages = connector.get_paginated_data(SCOPES, context.members_url, accept=MEDIA_TYPE)
        try:
            return [member for page in pages for member in MembersPage.model_validate(page["body"]).members]
        except pydantic.ValidationError as error:
            raise PlatformError(f"{context.platform} gave a class list that could not be read.") from error


def _enrol(context: Context, members: Sequence[Member]) -> str:
    active = {member.user_id: member for member in members if member.status in ("Active", "")}
    listed = [(each.person(context.platform), role) for each in active.values() if (role := course_role(each.roles))]
    changed = undecided = 0
    for person, role in listed:
        if user := recognise(person) or _new_student(context, person, role):
            changed += give_place(context, user, role)
        else:
            undecided += 1
    said = [f"{len(listed)} listed, {changed} enrolled or changed."]
    said += _leavers(context, {person.subject for person, _ in listed})
    if undecided:
        said.append(f"{undecided} may have an account already, and will be asked when they open Assess.")
    return " ".join(said)


def _new_student(context: Context, person: Newcomer, role: Role) -> User | None:
    return open_account(person) if role == Role.STUDENT and not may_have_account(person, context.course) else None


def _leavers(context: Context, subjects: set[str]) -> list[str]:
    """Only students whom the platform once knew: those added here by hand are not its to remove."""
    known = context.course.students().filter(user__identities__provider=context.platform.provider)
    gone = [user for user, subject in known.values_list("user", "user__identities__subject") if subject not in subjects]
    if not gone:
        return []
    if not context.remove_leavers:
        return [f"{len(gone)} student{pluralize(len(gone), ' is,s are')} no longer listed, and still enrolled here."]
    exams = Attempt.objects.filter(assignment__course=context.course, closed_at=None, ends_at__gt=timezone.now())
    if exams.filter(student__in=gone).exists():
        return [f"{len(gone)} no longer listed. Nobody was removed, because one of them is sitting an exam."]
    with transaction.atomic():
        context.course.memberships.filter(user__in=gone).update(is_active=False)
        summary = f"Removed {len(gone)} whom {context.platform} no longer lists"
        record(None, "people.removed", summary, course=context.course, users=gone)
    return [f"{len(gone)} removed."]
