from django import template

from assess.assignments.models import Assignment
from assess.courses.models import Membership
from assess.reports.disclosure import may_see_feedback, may_see_report

register = template.Library()


@register.simple_tag
def open_to_student(membership: Membership, assignment: Assignment) -> dict[str, bool | str]:
    started = assignment.attempts.filter(student=membership.user_id, started_at__isnull=False)
    feedback = started.exists() and may_see_feedback(membership, assignment)
    entered = assignment.entered_marks.filter(student=membership.user_id).first()
    did = entered and ("excused you from this" if entered.marks is None else "entered a mark in place of this one")
    return {"feedback": feedback, "report": may_see_report(membership, assignment), "entered": did or ""}
