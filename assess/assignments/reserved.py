"""An unseen question is reserved for the courses whose exams have it, until their results are out."""

from django.db.models import Q, QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.models import Item, Kind
from assess.courses.access import memberships_of
from assess.courses.models import Membership, Role


def in_coming_exams() -> QuerySet[Item]:
    """Those that are unreleased, or that somebody with an extension may still sit."""
    coming = Q(assignment__released_at=None) | Q(assignment__extensions__due_at__gt=timezone.now())
    return Item.objects.filter(coming, assignment__kind=Kind.EXAM, assignment__course__archived_at=None)


def reserved_from(user: User) -> QuerySet:
    """Ids of the unseen questions in the coming exams of courses that this user does not lecture on."""
    lectured = memberships_of(user).filter(role=Role.LECTURER).values("course")
    unseen = in_coming_exams().filter(question__open_for_practice=False)
    return unseen.exclude(assignment__course__in=lectured).values("question")


def not_withheld_from(user: User) -> Q:
    """A condition on questions, for a lecturer of the site.

    A reserved question stays open to its owner, the owner's colleagues and the courses that have it already, but never
    to somebody who is to sit it.
    """
    places = memberships_of(user)
    lectured = places.filter(role=Role.LECTURER).values("course")
    colleagues = Membership.objects.filter(course__in=lectured, role=Role.LECTURER, is_active=True).values("user")
    in_use = Item.objects.filter(assignment__course__in=lectured).values("question")
    to_sit = in_coming_exams().filter(assignment__course__in=places.filter(role=Role.STUDENT).values("course"))
    trusted = (Q(owner__in=colleagues) | Q(pk__in=in_use)) & ~Q(pk__in=to_sit.values("question"))
    return Q(owner=user) | ~Q(pk__in=reserved_from(user)) | trusted
