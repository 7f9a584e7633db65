from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django.views.decorators.vary import vary_on_headers

from assess.accounts.models import User
from assess.assignments.items import items_of
from assess.attempts.late import late_parts
from assess.attempts.models import Script
from assess.core.background import enqueue
from assess.courses.access import course_staff
from assess.courses.groups import chosen_group, in_charge_of
from assess.courses.models import Membership
from assess.marking.automatic import mark_submission
from assess.marking.progress import Stage, candidates, entered, held, in_several_browsers, unmarked
from assess.marking.results import records_for, results_for
from assess.marking.views.lookups import find_assignment

STUDENTS_PER_PAGE = 100
FAULTS_SHOWN = 20


@course_staff
@vary_on_headers("HX-Request")
def progress(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment, search = find_assignment(membership, assignment_id), request.GET.get("q", "").replace("\0", "").strip()
    stage = next((stage for stage in Stage if stage == request.GET.get("stage")), None)
    shown, moved = chosen_group(membership, request.GET.get("group", ""), "user"), in_several_browsers(assignment)
    members = entered(assignment, stage).filter(shown)
    if "moved" in request.GET:
        members = members.filter(user__in=moved)
    if search:
        members = members.filter(user__in=User.objects.filter(User.matching(search)))
    page = Paginator(members, STUDENTS_PER_PAGE).get_page(request.GET.get("page"))
    counts = {each.name.lower(): entered(assignment, each).filter(shown).count() for each in Stage}
    faults = held(assignment).count()
    context = {
        "course": membership.course,
        "assignment": assignment,
        "search": search,
        "stage": stage,
        "page": page,
        "candidates": candidates(assignment, list(page)),
        "counts": counts | {"all": sum(counts.values()), "held": faults},
        "queued": unmarked(assignment).count() - faults,
        "held": held(assignment).filter(in_charge_of(membership, "submission__script__student"))[:FAULTS_SHOWN],
        "moved": entered(assignment).filter(shown, user__in=moved).count() if assignment.is_exam else 0,
    }
    return render(request, "marking/live.html" if "HX-Request" in request.headers else "marking/progress.html", context)


@course_staff
@require_POST
def retry(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    for submission_id in held(find_assignment(membership, assignment_id)).values_list("pk", flat=True):
        enqueue(mark_submission, submission_id)
    messages.info(request, "The held answers are being tried again.")
    return redirect("marking:progress", membership.course_id, assignment_id)


@course_staff
def candidate(request: HttpRequest, membership: Membership, assignment_id: int, student_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    student = get_object_or_404(User, in_charge_of(membership, "pk"), pk=student_id)
    attempt = get_object_or_404(student.attempts, assignment=assignment)
    result = results_for(assignment, [student_id]).get(student_id)
    # Fixed now: in a live sheet the student may take new numbers between two queries.
    scripts = list(attempt.scripts.select_related("variant").order_by("pk"))
    records = records_for(Script.objects.filter(attempt=attempt), assignment)
    outcomes = {question.item.pk: question for question in result.questions} if result else {}
    questions = [
        {
            "item": item,
            "result": outcomes.get(item.pk),
            "scripts": [(script, records[script.pk].counted()) for script in scripts if script.item_id == item.pk],
        }
        for item in items_of(assignment)
        if item.pk not in attempt.left_out
    ]
    context = {"course": membership.course, "assignment": assignment, "attempt": attempt, "result": result}
    late = late_parts([script.pk for script in scripts])
    return render(request, "marking/candidate.html", context | {"questions": questions, "late": late})
