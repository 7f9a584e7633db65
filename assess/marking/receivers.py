from collections.abc import Callable, Collection, Iterator
from typing import Any

from django.dispatch import receiver

from assess.attempts.models import Submission
from assess.attempts.submissions import submitted
from assess.core.background import enqueue
from assess.courses.consequences import Consequence, about_to_change
from assess.courses.models import Course
from assess.marking.automatic import mark_submission
from assess.marking.consequences import watch


@receiver(submitted)
def mark_soon(submission: Submission, **kwargs: Any) -> None:
    enqueue(mark_submission, submission.pk)


@receiver(about_to_change)
def watch_students(
    course: Course, assignment_id: int | None, student_ids: Collection[int] | None, **kwargs: Any
) -> Callable[[], Iterator[Consequence]]:
    return watch(course, assignment_id, student_ids)
