"""The course total's weights, marks entered by hand, and a student's own marks."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from assess.accounts.models import User
from assess.audit.log import record
from assess.core.errors import Refused
from assess.courses.access import course_lecturer, course_member
from assess.courses.consequences import Consequence, Effect, asking_first
from assess.courses.models import Course, Membership
from assess.marking.views.lookups import find_assignment
from assess.reports.entering import Work, enter_mark, entries_for, maximum_of, read_entry, set_weights
from assess.reports.gradebook import Cell, earned_column, students_of
from assess.reports.models import OutsideWork
from assess.reports.totals import course_total, own_columns, watch_totals

STUDENTS_PER_PAGE = 300


class WeightsForm(forms.Form):
    def __init__(self, data: Any, course: Course) -> None:
        super().__init__(data)
        assignments = course.assignments.filter(resit_of=None).order_by("created_at", "pk")
        self.work: dict[str, Work] = {f"assignment-{each.pk}": each for each in assignments}
        self.work |= {f"outside-{each.pk}": each for each in course.outside_work.order_by("pk")}
        for name, work in self.work.items():
            self.fields[name] = forms.FloatField(
                label=work.title, initial=f"{work.weight:g}", required=False, min_value=0, max_value=1000
            )

    def weights(self) -> dict[Work, float]:
        return {work: self.cleaned_data[name] or 0 for name, work in self.work.items() if name in self.data}


class OutsideWorkForm(forms.ModelForm):
    out_of = forms.FloatField(min_value=1, max_value=10_000)

    class Meta:
        model = OutsideWork
        fields = ["title", "out_of", "published"]
        labels = {"published": "Students can see their marks for it"}


@course_lecturer
def weights(request: HttpRequest, membership: Membership) -> HttpResponse:
    course, form = membership.course, WeightsForm(request.POST or None, membership.course)
    if form.is_valid():
        with _asking_about_totals(request, course):
            set_weights(course, form.weights(), membership.user)
        messages.success(request, "The weights are saved.")
        return redirect("reports:gradebook", course.pk)
    rows = [(work, form[name]) for name, work in form.work.items()]
    return render(request, "reports/weights.html", {"course": course, "rows": rows})


@course_lecturer
def outside_work(request: HttpRequest, membership: Membership, work_id: int | None = None) -> HttpResponse:
    course = membership.course
    work = OutsideWork(course=course) if work_id is None else get_object_or_404(course.outside_work, pk=work_id)
    form = OutsideWorkForm(request.POST or None, instance=work)
    if not form.is_valid():
        return render(request, "reports/outside_work.html", {"course": course, "form": form, "work": work})
    with transaction.atomic():
        form.save()
        summary = (
            f"Saved the column “{work}”, out of {work.out_of:g}, {'shown to' if work.published else 'hidden from'}"
        )
        record(membership.user, "column.saved", f"{summary} students", course=course)
    return redirect("reports:enter_outside", course.pk, work.pk)


@course_lecturer
@require_POST
def delete_outside_work(request: HttpRequest, membership: Membership, work_id: int) -> HttpResponse:
    work = get_object_or_404(membership.course.outside_work, pk=work_id)
    if work.entered_marks.exists():
        messages.error(request, "This column has marks, so it cannot be deleted. You can give it a weight of 0.")
    else:
        with _asking_about_totals(request, membership.course):
            record(membership.user, "column.deleted", f"Deleted the column “{work}”", course=membership.course)
            work.delete()
    return redirect("reports:gradebook", membership.course_id)


@course_lecturer
def enter(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    return _enter(request, membership, find_assignment(membership, assignment_id))


@course_lecturer
def enter_outside(request: HttpRequest, membership: Membership, work_id: int) -> HttpResponse:
    return _enter(request, membership, get_object_or_404(membership.course.outside_work, pk=work_id))


@course_member
@require_safe
def own_marks(request: HttpRequest, membership: Membership) -> HttpResponse:
    if membership.is_staff:
        return redirect("reports:gradebook", membership.course_id)
    columns = own_columns(membership)
    context = {"course": membership.course, "columns": columns, "total": course_total(columns, [membership.user])}
    return render(request, "reports/own_marks.html", context)


def _enter(request: HttpRequest, lecturer: Membership, work: Work) -> HttpResponse:
    course, most, is_outside = lecturer.course, maximum_of(work), isinstance(work, OutsideWork)
    page = Paginator(students_of(course, with_leavers=True), STUDENTS_PER_PAGE).get_page(request.GET.get("page"))
    students, held, reason = list(page), entries_for(work), request.POST.get("reason", "").replace("\0", "").strip()
    earned = [Cell()] * len(students) if isinstance(work, OutsideWork) else earned_column(work, students).cells
    rows = [_row(request, each, held.get(each.pk, ""), cell, most) for each, cell in zip(students, earned, strict=True)]
    changed = [row for row in rows if row["changed"]]
    lacks_reason = bool(changed and not reason and not is_outside)
    if request.method == "POST" and not lacks_reason and not any(row["error"] for row in rows):
        with asking_first(request, course, request.path, student_ids=()) as consequences:
            for row in changed:
                enter_mark(work, row["student"], row["typed"], reason=reason[:500], by=lecturer.user)
                before, after = (text or row["earned"].in_words for text in (row["held"], row["typed"]))
                if row["held"] or row["earned"].marks is not None:
                    consequences.append(Consequence(Effect.MARKS, row["student"].pk, f"From {before} to {after}"))
        messages.success(request, f"Marks changed: {len(changed)}.")
        return redirect(request.get_full_path())
    context = {"course": course, "work": work, "out_of": most, "page": page, "rows": rows, "is_outside": is_outside}
    return render(request, "reports/enter.html", context | {"reason": reason, "lacks_reason": lacks_reason})


def _row(request: HttpRequest, student: User, held: str, earned: Cell, most: float) -> dict[str, Any]:
    """A box that was left as it was shown changes nothing, whatever a colleague has entered since."""
    shown, typed = request.POST.get(f"was-{student.pk}", held), request.POST.get(f"mark-{student.pk}", held)
    row = {"student": student, "earned": earned, "held": held, "typed": held, "changed": False, "error": ""}
    if typed == shown:
        return row
    try:
        typed = read_entry(typed, most)
    except Refused as refusal:
        return row | {"typed": typed, "error": str(refusal)}
    overtaken = f"A colleague has entered {held or 'no mark'} here. Save again to replace it." if shown != held else ""
    return row | {"typed": typed, "changed": typed != held, "error": overtaken}


@contextmanager
def _asking_about_totals(request: HttpRequest, course: Course) -> Iterator[None]:
    with asking_first(request, course, reverse("reports:gradebook", args=[course.pk]), student_ids=()) as consequences:
        since = watch_totals(course)
        yield
        consequences += since()
