"""Limits on how often a thing may be done. Count by account, never by address: a whole hall may share one address."""

import threading
from collections import Counter
from dataclasses import dataclass
from datetime import timedelta
from time import time

from django.conf import settings
from django.db.models import F
from django.utils import timezone
from django.utils.crypto import salted_hmac

from assess.core.broker import ask_redis
from assess.core.models import Tally

MINUTE = 60


@dataclass(frozen=True)
class Limit:
    """So many `tries` each, in a window of time.

    With `minutes`, the window opens at the first try and the count is exact, in the database: this is for guesses at a
    secret. Without, the window is the clock's minute and the count is cheap but approximate: this is for busy requests.
    """

    name: str
    tries: int
    minutes: int | None = None

    def allows(self, who: object) -> bool:
        """Count one try, and say whether it may go ahead. Counting first stops parallel guesses slipping through."""
        return self._count_by_the_minute(who) if self.minutes is None else self._count_exactly(who, self.minutes)

    def forgive(self, who: object) -> None:
        """Start an exact count again, as after the right password."""
        Tally.objects.filter(key=self._hashed(who)).delete()

    def _count_exactly(self, who: object, minutes: int) -> bool:
        key, now = self._hashed(who), timezone.now()
        Tally.objects.filter(expires_at__lte=now).delete()
        Tally.objects.bulk_create([Tally(key, 0, now + timedelta(minutes=minutes))], ignore_conflicts=True)
        tally = Tally.objects.filter(key=key)
        # The first of a double click may have been forgiven meanwhile.
        return bool(tally.filter(count__lt=self.tries).update(count=F("count") + 1)) or not tally.exists()

    def _count_by_the_minute(self, who: object) -> bool:
        """In Redis, which every process shares, or in this process alone while Redis is away."""
        minute = int(time() // MINUTE)
        key = f"{settings.REDIS_PREFIX}rate:{self.name}:{who}:{minute}"
        # Most accounts stay far below the limit, so each process grants a little without asking Redis.
        own, unasked = _own_counts.add(key, minute), self.tries // 20
        if own <= unasked:
            return True
        shared = ask_redis(lambda pipeline: pipeline.incr(key).expire(key, 2 * MINUTE))
        return max(own, unasked + shared[0] if shared else 0) <= self.tries

    def _hashed(self, who: object) -> str:
        # People type their password into the username box.
        return salted_hmac(self.name, str(who), algorithm="sha256").hexdigest()


def seconds_to_next_minute() -> int:
    return MINUTE - int(time() % MINUTE)


class MinuteCounts:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._minute = 0
        self._counts: Counter[str] = Counter()

    def add(self, key: str, minute: int) -> int:
        with self._lock:
            if minute > self._minute:
                self._minute, self._counts = minute, Counter()
            self._counts[key] += 1
            return self._counts[key]


_own_counts = MinuteCounts()
