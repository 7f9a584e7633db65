"""Audited changes to people's places in a course."""

from collections.abc import Sequence

from django.db import transaction
from django.utils.crypto import get_random_string

from assess.accounts.forms import DetailsForm, describe_changes
from assess.accounts.models import User
from assess.audit.log import record
from assess.core.errors import Refused
from assess.courses.forms import MembershipForm
from assess.courses.models import Course, Membership


@transaction.atomic
def change_membership(form: MembershipForm, details: DetailsForm | None, actor: User) -> None:
    changed = [each for each in (form, details) if each is not None and each.has_changed()]
    member = form.instance
    if any({"role", "email"} & set(each.changed_data) for each in changed):
        # Either change cancels the invitation that was sent.
        member.invited_at = None
    member.role_set_here = member.role_set_here or "role" in form.changed_data
    member.save()
    if details is not None:
        member.user.save(update_fields=details.changed_data)
    for each in changed:
        summary = f"Changed the {describe_changes(each)}"
        record(actor, "membership.changed", summary, course=member.course, student=member.user)


@transaction.atomic
def remove_members(course: Course, members: Sequence[Membership], actor: User) -> None:
    if members:
        course.memberships.filter(pk__in=[member.pk for member in members]).update(is_active=False)
        only, users = members[0].user if len(members) == 1 else None, [member.user_id for member in members]
        record(
            actor, "people.removed", f"Removed {len(users)} from the course", course=course, student=only, users=users
        )


@transaction.atomic
def restore_member(member: Membership, actor: User) -> None:
    if Membership.objects.filter(pk=member.pk, is_active=False, user__is_active=True).update(is_active=True):
        record(actor, "people.restored", "Put somebody back in the course", course=member.course, student=member.user)


def vouch_for(member: Membership, actor: User | None) -> None:
    if Membership.objects.filter(pk=member.pk, vouched=False).update(vouched=True):
        record(actor, "account.vouched", "Vouched for an account", course=member.course, student=member.user)


@transaction.atomic
def free_address(member: Membership, actor: User) -> None:
    """Takes an unconfirmed address from the account that claimed it, so that its real owner can be enrolled."""
    user = member.user
    if not user.email_unconfirmed or user.is_lecturer or user.is_administrator or user.memberships.count() > 1:
        raise Refused("This account is used outside your course. Ask the site’s administrator to correct it.")
    summary = "Suspended an account that had somebody else's address"
    record(actor, "account.disowned", summary, course=member.course, student=user)
    user.username, user.email, user.student_id = f"unknown-{get_random_string(8)}", "", ""
    user.is_active = False
    user.save()
    remove_members(member.course, [member], actor)
