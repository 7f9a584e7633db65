"""Tells other apps what has changed in an assignment."""

from functools import partial

from django.db import transaction
from django.dispatch import Signal

# Sent inside the transaction with `assignment`, `student` (None for everybody) and `reopen`, which is true if an exam
# that has ended may go on. A receiver's failure undoes the change.
timing_changed = Signal()
# Sent after commit with `assignment_id` and `student_id` (None for everybody) when a total may have changed or
# results are released. It is sent for unreleased exams too: receivers check `Assignment.shows_marks`.
totals_changed = Signal()


def announce_totals(assignment_id: int, student_id: int | None = None) -> None:
    transaction.on_commit(partial(totals_changed.send_robust, None, assignment_id=assignment_id, student_id=student_id))
