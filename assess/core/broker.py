"""Asks Redis things that the site can do without."""

import logging
import time
from collections.abc import Callable
from functools import cache
from typing import Any

from django.conf import settings
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from assess.core.background import REST_AFTER_FAILURE

TIMEOUT = 0.25

log = logging.getLogger(__name__)


class ImpatientRedis:
    """After a failure it rests, so that a hall of students does not wait on each timeout."""

    def __init__(self, url: str) -> None:
        # One retry, for a connection that was made before Redis restarted.
        retry = Retry(NoBackoff(), 1)
        self._client = Redis.from_url(url, socket_timeout=TIMEOUT, socket_connect_timeout=TIMEOUT, retry=retry)
        self._resting_until = 0.0

    def ask(self, commands: Callable[[Any], object]) -> list[Any] | None:
        if time.monotonic() < self._resting_until:
            return None
        pipeline = self._client.pipeline(transaction=False)
        commands(pipeline)
        try:
            return list(pipeline.execute())
        except RedisError as error:
            log.warning("Redis does not answer: %s", error)
            self._resting_until = time.monotonic() + REST_AFTER_FAILURE
            return None


_redis_at = cache(ImpatientRedis)


def ask_redis(commands: Callable[[Any], object]) -> list[Any] | None:
    """The replies to the commands that `commands` adds to a pipeline, or None if there is no Redis to be had."""
    return _redis_at(settings.REDIS_URL).ask(commands) if settings.REDIS_URL else None
