"""The examiner's report: reading it, editing it, releasing it, and the scripts behind its figures."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from assess.assignments.models import Assignment
from assess.attempts.models import Script
from assess.core.errors import Refused
from assess.courses.access import course_lecturer, course_member, course_staff
from assess.courses.groups import in_charge_of
from assess.courses.models import Membership
from assess.marking.results import results_for
from assess.marking.views.lookups import find_assignment
from assess.reports.building import release_report, withdraw_report
from assess.reports.cohort.report import plain_text
from assess.reports.disclosure import may_see_report
from assess.reports.editing import edited_content, save_edit, sections_of
from assess.reports.forms import EditForm
from assess.reports.models import Report, ScriptGroup
from assess.reports.tasks import latest_report

SCRIPTS_PER_PAGE = 100


def report_url(assignment: Assignment) -> str:
    return reverse("reports:report", args=[assignment.course_id, assignment.pk])


@course_member
def report(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    if not may_see_report(membership, assignment):
        raise Http404
    stored = latest_report(assignment)
    if "HX-Request" in request.headers:
        return HttpResponse(status=204) if stored.wanted else HttpResponseClientRefresh()
    for_staff = membership.is_staff and "as-student" not in request.GET
    context = {
        "membership": membership,
        "course": membership.course,
        "assignment": assignment,
        "stored": stored,
        "report": edited_content(stored) if stored.content else None,
        "for_staff": for_staff,
        "scripts_at": f"{report_url(assignment)}scripts/" if for_staff else "",
        "actions_at": report_url(assignment) if for_staff and membership.is_lecturer else "",
    }
    return render(request, "reports/report.html", context)


@course_staff
@require_POST
def retry(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    latest_report(assignment, retry=True)
    return redirect(report_url(assignment))


@course_lecturer
@require_POST
def release(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    try:
        release_report(assignment, membership.user)
        messages.success(request, "Students can now read the report.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(report_url(assignment))


@course_lecturer
@require_POST
def withdraw(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    withdraw_report(assignment, membership.user)
    messages.success(request, "Students can no longer read the report.")
    return redirect(report_url(assignment))


@course_lecturer
def edit(request: HttpRequest, membership: Membership, assignment_id: int, section_name: str) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    with transaction.atomic():
        stored = get_object_or_404(Report.objects.select_for_update(), assignment=assignment)
        if (section := sections_of(stored).get(section_name)) is None:
            raise Http404
        current = {"text": section.text, "based_on": section.basis, "revision": section.revision}
        form = EditForm(request.POST if request.method == "POST" else None, initial=current)
        overtaken = form.is_valid() and form.cleaned_data["revision"] != section.revision
        if overtaken:
            form = EditForm(initial=form.cleaned_data | {"revision": section.revision})
        elif form.is_valid():
            text = plain_text(section.written) if "restore" in request.POST else form.cleaned_data["text"]
            save_edit(stored, section_name, text, membership.user, form.cleaned_data["based_on"])
            return redirect(f"{report_url(assignment)}#{section_name}")
    context = {"course": membership.course, "assignment": assignment, "section": section, "overtaken": overtaken}
    return render(request, "reports/edit.html", context | {"form": form})


@course_staff
def scripts(request: HttpRequest, membership: Membership, assignment_id: int, group_name: str) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    group = get_object_or_404(ScriptGroup, report__assignment=assignment, name=group_name)
    page = Paginator(group.scripts, SCRIPTS_PER_PAGE).get_page(request.GET.get("page"))
    listed = list(
        Script.objects.filter(in_charge_of(membership, "student"), pk__in=page.object_list)
        .select_related("student", "variant")
        .order_by("student__name")
    )
    results = results_for(assignment, [script.student_id for script in listed])
    questions = {(student, each.item.pk): each for student, result in results.items() for each in result.questions}
    rows = [
        (script, questions[script.student_id, script.item_id or 0], results[script.student_id]) for script in listed
    ]
    context = {"course": membership.course, "assignment": assignment, "group": group, "page": page, "rows": rows}
    return render(request, "reports/scripts.html", context | {"whole_paper": group_name == "all"})
