from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from assess.accounts import access
from assess.accounts.forms import describe_changes
from assess.audit.log import record
from assess.courses.access import course_lecturer, course_member, memberships_of
from assess.courses.forms import CourseForm
from assess.courses.models import Membership, Role, new_join_code


@access.signed_in
def home(request: HttpRequest) -> HttpResponse:
    user = access.user_of(request)
    memberships = memberships_of(user).order_by("-course__created_at")
    current, archived = memberships.filter(course__archived_at=None), memberships.exclude(course__archived_at=None)
    context = {"memberships": current, "archived": archived, "may_create": access.may_author(user)}
    to_be_erased = [each for each in (*current, *archived) if each.is_lecturer and each.course.erase_at]
    teaches = context["may_create"] or any(each.is_staff for each in current)
    studies = any(each.is_student for each in current) or (not teaches and user.scripts.exists())
    return render(request, "courses/home.html", context | {"to_be_erased": to_be_erased, "studies": studies})


@access.author
def new(request: HttpRequest) -> HttpResponse:
    form = CourseForm(request.POST or None)
    if not form.is_valid():
        return render(request, "courses/new.html", {"form": form})
    with transaction.atomic():
        made = form.save()
        Membership.objects.create(course=made, user=access.user_of(request), role=Role.LECTURER)
        record(access.user_of(request), "course.created", f"Created {made}", course=made)
    return redirect(made)


@course_member
def course(request: HttpRequest, membership: Membership) -> HttpResponse:
    context = {"membership": membership, "course": membership.course}
    lecturers = membership.course.memberships.filter(role=Role.LECTURER, is_active=True).select_related("user")
    return render(request, "courses/course.html", context | {"lecturers": [place.user for place in lecturers]})


@course_lecturer
def settings(request: HttpRequest, membership: Membership) -> HttpResponse:
    form = CourseForm(request.POST or None, instance=membership.course)
    if not form.is_valid():
        return render(request, "courses/settings.html", {"form": form, "course": membership.course})
    with transaction.atomic():
        saved = form.save()
        if changes := describe_changes(form):
            record(membership.user, "course.changed", f"Changed the {changes}", course=saved)
    messages.success(request, "The settings are saved.")
    return redirect(saved)


@course_lecturer
@require_POST
def join_code(request: HttpRequest, membership: Membership) -> HttpResponse:
    """Closing and reopening gives a new code, so one that has leaked is dead for good."""
    changed = membership.course
    changed.join_code, changed.joining_open = new_join_code(), "close" not in request.POST
    with transaction.atomic():
        changed.save(update_fields=["join_code", "joining_open"])
        summary = "Made a new join code" if changed.joining_open else "Closed joining by code"
        record(membership.user, "join_code.changed", summary, course=changed)
    messages.success(request, "There is a new join code." if changed.joining_open else "Joining by code is closed.")
    return redirect("courses:people", changed.pk)
