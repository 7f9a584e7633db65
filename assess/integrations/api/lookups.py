"""Finds what a request names, by the rules that the pages use."""

from django.http import HttpRequest
from ninja.errors import HttpError

from assess.assignments.lookups import assignments_for
from assess.assignments.models import Assignment
from assess.courses.access import ARCHIVED, membership_in
from assess.courses.models import Membership


def member(request: HttpRequest, course_id: int) -> Membership:
    if membership := membership_in(request.user, course_id):
        return membership
    raise HttpError(404, f"You are in no course {course_id}.")


def staff(request: HttpRequest, course_id: int) -> Membership:
    membership = member(request, course_id)
    if not membership.is_staff:
        raise HttpError(403, "This is only for the course’s lecturers and markers.")
    return membership


def lecturer(request: HttpRequest, course_id: int) -> Membership:
    membership = member(request, course_id)
    if not membership.is_lecturer:
        raise HttpError(403, "This is only for the course’s lecturers.")
    return membership


def changing(membership: Membership) -> Membership:
    if membership.course.archived_at:
        raise HttpError(409, ARCHIVED)
    return membership


def assignment_of(membership: Membership, assignment_id: int) -> Assignment:
    if found := assignments_for(membership).filter(pk=assignment_id).first():
        return found
    raise HttpError(404, f"The course has no assignment {assignment_id}.")
