"""A whole practice sheet on one page, to be printed and worked by hand."""

from dataclasses import dataclass

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from assess.assignments.items import items_of, out_of
from assess.assignments.lookups import assignment_to_sit
from assess.assignments.models import Item
from assess.assignments.timing import allowance_of
from assess.attempts.issuing import open_item
from assess.attempts.secrecy import require_open
from assess.core.errors import Refused
from assess.courses.access import course_member
from assess.courses.models import Membership
from assess.marking.display import Fields, blank_paper
from assess.questions.variants import PAPER, paper_of, variant_of


@dataclass(frozen=True)
class PrintedQuestion:
    """One that may not be shown has a `bar`, which says why, and no paper."""

    item: Item
    paper: Fields | None = None
    variant: str = PAPER
    bar: str = ""


@course_member
@require_safe
@never_cache
def printed_sheet(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    sheet = assignment_to_sit(membership, assignment_id)
    if sheet.is_exam or not (sheet.has_opened or membership.is_staff):
        raise Http404
    items = items_of(sheet)
    context = {
        "membership": membership,
        "assignment": sheet,
        "allowed": allowance_of(sheet, membership),
        "out_of": out_of(sheet, items),
        "questions": [_for_staff(item) if membership.is_staff else _for_student(item, membership) for item in items],
    }
    return render(request, "answering/printed_sheet.html", context)


def _for_staff(item: Item) -> PrintedQuestion:
    return PrintedQuestion(item, paper_of(variant_of(item.version, PAPER), item.version, item.optional_parts))


def _for_student(item: Item, membership: Membership) -> PrintedQuestion:
    """With the numbers that they will find when they come to type their answers."""
    try:
        require_open(membership.user, item.question_id, item.assignment)
        script = open_item(item, membership)
    except Refused as refusal:
        return PrintedQuestion(item, bar=str(refusal))
    return PrintedQuestion(item, blank_paper(script), script.variant.label)
