from django.conf import settings
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from assess.accounts import access
from assess.attempts.models import Pending
from assess.operations.health import current_status, database_answers
from assess.operations.storage import storage_trouble

NO_DATABASE = "The database does not answer, or has not been migrated."
MOST_FAULTS = 20


@access.public
@never_cache
def live(request: HttpRequest) -> HttpResponse:
    return _verdict([])


@access.public
@never_cache
def ready(request: HttpRequest) -> HttpResponse:
    """Redis is not asked: answers are still saved without it, so the web processes must stay in service."""
    trouble = storage_trouble() if database_answers() else NO_DATABASE
    return _verdict([trouble] if trouble else [])


@access.public
@never_cache
def marking(request: HttpRequest) -> HttpResponse:
    try:
        return _verdict(current_status().troubles)
    except DatabaseError:
        return _verdict([NO_DATABASE])


@access.author
@never_cache
def status(request: HttpRequest) -> HttpResponse:
    held = Pending.objects.filter(failures__gt=0).select_related("submission__script__version").order_by("pk")
    context = {
        "status": current_status(),
        "embedded": settings.TASK_RUNNER != "celery",
        # These name questions of any course, so lecturers see only how many there are.
        "faults": held[:MOST_FAULTS] if access.may_administer(request.user) else (),
    }
    return render(request, "operations/status.html", context)


def _verdict(troubles: list[str]) -> HttpResponse:
    return JsonResponse({"ok": not troubles, "troubles": troubles}, status=503 if troubles else 200)
