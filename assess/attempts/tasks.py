"""The app's periodic work. Importing this registers all of its tasks."""

from assess.attempts.exams import close_attempt, overdue_attempts
from assess.attempts.stock import stock_coming_exams
from assess.attempts.submissions import SWEEP_BATCH, nudge_pending
from assess.background import enqueue, every
from assess.celery import app


@app.task
def close_overdue(attempt_id: int) -> None:
    close_attempt(attempt_id)


@app.task
def sweep() -> None:
    """Find the work that no nudge has announced: exams whose time is up, and answers still unmarked."""
    for attempt_id in overdue_attempts().order_by("ends_at").values_list("pk", flat=True)[:SWEEP_BATCH]:
        enqueue(close_overdue, attempt_id)
    nudge_pending()


every(10, sweep)
every(120, stock_coming_exams)
