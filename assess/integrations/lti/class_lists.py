"""Fetches a class list, and enrols it. Nothing changes unless every page has arrived."""

from datetime import timedelta

from django.db.models.functions import Coalesce
from django.utils import timezone

from assess.accounts.models import User
from assess.core.background import enqueue
from assess.core.celery import app
from assess.courses.models import Role
from assess.integrations.lti.connection import PlatformBusy, PlatformError
from assess.integrations.lti.leavers import settle_leavers
from assess.integrations.lti.members import Listing, fetch_members
from assess.integrations.lti.models import Context
from assess.integrations.lti.passback import owe_missing_marks
from assess.integrations.lti.places import may_have_account, place_as_listed
from assess.integrations.sso.identities import Newcomer, note_details, open_account, recognise

LEASE = timedelta(minutes=15)
FETCH_EVERY = timedelta(hours=1)
FETCHES_PER_SWEEP = 5


def ask_for_class_list(context: Context, *, remove_leavers: bool) -> None:
    Context.objects.filter(pk=context.pk).update(remove_leavers=remove_leavers)
    if Context.objects.filter(pk=context.pk, fetch_due_at=None).update(fetch_due_at=timezone.now()):
        enqueue(fetch_class_list, context.pk)


def schedule_class_lists() -> None:
    """Make a few of the stalest due."""
    live = Context.objects.filter(fetch_due_at=None, platform__is_active=True, course__archived_at=None)
    aged = live.exclude(members_url="").annotate(last=Coalesce("fetched_at", "created_at"))
    stale = aged.filter(last__lte=timezone.now() - FETCH_EVERY).order_by("last")[:FETCHES_PER_SWEEP]
    live.filter(pk__in=[context.pk for context in stale]).update(fetch_due_at=timezone.now())


@app.task(name="assess.lti.class_lists.fetch_class_list")
def fetch_class_list(context_id: int) -> None:
    wanted, now = Context.objects.filter(pk=context_id), timezone.now()
    if not wanted.filter(fetch_due_at__lte=now).update(fetch_due_at=now + LEASE):
        return
    context = wanted.select_related("platform", "course").get()
    before = set(context.course.students().values_list("user", "platform_role"))
    try:
        outcome, failed = _enrol(context, fetch_members(context)), False
    except PlatformBusy as busy:
        wanted.update(fetch_due_at=busy.until)
        return
    except PlatformError as error:
        outcome, failed = f"{error} Nothing was changed.", True
    wanted.update(fetch_due_at=None, fetched_at=timezone.now(), fetch_outcome=outcome, fetch_failed=failed)
    if set(context.course.students().values_list("user", "platform_role")) - before:
        for column in context.columns.select_related("assignment"):
            owe_missing_marks(column)


def _enrol(context: Context, listing: Listing) -> str:
    listed = [(each.person(context.platform), role) for each in listing.members.values() if (role := each.role)]
    changed = undecided = 0
    for person, role in listed:
        if user := recognise(person) or _new_student(context, person, role):
            note_details(person, user)
            changed += place_as_listed(context, user, role)
        else:
            undecided += 1
    said = [f"{len(listed)} listed, {changed} enrolled or changed.", *settle_leavers(context, listing)]
    if roleless := sum(each.is_active and not each.roles for each in listing.members.values()):
        said.append(f"{roleless} listed with no role, and left as they were.")
    if undecided:
        said.append(f"{undecided} may have an account already, and will be asked when they open Assess.")
    return " ".join(said)


def _new_student(context: Context, person: Newcomer, role: Role) -> User | None:
    return open_account(person) if role == Role.STUDENT and not may_have_account(person, context.course) else None
