"""The pages on which a lecturer sets an assignment, changes it and undoes a change."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from assess.assignments import editing
from assess.assignments.changes import asking_about, undo, undoable
from assess.assignments.forms import AccessForm, AssignmentForm
from assess.assignments.lookups import assignment_in
from assess.assignments.models import Assignment, Kind
from assess.assignments.restrictions import address_of
from assess.core.errors import Refused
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
def access(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    exam = get_object_or_404(membership.course.assignments, pk=assignment_id, kind=Kind.EXAM)
    form = AccessForm(request.POST if request.method == "POST" else None, exam)
    if form.is_valid() and _saved(request, membership, form, editing.choices_of(exam)):
        return redirect(exam)
    return render(
        request, "assignments/access.html", {"assignment": exam, "form": form, "address": address_of(request)}
    )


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
@require_POST
def undo_change(request: HttpRequest, membership: Membership, assignment_id: int, entry_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    entry = get_object_or_404(undoable(assignment), pk=entry_id)
    try:
        with asking_about(request, assignment):
            undo(assignment, entry, membership.user)
        messages.success(request, "The change has been undone.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(assignment)


def _edit(request: HttpRequest, membership: Membership, assignment: Assignment) -> HttpResponse:
    form = AssignmentForm(request.POST if request.method == "POST" else None, assignment, membership.user)
    if form.is_valid() and _saved(request, membership, form, form.choices()):
        return redirect(assignment)
    return render(request, "assignments/assignment_form.html", {"assignment": assignment, "form": form})


def _saved(
    request: HttpRequest, lecturer: Membership, form: AssignmentForm | AccessForm, choices: list[editing.Choice]
) -> bool:
    assignment, stored = form.instance, form.instance.pk
    try:
        with asking_about(request, assignment):
            editing.save_assignment(assignment, choices, lecturer.user)
    except Refused as refusal:
        assignment.pk = stored
        form.add_error(None, str(refusal))
        return False
    messages.success(request, f"“{assignment}” has been saved.")
    return True
