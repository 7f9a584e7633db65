"""Objects named in an address, found only within the visitor's course."""

from django.http import Http404
from django.shortcuts import get_object_or_404

from assess.assignments.models import Assignment
from assess.attempts.models import Script
from assess.courses.groups import in_charge_of
from assess.courses.models import Membership
from assess.marking.written.piles import Pile, piles_in


def find_assignment(membership: Membership, assignment_id: int, **conditions: object) -> Assignment:
    return get_object_or_404(membership.course.assignments, pk=assignment_id, **conditions)


def find_pile(membership: Membership, assignment_id: int, item_id: int, part: str) -> Pile:
    for pile in piles_in(find_assignment(membership, assignment_id), membership):
        if (pile.item.pk, pile.part) == (item_id, part):
            return pile
    raise Http404


def find_script(membership: Membership, script_id: int, **conditions: object) -> Script:
    scripts = Script.objects.select_related("student", "variant", "version", "item", "attempt__assignment__course")
    scripts = scripts.filter(in_charge_of(membership, "student"), attempt__assignment__trial_of=None)
    return get_object_or_404(scripts, pk=script_id, attempt__assignment__course=membership.course, **conditions)
