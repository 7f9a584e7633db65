import logging
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from assess.assignments.locks import lock_student
from assess.attempts.entries import current_entries
from assess.attempts.models import WORKING, Pending, Script
from assess.attempts.working import tidy
from assess.attempts.written import whole_answers
from assess.core.errors import Refused
from assess.courses.access import course_staff
from assess.courses.models import Membership
from assess.marking.display import marked_paper
from assess.marking.forms import AUTOMATIC, LineOverrideForm, OverrideForm, ReplyForm
from assess.marking.history import history_of
from assess.marking.lines import lines_in
from assess.marking.models import Query, part_label
from assess.marking.overrides import override_line, override_mark
from assess.marking.paper_exams import key_of, record_paper_answers
from assess.marking.queries import queries_for, reply_to
from assess.marking.results import record_of
from assess.marking.scoring import ScriptRecord, ScriptResult
from assess.marking.stored import StoredLine
from assess.marking.views.lookups import find_script
from assess.marking.written.anonymity import code_of, hidden_parts, veiled
from assess.marking.written.piles import answer_id
from graders.marking.marks import LineStatus

log = logging.getLogger(__name__)


@course_staff
def script(request: HttpRequest, membership: Membership, script_id: int) -> HttpResponse:
    return _page(request, membership, find_script(membership, script_id))


@course_staff
@require_POST
def override(request: HttpRequest, membership: Membership, script_id: int) -> HttpResponse:
    found, part = find_script(membership, script_id), request.POST.get("part", "")
    if part not in found.part_marks:
        messages.error(request, "The question no longer has that part, so nothing was changed.")
        return redirect("marking:script", membership.course_id, found.pk)
    form = OverrideForm(request.POST.copy(), prefix=part)
    if form.is_valid():
        try:
            _override(found, part, form.cleaned_data, membership, withdraw="withdraw" in request.POST)
        except Refused as refusal:
            form.add_error(None, str(refusal))
            form.data[form.add_prefix("seen")] = _newest_override(found, part)  # type: ignore[index]
        else:
            messages.success(request, f"The change to part {part_label(found, part)} is saved.")
            return redirect("marking:script", membership.course_id, found.pk)
    messages.error(request, f"Part {part_label(found, part)} has not been changed. See the form below.")
    return _page(request, membership, found, form)


@course_staff
@require_POST
def overrule_line(request: HttpRequest, membership: Membership, script_id: int) -> HttpResponse:
    found = find_script(membership, script_id)
    record = record_of(found)
    result = record.counted()
    if result.submission_id is None or request.POST.get("submission") != str(result.submission_id):
        messages.error(request, "Other working counts now, so nothing was changed. Please look at it again.")
        return redirect("marking:script", membership.course_id, found.pk)
    form = LineOverrideForm(found, result, lines_in(result.submission_id), request.POST)
    if not form.is_valid():
        messages.error(request, "The line has not been changed. See the form below.")
        return _page(request, membership, found, form)
    given, by = form.cleaned_data, membership.user
    status = None if given["status"] == AUTOMATIC else LineStatus(given["status"])
    with transaction.atomic():
        submission = found.submissions.get(pk=result.submission_id)
        override_line(
            submission, given["number"], status=status, comment=given["comment"], reason=given["reason"], by=by
        )
        for part, marks in form.new_marks().items():
            comment = record.overrides[part].comment if part in record.overrides else ""
            override_mark(found, part, marks=marks, comment=comment, reason=given["reason"], by=by)
    moved = "with the new marks" if form.new_marks() else "and no mark has changed"
    messages.success(request, f"The change to line {given['number']} is saved, {moved}.")
    return redirect("marking:script", membership.course_id, found.pk)


@course_staff
@require_POST
def reply(request: HttpRequest, membership: Membership, query_id: int) -> HttpResponse:
    query: Query = get_object_or_404(queries_for(membership), pk=query_id)
    form = ReplyForm(request.POST, prefix=f"query-{query.pk}")
    if form.is_valid():
        try:
            reply_to(query, form.cleaned_data["reply"], membership.user)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, "Your reply is sent.")
            return redirect("marking:script", membership.course_id, query.script_id)
    return _page(request, membership, find_script(membership, query.script_id), form)


