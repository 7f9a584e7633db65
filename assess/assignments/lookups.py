"""Finds the assignment that an address names, if the visitor may have it."""

from typing import Final

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from assess.assignments.models import Assignment, ResitPlace
from assess.core.rows import row
from assess.courses.models import Membership

SET_FOR_EVERYBODY: Final = "id = %s AND course_id = %s AND published AND resit_of_id IS NULL AND trial_of_id IS NULL"


def assignment_in(membership: Membership, assignment_id: int) -> Assignment:
    return get_object_or_404(assignments_for(membership), pk=assignment_id)


def assignment_to_sit(membership: Membership, assignment_id: int) -> Assignment:
    """As `assignment_in`, but it may also be a member of staff's own trial."""
    if membership.is_staff:
        own = Assignment.with_trials.filter(course=membership.course, attempts__student=membership.user)
        if trial := own.exclude(trial_of=None).filter(pk=assignment_id).first():
            return trial
    elif usual := row(Assignment, SET_FOR_EVERYBODY, assignment_id, membership.course_id):
        usual.course = membership.course
        return usual
    return assignment_in(membership, assignment_id)


def assignments_for(membership: Membership) -> QuerySet[Assignment]:
    assignments = membership.course.assignments.all()
    if membership.is_staff:
        return assignments
    places = ResitPlace.objects.filter(student=membership.user_id).values("assignment")
    return assignments.filter(Q(resit_of=None) | Q(pk__in=places), published=True)
