"""A student's script: reading it, saving into it and having it checked."""

from dataclasses import asdict, replace
from typing import Annotated, Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST, require_safe
from pydantic import BaseModel, Field, ValidationError

from assess.accounts import access
from assess.answering import display, practice
from assess.answering.views.lookups import own_script, wants_json
from assess.attempts.entries import Edit, save_entries
from assess.attempts.issuing import open_item, open_question
from assess.attempts.models import WORKING, Entry, Marking, Script
from assess.attempts.secrecy import embargo_on
from assess.attempts.submissions import awaits_marking
from assess.core.errors import Refused
from assess.courses.access import memberships_of
from assess.marking.automatic import as_marked_script
from assess.marking.display import marked_paper
from assess.marking.results import script_result
from assess.marking.written.model_answers import WITHHELD, withheld_parts
from problems.rendering.solution import SolutionStep, work_solution
from problems.typesetting.prose import render_prose

Count = Annotated[int, Field(ge=0, lt=2**31)]


class SentEdit(BaseModel):
    part: str
    text: str
    base: Annotated[int, Field(ge=0)]
    writer: Annotated[str, Field(pattern=r"^[0-9a-z-]{1,40}$")]
    sequence: Count


class SentEdits(BaseModel):
    edits: Annotated[list[SentEdit], Field(max_length=100)]


@access.signed_in
@require_safe
@own_script
def script_page(request: HttpRequest, script: Script) -> HttpResponse:
    assignment = script.assignment
    if assignment and script.attempt and not script.attempt.shows_marks:
        return redirect(f"{assignment.get_absolute_url()}#question-{script.pk}")
    context: dict[str, Any] = {"script": script, "assignment": assignment}
    if (script.is_exam or script.solution_seen_at) and not embargo_on(script.student).bar_to_solutions:
        context["solution"] = _solution(script)
    if script.item and script.attempt and assignment:
        later = assignment.items.filter(position__gt=script.item.position)
        context["following"] = later.exclude(pk__in=script.attempt.left_out).first()
        context["announcements"] = assignment.announcements.all()
    if script.is_exam:
        context["paper"] = marked_paper(script, script_result(script))
        return render(request, "answering/returned_script.html", context)
    return render(request, "answering/practice.html", context | {"open": display.practice_script(script)})


@access.signed_in
@require_POST
@own_script
def save(request: HttpRequest, script: Script) -> HttpResponse:
    try:
        sent = SentEdits.model_validate_json(request.body)
    except ValidationError as error:
        first = error.errors()[0]
        return JsonResponse({"error": f"{'.'.join(map(str, first['loc'])) or 'body'}: {first['msg']}"}, status=400)
    saved = save_entries(script, [Edit(**edit.model_dump()) for edit in sent.edits]) if sent.edits else []
    boxes = [asdict(box) | {"reading": display.reading_html(script, box.part, box.text)} for box in saved]
    return JsonResponse({"boxes": boxes, "seconds_left": script.attempt.seconds_left if script.attempt else None})


@access.signed_in
@require_POST
@own_script
def check(request: HttpRequest, script: Script) -> HttpResponse:
    """In an exam this only saves, for a browser that runs no script."""
    keep_posted(request, script)
    if script.is_exam:
        return redirect(script)
    submission = practice.check_answers(script, _posted(request, script))
    return _once_marked(request, script, submitted=submission is not None) if wants_json(request) else redirect(script)


@access.signed_in
@require_safe
@own_script
def feedback(request: HttpRequest, script: Script) -> HttpResponse:
    practice.require_practice(script)
    return _once_marked(request, script, submitted=True)


@access.signed_in
@require_POST
@own_script
def hint(request: HttpRequest, script: Script) -> HttpResponse:
    practice.require_practice(script)
    keep_posted(request, script)
    number, _, part = request.POST.get("hint", "").partition(":")
    if not number.isdecimal() or len(number) > 3:
        raise Refused("There is no such hint.")
    practice.open_hint(script, part, int(number))
    return _hints(script) if wants_json(request) else redirect(script)


