"""Which invitations a course may hand out. A link sets a password, so this is all that keeps a lecturer from
taking over an account by putting it on a class list."""

from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import QuerySet

from assess.courses.models import Course, Membership


def waiting(course: Course) -> QuerySet[Membership]:
    """Members whose accounts are unclaimed."""
    unclaimed = course.memberships.filter(
        is_active=True, user__is_active=True, user__last_login=None, user__password__startswith=UNUSABLE_PASSWORD_PREFIX
    )
    return unclaimed.select_related("user").prefetch_related("user__memberships").order_by("user__name", "pk")


def may_hand_out(membership: Membership) -> bool:
    """The course made the account, nobody has claimed it, and it opens nothing outside the course."""
    user = membership.user
    powerful = user.is_lecturer or user.is_administrator or len(user.memberships.all()) > 1
    return membership.made_account and user.is_unclaimed and not powerful


def to_hand_out(course: Course) -> list[Membership]:
    """Where mail can reach someone, their link goes to them alone."""
    by_hand = (place for place in waiting(course) if not (settings.MAIL_ENABLED and place.user.email))
    return [place for place in by_hand if may_hand_out(place)]


def to_mail(course: Course) -> QuerySet[Membership]:
    return waiting(course).exclude(user__email="") if settings.MAIL_ENABLED else Membership.objects.none()
