"""Audited changes to people's places in a course."""

from collections.abc import Sequence

from django.db import transaction

from assess.accounts.forms import DetailsForm, describe_changes
from assess.accounts.models import User
from assess.audit.log import record
from assess.courses.forms import MembershipForm
from assess.courses.models import Course, Membership


@transaction.atomic
def change_membership(form: MembershipForm, details: DetailsForm | None, actor: User) -> None:
    changed = [each for each in (form, details) if each is not None and each.has_changed()]
    member = form.instance
    if any({"role", "email"} & set(each.changed_data) for each in changed):
        # Either change cancels the invitation that was sent.
        member.invited_at = None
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
