from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from assess.assignments import announcements
from assess.assignments.forms import AnnouncementForm
from assess.assignments.lookups import assignment_in
from assess.courses.access import course_staff
from assess.courses.models import Membership


@course_staff
def announce(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment, form = assignment_in(membership, assignment_id), AnnouncementForm(request.POST or None)
    if form.is_valid():
        announcements.announce(assignment, form.cleaned_data["text"], membership.user)
        messages.success(request, "The announcement is made.")
        return redirect(request.path)
    return render(request, "assignments/announce.html", {"assignment": assignment, "form": form})


@course_staff
@require_POST
def withdraw(request: HttpRequest, membership: Membership, assignment_id: int, announcement_id: int) -> HttpResponse:
    made = get_object_or_404(assignment_in(membership, assignment_id).announcements, pk=announcement_id)
    announcements.withdraw(made, membership.user)
    return redirect("assignments:announce", membership.course_id, assignment_id)
