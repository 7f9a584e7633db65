"""Locks, held until the transaction ends. Take an assignment's before a student's.

SQLite ignores them and needs none, since it runs one writing transaction at a time.
"""

from collections.abc import Iterable

from django.db import connection

from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.core.prepared import fetch_all


def lock_student(student_id: int) -> None:
    """One lock covers all of a student's work, so saving, closing, marking and regrading cannot interleave."""
    _lock("SELECT 1 FROM accounts_user WHERE id = %s FOR NO KEY UPDATE", student_id)


def lock_students(student_ids: Iterable[int]) -> None:
    """In order of id, as by everything that holds several, so that no two wait for each other."""
    list(User.objects.select_for_update(no_key=True).filter(pk__in=student_ids).order_by("pk").values_list("pk"))


def lock_assignment(assignment_id: int) -> Assignment:
    return Assignment.with_trials.select_for_update(no_key=True).get(pk=assignment_id)


def keep_unchanged(assignment_id: int) -> None:
    """A lock that any number of students can share. It waits only for a change to the assignment, and holds one up."""
    _lock("SELECT 1 FROM attempts_assignment WHERE id = %s FOR SHARE", assignment_id)


def reserve_seat(assignment_id: int, seat: int) -> bool:
    """Never waits. False if somebody else is taking this seat."""
    return _lock("SELECT 1 WHERE pg_try_advisory_xact_lock(%s::integer, %s::integer)", assignment_id % 2**31, seat)


def _lock(statement: str, *values: int) -> bool:
    return connection.vendor != "postgresql" or bool(fetch_all(statement, values))
