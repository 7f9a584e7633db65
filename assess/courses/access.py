"""The rules of access to a course's pages.

They take `course_id` from the address and pass the view the visitor's `membership` in its place. To
someone outside a course it does not exist (404); a member in the wrong role is refused (403). Being an administrator
opens no course.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.template.response import SimpleTemplateResponse
from django.utils import timezone

from assess.accounts.access import Rule, View, Visitor, with_rule
from assess.accounts.models import User
from assess.core.rows import row
from assess.courses.consequences import Unconfirmed
from assess.courses.models import Membership

ARCHIVED = "This course is archived, so nothing in it can change."


def memberships_of(user: User) -> QuerySet[Membership]:
    return Membership.objects.filter(user=user, is_active=True).select_related("course", "user")


def membership_in(user: Visitor, course_id: int) -> Membership | None:
    if not user.is_authenticated:
        return None
    enrolled = "user_id = %s AND course_id = %s AND is_active"
    if membership := row(Membership, enrolled, user.pk, course_id, related=("course",)):
        membership.user = user
    return membership


def course_member(view: View) -> View:
    return _course_rule(Rule.COURSE_MEMBER, view, lambda membership: True)


def course_staff(view: View) -> View:
    return _course_rule(Rule.COURSE_STAFF, view, lambda membership: membership.is_staff)


def course_lecturer(view: View) -> View:
    return _course_rule(Rule.COURSE_LECTURER, view, lambda membership: membership.is_lecturer)


def even_if_archived(view: View) -> View:
    """For a view that takes a POST, and changes nothing that archiving protects. It goes below the rule."""
    view.__dict__["even_if_archived"] = True
    return view


def _course_rule(rule: Rule, view: View, allows: Callable[[Membership], bool]) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, course_id: int, **kwargs: Any) -> HttpResponseBase:
        membership = membership_in(request.user, course_id)
        if membership is None:
            raise Http404
        if not allows(membership):
            raise PermissionDenied
        if membership.course.archived_at and request.method == "POST" and not hasattr(view, "even_if_archived"):
            messages.error(request, ARCHIVED)
            return redirect(membership.course)
        with timezone.override(membership.course.zone):
            try:
                response = view(request, membership, **kwargs)
            except Unconfirmed as unconfirmed:
                return unconfirmed.ask(request, membership.course)
            return response.render() if isinstance(response, SimpleTemplateResponse) else response

    return with_rule(rule, login_required(guarded))
