from assess.assignments.models import Assignment
from assess.attempts.exams import close_attempts, in_batches, overdue_attempts
from assess.attempts.issuing import issue_exam
from assess.core.background import enqueue
from assess.core.celery import app
from assess.marking.backlog import mark_backlog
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
    """For a queue that was filled by release 0.1.0."""
    close_attempts([attempt_id])


@app.task(name="assess.attempts.tasks.close_several")
def close_several(*attempt_ids: int) -> None:
    close_attempts(attempt_ids)


@app.task(name="assess.attempts.tasks.sweep")
def sweep() -> None:
    """Find the work that no nudge has announced: exams whose time is up, and answers still unmarked."""
    for attempt_ids in in_batches(overdue_attempts().order_by("ends_at")):
        enqueue(close_several, *attempt_ids)
    enqueue(mark_backlog)
