"""Lets a browser into an exam, if it meets the exam's conditions, and keeps a record of each."""

import hashlib
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare, get_random_string

from assess.assignments.models import Assignment
from assess.assignments.restrictions import CONFIG_KEY_HEADER, address_of, entries_in, is_within, key_behind
from assess.attempts.models import Attempt, Browser
from assess.core.errors import Refused
from assess.core.rates import Limit
from assess.core.rows import rows

# Not the session, which is new each time that the student signs in.
COOKIE = "exam_browser"
CODE_TRIES = Limit("exam code", tries=10, minutes=5)
MOST_NOTED = 50
NOT_SAFE = "This exam must be sat in Safe Exam Browser, with the settings that your lecturer gave you."
ELSEWHERE = "This exam is open in another browser, so answers cannot be saved from this one."


def naming_the_browser(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def named(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        name = request.COOKIES.setdefault(COOKIE, get_random_string(32))
        response = view(request, *args, **kwargs)
        secure = settings.SESSION_COOKIE_SECURE
        response.set_cookie(COOKIE, name, timedelta(days=30), secure=secure, httponly=True, samesite="Lax")
        return response

    return named


def bar_to_writing(request: HttpRequest, attempt: Attempt) -> str | None:
    """Why this request may not see the paper, save to it or hand it in."""
    exam = attempt.assignment
    if bar := bar_to_address(request, exam):
        return bar
    if not (exam.access_code or exam.config_keys or exam.one_browser):
        return None
    browsers, digest = _browsers(attempt), _digest(request)
    own = next((browser for browser in reversed(browsers) if browser.digest == digest), None)
    if exam.config_keys and not (own and own.config_key in entries_in(exam.config_keys)):
        return NOT_SAFE
    if exam.one_browser and browsers and own != browsers[-1]:
        return ELSEWHERE
    return None if own else "This browser has not been let into the exam. Open the exam’s page again."


def bar_to_address(request: HttpRequest, exam: Assignment) -> str | None:
    if exam.addresses and not is_within(address := address_of(request), exam.addresses):
        return f"This exam cannot be sat from your network address, {address or 'which is unknown'}."
    return None


def check_entry(request: HttpRequest, exam: Assignment) -> str:
    """Raises `Refused`, or returns the Config Key that the browser has shown, if one is needed."""
    if bar := bar_to_address(request, exam):
        raise Refused(bar)
    key = _config_key(request, exam) if exam.config_keys else ""
    if key is None:
        raise Refused(NOT_SAFE)
    if exam.access_code:
        who = f"{request.user.pk} {exam.pk}"
        if not CODE_TRIES.allows(who):
            raise Refused(f"Too many wrong codes. Wait {CODE_TRIES.minutes} minutes.")
        if not constant_time_compare(_plain(request.POST.get("code", "")), _plain(exam.access_code)):
            raise Refused("That is not the access code. Ask the invigilator for it.")
        CODE_TRIES.forgive(who)
    return key


def admit(request: HttpRequest, attempt: Attempt, config_key: str = "") -> None:
    """Each move is a row, so a student who goes back and forth between two browsers can be seen to."""
    last, digest = next(reversed(_browsers(attempt)), None), _digest(request)
    if last is None or (last.digest, last.config_key) != (digest, config_key):
        agent = "".join(filter(str.isprintable, request.headers.get("User-Agent", "")))[:200]
        Browser.objects.create(
            attempt=attempt, digest=digest, address=address_of(request), agent=agent, config_key=config_key
        )


def note_browser(request: HttpRequest, attempt: Attempt) -> None:
    """For the monitor, where the exam lets in any browser without asking."""
    noted = [browser.digest for browser in _browsers(attempt)]
    if _digest(request) not in noted and len(noted) < MOST_NOTED:
        admit(request, attempt)


def _browsers(attempt: Attempt) -> list[Browser]:
    return rows(Browser, "attempt_id = %s ORDER BY admitted_at, id", attempt.pk)


def _config_key(request: HttpRequest, exam: Assignment) -> str | None:
    """From the header or, where Safe Exam Browser cannot send one, from what the exam's page was told by it."""
    if key := key_behind(request.headers.get(CONFIG_KEY_HEADER, ""), request.build_absolute_uri(), exam.config_keys):
        return key
    page = request.POST.get("page", "")
    is_ours = page.startswith(request.build_absolute_uri(exam.get_absolute_url()))
    return key_behind(request.POST.get("config_key_hash", ""), page, exam.config_keys) if is_ours else None


def _digest(request: HttpRequest) -> str:
    return hashlib.sha256(request.COOKIES.get(COOKIE, "").encode()).hexdigest()


def _plain(code: str) -> str:
    return "".join(code.casefold().replace("-", " ").split())
