from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any

from django.dispatch import receiver

from assess.attempts.models import Submission
from assess.attempts.submissions import submitted
from assess.core.background import enqueue
from assess.courses.consequences import Consequence, about_to_change
from assess.courses.models import Course
from assess.marking.automatic import mark_submission
from assess.marking.backlog import mark_backlog
from assess.marking.consequences import watch


@receiver(submitted)
def mark_soon(submissions: Sequence[Submission], **kwargs: Any) -> None:
    for submission in submissions:
        if not submission.script.is_exam:
            enqueue(mark_submission, submission.pk)
    if any(submission.script.is_exam for submission in submissions):
        enqueue(mark_backlog)


@receiver(about_to_change)
def watch_students(
    course: Course, assignment_id: int | None, student_ids: Collection[int] | None, **kwargs: Any
) -> Callable[[], Iterator[Consequence]]:
    return watch(course, assignment_id, student_ids)
