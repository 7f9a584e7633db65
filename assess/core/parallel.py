"""Spreads a command's work over the cores.

This process starts on the work at once, and is joined by others if it lasts. It never waits for them: when it has
nothing else left, it does whatever they have not sent back. So one that is slow to start, or is killed, costs nothing.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from typing import IO, Any, Generic, TypeVar

from assess.core.memory import collect_seldom
from assess.core.progress import Progress

# A job that is over in this time starts no other process.
ALONE_SECONDS = 1.0
# Each holds about 100 MB.
MOST_PROCESSES = 8
# How much work a worker is sent at a time.
BATCH_SECONDS = 0.2

T = TypeVar("T")
R = TypeVar("R")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(
    work: Callable[[T], R], items: Sequence[T], doing: str, unit: str, key: Callable[[T], Any] | None = None
) -> Iterator[R]:
    """`map(work, items)`, with a progress bar. `work` may be run twice on an item, and is pickled with its results.

    Items are worked in the order of their `key`, so that those that use the same caches stay in one process.
    """
    order = sorted(range(len(items)), key=lambda index: key(items[index]) if key else index)
    with Progress(doing, len(items), unit) as progress, ExitStack() as workers:
        job = _Job(work, items, order, progress)
        for _ in range(min(cores(), MOST_PROCESSES, len(items)) - 1):
            workers.callback(_Worker(job).stop)
        for index in range(len(items)):
            result = job.result(index)
            with progress.aside():
                yield result


class _Job(Generic[T, R]):
    """Each process has a share of the items' places. One whose share runs out takes the far half of the largest."""

    def __init__(self, work: Callable[[T], R], items: Sequence[T], order: Sequence[int], progress: Progress) -> None:
        self.work, self.items = work, items
        self._progress = progress
        self._results: dict[int, R] = {}
        self._shares: dict[object, deque[int]] = {self: deque(order)}
        self._lock = threading.Lock()

    def result(self, wanted: int) -> R:
        """Works in this process until it is known."""
        while wanted not in self._results:
            [index] = self.take(self, 1) or [wanted]
            self.keep({index: self.work(self.items[index])})
        return self._results[wanted]

    def take(self, taker: object, most: int) -> list[int]:
        with self._lock:
            if not (share := self._shares.setdefault(taker, deque())):
                largest = max(self._shares.values(), key=len)
                share.extendleft([largest.pop() for _ in range((len(largest) + 1) // 2)])
            return [share.popleft() for _ in range(min(most, len(share)))]

    def keep(self, results: dict[int, R]) -> None:
        with self._lock:
            self._results |= results
            self._progress.done = len(self._results)


class _Worker:
    """Another process, and the thread that feeds it. It is a fresh Python, since not every platform can fork."""

    def __init__(self, job: _Job[Any, Any]) -> None:
        self._job = job
        self._process: subprocess.Popen[bytes] | None = None
        self._stopped = threading.Event()
        self._lock = threading.Lock()
        self._feeder = threading.Thread(target=self._run, daemon=True)
        self._feeder.start()

    def stop(self) -> None:
        with self._lock:
            self._stopped.set()
            if self._process:
                self._process.kill()
        self._feeder.join()

    def _run(self) -> None:
        self._stopped.wait(ALONE_SECONDS)
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            with self._lock:
                if self._stopped.is_set():
                    return
                process = self._process = _start()
            with process:
                assert process.stdin and process.stdout
                self._feed(process.stdin, process.stdout)

    def _feed(self, requests: IO[bytes], replies: IO[bytes]) -> None:
        # It answers once it has imported what the work needs. Until then it is given no share.
        _send(self._job.work, requests)
        pickle.load(replies)
        size = 1
        while batch := self._job.take(self, size):
            began = time.monotonic()
            _send({index: self._job.items[index] for index in batch}, requests)
            self._job.keep(pickle.load(replies))
            size = 2 * len(batch) if time.monotonic() - began < BATCH_SECONDS else max(1, size // 2)


def _start() -> subprocess.Popen[bytes]:
    """Out of reach of Ctrl-C, so that only the command answers to it."""
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def serve() -> None:
    """A worker's life. It ends quietly at any fault, since the command will meet that for itself, or has gone."""
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    collect_seldom()
    with suppress(Exception):
        work = pickle.load(requests)
        _send(None, replies)
        while True:
            _send({index: work(item) for index, item in pickle.load(requests).items()}, replies)
    # Python's own exit would complain of a reply that it cannot send.
    os._exit(0)


def _send(value: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(value))
    pipe.flush()
