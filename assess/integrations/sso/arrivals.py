"""Signing in someone whom a provider has identified, or asking them first which account is theirs."""

import time
from dataclasses import asdict

from django.conf import settings
from django.contrib import auth, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from assess.accounts.models import User
from assess.accounts.sign_ins import start_clock
from assess.integrations.sso.identities import Newcomer

WAITING = "sso_newcomer"
SECONDS_TO_DECIDE = 15 * 60


def sign_in(request: HttpRequest, user: User, destination: str) -> HttpResponse:
    if not user.is_active:
        return turn_away(request, "Your Assess account is suspended. Ask the site’s administrator.")
    # Signing in again would change the CSRF token under an exam that is open in another tab.
    if request.user != user:
        auth.login(request, user, settings.AUTHENTICATION_BACKENDS[0])
    elif user.second_factor_at is None:
        # The provider has vouched for them afresh. It cannot vouch for a second factor.
        start_clock(request)
    return redirect(destination)


def turn_away(request: HttpRequest, reason: str) -> HttpResponse:
    messages.error(request, reason)
    return redirect("accounts:sign_in")


def ask_which_account(request: HttpRequest, person: Newcomer, destination: str) -> HttpResponse:
    # A session that someone left open on a shared computer must not count as proof of their account.
    auth.logout(request)
    request.session[WAITING] = {"person": asdict(person), "next": destination, "until": time.time() + SECONDS_TO_DECIDE}
    return redirect("sso:connect")


def waiting(request: HttpRequest) -> tuple[Newcomer, str] | None:
    """Who has been asked, and where they were going."""
    asked = request.session.get(WAITING)
    return (Newcomer(**asked["person"]), asked["next"]) if asked and time.time() < asked["until"] else None
