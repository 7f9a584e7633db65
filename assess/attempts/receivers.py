"""Keeps the clocks of exams in step with the time that each student is allowed."""

from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.assignments.signals import timing_changed
from assess.attempts.exams import retime
from assess.attempts.models import Attempt
from assess.attempts.sittings import being_sat
from assess.core.errors import Refused
from assess.courses.forms import about_to_join
from assess.courses.models import Course, Membership


@receiver(post_save, sender=Membership)
def apply_extra_time(instance: Membership, created: bool, raw: bool, **kwargs: Any) -> None:
    if not created and not raw:
        retime(Attempt.objects.filter(student=instance.user_id, assignment__course=instance.course_id))


@receiver(timing_changed)
def apply_new_timing(assignment: Assignment, student: User | None, reopen: bool, **kwargs: Any) -> None:
    attempts = assignment.attempts.all()
    retime(attempts if student is None else attempts.filter(student=student), reopen=reopen)


@receiver(about_to_join)
def keep_out_during_exams(course: Course, **kwargs: Any) -> None:
    """A second account could read the paper, or open solutions."""
    if any(being_sat(course.assignments.filter(leaves_practice_open=False))):
        raise Refused("An exam is being sat in this course, so the code does not work for now. Ask your lecturer.")
