"""Has an assignment's variants built before anybody asks for them."""

from django.db.models import Q
from django.utils import timezone

from assess.assignments.models import Assignment, Item, Kind
from assess.core.background import enqueue
from assess.core.celery import app
from assess.questions.tasks import build_second_series, build_variants
from problems.variants.labels import PRACTICE_VARIANTS


@app.task(name="assess.attempts.stock.stock_assignment")
def stock_assignment(assignment_id: int) -> None:
    for item in Item.objects.filter(assignment=assignment_id):
        assignment = item.assignment
        seats = assignment.students().count() if assignment.published else 0
        if not assignment.is_exam:
            seats = min(seats, 1 if assignment.paper_first else PRACTICE_VARIANTS)
        elif not seats:
            # One variant is enough to tell the lecturer whether practice can show the exam's answers.
            seats = 1
        build = build_second_series if item.series else build_variants
        enqueue(build, item.version_id, item.first_label, item.first_label + seats - 1)


@app.task(name="assess.attempts.stock.stock_coming_exams")
def stock_coming_exams() -> None:
    """A class list may grow after an exam is set, and a nudge may be lost."""
    coming = Assignment.objects.filter(kind=Kind.EXAM, published=True, released_at=None)
    for assignment_id in coming.filter(Q(due_at=None) | Q(due_at__gt=timezone.now())).values_list("pk", flat=True):
        enqueue(stock_assignment, assignment_id)
