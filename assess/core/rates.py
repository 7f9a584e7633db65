"""Counts requests by the minute: in Redis, which every process shares, or in this process when Redis is away."""

import threading
from collections import Counter
from dataclasses import dataclass
from time import time

from django.conf import settings

from assess.core.broker import ask_redis

MINUTE = 60


@dataclass(frozen=True)
class Rate:
    name: str
    per_minute: int

    def allows(self, who: object) -> bool:
        """Count one request, and say whether it may go ahead."""
        minute = int(time() // MINUTE)
        key = f"{settings.REDIS_PREFIX}rate:{self.name}:{who}:{minute}"
        # Most accounts stay far below the limit, so each process grants a little without asking Redis.
        own, unasked = _own_counts.add(key, minute), self.per_minute // 20
        if own <= unasked:
            return True
        shared = ask_redis(lambda pipeline: pipeline.incr(key).expire(key, 2 * MINUTE))
        return max(own, unasked + shared[0] if shared else 0) <= self.per_minute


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
