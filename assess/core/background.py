"""Runs Celery tasks on workers or, in the embedded mode, in threads.

The database is the truth and the queue only a nudge. A nudge may be lost or repeated, so every task takes ids, is
idempotent, and has a periodic sweep that finds its work again.
"""

import logging
import threading
import time
from functools import partial
from queue import SimpleQueue

from celery import Task
from django.conf import settings
from django.db import close_old_connections, transaction

from assess.core.celery import app

MARKING = "marking"
SLOW = "slow"
# Kombu would otherwise wait on a silent Redis for minutes. Workers keep its patient defaults.
IMPATIENT = {"max_retries": 0, "socket_timeout": 0.8, "socket_connect_timeout": 0.8}
REST_AFTER_FAILURE = 5.0

log = logging.getLogger(__name__)
Ids = tuple[int | str, ...]


def enqueue(task: Task, *ids: int | str) -> None:
    """Ask for `task(*ids)` once the current transaction commits. Never raises, and never waits as long as 2 s."""
    transaction.on_commit(partial(_dispatch, task, ids))


def start_clock() -> None:
    """Stand in for Celery beat in the embedded mode."""
    if settings.TASK_RUNNER == "threads":
        app.loader.import_default_modules()
        for entry in app.conf.beat_schedule.values():
            threading.Thread(target=_tick, args=(app.tasks[entry["task"]], entry["schedule"]), daemon=True).start()


def embedded_depths() -> dict[str, int]:
    """How many tasks wait in each queue of this process."""
    return {name: lane.depth for name, lane in _lanes.items()}


def _tick(task: Task, seconds: float) -> None:
    while True:
        _dispatch(task, ())
        time.sleep(seconds)


def _dispatch(task: Task, ids: Ids) -> None:
    if settings.TASK_RUNNER == "eager":
        task(*ids)
    elif settings.TASK_RUNNER == "threads":
        _lanes[app.amqp.router.route({}, task.name)["queue"].name].put(task, ids)
    else:
        _publisher.publish(task, ids)


class Publisher:
    """Sends to Redis. After a failure it rests, so that a hall of students does not wait on each timeout."""

    def __init__(self) -> None:
        self._local = threading.local()
        self._resting_until = 0.0

    def publish(self, task: Task, ids: Ids) -> None:
        if time.monotonic() < self._resting_until:
            return
        if getattr(self._local, "connection", None) is None:
            self._local.connection = app.connection_for_write(settings.CELERY_BROKER_URL, transport_options=IMPATIENT)
        try:
            task.apply_async(ids, retry=False, producer=app.amqp.Producer(self._local.connection, auto_declare=False))
        except Exception as error:
            log.warning("Could not enqueue %s%s; the sweep will: %s", task.name, ids, error)
            self._resting_until = time.monotonic() + REST_AFTER_FAILURE
            self._local.connection = None


class Lane:
    """One queue of the embedded mode, with threads of its own. Work left when the process ends is swept up later."""

    def __init__(self, width: int) -> None:
        self._width = width
        self._queue: SimpleQueue[tuple[Task, Ids]] = SimpleQueue()
        self._waiting: set[tuple[str, Ids]] = set()
        self._lock = threading.Lock()
        self._threads: list[threading.Thread] = []

    @property
    def depth(self) -> int:
        return self._queue.qsize()

    def put(self, task: Task, ids: Ids) -> None:
        with self._lock:
            if (task.name, ids) not in self._waiting:
                self._waiting.add((task.name, ids))
                self._queue.put((task, ids))
            self._threads = [thread for thread in self._threads if thread.is_alive()]
            while len(self._threads) < self._width:
                self._threads.append(threading.Thread(target=self._work, daemon=True))
                self._threads[-1].start()

    def _work(self) -> None:
        while True:
            task, ids = self._queue.get()
            with self._lock:
                self._waiting.discard((task.name, ids))
            try:
                task(*ids)
            except Exception:
                log.exception("Task %s%s failed", task.name, ids)
            finally:
                close_old_connections()


_publisher = Publisher()
# A second thread goes on marking while the first waits for a slow answer to reach its limit.
_lanes = {MARKING: Lane(2), SLOW: Lane(1)}
