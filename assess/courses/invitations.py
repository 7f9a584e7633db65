"""Which invitations a course may hand out. A link sets a password, so this is all that keeps a lecturer from
taking over an account by putting it on a class list."""

from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import QuerySet

from assess.accounts.invitations import password_path
from assess.courses.models import Course, Membership


def waiting(course: Course) -> QuerySet[Membership]:
    """Members whose accounts are unclaimed."""
    unclaimed = course.memberships.filter(
        is_active=True, user__is_active=True, user__last_login=None, user__password__startswith=UNUSABLE_PASSWORD_PREFIX
    )
    return unclaimed.select_related("user").prefetch_related("user__memberships").order_by("user__name", "pk")


def may_hand_out(membership: Membership) -> bool:
    """The course made the account, nobody has claimed it, and it carries no power outside the course."""
    user = membership.user
    staff_elsewhere = any(place.is_staff for place in user.memberships.all() if place != membership)
    powerful = user.is_lecturer or user.is_administrator or staff_elsewhere
    return membership.made_account and user.is_unclaimed and not powerful


def may_correct(membership: Membership) -> bool:
    return may_hand_out(membership) and len(membership.user.memberships.all()) == 1


def to_hand_out(course: Course) -> list[Membership]:
    """Where mail can reach someone, their link goes to them alone."""
    by_hand = (place for place in waiting(course) if not (settings.MAIL_ENABLED and place.user.email))
    return [place for place in by_hand if may_hand_out(place)]


def to_mail(course: Course) -> QuerySet[Membership]:
    return waiting(course).exclude(user__email="") if settings.MAIL_ENABLED else Membership.objects.none()


def link_rows(memberships: list[Membership], origin: str) -> list[tuple[str, ...]]:
    users = [place.user for place in memberships]
    rows = [(user.name, user.username, user.email, user.student_id, origin + password_path(user)) for user in users]
    return [("Name", "Username", "Email", "Student ID", "Invitation link"), *rows]
