"""Middleware that refuses a request for its size, or because its account has sent too many in a minute."""

from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from assess.assignments.models import Kind
from assess.attempts.models import Attempt
from assess.core.content_policy import Handler
from assess.core.rates import Limit, seconds_to_next_minute

# A page waits 0.4 s between saves, so it sends about 150 a minute at most. A save is also the preview.
SAVES = Limit("save", 300)
SUBMISSIONS = Limit("submission", 120)
OTHER_CHANGES = Limit("change", 300)
# Granted on top of those in an exam, where only a program could use it up.
EXAM_RESERVE = Limit("exam", 3000)

SCRIPT_RATES = {"attempts:save": SAVES, "attempts:check": SUBMISSIONS}
UNLIMITED = {"attempts:start", "attempts:hand_in", "accounts:sign_out"}
READING = {"GET", "HEAD", "OPTIONS"}


def limit_size(get_response: Handler) -> Handler:
    """Refuses before the body is read. Django's own limit leaves out files, which could fill the disk."""

    def check_size(request: HttpRequest) -> HttpResponse:
        largest, length = settings.DATA_UPLOAD_MAX_MEMORY_SIZE, str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and float(length) > largest:
            reason = f"The most that can be sent at once is {largest // 10**6} MB. Nothing was changed."
            return refusal(request, 413, "That is too large", reason)
        return get_response(request)

    return check_size


class LimitRates(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: Any, args: Any, kwargs: Mapping[str, Any]
    ) -> HttpResponse | None:
        route = request.resolver_match.view_name if request.resolver_match else ""
        if request.method in READING or route in UNLIMITED or not request.user.is_authenticated:
            return None
        # With its time of making, since a restored site may give an id to somebody else.
        account = f"{request.user.pk}.{request.user.created_at.microsecond}"
        if SCRIPT_RATES.get(route, OTHER_CHANGES).allows(account):
            return None
        if route in SCRIPT_RATES and _is_being_sat(kwargs["script_id"]) and EXAM_RESERVE.allows(account):
            return None
        wait = seconds_to_next_minute()
        response = refusal(request, 429, "Too many requests", f"That is too many in a minute. Try again in {wait} s.")
        response["Retry-After"] = wait
        return response


def _is_being_sat(script_id: int) -> bool:
    return Attempt.objects.filter(scripts=script_id, assignment__kind=Kind.EXAM, closed_at=None).exists()


def refusal(request: HttpRequest, status: int, heading: str, reason: str) -> HttpResponse:
    if "text/html" not in request.headers.get("Accept", ""):
        return JsonResponse({"error": reason}, status=status)
    page = render_to_string("operations/refused.html", {"heading": heading, "reason": reason})
    return HttpResponse(page, status=status)
