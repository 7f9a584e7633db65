"""What a gradebook column should hold for each student, and when their work was done."""

from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

from django.utils import timezone

from assess.assignments.items import items_of, out_of
from assess.assignments.models import Assignment
from assess.assignments.timing import allowances
from assess.attempts.models import Submission
from assess.marking.results import Result, results_for


class Total(NamedTuple):
    """With no `marks` it empties the student's cell."""

    marks: float | None
    out_of: float

    @property
    def is_excusal(self) -> bool:
        return self.marks is None and self != NO_MARK


NO_MARK = Total(None, 0)


class Totals:
    """An assignment's totals as they are at this moment, for everybody or for `student_ids`."""

    def __init__(self, assignment: Assignment, student_ids: Collection[int] | None = None) -> None:
        self._assignment = assignment
        self._results = results_for(assignment, student_ids)
        entered = list(assignment.entered_marks.all())
        most = out_of(assignment, items_of(assignment)) if entered else 0
        self._entered = {each.student_id: Total(each.scaled_to(most), most) for each in entered if most}

    @property
    def students(self) -> set[int]:
        return self._results.keys() | self._entered.keys()

    def of(self, student_id: int) -> Total | None:
        """None until all of their work is marked, by the site and by any marker: a part of a total is never sent."""
        if student_id in self._entered:
            return self._entered[student_id]
        result = self._results.get(student_id)
        if result is None:
            return NO_MARK
        if result.pending or result.needs_a_marker or not result.attempt.shows_marks:
            return None
        attempted = any(question.script and question.script.attempted for question in result.questions)
        has_mark = result.out_of and (attempted or result.marks or result.attempt.closed_at)
        return Total(result.marks, result.out_of) if has_mark else NO_MARK

    def worked_at(self, student_id: int) -> datetime:
        """Never after their deadline unless the work was late: a paper script is entered long after it is written."""
        result = self._results.get(student_id)
        done = (result and _last_worked_at(result)) or timezone.now()
        if result and result.late and student_id not in self._entered:
            return done
        own = allowances(self._assignment, self._assignment.course.memberships.filter(user=student_id)).values()
        return min([done, *(each.due_at for each in own if each.due_at)])


def _last_worked_at(result: Result) -> datetime | None:
    """On a sheet, when the newest answer that counts was first given. Checking it again does not move that."""
    if result.attempt.closed_at:
        return result.attempt.closed_at
    scripts = [each.script for each in result.questions if each.counted and each.script]
    counted = [script.submission_id for script in scripts if script.submission_id]
    origins = Submission.objects.filter(pk__in=counted).values_list("origins", flat=True)
    return max((datetime.fromisoformat(part["at"]) for each in origins for part in each.values()), default=None)
