from collections.abc import Callable, Mapping
from itertools import groupby
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from assess.assignments.models import Assignment
from assess.attempts.models import Script
from assess.core.background import enqueue
from assess.core.downloads import xlsx_download
from assess.core.errors import Refused
from assess.core.spreadsheets.sheets import SpreadsheetError
from assess.courses.access import course_lecturer, course_staff
from assess.courses.forms import SpreadsheetForm
from assess.courses.models import Membership
from assess.courses.previews import StalePreview, seal, unseal
from assess.marking import paper_exams
from assess.marking.display import blank_papers
from assess.marking.overrides import override_mark
from assess.marking.paper_exams import record_paper_answers
from assess.marking.tasks import issue_papers
from assess.marking.views.lookups import find_assignment

# As many as a browser lays out for printing without a long pause.
PAPERS_PER_BATCH = 50
MOST_ROWS = 5000
PARTS_PER_PAGE = 300

Fields = Mapping[str, Any]


@course_staff
def paper(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id, on_paper=True)
    form = SpreadsheetForm(request.POST, request.FILES) if request.method == "POST" else SpreadsheetForm()
    if form.is_valid():
        try:
            return _preview(
                request,
                membership,
                assignment,
                paper_exams.read_upload(assignment, form.cleaned_data["file"], membership),
            )
        except SpreadsheetError as error:
            form.refuse(error)
    context = {
        "membership": membership,
        "course": membership.course,
        "assignment": assignment,
        "form": form,
        "unissued": paper_exams.without_papers(assignment).count(),
        "issuing": "issuing" in request.GET,
        "batches": _batches(assignment, membership),
        "unreadable": paper_exams.unreadable_answers(assignment, membership),
        "by_hand": len(paper_exams.unmarked_parts(assignment, membership)),
    }
    return render(request, "marking/paper.html", context)


@course_lecturer
@require_POST
def issue(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    enqueue(issue_papers, find_assignment(membership, assignment_id, on_paper=True).pk)
    return redirect(reverse("marking:paper", args=[membership.course_id, assignment_id]) + "?issuing")


@course_staff
def print_papers(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id, on_paper=True)
    return render(
        request, "marking/print_papers.html", _batch(request, membership, assignment, lambda script, blank: blank)
    )


@course_staff
def print_keys(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id, on_paper=True)
    return render(request, "marking/print_keys.html", _batch(request, membership, assignment, _key_rows))


@course_staff
def answer_sheet(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id, on_paper=True)
    return xlsx_download(paper_exams.answer_sheet(assignment, membership), f"{assignment} answers")


@course_staff
@require_POST
def enter(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id, on_paper=True)
    try:
        rows = unseal(request.POST.get("sealed", ""), f"answers {assignment.pk}", membership)
    except StalePreview as error:
        messages.error(request, str(error))
        return redirect("marking:paper", membership.course_id, assignment.pk)
    entered, answers = 0, {pk: rest for pk, *rest in rows}
    for script in paper_exams.issued_scripts(assignment, membership).filter(pk__in=answers):
        typed, *revision = answers[script.pk]
        try:
            entered += bool(record_paper_answers(script, typed, membership.user, *revision))
        except Refused as refusal:
            messages.error(request, f"{script.student}: {refusal}")
    messages.success(request, f"Scripts entered for marking: {entered}.")
    return redirect("marking:paper", membership.course_id, assignment.pk)


@course_staff
def by_hand(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id, on_paper=True)
    waiting = paper_exams.unmarked_parts(assignment, membership)
    # Of those that were on the page, a colleague may have marked some since.
    named = {f"{each.script_id}-{each.part}": each for each in waiting}
    shown = [name for name in named if name in request.POST] if request.POST else list(named)[:PARTS_PER_PAGE]
    form = forms.Form(request.POST or None)
    for name in shown:
        form.fields[name] = forms.FloatField(required=False, min_value=0, max_value=named[name].result.out_of)
    if form.is_valid():
        blank = 0 if "rest" in request.POST else None
        given = [(named[name], blank if marks is None else marks) for name, marks in form.cleaned_data.items()]
        with transaction.atomic():
            for each, marks in (pair for pair in given if pair[1] is not None):
                script = Script.objects.get(pk=each.script_id)
                override_mark(script, each.part, marks=marks, reason="Marked by hand", by=membership.user)
        messages.success(request, f"Marks saved: {sum(marks is not None for _, marks in given)}.")
        return redirect(request.path)
    rows = [(named[name], named[name].item.version.part_labels.get(named[name].part), form[name]) for name in shown]
    context = {"course": membership.course, "assignment": assignment, "rows": rows, "waiting": len(waiting)}
    written = any(each.result.written for each in waiting)
    return render(request, "marking/by_hand.html", context | {"written": written})


def _preview(
    request: HttpRequest, membership: Membership, assignment: Assignment, upload: paper_exams.Upload
) -> HttpResponse:
    changed = [each for each in upload.transcripts if each.changes]
    if len(changed) + len(upload.problems) > MOST_ROWS:
        raise SpreadsheetError(f"it has more than {MOST_ROWS:,} rows of new answers; split it")
    context = {
        "course": membership.course,
        "assignment": assignment,
        "upload": upload,
        "problems": upload.problems,
        "changed": changed,
        "unchanged": len(upload.transcripts) - len(changed),
        "kept": [each for each in upload.transcripts if each.kept],
        "sealed": seal(
            [(each.script.pk, each.answers, each.revision) for each in changed], f"answers {assignment.pk}", membership
        ),
    }
    return render(request, "marking/answers_preview.html", context)


def _batches(assignment: Assignment, viewer: Membership) -> Paginator:
    issued = Script.objects.filter(attempt__assignment=assignment).values("student")
    return Paginator(list(paper_exams.students_of(assignment, viewer).filter(user__in=issued)), PAPERS_PER_BATCH)


def _batch(
    request: HttpRequest, viewer: Membership, assignment: Assignment, arrange: Callable[[Script, Fields], object]
) -> dict[str, Any]:
    """A booklet for each student in the batch asked for, of what `arrange` makes from each script and its paper."""
    page = _batches(assignment, viewer).get_page(request.GET.get("page"))
    scripts = list(paper_exams.issued_scripts(assignment).filter(student__in=[member.user_id for member in page]))
    sheets = [(script, arrange(script, blank)) for script, blank in zip(scripts, blank_papers(scripts), strict=True)]
    booklets = [(student, list(own)) for student, own in groupby(sheets, key=lambda sheet: sheet[0].student)]
    return {"course": assignment.course, "assignment": assignment, "page": page, "booklets": booklets}


def _key_rows(script: Script, blank: Fields) -> list[Fields]:
    key = paper_exams.key_of(script)
    return [_keyed(part, key.get(part["name"], "")) for part in blank["parts"]]


def _keyed(part: Fields, answer: str) -> Fields:
    return {**part, "answer": answer}
