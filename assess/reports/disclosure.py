"""When a student may read the report on an assignment, or their feedback sheet."""

from assess.assignments.lookups import assignments_for
from assess.assignments.models import Assignment
from assess.attempts.exams import is_still_to_sit
from assess.attempts.secrecy import embargo_on
from assess.courses.models import Membership
from assess.marking.written.model_answers import gives_away
from assess.reports.models import Report


def may_see_feedback(membership: Membership, assignment: Assignment) -> bool:
    """Neither is shown to somebody who has still to sit the exam, or from whom an exam closes one of its questions."""
    if not (assignment.has_opened and assignment.shows_marks):
        return False
    if not assignments_for(membership).filter(pk=assignment.pk).exists() or is_still_to_sit(assignment, membership):
        return False
    return not embargo_on(membership.user).bar(assignment.items.values_list("question", flat=True), assignment)


def may_see_report(membership: Membership, assignment: Assignment) -> bool:
    released = Report.objects.filter(assignment=assignment, released_at__isnull=False)
    if membership.is_staff:
        return True
    return (
        released.exists() and may_see_feedback(membership, assignment) and not gives_away(assignment, membership.user)
    )
