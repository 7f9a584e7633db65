"""How far each assignment's marks have got on their way to the platform."""

from dataclasses import dataclass

from django.db.models import Count, Q, QuerySet

from assess.assignments.models import Assignment
from assess.attempts.models import Attempt
from assess.integrations.lti.models import Context, Score
from assess.integrations.lti.passback import may_send


@dataclass(frozen=True)
class Delivery:
    """`unknown` counts students with work whom the platform has not named, so that their marks cannot go."""

    assignment: Assignment
    has_column: bool
    held_back: bool
    unknown: int
    sent: int = 0
    waiting: int = 0
    failed: int = 0


def failed_scores(course_id: int) -> QuerySet[Score]:
    enrolled = Q(student__memberships__course=course_id, student__memberships__is_active=True)
    return Score.objects.filter(enrolled, column__context__course=course_id, failures__gt=0)


def deliveries(context: Context) -> list[Delivery]:
    current = Q(scores__student__in=context.course.students().values("user"))
    counts = context.columns.values("assignment").annotate(
        sent=Count("scores", current & Q(scores__due_at=None, scores__failures=0, scores__sent_marks__isnull=False)),
        waiting=Count("scores", current & Q(scores__due_at__isnull=False, scores__failures=0)),
        failed=Count("scores", current & Q(scores__failures__gt=0)),
    )
    counted = {row["assignment"]: (row["sent"], row["waiting"], row["failed"]) for row in counts}
    strangers = context.course.students().exclude(user__identities__provider=context.platform.provider)
    attempts = Attempt.objects.filter(assignment__course=context.course, student__in=strangers.values("user"))
    unknown = dict(attempts.exclude(started_at=None).values_list("assignment").annotate(Count("pk")))
    return [
        Delivery(each, each.pk in counted, not may_send(each), unknown.get(each.pk, 0), *counted.get(each.pk, ()))
        for each in context.course.assignments.order_by("created_at")
    ]
