"""An assignment as its students meet it."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assess.answering import display
from assess.answering.views.lookups import refuse
from assess.assignments.items import items_of, out_of
from assess.assignments.lookups import assignment_in
from assess.assignments.models import Assignment
from assess.assignments.timing import allowance_of
from assess.attempts import exams
from assess.attempts.issuing import begun_attempt, open_item
from assess.attempts.models import Attempt, Entry
from assess.attempts.secrecy import require_open
from assess.core.errors import Refused
from assess.courses.access import course_member
from assess.courses.models import Membership
from assess.marking.results import results_for
from assess.marking.views.assignment import staff_page


@course_member
@require_safe
@never_cache
def assignment_page(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    if membership.is_staff:
        return staff_page(request, membership, assignment)
    attempt = begun_attempt(assignment, membership.user)
    if assignment.is_exam and attempt and attempt.is_running:
        return _exam_paper(request, attempt)
    if assignment.is_exam and attempt and attempt.closed_at is None:
        attempt = exams.close_attempt(attempt.pk)
    items, allowed = items_of(assignment), allowance_of(assignment, membership)
    context: dict[str, Any] = {
        "membership": membership,
        "assignment": assignment,
        "attempt": attempt,
        "allowed": allowed,
        "items": items,
        "out_of": out_of(assignment, items),
    }
    if attempt and assignment.shows_marks:
        context["result"] = results_for(assignment, [membership.user_id])[membership.user_id]
    if not assignment.is_exam:
        return render(request, "answering/sheet.html", context)
    if attempt:
        context["scripts"] = attempt.scripts.all()
        context["late"] = Entry.objects.filter(script__attempt=attempt, status=Entry.Status.LATE).exists()
    return render(request, "answering/exam_cover.html", context | {"bar": exams.bar_to_starting(assignment, allowed)})


@course_member
@require_safe
def item_page(request: HttpRequest, membership: Membership, assignment_id: int, item_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    item = get_object_or_404(assignment.items, pk=item_id)
    if membership.is_staff:
        return redirect("attempts:practise", item.question.slug)
    if assignment.is_exam or not assignment.has_opened:
        return _to_returned_script(assignment, membership, item_id)
    try:
        require_open(membership.user, item.question_id, free=False)
        return redirect(open_item(item, membership))
    except Refused as refusal:
        return refuse(request, refusal)


@course_member
@require_POST
def start(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    try:
        exams.start_exam(assignment, membership)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(assignment)


@course_member
@require_POST
def hand_in(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    if assignment.is_exam and (attempt := assignment.attempts.filter(student=membership.user).first()):
        exams.close_attempt(attempt.pk, handed_in=True)
    return redirect(assignment)


def _exam_paper(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    """Every question is on the one page, so that a student who loses the connection can still turn to any of them."""
    scripts = attempt.scripts.select_related("variant", "version", "item").order_by("item__position")
    questions = display.open_scripts(list(scripts))
    context = {"assignment": attempt.assignment, "attempt": attempt, "questions": questions}
    return render(request, "answering/exam_paper.html", context)


def _to_returned_script(assignment: Assignment, membership: Membership, item_id: int) -> HttpResponse:
    own = membership.user.scripts.filter(item=item_id, attempt__started_at__isnull=False)
    return redirect((own.first() if assignment.released_at else None) or assignment)
