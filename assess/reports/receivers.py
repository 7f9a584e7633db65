from collections.abc import Callable, Iterable
from typing import Any

from django.dispatch import receiver

from assess.assignments.copying import course_copied
from assess.courses.consequences import Consequence, about_to_change
from assess.courses.models import Course
from assess.reports.totals import watch_totals


@receiver(course_copied)
def copy_outside_work(original: Course, course: Course, **kwargs: Any) -> None:
    for work in original.outside_work.order_by("pk"):
        course.outside_work.create(title=work.title, out_of=work.out_of, weight=work.weight)


@receiver(about_to_change)
def watch_resits(course: Course, assignment_id: int | None, **kwargs: Any) -> Callable[[], Iterable[Consequence]]:
    """A resit's cap and its list of students move course totals, though no mark of its own."""
    is_resit = assignment_id and course.assignments.filter(pk=assignment_id).exclude(resit_of=None).exists()
    return watch_totals(course) if is_resit else list
