"""A new question from a pasted crib."""

from hashlib import sha256

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from assess.accounts import access
from assess.authoring.drafts import new_draft, tidy
from assess.authoring.starting import with_an_unused_id
from problems import QuestionError
from problems.checking.limits import CHECK_SECONDS, limited
from problems.cribs import Drafted, draft_question


@access.author
@require_http_methods(["GET", "HEAD", "POST"])
def crib(request: HttpRequest) -> HttpResponse:
    """The crib is only ever in the form, and every reply gives it back."""
    text = tidy(request.POST.get("crib", ""))
    context = {"crib": text, "digest": sha256(text.encode()).hexdigest()}
    if request.method != "POST":
        return render(request, "authoring/from_crib.html", context)
    # Answers belong to the text that they were asked about.
    answers = request.POST if request.POST.get("digest") == context["digest"] else QueryDict()
    declined = set(answers.getlist("offered")) - set(answers.getlist("kept"))
    try:
        drafted = limited(draft_question, text, _choices(answers), declined, seconds=CHECK_SECONDS)
    except QuestionError as error:
        lines = dict(enumerate(text.split("\n"), 1))
        faults = [(each, lines.get(each.line or 0)) for each in error.problems]
        return render(request, "authoring/from_crib.html", {**context, "faults": faults})
    if "open" in answers and _has_all_been_seen(drafted, answers):
        return redirect(new_draft(with_an_unused_id(drafted.source), access.user_of(request)))
    slips, notes = ([each for each in drafted.remarks if each.slip is slip] for slip in (True, False))
    return render(request, "authoring/from_crib.html", {**context, "drafted": drafted, "slips": slips, "notes": notes})


def _choices(answers: QueryDict) -> dict[str, int]:
    chosen = {id: answers.get(f"choice-{id}", "") for id in answers.getlist("asked")}
    return {id: int(option) for id, option in chosen.items() if option in tuple("123456789")}


def _has_all_been_seen(drafted: Drafted, answers: QueryDict) -> bool:
    """One answer may raise another question."""
    return {each.id for each in drafted.doubts} <= set(answers.getlist("asked"))
