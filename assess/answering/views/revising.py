"""Practice outside any assignment."""

from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from assess.accounts import access
from assess.answering.views.lookups import refuse
from assess.attempts.issuing import open_question
from assess.attempts.secrecy import may_practise, open_to, require_open, scripts_with_feedback
from assess.core.errors import Refused
from assess.marking.results import records_for
from assess.questions.models import Question


@access.signed_in
@require_safe
def bank(request: HttpRequest) -> HttpResponse:
    questions = (
        Question.objects.filter(open_to(access.user_of(request))).exclude(current=None).select_related("current")
    )
    free = scripts_with_feedback(access.user_of(request)).filter(attempt=None, submissions__isnull=False)
    newest = dict(free.values_list("version__question").annotate(Max("pk")))
    records = records_for(access.user_of(request).scripts.filter(pk__in=newest.values()), None)
    rows = [
        {"question": each, "result": records[newest[each.pk]].counted() if each.pk in newest else None}
        for each in questions.defer("current__source").order_by("current__topic", "current__title")
    ]
    return render(request, "answering/bank.html", {"rows": rows})


@access.signed_in
def practise(request: HttpRequest, slug: str) -> HttpResponse:
    """A GET resumes the student's script; a POST gives them numbers that they have not had."""
    user, question = access.user_of(request), get_object_or_404(Question, slug=slug)
    if not may_practise(user, question):
        raise Http404
    try:
        require_open(user, question.pk, None)
        return redirect(open_question(question, user, fresh=request.method == "POST"))
    except Refused as refusal:
        return refuse(request, refusal)


@access.signed_in
@require_safe
def mistakes(request: HttpRequest) -> HttpResponse:
    return render(request, "answering/mistakes.html")
