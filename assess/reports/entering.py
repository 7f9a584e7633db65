"""Marks that a lecturer enters by hand, excusals, and the weights of the course total."""

from collections.abc import Mapping

from django.db import transaction

from assess.accounts.models import User
from assess.assignments.items import items_of, out_of
from assess.assignments.locks import lock_student
from assess.assignments.models import Assignment
from assess.assignments.signals import announce_totals
from assess.audit.log import record
from assess.core.errors import Refused
from assess.core.templatetags.marks import marks as shown
from assess.courses.models import Course
from assess.reports.gradebook import EXCUSED
from assess.reports.models import OutsideWork

Work = Assignment | OutsideWork


def maximum_of(work: Work) -> float:
    return work.out_of if isinstance(work, OutsideWork) else out_of(work, items_of(work))


def entries_for(work: Work) -> dict[int, str]:
    """By user id, as they are typed."""
    most = maximum_of(work)
    scaled = {each.student_id: each.scaled_to(most) for each in work.entered_marks.all()}
    return {pk: EXCUSED if marks is None else shown(marks) for pk, marks in scaled.items()}


def read_entry(text: str, most: float) -> str:
    """A mark, "excused" or nothing, in its usual spelling."""
    text = text.strip().lower()
    if text in ("", "ex", EXCUSED):
        return text and EXCUSED
    try:
        marks = float(text.replace(",", "."))
    except ValueError:
        marks = -1
    if not 0 <= marks <= most:
        raise Refused(f"Give a mark from 0 to {most:g}, or EX to excuse.")
    return shown(abs(marks))


@transaction.atomic
def enter_mark(work: Work, student: User, text: str, *, reason: str, by: User) -> None:
    """An empty `text` takes the entry away, so that the student's own mark counts again."""
    lock_student(student.pk)
    most = maximum_of(work)
    held = work.entered_marks.filter(student=student).first()
    before = "" if held is None else EXCUSED if held.marks is None else shown(held.scaled_to(most) or 0)
    after = read_entry(text, most)
    if after == before:
        return
    work.entered_marks.filter(student=student).delete()
    if after:
        work.entered_marks.create(student=student, marks=None if after == EXCUSED else float(after), out_of=most)
    summary = f"Changed the entered mark for “{work}” from {before or 'none'} to {after or 'none'}"
    record(by, "mark.entered", summary, course=work.course, student=student, reason=reason, before=before, after=after)
    if isinstance(work, Assignment):
        announce_totals(work.pk, student.pk)


@transaction.atomic
def set_weights(course: Course, weights: Mapping[Work, float], by: User) -> None:
    changed = {work: weight for work, weight in weights.items() if weight != work.weight}
    for work, weight in changed.items():
        type(work).objects.filter(pk=work.pk).update(weight=weight)
    if changed:
        changes = "; ".join(f"“{work}” from {work.weight:g} to {weight:g}" for work, weight in changed.items())
        record(by, "weights.changed", f"Changed the weight of {changes}", course=course)
