"""An assignment as its staff meet it, and the release of its results."""

from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from assess.assignments.changes import asking_about, undoable
from assess.assignments.items import items_of, out_of
from assess.assignments.lookups import assignment_in
from assess.assignments.models import Assignment
from assess.assignments.restrictions import entries_in
from assess.assignments.timing import paper_sitting_starts, sitting
from assess.assignments.variety import shortages_in
from assess.attempts.exams import release_results, withdraw_results
from assess.core.errors import Refused
from assess.courses.access import course_lecturer
from assess.courses.models import Membership
from assess.marking.faults import faults_in
from assess.marking.releasing import loose_ends, require_marked
from assess.marking.written.model_answers import is_open_before
from assess.marking.written.piles import piles_in

FAULTS_SHOWN = 5
CHANGES_SHOWN = 5


def staff_page(request: HttpRequest, membership: Membership, assignment: Assignment) -> HttpResponse:
    items, piles = items_of(assignment), piles_in(assignment)
    faults = faults_in(membership.course).filter(submission__script__attempt__assignment=assignment)
    context = {
        "membership": membership,
        "assignment": assignment,
        "items": items,
        "out_of": out_of(assignment, items),
        "students": assignment.students().count(),
        "changes": undoable(assignment)[:CHANGES_SHOWN] if membership.is_lecturer else (),
        "addresses": entries_in(assignment.addresses),
        "paper_from": assignment.on_paper and assignment.due_at and paper_sitting_starts(assignment, assignment.due_at),
        "started": assignment.attempts.filter(started_at__isnull=False).count(),
        "sitting": sitting(assignment).count(),
        "written": piles,
        "giveaways": sorted({pile.item.position for pile in piles if is_open_before(assignment, pile.item, pile.part)}),
        "shortages": list(shortages_in(assignment)),
        "practisable": [item.position for item in items if item.question.open_for_practice],
        "faults": faults.values("submission__script__version__title", "error").annotate(n=Count("pk"))[:FAULTS_SHOWN],
    }
    return render(request, "marking/staff_assignment.html", context)


@course_lecturer
@require_POST
def release(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    try:
        with asking_about(request, assignment) as consequences:
            require_marked(assignment)
            if not assignment.shows_marks:
                consequences += loose_ends(assignment)
            release_results(assignment, membership.user)
        messages.success(request, "Students can now see their marks, comments and worked solutions.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(assignment)


@course_lecturer
@require_POST
def withdraw(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_in(membership, assignment_id)
    withdraw_results(assignment, membership.user)
    messages.success(request, "The results are hidden again. Marks that were sent to a learning platform stay there.")
    return redirect(assignment)
