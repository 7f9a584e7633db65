"""An assignment as its students meet it."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_POST, require_safe

from assess.accounts import access
from assess.answering import display
from assess.answering.views.lookups import refuse, wants_json
from assess.assignments.copying import new_trial
from assess.assignments.items import items_of, one_paper, out_of
from assess.assignments.lookups import assignment_to_sit
from assess.assignments.models import Announcement, Assignment, Kind
from assess.assignments.timing import allowance_of
from assess.attempts import admission, exams, watching
from assess.attempts.issuing import begun_attempt, open_item, seat
from assess.attempts.late import late_parts
from assess.attempts.models import Attempt, Script
from assess.attempts.secrecy import require_open
from assess.core.content_policy import POLICY
from assess.core.errors import Refused
from assess.core.rows import rows
from assess.courses.access import course_member, course_staff
from assess.courses.models import Membership
from assess.marking.results import results_for
from assess.marking.views.assignment import staff_page

BETWEEN_TURNS, LONGEST_TURN = 40, 120_000


@course_member
@require_safe
@never_cache
@admission.naming_the_browser
def assignment_page(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_to_sit(membership, assignment_id)
    if membership.is_staff and not assignment.trial_of_id:
        return staff_page(request, membership, assignment)
    attempt = begun_attempt(assignment, membership.user)
    if assignment.is_exam and attempt and attempt.is_running:
        return _exam_paper(request, attempt)
    if assignment.is_exam and attempt and attempt.closed_at is None:
        attempt = exams.close_attempt(attempt.pk)
    context: dict[str, Any] = {"membership": membership, "assignment": assignment, "attempt": attempt}
    # A whole hall arrives at the page that says only that the exam is over, so it looks up as little as it can.
    if attempt is None or attempt.shows_marks:
        items, allowed = items_of(assignment), allowance_of(assignment, membership)
        context |= {"allowed": allowed, "items": one_paper(assignment, items), "out_of": out_of(assignment, items)}
    if attempt and attempt.shows_marks:
        context["result"] = results_for(assignment, [membership.user_id])[membership.user_id]
    if not assignment.is_exam:
        return render(request, "answering/sheet.html", context | {"announcements": assignment.announcements.all()})
    if attempt:
        scripts = rows(Script, "attempt_id = %s", attempt.pk)
        late = late_parts([script.pk for script in scripts])
        context |= {"scripts": scripts, "late": late} | (_to_watch(attempt) if attempt.timed_out else {})
    else:
        context["bar"] = exams.bar_to_starting(assignment, allowed) or admission.bar_to_address(request, assignment)
    return render(request, "answering/exam_cover.html", context)


@course_member
@require_safe
def item_page(request: HttpRequest, membership: Membership, assignment_id: int, item_id: int) -> HttpResponse:
    assignment = assignment_to_sit(membership, assignment_id)
    item = get_object_or_404(assignment.items, pk=item_id)
    if membership.is_staff and not assignment.trial_of_id:
        return redirect("attempts:practise", item.question.slug)
    if assignment.is_exam or not assignment.has_opened:
        return _to_returned_script(assignment, membership, item_id)
    try:
        require_open(membership.user, item.question_id, assignment)
        return redirect(open_item(item, membership))
    except Refused as refusal:
        return refuse(request, refusal)


@course_member
@require_POST
@admission.naming_the_browser
def start(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    """Also lets another browser into an exam that has begun."""
    assignment = assignment_to_sit(membership, assignment_id)
    try:
        config_key = admission.check_entry(request, assignment)
        attempt = exams.start_exam(assignment, membership)
        if assignment.is_exam and attempt.is_running:
            admission.admit(request, attempt, config_key)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(assignment)


@course_member
@require_POST
def hand_in(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = assignment_to_sit(membership, assignment_id)
    attempt = assignment.attempts.filter(student=membership.user).first()
    bar = admission.bar_to_writing(request, attempt) if attempt else None
    if assignment.is_exam and attempt and not bar:
        exams.close_attempt(attempt.pk, handed_in=True)
    if wants_json(request):
        return refuse(request, Refused(bar)) if bar else JsonResponse({})
    return redirect(assignment)


@access.public
@require_safe
@cache_control(max_age=600)
def worker(request: HttpRequest) -> HttpResponse:
    """A service worker can serve only the addresses below its own, so this loads the real script from the top.

    A browser may ask for it without cookies.
    """
    return HttpResponse(f'import "{static("attempts/exam_worker.js")}";\n', content_type="text/javascript")


@course_member
@require_safe
@never_cache
def news(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    attempt = begun_attempt(assignment_to_sit(membership, assignment_id), membership.user)
    if attempt is None:
        raise Http404
    shut_out = attempt.is_running and admission.bar_to_writing(request, attempt) is not None
    made = [] if shut_out else attempt.assignment.announcements.all()
    html = render_to_string("assignments/announcements.html", {"announcements": made}).strip()
    return JsonResponse({"seconds_left": attempt.seconds_left, "shut_out": shut_out, "announcements": html})


@access.external("a token from the exam's page")
@require_safe
@never_cache
def glance(request: HttpRequest, token: str) -> HttpResponse:
    """What an open exam page asks for from time to time. It asks for its `news` when its seat's stamp changes."""
    if (stamps := watching.stamps_for(token)) is None:
        raise Http404
    return JsonResponse(stamps)


@course_staff
@require_POST
def trial(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    exam = get_object_or_404(membership.course.assignments, pk=assignment_id, kind=Kind.EXAM)
    with transaction.atomic():
        copy = new_trial(exam, membership.user)
        seat(copy, membership.user)
    return redirect(copy)


def _exam_paper(request: HttpRequest, attempt: Attempt) -> HttpResponse:
    """Every question is on the one page, so that a student who loses the connection can still turn to any of them."""
    exam = attempt.assignment
    context: dict[str, Any] = {"assignment": exam, "attempt": attempt}
    if admission.bar_to_writing(request, attempt):
        return render(request, "answering/exam_door.html", context | {"bar": admission.bar_to_address(request, exam)})
    admission.note_browser(request, attempt)
    # Before the announcements are read, so that one made in between is not missed.
    context |= _to_watch(attempt) | {"turn": _turn_at_the_end(attempt)}
    scripts = rows(Script, "attempt_id = %s ORDER BY position", attempt.pk, related=("variant", "version", "item"))
    for script in scripts:
        script.attempt = attempt
    questions = display.open_scripts(scripts)
    context |= {"questions": questions, "has_drawing": any(question.has_drawing for question in questions)}
    context |= {"announcements": rows(Announcement, "assignment_id = %s ORDER BY id DESC", exam.pk), "policy": POLICY}
    return render(request, "answering/exam_paper.html", context)


def _to_watch(attempt: Attempt) -> dict[str, Any]:
    return {"token": watching.token_for(attempt), "stamp": watching.stamp_of(attempt)}


def _turn_at_the_end(attempt: Attempt) -> int:
    """How many milliseconds after the bell this page closes, so that a whole hall does not reload at once."""
    return attempt.seat * BETWEEN_TURNS % LONGEST_TURN


def _to_returned_script(assignment: Assignment, membership: Membership, item_id: int) -> HttpResponse:
    own = membership.user.scripts.filter(item=item_id, attempt__started_at__isnull=False)
    return redirect((own.first() if assignment.released_at else None) or assignment)
