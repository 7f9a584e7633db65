"""Erases a course. It follows the foreign keys, so a new model is covered without being named."""

from collections import defaultdict
from collections.abc import Collection

from django.db import transaction
from django.db.models import Model, ProtectedError, QuerySet, RestrictedError

from assess.attempts.models import Attempt
from assess.courses.models import Course

AT_ONCE = 100


class Entangled(Exception):
    """Another course relies on a row of this one."""


@transaction.atomic
def erase_course(course: Course) -> None:
    """With everything that refers to it. Accounts and the bank's questions stay."""
    # Django reads into memory whatever it deletes, so the students' work goes first, a little at a time.
    _erase(Attempt, list(Attempt.objects.filter(assignment__course=course).values_list("pk", flat=True)), course)
    _erase(Course, [course.pk], course)


def _erase(model: type[Model], ids: list[int], course: Course) -> None:
    for start in range(0, len(ids), AT_ONCE):
        rows = model._base_manager.filter(pk__in=ids[start : start + AT_ONCE])
        while guards := _try_to_delete(rows):
            by_model = defaultdict(list)
            for guard in guards:
                if getattr(guard, "course_id", course.pk) != course.pk:
                    raise Entangled(f"{guard!r} is in another course, and relies on {course}.")
                by_model[type(guard)].append(guard.pk)
            for guarding, guard_ids in by_model.items():
                _erase(guarding, guard_ids, course)


def _try_to_delete(rows: QuerySet) -> Collection[Model]:
    """Returns the rows that stand in the way, as an attempt does of its assignment."""
    try:
        rows.delete()
    except ProtectedError as error:
        return error.protected_objects
    except RestrictedError as error:
        return error.restricted_objects
    return ()
