"""One address takes every request of a part's panel. It answers with the panel, or goes back to the script."""

from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from assess.accounts import access
from assess.answering.display import practice_script
from assess.answering.steps.display import panel_for
from assess.answering.steps.rules import ASK, SHOW, Help, require_available
from assess.answering.steps.taking import OUT_OF_DATE, answer_step, open_step
from assess.answering.views.lookups import own_script, wants_json
from assess.answering.views.scripts import keep_posted
from assess.attempts.models import Script
from assess.core.errors import Refused
from assess.core.rates import Limit
from graders.marking.marks import Verdict

LOOK, ANSWER = "look", "answer"
ANSWERS = Limit("step-answers", 30)


@access.signed_in
@require_POST
@own_script
def step(request: HttpRequest, script: Script) -> HttpResponse:
    """The button's value is "action:step:part"."""
    require_available(script)
    keep_posted(request, script)
    action, _, rest = request.POST.get("step", "").partition(":")
    name, _, part = rest.partition(":")
    if part not in script.part_marks or action not in (LOOK, ASK, SHOW, ANSWER):
        raise Refused(OUT_OF_DATE)
    if action in (ASK, SHOW):
        open_step(script, part, name, action)
    problem = _answer(request, script, part, name) if action == ANSWER else ""
    boxed = next(each for each in practice_script(script).paper["parts"] if each["name"] == part)
    if not wants_json(request):
        if problem:
            messages.warning(request, problem)
        return redirect(f"{script.get_absolute_url()}?{urlencode({'steps': part})}#{boxed['id']}-steps")
    context = {"script": script, "part": boxed}
    panel = {"panel": panel_for(Help(script), part), "problem": problem, "answered": name}
    fragments = {
        f"{boxed['id']}-steps": render_to_string("steps/panel.html", context | panel),
        f"{boxed['id']}-remark": render_to_string("answering/remark.html", context),
    }
    return JsonResponse({"fragments": fragments})


def _answer(request: HttpRequest, script: Script, part: str, name: str) -> str:
    """Why the answer could not be read, if it could not."""
    if not ANSWERS.allows(script.student_id):
        raise Refused("That is too many answers in one minute. Wait a moment, and try again.")
    text = request.POST.get(f"step-{name}-{part}", "")
    if not text.strip():
        return "Type an answer first."
    mark = answer_step(script, part, name, text)
    return mark.comment if mark and mark.verdict == Verdict.INVALID else ""
