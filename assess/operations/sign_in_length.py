"""Middleware that ends a sign-in once it is as old as the site allows, but never during an exam."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import Any

from django.conf import settings
from django.contrib import auth
from django.db.models import Q
from django.http import HttpRequest
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from assess.accounts.sign_ins import SIGNED_IN_AT, start_clock
from assess.assignments.models import Kind
from assess.attempts.models import Attempt

# For answers that were typed in time, and are still on their way.
AFTER_AN_EXAM = timedelta(minutes=15)


class EndOldSignIns(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Mapping[str, Any]) -> None:
        if auth.SESSION_KEY not in request.session:
            return
        if SIGNED_IN_AT not in request.session:
            start_clock(request)
        end = datetime.fromtimestamp(request.session[SIGNED_IN_AT], UTC) + timedelta(hours=settings.SIGN_IN_HOURS)
        if timezone.now() >= end and not _in_exam_begun_before(end, request.session[auth.SESSION_KEY]):
            auth.logout(request)


def _in_exam_begun_before(end: datetime, user_id: str) -> bool:
    """An exam that was begun later, in another browser, does not bring this one back to life."""
    lately = timezone.now() - AFTER_AN_EXAM
    begun = Attempt.objects.filter(student=int(user_id), assignment__kind=Kind.EXAM, started_at__lte=end)
    return begun.filter(Q(closed_at=None) | Q(closed_at__gt=lately)).exclude(ends_at__lte=lately).exists()
