"""When a student may read the report on an assignment, or their feedback sheet."""

from assess.assignments.models import Assignment
from assess.attempts.secrecy import embargoed_questions
from assess.courses.models import Membership
from assess.reports.models import Report


def may_see_feedback(membership: Membership, assignment: Assignment) -> bool:
    """Neither is shown while one of its questions is in an unreleased exam that the student has begun."""
    embargoed = assignment.items.filter(question__in=embargoed_questions(membership.user_id))
    return assignment.has_opened and assignment.shows_marks and not embargoed.exists()


def may_see_report(membership: Membership, assignment: Assignment) -> bool:
    released = Report.objects.filter(assignment=assignment, released_at__isnull=False)
    return membership.is_staff or (released.exists() and may_see_feedback(membership, assignment))
