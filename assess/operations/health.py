"""How the site is doing, for monitors and for staff."""

from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.db import DatabaseError
from django.db.models import Count, Min, Q
from django.http import HttpRequest, HttpResponse
from django.urls import resolve
from django.utils import timezone

from assess.assignments.models import Kind
from assess.attempts.models import Attempt, Pending
from assess.core.background import MARKING, SLOW, embedded_depths
from assess.core.broker import ask_redis
from assess.core.content_policy import Handler
from assess.operations.models import Pulse
from assess.operations.storage import NEARLY_FULL, is_nearly_full, storage_trouble

PROBES = {"/health/live/", "/health/ready/", "/health/marking/", "/metrics"}
LONGEST_WAIT = timedelta(minutes=2)
# A whole exam's scripts arrive together.
LONGEST_WAIT_AFTER_AN_EXAM = timedelta(minutes=30)
# One slow task may rightly hold its worker for minutes.
LONGEST_SILENCE = {MARKING: timedelta(minutes=2), SLOW: timedelta(minutes=15)}


@dataclass(frozen=True)
class Queue:
    """`depth` is None if Redis does not answer, and `silence` if the queue has never run."""

    name: str
    depth: int | None
    silence: timedelta | None

    @property
    def is_stalled(self) -> bool:
        return self.silence is None or self.silence > LONGEST_SILENCE[self.name]


@dataclass(frozen=True)
class Status:
    queues: tuple[Queue, ...]
    sitting: int
    unmarked: int
    held: int
    oldest_wait: timedelta | None
    overdue: int
    cannot_store: str | None
    nearly_full: bool

    @property
    def troubles(self) -> list[str]:
        found = {
            self.cannot_store or NEARLY_FULL: bool(self.cannot_store or self.nearly_full),
            "Redis does not answer.": any(queue.depth is None for queue in self.queues),
            **{f"Nothing is working through the {queue.name} queue.": queue.is_stalled for queue in self.queues},
            "Answers are waiting too long to be marked.": self.overdue > 0,
            "A fault is holding up the marking of some answers.": self.held > 0,
        }
        return [trouble for trouble, present in found.items() if present]


def current_status() -> Status:
    now = timezone.now()
    in_an_exam = Q(submission__script__attempt__assignment__kind=Kind.EXAM)
    overdue = Q(submission__created_at__lt=now - LONGEST_WAIT) & ~in_an_exam
    pending = Pending.objects.aggregate(
        unmarked=Count("pk"),
        held=Count("pk", filter=Q(failures__gt=0)),
        overdue=Count("pk", filter=overdue | Q(submission__created_at__lt=now - LONGEST_WAIT_AFTER_AN_EXAM)),
        since=Min("submission__created_at"),
    )
    silences = {pulse.queue: now - pulse.at for pulse in Pulse.objects.all()}
    begun = Attempt.objects.filter(assignment__kind=Kind.EXAM, started_at__isnull=False, closed_at=None)
    return Status(
        queues=tuple(Queue(name, depth, silences.get(name)) for name, depth in _depths().items()),
        sitting=begun.exclude(ends_at__lte=now).count(),
        unmarked=pending["unmarked"],
        held=pending["held"],
        oldest_wait=pending["since"] and now - pending["since"],
        overdue=pending["overdue"],
        cannot_store=storage_trouble(),
        nearly_full=is_nearly_full(),
    )


def database_answers() -> bool:
    try:
        Pulse.objects.exists()
    except DatabaseError:
        return False
    return True


def answer_probes(get_response: Handler) -> Handler:
    """A probe comes over plain HTTP to whatever address it has, so it passes by the checks on host and scheme."""

    def answer_probe(request: HttpRequest) -> HttpResponse:
        return resolve(request.path_info).func(request) if request.path_info in PROBES else get_response(request)

    return answer_probe


def _depths() -> dict[str, int | None]:
    names = (MARKING, SLOW)
    if settings.TASK_RUNNER != "celery":
        return dict(embedded_depths())
    lengths = ask_redis(lambda pipeline: [pipeline.llen(settings.REDIS_PREFIX + name) for name in names])
    return dict(zip(names, lengths, strict=True)) if lengths else dict.fromkeys(names)
