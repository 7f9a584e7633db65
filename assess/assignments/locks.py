"""Row locks, held until the transaction ends. Take an assignment's before a student's.

SQLite ignores them and needs none, since it runs one writing transaction at a time.
"""

from django.db.models import QuerySet

from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.prepared import prepared


def lock_student(student_id: int) -> None:
    """One lock covers all of a student's work, so saving, closing, marking and regrading cannot interleave."""
    _locked_student(student_id)


def lock_assignment(assignment_id: int) -> Assignment:
    for assignment in _locked_assignment(assignment_id):
        return assignment
    raise Assignment.DoesNotExist


@prepared
def _locked_assignment(assignment_id: int) -> QuerySet[Assignment]:
    return Assignment.objects.select_for_update(no_key=True).filter(pk=assignment_id)


@prepared
def _locked_student(student_id: int) -> QuerySet:
    return User.objects.select_for_update(no_key=True).filter(pk=student_id).values_list("pk")
