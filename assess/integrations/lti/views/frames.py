"""Pages that a platform shows in a frame. They use no cookie, and are the only ones that may be framed."""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.csrf import csrf_exempt

from assess.accounts.mail import origin_of
from assess.core.rates import seconds_to_next_minute
from assess.integrations.lti import launches
from assess.integrations.lti.handshakes import LaunchRefused
from assess.integrations.lti.models import Platform

POLICY = "default-src 'self'; object-src 'none'; base-uri 'none'; frame-ancestors {}"

log = logging.getLogger(__name__)
View = Callable[[HttpRequest], HttpResponse]


class TooManyLaunches(LaunchRefused):
    pass


def framed(view: View) -> View:
    """For a view that a platform calls or frames. It shows the reason for any refusal."""

    @csrf_exempt
    @xframe_options_exempt
    @never_cache
    @wraps(view)
    def explained(request: HttpRequest) -> HttpResponse:
        try:
            response = view(request)
        except LaunchRefused as refusal:
            log.warning("LTI launch refused: %r", str(refusal))
            # It has nothing to click, and an unregistered platform's administrator needs to read it.
            response = _page("lti/refused.html", {"refusal": refusal}, "*")
            response.status_code = 400
            if isinstance(refusal, TooManyLaunches):
                response.status_code, response["Retry-After"] = 429, seconds_to_next_minute()
        return response

    return explained


def frame_page(template: str, platform: Platform, context: dict[str, Any]) -> HttpResponse:
    return _page(template, context | {"platform": platform}, " ".join(platform.origins))


def ticket_holder(request: HttpRequest) -> launches.Visit:
    """With no cookie there is no CSRF token, so the form must have come from a page of this site."""
    if request.method != "POST" or request.headers.get("Origin") != origin_of(request):
        raise LaunchRefused("This address is only for the buttons that Assess shows in a learning platform.")
    return launches.by_ticket(request.POST.get("ticket", ""))


def _page(template: str, context: dict[str, Any], ancestors: str) -> HttpResponse:
    policy = {"Content-Security-Policy": POLICY.format(ancestors)}
    return HttpResponse(render_to_string(template, context), headers=policy)
