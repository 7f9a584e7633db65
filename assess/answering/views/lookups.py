"""Finds what an address names, if the visitor may have it."""

from collections.abc import Callable
from functools import wraps
from typing import Final

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from assess.accounts import access
from assess.attempts.admission import bar_to_writing
from assess.attempts.models import Attempt, Script
from assess.attempts.secrecy import may_practise, require_open
from assess.core.errors import Refused
from assess.core.rows import row
from assess.courses.access import ARCHIVED

OWN: Final = "attempts_script.id = %s AND student_id = %s"
BEGUN: Final = """
    attempts_attempt.id = %s AND started_at IS NOT NULL AND published AND EXISTS (
        SELECT 1 FROM courses_membership WHERE course_id = courses_course.id AND user_id = student_id AND is_active
    )
"""


def own_script(view: Callable[[HttpRequest, Script], HttpResponse]) -> Callable[..., HttpResponse]:
    """Passes the view the visitor's own script, in its course's time zone, and shows them any refusal."""

    @never_cache
    @wraps(view)
    def with_script(request: HttpRequest, script_id: int) -> HttpResponse:
        student = access.user_of(request)
        script = _script_of(student.pk, script_id)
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


def _script_of(student_id: int, script_id: int) -> Script | None:
    """None too if it is of an assignment that the student has not begun, or can no longer see."""
    script = row(Script, OWN, script_id, student_id, related=("variant", "version"))
    if script and script.attempt_id:
        script.attempt = row(Attempt, BEGUN, script.attempt_id, related=("assignment", "assignment__course"))
        return script if script.attempt else None
    return script
