"""Marking one written part across all scripts. No address here holds the id of a script or a student."""

from typing import Annotated, Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django.views.decorators.vary import vary_on_headers
from pydantic import BaseModel, Field, StringConstraints, ValidationError

from assess.core.errors import Refused
from assess.courses.access import course_lecturer, course_staff
from assess.courses.models import Membership
from assess.marking.display import blank_paper
from assess.marking.models import LONGEST_MESSAGE
from assess.marking.views.lookups import find_assignment, find_pile
from assess.marking.written import anonymity, display, second_marking
from assess.marking.written.giving import Given, give_marks
from assess.marking.written.piles import Pile, key_varies, piles_in
from assess.marking.written.rubric_editing import add_point, change_point
from assess.marking.written_marks import is_counted
from problems.rendering.paper import set_paper

OVERTAKEN = "marked it just before you. Theirs stands, and yours is kept as a second mark."

Marks = Annotated[float, Field(ge=-1000, le=1000, allow_inf_nan=False)]
Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=500, pattern=r"^[^\x00]*$")]


class SentMark(BaseModel):
    seen: Annotated[dict[str, int], Field(min_length=1)]
    ticks: Annotated[list[str], Field(max_length=100)]
    adjustment: Marks = 0
    comment: Annotated[str, Field(max_length=LONGEST_MESSAGE)] = ""


class SentPoint(BaseModel):
    """With no `id` it is new."""

    id: str = ""
    revision: int = 0
    words: Words
    marks: Marks
    remove: bool = False


@course_staff
@require_safe
def overview(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = find_assignment(membership, assignment_id)
    context = {
        "membership": membership,
        "course": membership.course,
        "assignment": assignment,
        "rows": [_progress(pile, membership) for pile in piles_in(assignment, membership)],
        "counted": is_counted(assignment),
        "anonymous": anonymity.is_anonymous(assignment),
        "can_be_anonymous": anonymity.can_be_anonymous(assignment),
    }
    return render(request, "marking/written/overview.html", context)


@course_lecturer
@require_POST
def choose_anonymity(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    try:
        anonymity.choose_anonymity(find_assignment(membership, assignment_id), "hide" in request.POST, membership.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("marking:written", membership.course_id, assignment_id)


@course_staff
@never_cache
@vary_on_headers("Accept")
def mark(request: HttpRequest, membership: Membership, second: bool = False, **where: Any) -> HttpResponse:
    """The page, the state that it asks for from time to time, and the marks that it sends."""
    pile = find_pile(membership, **where)
    if request.method == "POST":
        return _save(request, pile, membership, second)
    state = _state(pile, membership, second)
    if request.headers.get("Accept") == "application/json":
        return JsonResponse(state)
    variant = display.paper_variant_of(pile)
    context = {
        "membership": membership,
        "course": membership.course,
        "assignment": pile.assignment,
        "pile": pile,
        "second": second,
        "state": state,
        "part": next(part for part in set_paper(variant).parts if part.name == pile.part),
        "model_answer": display.model_answer(variant, pile.part),
        "varies": key_varies(variant.question, pile.part),
    }
    return render(request, "marking/written/mark.html", context)


@course_staff
@require_safe
@never_cache
def key(request: HttpRequest, membership: Membership, **where: Any) -> HttpResponse:
    """The question, the model answer and the rubric in the numbers of one answer."""
    pile, id = find_pile(membership, **where), request.GET.get("answer", "")
    if (answer := pile.find([id]).get(id)) is None:
        return JsonResponse({"error": "There is no such answer now."}, status=409)
    variant, paper = answer.script.worked(), blank_paper(answer.script)
    points = display.shown_points(answer.part.rubric(answer.part.earlier).values(), variant)
    reply = {
        "statement": render_to_string("attempts/statement.html", {"paper": paper}),
        "ask": next(part["ask_html"] for part in paper["parts"] if part["name"] == pile.part),
        "model": display.model_answer(variant, pile.part),
        "points": {each.point.id: each.html for each in points},
    }
    return JsonResponse(reply)


@course_staff
@require_POST
def rubric(request: HttpRequest, membership: Membership, **where: Any) -> HttpResponse:
    """Any marker may add an item, which moves no mark. Only a lecturer may change one."""
    pile, moved = find_pile(membership, **where), 0
    try:
        sent = SentPoint.model_validate_json(request.body)
        if not sent.id:
            add_point(pile, sent.words, sent.marks, membership.user)
        elif membership.is_lecturer:
            new = None if sent.remove else (sent.words, sent.marks)
            moved = change_point(pile, sent.id, new, sent.revision, membership.user)
        else:
            raise Refused("Only a lecturer can change or remove an item.")
    except ValidationError:
        return JsonResponse({"error": "An item needs words, at most 500 letters, and a number of marks."}, status=400)
    except Refused as refusal:
        return JsonResponse({"error": str(refusal)}, status=409)
    return JsonResponse({"moved": moved})


def _progress(pile: Pile, viewer: Membership) -> dict[str, Any]:
    answers = pile.answers
    return {
        "pile": pile,
        "answers": len(answers),
        "waiting": sum(answer.result.pending for answer in answers),
        "sampled": sum(answer.sampled for answer in answers),
        "unseconded": sum(answer.awaits_second for answer in answers),
        "for_viewer": sum(each.awaits_second for each in second_marking.for_second_marker(answers, viewer.user_id)),
        "differences": len(second_marking.differences_in(answers)),
    }


def _state(pile: Pile, viewer: Membership, second: bool) -> dict[str, Any]:
    everyone = pile.in_marking_order()
    chosen = (second_marking.for_second_marker if second else second_marking.for_first_marker)(everyone, viewer.user_id)
    return {
        "out_of": pile.out_of,
        "rubric": display.rubric_data(pile),
        "answers": display.answers_data(pile, chosen, viewer.user_id if second else None),
        "held": 0 if second else len(everyone) - len(chosen),
    }


def _save(request: HttpRequest, pile: Pile, marker: Membership, second: bool) -> JsonResponse:
    """A refusal is an outcome like any other, so that the page stops sending that mark."""
    try:
        sent = SentMark.model_validate_json(request.body)
    except ValidationError as error:
        first = error.errors()[0]
        return JsonResponse({"error": f"{'.'.join(map(str, first['loc'])) or 'body'}: {first['msg']}"}, status=400)
    given, notice = Given(sent.ticks, sent.adjustment, sent.comment), ""
    try:
        if second:
            second_marking.give_second_marks(pile, list(sent.seen), given, marker.user)
        elif overtaken := give_marks(pile, sent.seen, given, marker):
            colleague = (standing := overtaken[0].standing) and standing.by
            notice = f"{colleague or 'A colleague'} {OVERTAKEN}"
    except Refused as refusal:
        notice = str(refusal)
    answers = list(pile.find(sent.seen).values())
    if second:
        answers = second_marking.for_second_marker(answers, marker.user_id)
    return JsonResponse(
        {"notice": notice, "answers": display.answers_data(pile, answers, marker.user_id if second else None)}
    )
