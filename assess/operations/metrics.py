"""Prometheus metrics. They are read from the database, so any web process gives the same figures for the whole site."""

from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import Any

import numpy as np
from django.conf import settings
from django.db.models import Exists, F, OuterRef
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from assess.accounts import access
from assess.attempts.models import Marking, Pending
from assess.integrations.lti.models import Context, Score
from assess.operations.health import current_status

LATELY = timedelta(minutes=5)
MOST_MARKINGS = 20_000
QUANTILES = (0.5, 0.95, 1)


@access.external("the metrics token")
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    if not settings.METRICS_TOKEN:
        return HttpResponse("Metrics are switched off.", "text/plain", 404)
    if not constant_time_compare(request.headers.get("Authorization", ""), f"Bearer {settings.METRICS_TOKEN}"):
        return HttpResponse("Send the metrics token.", "text/plain", 401, headers={"WWW-Authenticate": "Bearer"})
    registry = CollectorRegistry()
    registry.register(_Site())
    return HttpResponse(generate_latest(registry), CONTENT_TYPE_LATEST)


class _Site(Collector):
    def collect(self) -> Iterator[GaugeMetricFamily]:
        yield from _queues()
        yield from _marking_times()
        yield from _failures()


def _queues() -> Iterator[GaugeMetricFamily]:
    status = current_status()
    depths = {queue.name: queue.depth for queue in status.queues}
    silences = {queue.name: queue.silence.total_seconds() for queue in status.queues if queue.silence is not None}
    oldest = (status.oldest_wait or timedelta()).total_seconds()
    yield _labelled("queue_depth", "Tasks waiting.", "queue", depths)
    yield _labelled("queue_silence_seconds", "Time since the queue last ran its periodic task.", "queue", silences)
    yield _gauge("oldest_unmarked_seconds", "How long the oldest unmarked answer has waited.", oldest)
    yield _gauge("unmarked_submissions", "Submissions waiting to be marked.", status.unmarked)
    yield _gauge("students_sitting", "Students who are sitting an exam.", status.sitting)
    yield _gauge("troubles", "Troubles that /health/marking/ reports.", len(status.troubles))


def _marking_times() -> Iterator[GaugeMetricFamily]:
    """Without regrades, which mark old submissions."""
    newest = Marking.objects.order_by("-pk").values_list("pk", flat=True).first() or 0
    recent = Marking.objects.filter(pk__gt=newest - MOST_MARKINGS, created_at__gt=timezone.now() - LATELY)
    earlier = Marking.objects.filter(submission=OuterRef("submission"), pk__lt=OuterRef("pk"))
    first = recent.exclude(Exists(earlier)).values_list("created_at", "submission__created_at")
    seconds = [(marked - sent).total_seconds() for marked, sent in first]
    times = {str(share): float(np.quantile(seconds, share)) for share in QUANTILES if seconds}
    yield _labelled("marking_seconds", "From submission to mark, over the last 5 minutes.", "quantile", times)
    yield _gauge("recent_markings", "Submissions marked in the last 5 minutes.", len(seconds))


def _failures() -> Iterator[GaugeMetricFamily]:
    scores = Score.objects.filter(
        column__context__course__archived_at=None,
        student__memberships__course=F("column__context__course"),
        student__memberships__is_active=True,
    )
    failures = {
        "marking": Pending.objects.filter(failures__gt=0).count(),
        "passback": scores.filter(failures__gt=0).count(),
        "class_list": Context.objects.filter(fetch_failed=True, course__archived_at=None).count(),
    }
    yield _labelled("failures", "Submissions, marks and class lists whose last try failed.", "kind", failures)


def _gauge(name: str, meaning: str, value: float) -> GaugeMetricFamily:
    return GaugeMetricFamily(f"assess_{name}", meaning, value)


def _labelled(name: str, meaning: str, label: str, values: Mapping[str, Any]) -> GaugeMetricFamily:
    """What is not known is left out."""
    family = GaugeMetricFamily(f"assess_{name}", meaning, labels=[label])
    for key, value in values.items():
        if value is not None:
            family.add_metric([key], value)
    return family
