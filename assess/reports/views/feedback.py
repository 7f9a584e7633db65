"""Printable feedback sheets."""

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from assess.courses.access import course_member, course_staff
from assess.courses.groups import in_charge_of
from assess.courses.models import Membership
from assess.marking.views.lookups import find_assignment
from assess.marking.written.anonymity import is_anonymous
from assess.reports.disclosure import may_see_feedback
from assess.reports.feedback import feedback_sheets
from assess.reports.gradebook import students_of

SHEETS_PER_PAGE = 50


@course_staff
def feedback(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    started = assignment.attempts.filter(started_at__isnull=False).values("student")
    students = students_of(membership.course, with_leavers=True).filter(in_charge_of(membership, "pk"), pk__in=started)
    if (chosen := request.GET.get("student", "")).isdecimal():
        students = students.filter(pk=chosen[:18])
    page = Paginator(students, SHEETS_PER_PAGE).get_page(request.GET.get("page"))
    context = {"course": membership.course, "assignment": assignment, "page": page, "for_staff": True}
    sheets = feedback_sheets(assignment, list(page), veil=is_anonymous(assignment))
    return render(request, "reports/feedback.html", context | {"sheets": sheets})


@course_member
def own_feedback(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    sheets = feedback_sheets(assignment, [membership.user]) if may_see_feedback(membership, assignment) else []
    if not sheets:
        raise Http404
    context = {"course": membership.course, "assignment": assignment, "sheets": sheets}
    return render(request, "reports/feedback.html", context)
