"""The pages on which a lecturer sets an assignment and gives extensions."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from assess.assignments import editing
from assess.assignments.forms import AssignmentForm, ExtensionForm
from assess.assignments.lookups import assignment_in
from assess.assignments.models import Assignment, Kind
from assess.core.errors import Refused
from assess.core.templatetags.marks import moment
from assess.courses.access import course_lecturer
from assess.courses.models import Membership


@course_lecturer
def new(request: HttpRequest, membership: Membership, kind: str) -> HttpResponse:
    if kind not in Kind.values:
        raise Http404
    return _edit(request, membership, Assignment(course=membership.course, kind=kind, published=True))


@course_lecturer
def edit(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    return _edit(request, membership, assignment_in(membership, assignment_id))


@course_lecturer
@require_POST
def delete(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    try:
        editing.delete_assignment(assignment, membership.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(assignment)
    messages.success(request, f"“{assignment}” has been deleted.")
    return redirect(membership.course)


@course_lecturer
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
    return render(request, "assignments/extensions.html", {"assignment": assignment, "form": form, "extensions": given})


@course_lecturer
@require_POST
def withdraw_extension(
    request: HttpRequest, membership: Membership, assignment_id: int, extension_id: int
) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    student = get_object_or_404(assignment.extensions, pk=extension_id).student
    try:
        editing.grant_extension(assignment, student, reason="", by=membership.user)
        messages.success(request, f"The extension for {student} has been withdrawn.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("assignments:extensions", membership.course_id, assignment.pk)


def _edit(request: HttpRequest, membership: Membership, assignment: Assignment) -> HttpResponse:
    form = AssignmentForm(request.POST if request.method == "POST" else None, assignment)
    if form.is_valid():
        try:
            editing.save_assignment(form.instance, form.choices(), membership.user)
            messages.success(request, f"“{assignment}” has been saved.")
            return redirect(assignment)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return render(request, "assignments/assignment_form.html", {"assignment": assignment, "form": form})


def _grant(form: ExtensionForm, lecturer: Membership) -> str:
    given, student = form.cleaned_data, form.cleaned_data["student"].user
    terms = {"due_at": given["due_at"], "minutes": given.get("minutes") or 0, "reason": given["reason"]}
    editing.grant_extension(form.assignment, student, by=lecturer.user, **terms)
    attempt = form.assignment.attempts.filter(student=student).first()
    if attempt is None or attempt.ends_at is None:
        return f"{student} has been given an extension."
    if attempt.is_running:
        return f"{student} may now work until {moment(attempt.ends_at)}."
    return f"The extension is recorded, but even with it {student}'s time has run out. Give more minutes to reopen it."
