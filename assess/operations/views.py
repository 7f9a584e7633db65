from django.conf import settings
from django.contrib import messages
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from assess.accounts import access
from assess.accounts.models import User
from assess.attempts.models import Pending
from assess.core.errors import Refused
from assess.courses.access import course_lecturer, even_if_archived
from assess.courses.models import Membership
from assess.operations import merging, retention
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


@access.administrator
def merge(request: HttpRequest, user_id: int) -> HttpResponse:
    kept, by = get_object_or_404(User, pk=user_id), access.user_of(request)
    named = (request.POST or request.GET).get("duplicate", "").replace("\0", "")
    duplicate = User.objects.known_as(named)
    bar = merging.bar_to_merging(kept, duplicate, by) if duplicate else named and "No account has that name."
    if duplicate and not bar and request.method == "POST":
        try:
            merging.merge_accounts(kept, duplicate, by)
            messages.success(request, "The accounts are merged.")
        except Refused as refusal:
            messages.error(request, str(refusal))
        return redirect("accounts:manage", duplicate.pk)
    context = {"kept": kept, "named": named, "bar": bar, "duplicate": duplicate}
    if duplicate:
        context["work"] = duplicate.attempts.exclude(started_at=None).select_related("assignment__course")
        context["shared"] = set(kept.attempts.exclude(started_at=None).values_list("assignment", flat=True))
    return render(request, "operations/merge.html", context)


@access.administrator
@require_POST
def unmerge(request: HttpRequest, user_id: int) -> HttpResponse:
    try:
        merging.unmerge(get_object_or_404(User, pk=user_id), access.user_of(request))
        messages.success(request, "The two accounts are separate again.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("accounts:manage", user_id)


@course_lecturer
@even_if_archived
@require_POST
def keep_course(request: HttpRequest, membership: Membership) -> HttpResponse:
    retention.keep(membership.course, membership.user)
    messages.success(request, "The course is kept.")
    return redirect(membership.course)


def _verdict(troubles: list[str]) -> HttpResponse:
    return JsonResponse({"ok": not troubles, "troubles": troubles}, status=503 if troubles else 200)
