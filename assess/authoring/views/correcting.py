"""From an assignment to the editor, and on to a regrade."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from assess.assignments.models import Assignment, Item
from assess.authoring import rights
from assess.authoring.drafts import draft_of
from assess.core.errors import Refused
from assess.courses.access import course_lecturer
from assess.courses.models import Membership
from assess.marking.regrading.markings import by_older_rules
from assess.marking.regrading.regrades import preview_regrade


@course_lecturer
@require_safe
def corrections(request: HttpRequest, membership: Membership, assignment_id: int) -> HttpResponse:
    assignment = get_object_or_404(Assignment, pk=assignment_id, course=membership.course)
    rows = [_row(item, membership) for item in assignment.items.select_related("question", "version")]
    return render(request, "authoring/corrections.html", {"assignment": assignment, "rows": rows})


@course_lecturer
@require_POST
def correct(request: HttpRequest, membership: Membership, item_id: int) -> HttpResponse:
    return redirect(draft_of(_item_in(membership, item_id), membership.user))


@course_lecturer
@require_POST
def start_regrade(request: HttpRequest, membership: Membership, item_id: int) -> HttpResponse:
    item = _item_in(membership, item_id)
    versions = rights.versions_for(item.question, [membership.course_id])
    try:
        version = next((each for each in versions if str(each.number) == request.POST.get("version")), None)
        if version is None:
            raise Refused("Choose one of the question’s versions.")
        return redirect(preview_regrade(item, version, membership.user))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect("authoring:corrections", membership.course_id, item.assignment_id)


def _item_in(membership: Membership, item_id: int) -> Item:
    return get_object_or_404(Item, pk=item_id, assignment__course=membership.course)


def _row(item: Item, membership: Membership) -> dict[str, Any]:
    stragglers = item.scripts.exclude(version=item.version).count()
    older_rules = item.scripts.filter(by_older_rules()).count()
    versions = rights.versions_for(item.question, [membership.course_id]).defer("source")
    return {
        "item": item,
        "may_edit": rights.may_edit(membership.user, item.question),
        "stragglers": stragglers,
        "older_rules": older_rules,
        "versions": versions if stragglers or older_rules else versions.exclude(pk=item.version_id),
        "regrades": item.regrades.select_related("version", "item__assignment").order_by("-pk"),
    }
