"""A lecturer's view of the platform that their course is connected to."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from assess.courses.access import course_lecturer
from assess.courses.consequences import asking_first
from assess.courses.models import Membership
from assess.integrations.lti import passback
from assess.integrations.lti.class_lists import ask_for_class_list
from assess.integrations.lti.delivery import DIFFERING, FAILED, deliveries, scores_in
from assess.integrations.lti.gradebook import RESULTS, may_add_columns
from assess.integrations.lti.leavers import keep_leavers, remove_leavers, undecided_leavers
from assess.integrations.lti.models import Context
from assess.integrations.lti.places import disconnect_course
from assess.integrations.lti.read_back import read_now

MOST_SHOWN = 500


@course_lecturer
@require_safe
def overview(request: HttpRequest, membership: Membership) -> HttpResponse:
    context = _context_of(membership)
    scores = scores_in(context.course_id).select_related("student", "column__assignment")
    scores = scores.order_by("column", "student__name")
    page = {
        "course": membership.course,
        "context": context,
        "deliveries": deliveries(context),
        "may_add_columns": may_add_columns(context),
        "may_read": RESULTS in context.scopes,
        "failures": scores.filter(FAILED)[:MOST_SHOWN],
        "failed": scores.filter(FAILED).count(),
        "differences": scores.filter(DIFFERING)[:MOST_SHOWN],
        "differing": scores.filter(DIFFERING).count(),
        "leavers": undecided_leavers(context),
        "is_busy": context.platform.busy_until and context.platform.busy_until > timezone.now(),
    }
    return render(request, "lti/course.html", page)


@course_lecturer
@require_POST
def class_list(request: HttpRequest, membership: Membership) -> HttpResponse:
    context = _context_of(membership)
    if context.members_url:
        ask_for_class_list(context, remove_leavers="remove_leavers" in request.POST)
    return redirect("lti:course", context.course_id)


@course_lecturer
@require_POST
def leavers(request: HttpRequest, membership: Membership) -> HttpResponse:
    """Only those whom the lecturer was shown, since the list may have been fetched again."""
    context, back = _context_of(membership), reverse("lti:course", args=[membership.course_id])
    shown = set(request.POST.get("shown", "").split())
    places = [place for place in undecided_leavers(context) if str(place.pk) in shown]
    if places and "remove" in request.POST:
        with asking_first(request, membership.course, back, student_ids=[place.user_id for place in places]):
            remove_leavers(context, places, membership.user)
        messages.success(request, f"{len(places)} removed. Their work is kept.")
    elif places:
        keep_leavers(context, places, membership.user)
    return redirect(back)


@course_lecturer
@require_POST
def compare(request: HttpRequest, membership: Membership) -> HttpResponse:
    context = _context_of(membership)
    read_now(context)
    messages.info(request, f"The grades are being read from {context.platform}. Reload this page in a moment.")
    return redirect("lti:course", context.course_id)


@course_lecturer
@require_POST
def send(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    """Start sending an assignment's totals, send them all afresh, or forget a column that the platform has lost."""
    context = _context_of(membership)
    assignment = get_object_or_404(membership.course.assignments, pk=assignment_id)
    columns = context.columns.filter(assignment=assignment)
    if "forget" in request.POST:
        columns.delete()
    elif columns.exists():
        passback.send_again(context, assignment)
    elif may_add_columns(context):
        passback.adopt_column(context, assignment)
    else:
        messages.error(request, f"{context.platform} does not let Assess add a column. Link to the assignment there.")
    return redirect("lti:course", context.course_id)


@course_lecturer
@require_POST
def disconnect(request: HttpRequest, membership: Membership) -> HttpResponse:
    context = _context_of(membership)
    disconnect_course(context, membership.user)
    messages.success(request, f"The course is disconnected from {context.platform}. Its people and marks are kept.")
    return redirect(membership.course)


def _context_of(membership: Membership) -> Context:
    return get_object_or_404(Context.objects.select_related("platform", "course"), course=membership.course)
