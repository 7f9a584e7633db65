"""Notes each sign-in: in the audit log, and in its session."""

from typing import Any

from django.contrib.auth.signals import user_logged_in, user_logged_out, user_login_failed
from django.dispatch import receiver
from django.http import HttpRequest
from django.utils import timezone

from assess.accounts.models import User
from assess.accounts.second_factor.gate import PASSED
from assess.audit.log import record
from assess.core.addresses import address_of

SIGNED_IN_AT = "signed_in_at"
PREFIX = "sign_in."
# By route, or by its app.
WAYS = {
    "accounts:sign_in": "with a password",
    "accounts:reset": "with a password link",
    "accounts:accept": "with an invitation",
    "courses:join": "with a join code",
    "sso:callback": "by single sign-on",
    "sso:connect": "on a first visit from another system",
    "lti": "from a learning platform",
}


def start_clock(request: HttpRequest) -> None:
    request.session[SIGNED_IN_AT] = int(timezone.now().timestamp())


def note(request: HttpRequest, user: User, event: str, summary: str, *, known: bool = True) -> None:
    """Unless it is `known` to be them, the entry is about the account, and has no actor."""
    record(user if known else None, PREFIX + event, summary, student=user, address=address_of(request))


@receiver(user_logged_in)
def signed_in(request: HttpRequest, user: User, **kwargs: Any) -> None:
    start_clock(request)
    # Django keeps the session of somebody who signs in again, and a password alone must not prolong it.
    request.session.pop(PASSED, None)
    if route := request.resolver_match:
        way = WAYS.get(route.view_name) or WAYS.get(route.namespace, "")
        note(request, user, "begun", f"Signed in {way}".strip())


@receiver(user_logged_out)
def signed_out(request: HttpRequest, user: User | None, **kwargs: Any) -> None:
    if user and request.resolver_match and request.resolver_match.view_name == "accounts:sign_out":
        note(request, user, "ended", "Signed out")


@receiver(user_login_failed)
def refused(credentials: dict[str, Any], request: HttpRequest | None = None, **kwargs: Any) -> None:
    """A name that is no account's is not kept: people type their password into that box."""
    if request and (user := User.objects.known_as(credentials.get("username") or "")):
        summary = "A wrong password was given" if user.is_active else "Somebody tried to sign in while it was suspended"
        note(request, user, "refused", summary, known=False)
