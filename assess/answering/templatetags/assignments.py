"""The list of assignments on a course's page."""

from dataclasses import dataclass
from datetime import datetime

from django import template
from django.db.models import Count, F, Q, QuerySet

from assess.answering.blank_boxes import blank_box
from assess.assignments import lookups
from assess.assignments.models import Assignment, Extension
from assess.assignments.timing import Allowance, allowance
from assess.attempts.exams import bar_to_starting
from assess.attempts.models import Attempt
from assess.courses.models import Membership
from assess.marking.faults import faults_in

register = template.Library()
register.simple_tag(blank_box)


@dataclass(frozen=True)
class Listed:
    assignment: Assignment
    due_at: datetime | None
    state: str


@register.simple_tag
def assignments_for(membership: Membership) -> list[Listed]:
    assignments = lookups.assignments_for(membership).order_by(F("released_at").desc(nulls_first=True), "pk")
    return _for_staff(assignments) if membership.is_staff else _for_student(assignments, membership)


@register.simple_tag
def unmarkable_in(membership: Membership) -> int:
    return faults_in(membership.course).count() if membership.is_staff else 0


def _for_staff(assignments: QuerySet[Assignment]) -> list[Listed]:
    listed = []
    for assignment in assignments.annotate(started=Count("attempts", Q(attempts__started_at__isnull=False))):
        state = "Results released" if assignment.released_at else f"{assignment.started} started"
        listed.append(Listed(assignment, assignment.due_at, state if assignment.published else "Hidden"))
    return listed


def _for_student(assignments: QuerySet[Assignment], membership: Membership) -> list[Listed]:
    own = {"student": membership.user, "assignment__course": membership.course}
    attempts = {each.assignment_id: each for each in Attempt.objects.filter(started_at__isnull=False, **own)}
    extensions = {each.assignment_id: each for each in Extension.objects.filter(**own)}
    listed = []
    for assignment in assignments:
        allowed = allowance(assignment, membership.extra_time_percent, extensions.get(assignment.pk))
        listed.append(Listed(assignment, allowed.due_at, _state(assignment, attempts.get(assignment.pk), allowed)))
    return listed


def _state(assignment: Assignment, attempt: Attempt | None, allowed: Allowance) -> str:
    if not assignment.has_opened:
        return "Not open yet"
    if not assignment.is_exam:
        return "Closed" if allowed.has_closed else "Started" if attempt else "Open"
    if attempt is None:
        return "On paper" if assignment.on_paper else "Closed" if bar_to_starting(assignment, allowed) else "Open"
    return "In progress" if attempt.is_running else "Results out" if assignment.released_at else "Handed in"
