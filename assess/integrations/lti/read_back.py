"""Reads a column back from the platform, and notes each grade that is not what was sent.

Moodle answers 200 to a score for a grade that a teacher has edited, and keeps the teacher's.
"""

from django.utils import timezone

from assess.assignments.items import items_of, out_of
from assess.core.background import enqueue
from assess.core.celery import app
from assess.integrations.lti.connection import Connector, PlatformBusy, PlatformError
from assess.integrations.lti.gradebook import RESULTS, held_shares
from assess.integrations.lti.models import Column, Context, Score
from assess.integrations.lti.passback import known_students, may_send

# A platform rounds what it stores.
CLOSE_ENOUGH = 0.011


def read_now(context: Context) -> None:
    context.columns.update(read_due_at=timezone.now())
    for column_id in context.columns.values_list("pk", flat=True):
        enqueue(read_column, column_id)


@app.task(name="assess.lti.read_back.read_column")
def read_column(column_id: int) -> None:
    wanted = Column.objects.filter(pk=column_id)
    column = wanted.select_related("assignment", "context__platform").first()
    if column is None or not wanted.filter(read_due_at__lte=timezone.now()).update(read_due_at=None):
        return
    if not (column.url and may_send(column.assignment) and RESULTS in column.context.scopes):
        return
    # Read before the platform is asked, so that a score sent meanwhile is not taken for a difference.
    scores = {score.student_id: score for score in column.scores.all()}
    try:
        with Connector(column.context.platform) as connector:
            _compare(column, scores, held_shares(connector, column))
    except PlatformBusy as busy:
        wanted.update(read_due_at=busy.until)
    except PlatformError as error:
        wanted.update(read_at=timezone.now(), read_error=str(error))
    else:
        wanted.update(read_at=timezone.now(), read_error="")


def _compare(column: Column, scores: dict[int, Score], shares: dict[str, float]) -> None:
    most = out_of(column.assignment, items_of(column.assignment))
    for student_id, subject in known_students(column).values_list("user", "subject"):
        score, share = scores.get(student_id), shares.get(subject)
        held = None if share is None else round(share * ((score and score.sent_out_of) or most), 4)
        if score is None:
            if held is not None:
                column.scores.get_or_create(student_id=student_id, defaults={"differs": True, "held_marks": held})
        elif _is_settled(score):
            found = (True, held) if _differ(score.sent_marks, held) else (False, None)
            if found != (score.differs, score.held_marks):
                Score.objects.filter(pk=score.pk, stamp=score.stamp).update(differs=found[0], held_marks=found[1])


def _is_settled(score: Score) -> bool:
    """We know what the platform should hold: the last score was accepted, or none was ever sent."""
    return score.sent_out_of is not None or score.stamp is None


def _differ(sent: float | None, held: float | None) -> bool:
    return sent != held if sent is None or held is None else abs(sent - held) > CLOSE_ENOUGH
