"""Drawing a sample for second marking, and settling the differences."""

from statistics import fmean
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from assess.core.errors import Refused
from assess.courses.access import course_lecturer, course_staff
from assess.courses.models import Membership
from assess.marking.forms import message_field
from assess.marking.views.lookups import find_pile
from assess.marking.written import display, second_marking
from assess.marking.written.anonymity import is_anonymous
from assess.marking.written.giving import Given
from assess.marking.written.piles import Answer, Pile

DIFFERENCES_SHOWN = 30


class SampleForm(forms.Form):
    percent = forms.IntegerField(
        label="Share of the marked answers, in per cent", min_value=1, max_value=100, initial=20
    )


class SettlingForm(forms.Form):
    """`take` is one of the marks that the answer has. Without it, the form's own ticks are agreed."""

    answer = forms.CharField()
    seen = forms.IntegerField()
    take = forms.IntegerField(required=False)
    adjustment = forms.FloatField(required=False, min_value=-1000, max_value=1000)
    comment = message_field("Comment", 2, required=False)


@course_staff
@require_safe
@never_cache
def differences(request: HttpRequest, membership: Membership, **where: Any) -> HttpResponse:
    pile = find_pile(membership, **where)
    disputed, anonymous = second_marking.differences_in(pile.answers), is_anonymous(pile.assignment)
    gaps = [gap for answer in {a.twin: a for a in pile.answers if a.second_marks}.values() for gap in _gaps(answer)]
    context = {
        "membership": membership,
        "course": membership.course,
        "assignment": pile.assignment,
        "pile": pile,
        "form": SampleForm(),
        "sampled": sum(answer.sampled for answer in pile.answers),
        "unseconded": sum(answer.awaits_second for answer in pile.answers),
        "for_viewer": any(a.awaits_second for a in second_marking.for_second_marker(pile.answers, membership.user_id)),
        "compared": len(gaps),
        "agreed": gaps.count(0),
        "mean_gap": (mean := round(fmean(gaps or [0]), 2)),
        "size_of_gap": abs(mean),
        "disputed": len(disputed),
        "differences": [_difference(answer, pile, anonymous) for answer in disputed[:DIFFERENCES_SHOWN]],
    }
    return render(request, "marking/written/differences.html", context)


@course_lecturer
@require_POST
def sample(request: HttpRequest, membership: Membership, **where: Any) -> HttpResponse:
    pile, form = find_pile(membership, **where), SampleForm(request.POST)
    try:
        if "stop" in request.POST:
            second_marking.stop_second_marking(pile, membership.user)
        elif form.is_valid():
            drawn = second_marking.draw_sample(pile, form.cleaned_data["percent"], membership.user)
            messages.success(request, f"Answers added to the sample: {drawn}.")
        else:
            raise Refused("Give a whole number from 1 to 100.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("marking:differences", course_id=membership.course_id, **where)


@course_lecturer
@require_POST
def settle(request: HttpRequest, membership: Membership, **where: Any) -> HttpResponse:
    pile, form = find_pile(membership, **where), SettlingForm(request.POST)
    try:
        if not form.is_valid():
            raise Refused("Nothing was settled. The adjustment must be a number, and the comment not too long.")
        sent = form.cleaned_data
        given = Given(request.POST.getlist("tick"), sent["adjustment"] or 0, sent["comment"])
        for mark in (mark for answer in pile.answers for mark in answer.marks if mark.pk == sent["take"]):
            given = Given(mark.ticks, mark.adjustment, sent["comment"] or mark.comment)
        count = second_marking.settle(pile, sent["answer"], sent["seen"], given, membership.user)
        messages.success(request, "Settled." if count == 1 else f"Settled, for all {count} who gave this answer.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("marking:differences", course_id=membership.course_id, **where)


def _gaps(answer: Answer) -> list[float]:
    """Each second mark less the first, as they were before any settling."""
    firsts = [mark for mark in answer.marks if mark.role == mark.Role.FIRST]
    return [answer.worth(mark) - answer.worth(firsts[-1]) for mark in answer.second_marks] if firsts else []


def _difference(answer: Answer, pile: Pile, anonymous: bool) -> dict[str, Any]:
    marks, variant = [*filter(None, [answer.standing]), *answer.disputes], answer.script.worked()
    rubric = answer.part.rubric(id for mark in marks for id in mark.ticks)
    return {
        **display.shown_answer(answer, anonymous),
        "seen": answer.marks[-1].pk,
        "model_answer": display.model_answer(variant, pile.part),
        "marks": [(mark, answer.worth(mark)) for mark in marks],
        "rows": [
            (each, [each.point.id in mark.ticks for mark in marks])
            for each in display.shown_points(rubric.values(), variant)
        ],
    }
