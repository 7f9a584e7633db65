"""The editor's page, and the requests that its script makes.

A course's lecturer need not be an author, so these views ask only for a sign-in, and `drafts_of` decides.
"""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assess.accounts import access
from assess.attempts.working import excess_in, within_limits
from assess.authoring.drafts import caught_up, head_for, replace_text, save_edit, settle_conflict, tidy
from assess.authoring.editing.changes import Change, apply_changes
from assess.authoring.editing.values import consequences, live_values
from assess.authoring.forms import EditForm, TrialForm, first_error
from assess.authoring.models import Draft
from assess.authoring.publications import problems_in
from assess.authoring.rights import drafts_of
from assess.authoring.trials import try_script
from assess.marking.display import shown_lines
from graders.reading.functions import CANONICAL
from problems.checking.limits import CHECK_SECONDS, limited
from problems.checking.preview import Preview, keep_trial, preview
from problems.errors import Problem, QuestionError
from problems.kinds import question_schema
from problems.library.registry import FUNCTIONS

# Characters times changes. More work than this is done under the limits on time.
QUICK_TO_CHANGE = 150_000


def draft_for(request: HttpRequest, draft_id: int) -> Draft:
    return get_object_or_404(drafts_of(access.user_of(request)), pk=draft_id)


@access.signed_in
@require_safe
@never_cache
def edit(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft = caught_up(draft_for(request, draft_id))
    context = {"draft": draft, "head": head_for(draft), "vocabulary": _vocabulary()}
    return render(request, "authoring/editor.html", context)


@access.signed_in
@require_POST
def save(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft, user, form = draft_for(request, draft_id), access.user_of(request), EditForm(request.POST)
    if not form.is_valid():
        return JsonResponse({"error": first_error(form)}, status=400)
    source, changes, reply = form.cleaned_data["source"], form.cleaned_data["changes"], dict[str, Any]()
    if changes:
        try:
            source, refused = _changed(tidy(source), changes, draft)
        except QuestionError as error:
            return JsonResponse({"error": str(error)}, status=400)
        reply = {"written": source, "refused": [asdict(problem) for problem in refused]}
    if keep := form.cleaned_data["keep"]:
        draft, saved = settle_conflict(draft, form.edit(source), user, keep_mine=keep == "mine"), True
    else:
        draft, saved = save_edit(draft, form.edit(source), user)
    reply |= {"saved": saved, "revision": draft.revision, "set_aside": draft.set_aside.count()}
    if not saved:
        context = {"draft": draft, "mine": source, "user": user}
        return JsonResponse(reply | {"conflict": render_to_string("authoring/conflict.html", context)})
    return JsonResponse(reply if draft.source == source else reply | {"source": draft.source})


@access.signed_in
@require_POST
def show(request: HttpRequest, draft_id: int) -> HttpResponse:
    """The preview of the text that is sent, with any trial answers marked."""
    draft_for(request, draft_id)
    form = TrialForm(request.POST)
    if not form.is_valid():
        return _problems([Problem(None, first_error(form))])
    source, label, answers = tidy(form.cleaned_data["source"]), form.cleaned_data["variant"], form.answers()
    working = form.cleaned_data["working"]
    lines, values = within_limits(working), {}
    try:
        values = limited(live_values, source, label)
        shown = limited(preview, source, label)
        marked = (
            limited(try_script, source, label, answers, lines)
            if shown.paper and any([*answers.values(), *lines])
            else None
        )
    except QuestionError as error:
        return _problems(error.problems, values=values)
    parts = shown.paper.parts if shown.paper else ()
    context = {
        "preview": shown,
        "marked": marked,
        "lines": shown_lines(lines, marked.working) if marked else [],
        "excess": excess_in(working),
        "rows": [(part, answers.get(part.name, ""), marked and marked.parts[part.name]) for part in parts],
        "key": [(part, shown.answers.get(part.name, "")) for part in parts],
        "mistakes": [
            (mistake, [(p, mistake.changed[p.name]) for p in parts if p.name in mistake.changed])
            for mistake in shown.mistakes
        ],
    }
    html = render_to_string("authoring/preview.html", context)
    return _problems(shown.problems, html=html, scripts=_scripts(shown), values=values | consequences(shown))


@access.signed_in
@require_POST
def check(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft, form = draft_for(request, draft_id), TrialForm(request.POST)
    if not form.is_valid():
        return _problems([Problem(None, first_error(form))])
    return _problems(problems_in(tidy(form.cleaned_data["source"]), head_for(draft)))


@access.signed_in
@require_POST
def add_test(request: HttpRequest, draft_id: int) -> HttpResponse:
    """Gives the text back with the test in it. The editor saves it as it would any other change."""
    draft_for(request, draft_id)
    form = TrialForm(request.POST)
    if not form.is_valid():
        return _problems([Problem(None, first_error(form))])
    try:
        source = limited(keep_trial, tidy(form.cleaned_data["source"]), form.cleaned_data["variant"], form.answers())
    except QuestionError as error:
        return _problems(error.problems)
    return _problems([], source=source)


@access.signed_in
def set_aside(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft = draft_for(request, draft_id)
    texts = draft.set_aside.select_related("by").order_by("-saved_at")
    chosen = next((text for text in texts if str(text.pk) in (request.POST.get("use"), request.POST.get("drop"))), None)
    if chosen and "use" in request.POST:
        return redirect(replace_text(draft, chosen.source, access.user_of(request)))
    if chosen:
        chosen.delete()
        return redirect("authoring:set_aside", draft.pk)
    return render(request, "authoring/set_aside.html", {"draft": draft, "texts": texts})


@access.signed_in
@require_POST
def discard(request: HttpRequest, draft_id: int) -> HttpResponse:
    draft = draft_for(request, draft_id)
    if head := head_for(draft):
        replace_text(draft, head.source, access.user_of(request), base=head)
        messages.success(request, f"The draft is back to version {head.number}. Your changes have been set aside.")
        return redirect(draft)
    draft.delete()
    messages.success(request, "The draft has been deleted.")
    return redirect("authoring:bank")


def _changed(source: str, changes: list[Change], draft: Draft) -> tuple[str, list[Problem]]:
    """A published question's parts keep their names, since stored answers go by them."""
    if len(source) * len(changes) > QUICK_TO_CHANGE or any(change.do == "rename" for change in changes):
        return limited(apply_changes, source, changes, draft.base_id is not None, seconds=CHECK_SECONDS)
    return apply_changes(source, changes)


def _vocabulary() -> dict[str, Any]:
    """What the text editor completes: the keys, and each function with its arguments."""
    elementary = dict.fromkeys(CANONICAL, "x") | {"if": "condition, a, b"}
    library = {name: ", ".join(function.takes) for name, function in FUNCTIONS.items() if name.isidentifier()}
    return {"schema": question_schema(), "functions": elementary | library}


def _problems(problems: Iterable[Problem], **rest: Any) -> JsonResponse:
    return JsonResponse({"problems": [asdict(problem) for problem in problems], **rest})


def _scripts(shown: Preview) -> dict[str, dict[str, str]]:
    """Whole scripts that the author can try at a click: the right one, under no name, and one for each mistake."""
    return {"": shown.answers} | {mistake.id: mistake.answers for mistake in shown.mistakes}
