"""Row locks, held until the transaction ends. Take an assignment's before a student's.

SQLite ignores them and needs none, since it runs one writing transaction at a time.
"""

from assess.accounts.models import User
from assess.assignments.models import Assignment


def lock_student(student_id: int) -> None:
    """One lock covers all of a student's work, so saving, closing, marking and regrading cannot interleave."""
    list(User.objects.select_for_update(no_key=True).filter(pk=student_id).values_list("pk"))


def lock_assignment(assignment_id: int) -> Assignment:
    return Assignment.with_trials.select_for_update(no_key=True).get(pk=assignment_id)
