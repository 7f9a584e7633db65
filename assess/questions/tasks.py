"""Variants are built a batch at a time, so that other slow work gets its turn."""

import logging

from assess.core.background import enqueue
from assess.core.celery import app
from assess.questions.models import Version
from assess.questions.variants import missing_labels, variant_of
from problems import QuestionError
from problems.variants.labels import SECOND_SERIES

BATCH = 20

log = logging.getLogger(__name__)


@app.task(soft_time_limit=300)
def build_variants(version_id: int, first: int, last: int) -> None:
    """Those numbered `first` to `last`."""
    if _build_some(version_id, first, last, ""):
        enqueue(build_variants, version_id, first, last)


@app.task(soft_time_limit=300)
def build_second_series(version_id: int, first: int, last: int) -> None:
    if _build_some(version_id, first, last, SECOND_SERIES):
        enqueue(build_second_series, version_id, first, last)


def _build_some(version_id: int, first: int, last: int, series: str) -> bool:
    """Whether any are left."""
    version = Version.objects.get(pk=version_id)
    missing = missing_labels(version, first, last, series)
    try:
        for label in missing[:BATCH]:
            variant_of(version, label)
    except QuestionError:
        log.exception("Could not build the variants of %s", version)
        return False
    return len(missing) > BATCH
