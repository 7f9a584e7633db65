"""Practice outside any assignment."""

from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from assess.attempts.errors import Refused
from assess.attempts.issuing import open_question
from assess.attempts.recurring import habits_of
from assess.attempts.results import records_for
from assess.attempts.secrecy import may_practise, scripts_with_feedback
from assess.attempts.views.lookups import refuse, require_open
from assess.courses import access
from assess.questions.models import Question


@access.signed_in
@require_safe
def bank(request: HttpRequest) -> HttpResponse:
    questions = Question.objects.filter(open_for_practice=True).exclude(current=None).select_related("current")
    free = scripts_with_feedback(access.user_of(request)).filter(attempt=None, submissions__isnull=False)
    newest = dict(free.values_list("version__question").annotate(Max("pk")))
    records = records_for(access.user_of(request).scripts.filter(pk__in=newest.values()), None)
    rows = [
        {"question": each, "result": records[newest[each.pk]].counted() if each.pk in newest else None}
        for each in questions.defer("current__source").order_by("current__topic", "current__title")
    ]
    return render(request, "attempts/bank.html", {"rows": rows})


@access.signed_in
def practise(request: HttpRequest, slug: str) -> HttpResponse:
    """A GET resumes the student's script; a POST gives them numbers that they have not had."""
    user, question = access.user_of(request), get_object_or_404(Question, slug=slug)
    if not may_practise(user, question):
        raise Http404
    try:
        require_open(user, question.pk, free=True)
        return redirect(open_question(question, user, fresh=request.method == "POST"))
    except Refused as refusal:
        return refuse(request, refusal)


@access.signed_in
@require_safe
def mistakes(request: HttpRequest) -> HttpResponse:
    return render(request, "attempts/mistakes.html", {"habits": habits_of(access.user_of(request))})
