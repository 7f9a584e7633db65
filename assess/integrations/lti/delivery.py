"""How far each assignment's marks have got on their way to the platform."""

from dataclasses import dataclass

from django.db.models import Count, Q, QuerySet

from assess.assignments.models import Assignment
from assess.attempts.models import Attempt
from assess.courses.models import Membership, Role
from assess.integrations.lti.models import Column, Context, Score
from assess.integrations.lti.passback import may_send


@dataclass(frozen=True)
class Delivery:
    """`unknown` counts students with work whom the platform has not named, so that their marks cannot go."""

    assignment: Assignment
    columns: list[Column]
    held_back: bool
    unknown: int
    sent: int = 0
    excused: int = 0
    waiting: int = 0
    failed: int = 0
    differing: int = 0

    @property
    def in_use(self) -> list[Column]:
        return [column for column in self.columns if not column.replaced]

    @property
    def has_emptied_column(self) -> bool:
        """One that was replaced, and could still be read when last tried."""
        return any(column.replaced and not column.read_error for column in self.columns)


FAILED = Q(failures__gt=0)
DIFFERING = Q(differs=True, failures=0)


def scores_in(course_id: int) -> QuerySet[Score]:
    enrolled = Membership.objects.filter(course=course_id, role=Role.STUDENT, is_active=True)
    return Score.objects.filter(column__context__course=course_id, student__in=enrolled.values("user"))


def counted_twice(context: Context) -> int:
    """How many assignments have several links, each with a column of its own."""
    return context.columns.filter(replaced=False).values("assignment").annotate(n=Count("pk")).filter(n__gt=1).count()


def deliveries(context: Context) -> list[Delivery]:
    arrived = Q(due_at=None, failures=0, differs=False)
    counts = (
        scores_in(context.course_id)
        .values_list("column__assignment")
        .annotate(
            sent=Count("student", filter=arrived & Q(sent_marks__isnull=False), distinct=True),
            excused=Count("student", filter=arrived & Q(sent_marks=None, sent_out_of__gt=0), distinct=True),
            waiting=Count("student", filter=Q(due_at__isnull=False, failures=0), distinct=True),
            failed=Count("student", filter=FAILED, distinct=True),
            differing=Count("student", filter=DIFFERING, distinct=True),
        )
    )
    counted = {row[0]: row[1:] for row in counts}
    strangers = context.course.students().exclude(user__identities__provider=context.platform.provider)
    attempts = Attempt.objects.filter(assignment__course=context.course, student__in=strangers.values("user"))
    unknown = dict(attempts.exclude(started_at=None).values_list("assignment").annotate(Count("pk")))
    columns = list(context.columns.all())
    return [
        Delivery(
            each,
            [column for column in columns if column.assignment_id == each.pk],
            not may_send(each),
            unknown.get(each.pk, 0),
            *counted.get(each.pk, ()),
        )
        for each in context.course.assignments.order_by("created_at")
    ]
