from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from assess.accounts.models import User
from assess.assignments.changes import asking_about
from assess.assignments.extensions import Extra, extend_many, grant_extension
from assess.assignments.forms import ExtensionForm
from assess.assignments.lookups import assignment_in
from assess.assignments.models import Assignment
from assess.core.errors import Refused
from assess.core.templatetags.marks import moment
from assess.courses.access import course_lecturer
from assess.courses.models import Membership


@course_lecturer
def extensions(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    form = ExtensionForm(request.POST if request.method == "POST" else None, assignment)
    if form.is_valid():
        try:
            with asking_about(request, assignment):
                outcome = _grant(form, membership.user)
            messages.success(request, outcome)
            return redirect(request.path)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    given = assignment.extensions.select_related("student").order_by("student__name")
    return render(request, "assignments/extensions.html", {"assignment": assignment, "form": form, "extensions": given})


@course_lecturer
@require_POST
def withdraw(request: HttpRequest, membership: Membership, assignment_id: int, extension_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    student = get_object_or_404(assignment.extensions, pk=extension_id).student
    try:
        with asking_about(request, assignment):
            grant_extension(assignment, student, reason="", by=membership.user)
        messages.success(request, f"The extension for {student} has been withdrawn.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("assignments:extensions", membership.course_id, assignment.pk)


def _grant(form: ExtensionForm, by: User) -> str:
    given, chosen = form.cleaned_data, form.cleaned_data["student"]
    extra = Extra(given["due_at"], given.get("minutes") or 0)
    if member := form.students.get(chosen):
        grant_extension(form.assignment, member.user, reason=given["reason"], by=by, **extra._asdict())
        return _outcome(form.assignment, member.user)
    group, students = form.groups.get(chosen), form.assignment.students()
    ids = list((students.filter(groups=group) if group else students).values_list("user", flat=True))
    extend_many(form.assignment, ids, extra, whom=f"“{group}”" if group else "everybody", reason=given["reason"], by=by)
    return f"Students given an extension: {len(ids)}."


def _outcome(assignment: Assignment, student: User) -> str:
    attempt = assignment.attempts.filter(student=student).first()
    if attempt is None or attempt.ends_at is None:
        return f"{student} has been given an extension."
    if attempt.is_running:
        return f"{student} may now work until {moment(attempt.ends_at)}."
    return f"The extension is recorded, but even with it {student}'s time has run out. Give more minutes to reopen it."
