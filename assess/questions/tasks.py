"""Variants are built in shares, for several workers at once, and in turns, so that other slow work need not wait."""

import logging
import math
import time

from assess.core.background import enqueue
from assess.core.celery import app
from assess.questions.models import Version
from assess.questions.variants import build_batch, missing_labels
from problems import QuestionError
from problems.variants.labels import SECOND_SERIES, number_in

BATCH = 20
MOST_SHARES = 4
SMALLEST_SHARE = 250
TURN_SECONDS = 2
# Where a question is numbered in turn, a worker that takes it over must first repeat all that the last one did.
LONG_TURN_SECONDS = 60

log = logging.getLogger(__name__)


@app.task(soft_time_limit=300)
def build_variants(version_id: int, first: int, last: int) -> None:
    """Those numbered `first` to `last`."""
    _share_out(version_id, first, last, "")


@app.task(soft_time_limit=300)
def build_second_series(version_id: int, first: int, last: int) -> None:
    _share_out(version_id, first, last, SECOND_SERIES)


@app.task(soft_time_limit=300)
def build_share(version_id: int, first: int, last: int, series: str) -> None:
    version = Version.objects.get(pk=version_id)
    missing = missing_labels(version, first, last, series)
    try:
        left = missing and _take_a_turn(version, missing)
    except QuestionError:
        log.exception("Could not build the variants of %s", version)
        return
    if left:
        enqueue(build_share, version_id, number_in(left[0]), last, series)


def _share_out(version_id: int, first: int, last: int, series: str) -> None:
    version = Version.objects.get(pk=version_id)
    missing = [number_in(label) for label in missing_labels(version, first, last, series)]
    shares = min(MOST_SHARES, len(missing) // SMALLEST_SHARE)
    if shares > 1 and not version.parsed().numbering.goes_in_turn:
        size = math.ceil(len(missing) / shares)
        for start in range(0, len(missing), size):
            enqueue(build_share, version_id, missing[start], missing[start : start + size][-1], series)
    elif missing:
        build_share(version_id, first, last, series)


def _take_a_turn(version: Version, labels: list[str]) -> list[str]:
    """Gives those that are left."""
    ends = time.monotonic() + (LONG_TURN_SECONDS if version.parsed().numbering.goes_in_turn else TURN_SECONDS)
    while labels and time.monotonic() < ends:
        build_batch(version, labels[:BATCH])
        labels = labels[BATCH:]
    return labels
