"""A page of handwriting, for its writer and for the staff who are in charge of them."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from assess.accounts import access
from assess.accounts.models import User
from assess.attempts.admission import bar_to_writing
from assess.attempts.models import Page, Script
from assess.attempts.secrecy import embargo_on
from assess.courses.access import membership_in
from assess.courses.groups import in_charge_of


@access.signed_in
@require_safe
@never_cache
def page(request: HttpRequest, key: str) -> HttpResponse:
    found = get_object_or_404(Page.objects.select_related("script__attempt__assignment"), key=key)
    viewer, script = access.user_of(request), found.script
    if not (_is_open_to_writer(request, script) if viewer.pk == script.student_id else _marks(viewer, script)):
        raise Http404
    headers = {"Content-Disposition": 'inline; filename="page.jpg"', "Cross-Origin-Resource-Policy": "same-origin"}
    return HttpResponse(bytes(found.jpeg), content_type="image/jpeg", headers=headers)


def _is_open_to_writer(request: HttpRequest, script: Script) -> bool:
    """Wherever the script itself is: an old answer must not be a crib in an exam."""
    attempt = script.attempt
    if attempt and not attempt.shows_marks:
        return not (attempt.is_running and bar_to_writing(request, attempt))
    return not embargo_on(script.student).bar([script.version.question_id], script.assignment)


def _marks(viewer: User, script: Script) -> bool:
    place = membership_in(viewer, script.assignment.course_id) if script.assignment else None
    return bool(
        place and place.is_staff and Script.objects.filter(in_charge_of(place, "student"), pk=script.pk).exists()
    )
