"""The pages that copy an assignment or a course, set a further sitting, and archive a course."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Min
from django.db.models.functions import Coalesce
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from assess.accounts.access import may_author
from assess.assignments import copying
from assess.assignments.changes import asking_about
from assess.assignments.editing import choices_of, save_assignment
from assess.assignments.forms import MomentField
from assess.assignments.lookups import assignment_in
from assess.assignments.models import Assignment, Kind
from assess.assignments.timing import sitting
from assess.audit.log import record
from assess.core.errors import Refused
from assess.courses.access import course_lecturer, even_if_archived, memberships_of
from assess.courses.forms import CourseForm
from assess.courses.listed import ListedStudentsField, as_lines
from assess.courses.models import Course, Membership, Role


class FirstDayField(forms.DateField):
    """Cleans to the number of days by which every date moves."""

    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")

    def __init__(self, first: date, initial: date) -> None:
        help_text = f"It is now {first:%A} {first.day} {first:%B %Y}. Every date moves with it, and keeps its time."
        super().__init__(label="The first date becomes", initial=initial, help_text=help_text)
        self.first = first

    def clean(self, value: Any) -> int:
        day = super().clean(value)
        if not 2000 <= day.year <= 2200:
            raise forms.ValidationError("Check the year.")
        return int((day - self.first).days)


class CopyForm(forms.Form):
    title = forms.CharField(max_length=200)

    def __init__(self, data: Any, original: Assignment, lecturer: Membership) -> None:
        super().__init__(data, initial={"title": original.title, "course": original.course_id})
        lectured = memberships_of(lecturer.user).filter(role=Role.LECTURER).values("course")
        courses = Course.objects.filter(pk__in=lectured, archived_at=None).order_by("-created_at")
        self.fields["course"] = forms.ModelChoiceField(courses, label="Copy it to", empty_label=None)
        if first := original.opens_at or original.due_at:
            self.fields["days"] = FirstDayField(timezone.localdate(first), timezone.localdate(first))


class ResitForm(forms.Form):
    cap = forms.IntegerField(
        label="Cap on a resit’s mark (%)",
        required=False,
        min_value=0,
        max_value=100,
        help_text="In the course total. Leave blank for no cap. A deferred sitting has none.",
    )
    field_order = ["title", "opens_at", "due_at", "resitting", "deferred", "cap"]

    def __init__(self, data: Any, exam: Assignment, *, is_new: bool) -> None:
        super().__init__(data, initial={"title": f"{exam.title[:190]}: resit"} if is_new else _as_it_stands(exam))
        if is_new:
            self.fields["title"] = forms.CharField(max_length=200)
            self.fields["opens_at"], self.fields["due_at"] = MomentField(label="Opens"), MomentField(label="Closes")
        self.fields["resitting"] = ListedStudentsField(exam.course, label="Students who resit", required=False)
        self.fields["deferred"] = ListedStudentsField(exam.course, label="Students who were deferred", required=False)
        self.order_fields(self.field_order)

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("opens_at") and given.get("due_at") and given["due_at"] <= given["opens_at"]:
            self.add_error("due_at", "This must be later than the opening.")
        if both := set(given.get("resitting", ())) & set(given.get("deferred", ())):
            self.add_error("deferred", f"{both.pop().user} is on both lists.")


@course_lecturer
@even_if_archived
def copy_assignment(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    original = assignment_in(membership, assignment_id)
    form = CopyForm(request.POST or None, original, membership)
    if form.is_valid():
        try:
            made = copying.copy_assignment(original, by=membership.user, published=False, weight=0, **form.cleaned_data)
            messages.success(request, "This is the copy. It is hidden from students until you make it visible.")
            return redirect("assignments:edit", made.course_id, made.pk)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return render(request, "assignments/copy.html", {"assignment": original, "form": form})


@course_lecturer
def resit(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    """Of an exam, makes a further sitting. Of a further sitting, changes who sits it."""
    exam = get_object_or_404(membership.course.assignments, pk=assignment_id, kind=Kind.EXAM)
    form = ResitForm(request.POST or None, exam, is_new=exam.resit_of_id is None)
    if form.is_valid():
        try:
            with asking_about(request, exam):
                further = _set_resit(exam, form.cleaned_data, membership)
            messages.success(request, f"“{further}” is set for the students that you listed.")
            return redirect(further)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    absent = exam.students().exclude(user__in=exam.attempts.exclude(started_at=None).values("student"))
    return render(request, "assignments/resit.html", {"assignment": exam, "form": form, "absent": as_lines(absent)})


@course_lecturer
@even_if_archived
def copy_course(request: HttpRequest, membership: Membership) -> HttpResponse:
    if not may_author(membership.user):
        raise PermissionDenied
    original = membership.course
    form = CourseForm(request.POST or None, initial={name: getattr(original, name) for name in CourseForm.Meta.fields})
    if first := original.assignments.aggregate(first=Min(Coalesce("opens_at", "due_at")))["first"]:
        day = timezone.localdate(first)
        form.fields["days"] = FirstDayField(day, date.fromordinal(day.toordinal() + 52 * 7))
    if form.is_valid():
        try:
            made = copying.copy_course(original, form.instance, membership.user, days=form.cleaned_data.get("days", 0))
            messages.success(request, "This is the copy. Check its dates, and then import the new class list.")
            return redirect(made)
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return render(request, "assignments/copy_course.html", {"course": original, "form": form})


@course_lecturer
@require_POST
@even_if_archived
def archive(request: HttpRequest, membership: Membership) -> HttpResponse:
    course, restoring = membership.course, "restore" in request.POST
    if not restoring and any(sitting(exam).exists() for exam in course.assignments.filter(kind=Kind.EXAM)):
        messages.error(request, "Students are sitting an exam in this course, so it cannot be archived yet.")
        return redirect(course)
    with transaction.atomic():
        Course.objects.filter(pk=course.pk).update(archived_at=None if restoring else timezone.now())
        summary = "Took the course out of the archive" if restoring else "Archived the course"
        record(membership.user, "course.restored" if restoring else "course.archived", summary, course=course)
    return redirect(course)


def _as_it_stands(further: Assignment) -> dict[str, Any]:
    deferred = further.resit_places.filter(deferred=True).values("student")
    return {
        "resitting": as_lines(further.students().exclude(user__in=deferred)),
        "deferred": as_lines(further.students().filter(user__in=deferred)),
        "cap": further.resit_cap_percent,
    }


def _set_resit(exam: Assignment, given: dict[str, Any], lecturer: Membership) -> Assignment:
    if exam.resit_of_id:
        exam.resit_cap_percent = given["cap"]
        further = save_assignment(exam, choices_of(exam), lecturer.user)
    else:
        own = {name: given[name] for name in ("title", "opens_at", "due_at")}
        own |= {"resit_of": exam, "resit_cap_percent": given["cap"], "weight": 0, "published": True}
        further = copying.copy_assignment(exam, exam.course, lecturer.user, **own)
    copying.set_resit_places(further, given["resitting"], given["deferred"], lecturer.user)
    return further
