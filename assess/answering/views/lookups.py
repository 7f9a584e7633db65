"""Finds what an address names, if the visitor may have it."""

from collections.abc import Callable
from functools import wraps

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from assess.accounts import access
from assess.attempts.admission import bar_to_writing
from assess.attempts.models import Script
from assess.attempts.secrecy import may_practise, require_open
from assess.attempts.submissions import SCRIPT_RELATIONS
from assess.core.errors import Refused
from assess.courses.access import ARCHIVED
from assess.courses.models import Membership


def own_script(view: Callable[[HttpRequest, Script], HttpResponse]) -> Callable[..., HttpResponse]:
    """Passes the view the visitor's own script, in its course's time zone, and shows them any refusal."""

    @never_cache
    @wraps(view)
    def with_script(request: HttpRequest, script_id: int) -> HttpResponse:
        student = access.user_of(request)
        script = _scripts_of(student.pk).filter(pk=script_id).first()
        if script is None or not (script.attempt or may_practise(student, script.version.question)):
            raise Http404
        script.student = student
        try:
            _require_access(request, script)
            with timezone.override(script.assignment.course.zone if script.assignment else None):
                return view(request, script)
        except Refused as refusal:
            return refuse(request, refusal)

    return with_script


def _require_access(request: HttpRequest, script: Script) -> None:
    attempt, writing = script.attempt, request.method == "POST"
    if attempt and writing and attempt.assignment.course.archived_at:
        raise Refused(ARCHIVED)
    if attempt is None or attempt.shows_marks:
        require_open(script.student, script.version.question_id, script.assignment)
    # After the end too, since late typing counts if the end is moved.
    elif writing and (bar := bar_to_writing(request, attempt)):
        raise Refused(bar)


def refuse(request: HttpRequest, refusal: Refused) -> HttpResponse:
    if wants_json(request):
        return JsonResponse({"error": str(refusal)}, status=409)
    return render(request, "answering/refused.html", {"refusal": refusal}, status=409)


def wants_json(request: HttpRequest) -> bool:
    return request.headers.get("Accept") == "application/json"


def _scripts_of(student_id: int) -> QuerySet[Script]:
    """Leaves out those of an assignment that the student has not begun, or can no longer see."""
    enrolled = Membership.objects.filter(
        user=student_id, course=OuterRef("attempt__assignment__course"), is_active=True
    )
    begun = Q(Exists(enrolled), attempt__started_at__isnull=False, attempt__assignment__published=True)
    scripts = Script.objects.select_related(*SCRIPT_RELATIONS)
    return scripts.filter(Q(attempt=None) | begun, student=student_id)
