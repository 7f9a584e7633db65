"""Students whom the platform's class list no longer has. Moodle leaves out one who is suspended."""

from collections.abc import Iterator, Sequence

from django.db import transaction
from django.db.models import F, QuerySet
from django.template.defaultfilters import pluralize

from assess.accounts.models import User
from assess.assignments.models import Kind
from assess.attempts.models import Attempt
from assess.audit.log import record
from assess.courses.models import Leaving, Membership
from assess.integrations.lti.members import Listing
from assess.integrations.lti.models import Context

# More than both of these at once is likelier a fault of the platform's than a fact, so a lecturer is asked.
FEW, SMALL_SHARE = 3, 0.1


def undecided_leavers(context: Context) -> QuerySet[Membership]:
    return context.course.students().filter(leaving=Leaving.UNDECIDED)


def settle_leavers(context: Context, listing: Listing) -> Iterator[str]:
    """Removes a few, and leaves many to the lecturer. Yields what to tell them."""
    if listing.unreadable:
        yield f"{listing.unreadable} row{pluralize(listing.unreadable)} could not be read, so nobody was removed."
        return
    known = _known(context)
    # A row without roles says too little to remove anybody.
    here = {key for key, each in listing.members.items() if each.role or (each.is_active and not each.roles)}
    gone = {key: place for key, place in known.items() if key not in here and place.leaving != Leaving.DECIDED}
    Membership.objects.filter(pk__in=[place.pk for place in gone.values()]).update(leaving=Leaving.UNDECIDED)
    suspended = {key for key, each in listing.members.items() if not each.is_active}
    absent_may_go = context.remove_leavers and len(gone) <= len(known) / 2
    few = len(gone) <= max(FEW, SMALL_SHARE * len(known))
    going = [place for key, place in gone.items() if few and (absent_may_go or key in suspended)]
    sitting = _sitting(context, going)
    if removed := [place for place in going if place.user_id not in sitting]:
        remove_leavers(context, removed, None)
        yield f"{len(removed)} removed."
    if sitting:
        yield f"{len(sitting)} no longer listed, but sitting an exam, and will be removed after it."
    if left := len(gone) - len(going):
        yield f"{left} student{pluralize(left, ' is,s are')} no longer listed, and still enrolled here."


@transaction.atomic
def remove_leavers(context: Context, places: Sequence[Membership], by: User | None) -> None:
    """They are put back if the platform lists them again."""
    Membership.objects.filter(pk__in=[place.pk for place in places]).update(is_active=False, leaving=Leaving.DECIDED)
    summary = f"Removed {len(places)} whom {context.platform} no longer lists"
    only, users = places[0].user if len(places) == 1 else None, [place.user_id for place in places]
    record(by, "people.removed", summary, course=context.course, student=only, users=users)


@transaction.atomic
def keep_leavers(context: Context, places: Sequence[Membership], by: User) -> None:
    Membership.objects.filter(pk__in=[place.pk for place in places]).update(leaving=Leaving.DECIDED)
    summary = f"Kept {len(places)} whom {context.platform} no longer lists"
    record(by, "people.kept", summary, course=context.course, users=[place.user_id for place in places])


def _known(context: Context) -> dict[str, Membership]:
    """By subject. Those whom the platform has never put in this course are not its to remove."""
    places = (
        context.course.students().exclude(platform_role="").filter(user__identities__provider=context.platform.provider)
    )
    return {place.subject: place for place in places.annotate(subject=F("user__identities__subject"))}


def _sitting(context: Context, places: Sequence[Membership]) -> set[int]:
    begun = Attempt.objects.filter(assignment__course=context.course, assignment__kind=Kind.EXAM, closed_at=None)
    attempts = begun.filter(student__in=[place.user_id for place in places])
    return {attempt.student_id for attempt in attempts if attempt.is_running}
