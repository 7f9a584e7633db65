"""Finds the assignment that an address names, if the visitor may have it."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from assess.assignments.models import Assignment, ResitPlace
from assess.courses.models import Membership


def assignment_in(membership: Membership, assignment_id: int) -> Assignment:
    return get_object_or_404(assignments_for(membership), pk=assignment_id)


def assignment_to_sit(membership: Membership, assignment_id: int) -> Assignment:
    """As `assignment_in`, but it may also be a member of staff's own trial."""
    if membership.is_staff:
        own = Assignment.with_trials.filter(course=membership.course, attempts__student=membership.user)
        if trial := own.exclude(trial_of=None).filter(pk=assignment_id).first():
            return trial
    return assignment_in(membership, assignment_id)


def assignments_for(membership: Membership) -> QuerySet[Assignment]:
    assignments = membership.course.assignments.all()
    if membership.is_staff:
        return assignments
    places = ResitPlace.objects.filter(student=membership.user_id).values("assignment")
    return assignments.filter(Q(resit_of=None) | Q(pk__in=places), published=True)
