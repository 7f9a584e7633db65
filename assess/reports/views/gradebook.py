"""The gradebook on screen and in files."""

from base64 import b64decode, b64encode
from collections.abc import Sequence
from pathlib import PurePath

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.core.downloads import csv_download, xlsx_download
from assess.core.spreadsheets.sheets import SpreadsheetError
from assess.courses.access import course_lecturer, course_staff, even_if_archived
from assess.courses.groups import chosen_group
from assess.courses.models import Course, Membership
from assess.courses.previews import StalePreview, seal, unseal
from assess.marking.views.lookups import find_assignment
from assess.reports.filling import PlatformFile
from assess.reports.forms import NEW_COLUMN, ColumnForm, UploadForm
from assess.reports.gradebook import (
    Column,
    as_grades,
    as_table,
    assignments_of,
    candidates,
    course_columns,
    enrolled_in,
    question_columns,
    students_of,
    total_column,
)
from assess.reports.platforms import LAYOUTS
from assess.reports.totals import course_total

STUDENTS_PER_PAGE = 100
DOWNLOADS = {"csv": csv_download, "xlsx": xlsx_download}
FILLING = "fill a gradebook"


def _chosen(request: HttpRequest, membership: Membership) -> Assignment | None:
    chosen = request.GET.get("assignment", "")
    return find_assignment(membership, int(chosen[:18])) if chosen.isdecimal() else None


def _columns(course: Course, chosen: Assignment | None, students: Sequence[User]) -> list[Column]:
    if chosen:
        return question_columns(chosen, students)
    columns = course_columns(course, students)
    return [*columns, *filter(None, [course_total(columns, students)])]


def _for_a_platform(course: Course, students: Sequence[User]) -> list[Column]:
    """A platform may show an imported mark at once, so nothing unreleased goes, nor a total that would tell of it."""
    columns = course_columns(course, students)
    shown = [each for each in columns if (each.assignment.shows_marks if each.assignment else each.is_released)]
    held_back = (each for each in columns if each not in shown)
    is_complete = not any(each.weight or (each.assignment and each.assignment.resit_of_id) for each in held_back)
    return [*shown, *filter(None, [course_total(shown, students) if is_complete else None])]


@course_staff
def gradebook(request: HttpRequest, membership: Membership) -> HttpResponse:
    course, chosen = membership.course, _chosen(request, membership)
    search = request.GET.get("q", "").replace("\0", "").strip()
    matching = User.matching(search)
    students = students_of(course, with_leavers=True).filter(
        chosen_group(membership, request.GET.get("group", ""), "pk")
    )
    page = Paginator(students.filter(matching), STUDENTS_PER_PAGE).get_page(request.GET.get("page"))
    columns = _columns(course, chosen, list(page))
    rows = [(student, [(column, column.cells[n]) for column in columns]) for n, student in enumerate(page)]
    context = {"membership": membership, "course": course, "chosen": chosen, "search": search, "page": page}
    return render(
        request, "reports/gradebook.html", context | {"columns": columns, "rows": rows, "enrolled": enrolled_in(course)}
    )


@course_lecturer
def export(request: HttpRequest, membership: Membership, layout: str) -> HttpResponse:
    course, chosen = membership.course, _chosen(request, membership)
    # One student whom a platform does not know can stop its whole import, so its files leave out the leavers.
    wanted = students_of(course, with_leavers=layout in DOWNLOADS)
    students = list(wanted.filter(chosen_group(membership, request.GET.get("group", ""), "pk")))
    title = f"{chosen or course.title} marks"
    if layout in DOWNLOADS:
        return DOWNLOADS[layout](as_table(course, students, _columns(course, chosen, students)), title)
    if layout not in LAYOUTS:
        raise Http404
    grades = list(map(as_grades, [total_column(chosen, students)] if chosen else _for_a_platform(course, students)))
    return csv_download(LAYOUTS[layout](candidates(students), grades), f"{title} for {layout}")


@course_lecturer
@even_if_archived
def fill(request: HttpRequest, membership: Membership) -> HttpResponse:
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(*sent, assignments=assignments_of(membership.course), initial=request.GET.dict())
    if form.is_valid():
        try:
            return _preview(request, membership, form)
        except SpreadsheetError as error:
            form.refuse(error)
    return render(request, "reports/fill.html", {"course": membership.course, "form": form})


def _preview(request: HttpRequest, membership: Membership, form: UploadForm) -> HttpResponse:
    assignment, data = find_assignment(membership, form.cleaned_data["assignment"]), form.cleaned_data["file"]
    file, students = PlatformFile(data), list(students_of(membership.course, with_leavers=True))
    matching, column = file.match(candidates(students)), total_column(assignment, students)
    if not matching.rows:
        raise SpreadsheetError("no username, email address or student number in it picks out a student of this course")
    matched = set(matching.rows.values())
    marked = {index for index, cell in enumerate(column.cells) if cell.marks is not None}
    suggested, name = file.column_for(assignment.title), PurePath(str(form.files["file"])).stem
    context = {
        "course": membership.course,
        "assignment": assignment,
        "out_of": column.out_of,
        "filled": len(marked & matched),
        "unmarked": len(matched - marked),
        "missing": [students[index] for index in sorted(marked - matched)],
        "strangers": matching.strangers,
        "form": ColumnForm(file=file, initial={"column": NEW_COLUMN if suggested is None else suggested}),
        "sealed": seal([assignment.pk, name, b64encode(data).decode()], FILLING, membership),
    }
    return render(request, "reports/fill_preview.html", context)


@course_lecturer
@require_POST
@even_if_archived
def filled(request: HttpRequest, membership: Membership) -> HttpResponse:
    try:
        assignment_id, name, encoded = unseal(request.POST.get("sealed", ""), FILLING, membership)
    except StalePreview as error:
        messages.error(request, str(error))
        return redirect("reports:fill", membership.course_id)
    file, students = PlatformFile(b64decode(encoded)), list(students_of(membership.course, with_leavers=True))
    form = ColumnForm(request.POST, file=file)
    if not form.is_valid():
        messages.error(request, "That column is not in the file. Upload it again.")
        return redirect("reports:fill", membership.course_id)
    grades = as_grades(total_column(find_assignment(membership, assignment_id), students))
    content = file.filled(candidates(students), grades, **form.cleaned_data)
    disposition = content_disposition_header(True, f"{slugify(name, allow_unicode=True)}-filled.{file.suffix}")
    return HttpResponse(content, "application/octet-stream", headers={"Content-Disposition": disposition})
