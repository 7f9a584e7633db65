from assess.attempts.issuing import issue_exam
from assess.attempts.models import Assignment
from assess.background import enqueue
from assess.celery import app
from assess.marking.papers import without_papers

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
