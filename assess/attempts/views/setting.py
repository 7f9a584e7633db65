"""An assignment as its staff meet it."""

from django.contrib import messages
from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from assess.attempts import setting
from assess.attempts.errors import Refused
from assess.attempts.exams import release_results, sitting
from assess.attempts.faults import faults_in
from assess.attempts.forms import AssignmentForm, ExtensionForm
from assess.attempts.models import Assignment, Kind
from assess.attempts.results import items_of, out_of
from assess.attempts.templatetags.marks import moment
from assess.attempts.views.lookups import assignment_in
from assess.courses import access
from assess.courses.models import Membership

FAULTS_SHOWN = 5


def staff_page(request: HttpRequest, membership: Membership, assignment: Assignment) -> HttpResponse:
    items = items_of(assignment)
    faults = faults_in(membership.course).filter(submission__script__attempt__assignment=assignment)
    context = {
        "membership": membership,
        "assignment": assignment,
        "items": items,
        "out_of": out_of(assignment, items),
        "students": membership.course.students().count(),
        "started": assignment.attempts.filter(started_at__isnull=False).count(),
        "sitting": sitting(assignment).count(),
        "practisable": [item.position for item in items if item.question.open_for_practice],
        "faults": faults.values("submission__script__version__title", "error").annotate(n=Count("pk"))[:FAULTS_SHOWN],
    }
    return render(request, "attempts/staff_assignment.html", context)


@access.course_lecturer
def new(request: HttpRequest, membership: Membership, kind: str) -> HttpResponse:
    if kind not in Kind.values:
        raise Http404
    return _edit(request, membership, Assignment(course=membership.course, kind=kind, published=True))


@access.course_lecturer
def edit(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    return _edit(request, membership, assignment_in(membership, assignment_id))


@access.course_lecturer
@require_POST
def delete(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    try:
        setting.delete_assignment(assignment, membership.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(assignment)
    messages.success(request, f"“{assignment}” has been deleted.")
    return redirect(membership.course)


@access.course_lecturer
@require_POST
def release(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    try:
        release_results(assignment, membership.user)
        messages.success(request, "Students can now see their marks, comments and worked solutions.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(assignment)


@access.course_lecturer
def extensions(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    form = ExtensionForm(request.POST if request.method == "POST" else None, assignment)
    if form.is_valid():
        try:
            messages.success(request, _grant(form, membership))
            return redirect(request.path)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    given = assignment.extensions.select_related("student").order_by("student__name")
    return render(request, "attempts/extensions.html", {"assignment": assignment, "form": form, "extensions": given})


@access.course_lecturer
@require_POST
def withdraw_extension(
    request: HttpRequest, membership: Membership, assignment_id: int, extension_id: int
) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    student = get_object_or_404(assignment.extensions, pk=extension_id).student
    try:
        setting.grant_extension(assignment, student, reason="", by=membership.user)
        messages.success(request, f"The extension for {student} has been withdrawn.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("attempts:extensions", membership.course_id, assignment.pk)


def _edit(request: HttpRequest, membership: Membership, assignment: Assignment) -> HttpResponse:
    form = AssignmentForm(request.POST if request.method == "POST" else None, assignment)
    if form.is_valid():
        try:
            setting.save_assignment(form.instance, form.choices(), membership.user)
            messages.success(request, f"“{assignment}” has been saved.")
            return redirect(assignment)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return render(request, "attempts/assignment_form.html", {"assignment": assignment, "form": form})


def _grant(form: ExtensionForm, lecturer: Membership) -> str:
    given, student = form.cleaned_data, form.cleaned_data["student"].user
    terms = {"due_at": given["due_at"], "minutes": given.get("minutes") or 0, "reason": given["reason"]}
    setting.grant_extension(form.assignment, student, by=lecturer.user, **terms)
    attempt = form.assignment.attempts.filter(student=student).first()
    if attempt is None or attempt.ends_at is None:
        return f"{student} has been given an extension."
    if attempt.is_running:
        return f"{student} may now work until {moment(attempt.ends_at)}."
    return f"The extension is recorded, but even with it {student}'s time has run out. Give more minutes to reopen it."