@access.signed_in
@require_POST
@own_script
def solution(request: HttpRequest, script: Script) -> HttpResponse:
    if bar := embargo_on(script.student).bar_to_solutions:
        raise Refused(bar)
    practice.open_solution(script)
    keep_posted(request, script)
    return redirect(f"{script.get_absolute_url()}#solution")


@access.signed_in
@require_POST
@own_script
def renew(request: HttpRequest, script: Script) -> HttpResponse:
    practice.require_practice(script)
    try:
        if script.item is None:
            return redirect(open_question(script.version.question, script.student, fresh=True))
        membership = memberships_of(script.student).get(course=script.item.assignment.course_id)
        return redirect(open_item(script.item, membership, fresh=True))
    except Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect(script)


def _posted(request: HttpRequest, script: Script) -> dict[str, str]:
    fields = {part: f"answer-{part}" for part in script.part_marks} | {WORKING: "working"}
    # Tick boxes send one value each.
    return {
        part: ", ".join(filter(None, request.POST.getlist(field)))
        for part, field in fields.items()
        if field in request.POST
    }


def keep_posted(request: HttpRequest, script: Script) -> None:
    """Save the boxes of a plain form. The page's script saves its own before it asks for anything."""
    if wants_json(request):
        return
    edits = [Edit(part, text, _base(request, script, part)) for part, text in _posted(request, script).items()]
    for box in save_entries(script, edits):
        if box.status != Entry.Status.SAVED:
            what = "The working" if box.part == WORKING else "An answer"
            messages.error(request, f"{what} was not saved. {Entry.Status(box.status).label}.")


def _base(request: HttpRequest, script: Script, part: str) -> int | None:
    sent = request.POST.get(f"base-{part}", "")[:18]
    return (int(sent) if sent.isdecimal() else 0) if script.is_exam else None


def _once_marked(request: HttpRequest, script: Script, *, submitted: bool) -> JsonResponse:
    if awaits_marking(script):
        return JsonResponse({"pending": True, "fragments": {}})
    return _remarks(request, script, submitted=submitted)


def _remarks(request: HttpRequest, script: Script, *, submitted: bool) -> JsonResponse:
    """The pieces of the practice page that marking can change, by element id."""
    opened = display.practice_script(script)
    fragments = {
        "overall": render_to_string("answering/overall.html", {"open": opened}),
        "total": render_to_string("answering/total.html", {"open": opened}),
        f"{opened.pad.id}-reading": render_to_string("answering/pad_lines.html", {"pad": opened.pad}),
    }
    for part in opened.paper["parts"]:
        fragments[f"{part['id']}-remark"] = render_to_string("answering/remark.html", {"part": part, "script": script})
    notice = render_to_string("answering/checked.html", {"open": opened, "submitted": submitted})
    pending = opened.latest is not None and opened.latest.queued
    reply = {"pending": pending, "delayed": opened.delayed, "fragments": fragments, "notice": " ".join(notice.split())}
    return JsonResponse(reply)


def _hints(script: Script) -> JsonResponse:
    opened = display.practice_script(script)
    fragments = {"hints": render_to_string("answering/hints.html", {"hints": opened.hints, "script": script})}
    for part in opened.paper["parts"]:
        context = {"part": part, "hints": part["hints"], "script": script}
        fragments[f"{part['id']}-hints"] = render_to_string("answering/hints.html", context)
    return JsonResponse({"fragments": fragments})


def _solution(script: Script) -> tuple[SolutionStep, ...]:
    markings = Marking.objects.filter(submission__script=script, generation=script.generation)
    latest = markings.order_by("submission_id").last()
    steps, withheld = (
        work_solution(script.worked(), as_marked_script(latest) if latest else None),
        withheld_parts(script),
    )
    return tuple(
        step if withheld.isdisjoint(step.parts) else replace(step, html=render_prose(WITHHELD)) for step in steps
    )
