"""Finds what an address names, if the visitor may have it."""

from collections.abc import Callable
from functools import wraps

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from assess.accounts.models import User
from assess.attempts.errors import Refused
from assess.attempts.models import Assignment, Script
from assess.attempts.secrecy import is_embargoed, may_practise, rationing_sheet
from assess.attempts.submissions import SCRIPT_RELATIONS
from assess.courses import access
from assess.courses.models import Membership

EMBARGOED = "This question is in an exam that you have begun. It will open again when the results are released."


def assignment_in(membership: Membership, assignment_id: int) -> Assignment:
    assignments = membership.course.assignments
    return get_object_or_404(
        assignments if membership.is_staff else assignments.filter(published=True), pk=assignment_id
    )


def own_script(view: Callable[[HttpRequest, Script], HttpResponse]) -> Callable[..., HttpResponse]:
    """Passes the view the visitor's own script, in its course's time zone, and shows them any refusal."""

    @never_cache
    @wraps(view)
    def with_script(request: HttpRequest, script_id: int) -> HttpResponse:
        scripts = Script.objects.select_related(*SCRIPT_RELATIONS, "item")
        script = get_object_or_404(scripts, pk=script_id, student=access.user_of(request))
        script.student = access.user_of(request)
        if not _within_reach(script):
            raise Http404
        try:
            if script.assignment is None or script.assignment.shows_marks:
                require_open(script.student, script.version.question_id, free=script.assignment is None)
            with timezone.override(script.assignment.course.zone if script.assignment else None):
                return view(request, script)
        except Refused as refusal:
            return refuse(request, refusal)

    return with_script


def require_open(student: User, question_id: int, *, free: bool) -> None:
    if is_embargoed(student.pk, question_id):
        raise Refused(EMBARGOED)
    if free and (sheet := rationing_sheet(student, question_id)):
        raise Refused(f"This question is set for marks in “{sheet}” ({sheet.course}). Work on it there.")


def refuse(request: HttpRequest, refusal: Refused) -> HttpResponse:
    if wants_json(request):
        return JsonResponse({"error": str(refusal)}, status=409)
    return render(request, "attempts/refused.html", {"refusal": refusal}, status=409)


def wants_json(request: HttpRequest) -> bool:
    return request.headers.get("Accept") == "application/json"


def _within_reach(script: Script) -> bool:
    if script.attempt is None:
        return may_practise(script.student, script.version.question)
    assignment = script.attempt.assignment
    enrolled = script.student.memberships.filter(course=assignment.course_id, is_active=True)
    return script.attempt.started_at is not None and assignment.published and enrolled.exists()
