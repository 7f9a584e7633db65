"""Middleware that keeps a session from every page until it has given its code.

It looks at the session and not at how that began, so no link, launch or provider is a way round it.
"""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth import SESSION_KEY
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from assess.accounts.models import User
from assess.accounts.second_factor.devices import is_required_of

PASSED = "second_factor"
# These give nothing for the session that they are sent with.
OPEN = {
    *("accounts:sign_in", "accounts:sign_out", "accounts:forgotten", "accounts:reset", "accounts:accept"),
    *("accounts:code", "sso:start", "sso:callback", "lti:jwks", "lti:login", "lti:launch", "lti:enter", "lti:choose"),
}
# A student who is made a marker elsewhere, in the middle of an exam, must be able to finish it.
OPEN_UNTIL_SET_UP = {"accounts:set_up_second_factor", "attempts:save", "attempts:pages", "attempts:hand_in"}


def has_passed(request: HttpRequest, user: User) -> bool:
    """Setting up another app shuts out the sessions that passed with the old one."""
    return user.second_factor_at is not None and request.session.get(PASSED) == user.second_factor_at.timestamp()


def let_through(request: HttpRequest, user: User) -> None:
    request.session.cycle_key()
    request.session[PASSED] = user.second_factor_at and user.second_factor_at.timestamp()


class AskForSecondFactor(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: Any, args: Any, kwargs: Mapping[str, Any]
    ) -> HttpResponse | None:
        route = request.resolver_match
        if route is None or route.view_name in OPEN or route.namespace == "api" or SESSION_KEY not in request.session:
            return None
        user = request.user
        if not user.is_authenticated or has_passed(request, user):
            return None
        if user.second_factor_at:
            return redirect_to_login(request.get_full_path(), "accounts:code")
        if route.view_name not in OPEN_UNTIL_SET_UP and is_required_of(user):
            return redirect_to_login(request.get_full_path(), "accounts:set_up_second_factor")
        return None
