"""Groups of students, and which students a member of staff is in charge of."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Q

from assess.accounts.models import User
from assess.audit.log import record
from assess.core.errors import Refused
from assess.courses.models import Group, Membership, Role


def in_charge_of(viewer: Membership, user_field: str) -> Q:
    """A condition on rows whose `user_field` is a student. Only a marker who is in a group is limited by it."""
    if viewer.role != Role.MARKER or not viewer.groups.exists():
        return Q()
    return Q((f"{user_field}__in", Membership.objects.filter(groups__members=viewer).values("user")))


def chosen_group(viewer: Membership, sent: str, user_field: str) -> Q:
    """`in_charge_of`, narrowed to the group whose id a page's filter has sent, if any."""
    if not sent.isdecimal():
        return in_charge_of(viewer, user_field)
    members = viewer.course.memberships.filter(groups__in=viewer.course.groups.filter(pk=sent[:18])).values("user")
    return in_charge_of(viewer, user_field) & Q((f"{user_field}__in", members))


@transaction.atomic
def save_group(group: Group, members: Iterable[Membership], by: User) -> Group:
    group.save()
    before = set(group.members.values_list("user", flat=True))
    # Somebody who has been removed is not on the page, and gets their groups back if they return.
    group.members.set([*members, *group.members.filter(is_active=False)])
    after = set(group.members.values_list("user", flat=True))
    changes = {"added": sorted(after - before), "removed": sorted(before - after)}
    summary = f"Saved the group “{group}”: {len(after - before)} added, {len(before - after)} removed"
    record(by, "group.saved", summary, course=group.course, student=None, reason="", **changes)
    return group


@transaction.atomic
def delete_group(group: Group, by: User) -> None:
    for marker in group.members.filter(role=Role.MARKER, is_active=True):
        if marker.groups.count() == 1:
            raise Refused(f"{marker.user} marks only this group, and would then see everybody. Take them out first.")
    record(by, "group.deleted", f"Deleted the group “{group}”", course=group.course)
    group.delete()