def _override(found: Script, part: str, given: Mapping[str, Any], membership: Membership, *, withdraw: bool) -> None:
    marks, comment = (None, "") if withdraw else (given["marks"], given["comment"])
    if marks is None and not comment and part not in record_of(found).overrides:
        raise Refused("Give a mark, a comment or both.")
    with transaction.atomic():
        lock_student(found.student_id)
        if given["seen"] not in (None, _newest_override(found, part)):
            raise Refused("A colleague has changed this part since you opened the page. Look at it, and save again.")
        if found.attempt and found.attempt.started_at is None and found.attempt.assignment.on_paper:
            # A printed paper that is marked wholly by hand must still count as sat.
            record_paper_answers(found, {}, membership.user)
        override_mark(found, part, marks=marks, comment=comment, reason=given["reason"], by=membership.user)


def _newest_override(found: Script, part: str) -> int:
    return found.overrides.filter(part=part).order_by("pk").values_list("pk", flat=True).last() or 0


def _page(request: HttpRequest, membership: Membership, found: Script, refused: Form | None = None) -> HttpResponse:
    """`refused` is a form to show again with its errors, in place of the blank one with its prefix."""
    record, sent = record_of(found), {refused.prefix: refused} if refused is not None else {}
    hidden = hidden_parts(found, membership.user_id)
    result = veiled(record.counted(), hidden)
    queries = [
        (query, sent.get(f"query-{query.pk}") or ReplyForm(prefix=f"query-{query.pk}"))
        for query in found.queries.select_related("replied_by").order_by("pk")
    ]
    lines = lines_in(result.submission_id)
    context = {
        "line_form": (sent.get(LineOverrideForm.prefix) or LineOverrideForm(found, result, lines)) if lines else None,
        "in_pad": _unmarked_working(found, lines),
        "for_staff": True,
        "course": membership.course,
        "assignment": found.assignment,
        "script": found,
        "result": result,
        "paper": _despite_faults(lambda: marked_paper(found, result), found),
        "parts": list(_parts(found, record, result, hidden, sent)),
        "queries": queries,
        "fault": Pending.objects.filter(submission__script=found, failures__gt=0).first(),
        "siblings": Script.objects.filter(attempt=found.attempt)
        .select_related("item")
        .order_by("item__position", "pk"),
        "history": history_of(found, hidden),
    }
    return render(request, "marking/script.html", context)


def _parts(
    found: Script, record: ScriptRecord, counted: ScriptResult, hidden: Collection[str], sent: Mapping[Any, Form]
) -> Iterator[dict[str, Any]]:
    key = _despite_faults(lambda: key_of(found), found) or {}
    boxes = whole_answers({name: entry.text for name, entry in current_entries(found).items()})
    for name, result in counted.parts.items():
        standing = record.overrides.get(name)
        initial = (
            {"marks": None if standing.marks is None else f"{standing.marks:g}", "comment": standing.comment}
            if standing
            else {}
        )
        yield {
            "name": name,
            "label": part_label(found, name),
            "result": result,
            "key": None if result.written else key.get(name),
            "in_pile": result.written and name not in hidden and answer_id(code_of(found.pk, name), result.text),
            "in_box": boxes.get(name, "") if name not in hidden and boxes.get(name) != result.text else "",
            "form": sent.get(name)
            or OverrideForm(prefix=name, initial={**initial, "seen": _newest_override(found, name)}),
        }


def _unmarked_working(found: Script, marked: Sequence[StoredLine]) -> str:
    """What the pad holds, if that is not the working whose marks count."""
    entry = current_entries(found).get(WORKING)
    typed = tidy(entry.text) if entry else ""
    return typed if typed != "\n".join(line.text for line in marked) else ""


def _despite_faults(work: Callable[[], Any], found: Script) -> Any:
    """A script whose question is broken is the very one that staff need to open."""
    try:
        return work()
    except Exception:
        log.exception("Could not work the question of script %s", found.pk)
        return None
