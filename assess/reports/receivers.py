from typing import Any

from django.dispatch import receiver

from assess.assignments.copying import course_copied
from assess.courses.models import Course


@receiver(course_copied)
def copy_outside_work(original: Course, course: Course, **kwargs: Any) -> None:
    for work in original.outside_work.order_by("pk"):
        course.outside_work.create(title=work.title, out_of=work.out_of, weight=work.weight)
