from assess.assignments.models import Assignment
from assess.attempts.exams import close_attempt, overdue_attempts
from assess.attempts.issuing import issue_exam
from assess.core.background import enqueue, every
from assess.core.celery import app
from assess.marking.automatic import SWEEP_BATCH, nudge_pending
from assess.marking.paper_exams import without_papers

PAPERS_PER_TASK = 20


@app.task
def issue_papers(assignment_id: int, after: int = 0) -> None:
    """If this is lost, the exam's page still shows who has no paper, and offers to issue them."""
    for assignment in Assignment.objects.filter(pk=assignment_id, on_paper=True):
        batch = list(without_papers(assignment).filter(pk__gt=after).order_by("pk")[:PAPERS_PER_TASK])
        for member in batch:
            issue_exam(assignment, member.user)
        if batch:
            enqueue(issue_papers, assignment_id, batch[-1].pk)


@app.task(name="assess.attempts.tasks.close_overdue")
def close_overdue(attempt_id: int) -> None:
    close_attempt(attempt_id)


@app.task(name="assess.attempts.tasks.sweep")
def sweep() -> None:
    """Find the work that no nudge has announced: exams whose time is up, and answers still unmarked."""
    for attempt_id in overdue_attempts().order_by("ends_at").values_list("pk", flat=True)[:SWEEP_BATCH]:
        enqueue(close_overdue, attempt_id)
    nudge_pending()


every(10, sweep)
