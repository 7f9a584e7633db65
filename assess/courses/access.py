"""Who may reach what. Every view states its rule with one of these decorators; a test walks them all.

The course rules take `course_id` from the address and pass the view the visitor's `membership` in its place. To
someone outside a course it does not exist (404); a member in the wrong role is refused (403). Being an administrator
opens no course.
"""

from collections.abc import Callable
from enum import StrEnum
from functools import wraps
from typing import Any, cast

from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.template.response import SimpleTemplateResponse
from django.utils import timezone

from assess.accounts.models import User
from assess.courses.models import Membership
from assess.prepared import first, prepared

View = Callable[..., HttpResponseBase]
Visitor = User | AnonymousUser


class Rule(StrEnum):
    PUBLIC = "public"
    SIGNED_IN = "signed in"
    COURSE_MEMBER = "course member"
    COURSE_STAFF = "course staff"
    COURSE_LECTURER = "course lecturer"
    AUTHOR = "author"
    ADMINISTRATOR = "administrator"
    EXTERNAL = "external"


def memberships_of(user: User | int) -> QuerySet[Membership]:
    return Membership.objects.filter(user=user, is_active=True).select_related("course", "user")


def membership_in(user: Visitor, course_id: int) -> Membership | None:
    return first(_membership(user.pk, course_id)) if user.is_authenticated else None


def may_author(user: Visitor) -> bool:
    """Write questions, see the bank's answers and create courses."""
    return user.is_authenticated and (user.is_lecturer or user.is_administrator)


def may_administer(user: Visitor) -> bool:
    return user.is_authenticated and user.is_administrator


def user_of(request: HttpRequest) -> User:
    """The visitor, in a view whose rule lets in only those who are signed in."""
    return cast(User, request.user)


def rule_of(view: View) -> Rule | None:
    return getattr(view, "access_rule", None)


def public(view: View) -> View:
    return _stated(Rule.PUBLIC, view)


def signed_in(view: View) -> View:
    return _stated(Rule.SIGNED_IN, login_required(view))


def author(view: View) -> View:
    return _site_rule(Rule.AUTHOR, view, may_author)


def administrator(view: View) -> View:
    return _site_rule(Rule.ADMINISTRATOR, view, may_administer)


def course_member(view: View) -> View:
    return _course_rule(Rule.COURSE_MEMBER, view, lambda membership: True)


def course_staff(view: View) -> View:
    return _course_rule(Rule.COURSE_STAFF, view, lambda membership: membership.is_staff)


def course_lecturer(view: View) -> View:
    return _course_rule(Rule.COURSE_LECTURER, view, lambda membership: membership.is_lecturer)


def external(credential: str) -> Callable[[View], View]:
    """For a view that checks a credential of its own, named here, and gives nothing for a session alone."""

    def decorate(view: View) -> View:
        stated = _stated(Rule.EXTERNAL, view)
        stated.__dict__["access_credential"] = credential
        return stated

    return decorate


@prepared
def _membership(user_id: int, course_id: int) -> QuerySet[Membership]:
    return memberships_of(user_id).filter(course=course_id)


def _stated(rule: Rule, view: View) -> View:
    # A wrapper, so that stating a rule for a library's view does not alter the library's function.
    @wraps(view)
    def stated(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        return view(request, *args, **kwargs)

    stated.__dict__["access_rule"] = rule
    return stated


def _site_rule(rule: Rule, view: View, allows: Callable[[Visitor], bool]) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if not allows(request.user):
            raise PermissionDenied
        return view(request, **kwargs)

    return _stated(rule, login_required(guarded))


def _course_rule(rule: Rule, view: View, allows: Callable[[Membership], bool]) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, course_id: int, **kwargs: Any) -> HttpResponseBase:
        membership = membership_in(request.user, course_id)
        if membership is None:
            raise Http404
        if not allows(membership):
            raise PermissionDenied
        with timezone.override(membership.course.zone):
            response = view(request, membership, **kwargs)
            return response.render() if isinstance(response, SimpleTemplateResponse) else response

    return _stated(rule, login_required(guarded))
