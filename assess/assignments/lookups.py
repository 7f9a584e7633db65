"""Finds the assignment that an address names, if the visitor may have it."""

from django.http import Http404

from assess.assignments.models import Assignment
from assess.courses.models import Membership


def assignment_in(membership: Membership, assignment_id: int) -> Assignment:
    assignment = membership.course.assignments.filter(pk=assignment_id).first()
    if assignment is None or not (assignment.published or membership.is_staff):
        raise Http404
    return assignment
