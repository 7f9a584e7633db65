"""Who may reach what. Every view states its rule with a decorator; a test walks them all.

The rules for the pages of a course are in `assess.courses.access`.
"""

from collections.abc import Callable
from enum import StrEnum
from functools import wraps
from typing import Any, cast

from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase

from assess.accounts.models import User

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
    return with_rule(Rule.PUBLIC, view)


def signed_in(view: View) -> View:
    return with_rule(Rule.SIGNED_IN, login_required(view))


def author(view: View) -> View:
    return _site_rule(Rule.AUTHOR, view, may_author)


def administrator(view: View) -> View:
    return _site_rule(Rule.ADMINISTRATOR, view, may_administer)


def external(credential: str) -> Callable[[View], View]:
    """For a view that checks a credential of its own, named here, and gives nothing for a session alone."""

    def decorate(view: View) -> View:
        stated = with_rule(Rule.EXTERNAL, view)
        stated.__dict__["access_credential"] = credential
        return stated

    return decorate


def with_rule(rule: Rule, view: View) -> View:
    """Labels a view with the rule that it enforces."""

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

    return with_rule(rule, login_required(guarded))
