"""Finds the assignment that an address names, if the visitor may have it."""

from django.db.models import QuerySet
from django.http import Http404

from assess.assignments.models import Assignment
from assess.courses.models import Membership
from assess.prepared import first, prepared


def assignment_in(membership: Membership, assignment_id: int) -> Assignment:
    assignment = first(_assignment(assignment_id, membership.course_id))
    if assignment is None or not (assignment.published or membership.is_staff):
        raise Http404
    assignment.course = membership.course
    return assignment


@prepared
def _assignment(assignment_id: int, course_id: int) -> QuerySet[Assignment]:
    return Assignment.objects.filter(pk=assignment_id, course=course_id)
