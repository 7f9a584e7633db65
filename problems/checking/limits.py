"""Works an unpublished question file in a child process, under limits of time and memory.

The child stops itself when its processor time is up, and so can say where it was. One that does not is killed.
Children are started with `subprocess`, since a Celery worker's processes may not use `multiprocessing`.
"""

import atexit
import logging
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, LifoQueue, SimpleQueue
from typing import IO, Any, TypeVar

from problems.checking.checks import check_source
from problems.checking.child_process import GRACE, LAST_SECONDS, Job, Outcome, overrun
from problems.errors import Problem, QuestionError

# Processor time, so that a busy machine does not fail a sound question.
PREVIEW_SECONDS = 10
CHECK_SECONDS = 20
START_SECONDS = 60
CHILDREN = 3

T = TypeVar("T")
log = logging.getLogger(__name__)


def limited(
    work: Callable[..., T], source: str, *arguments: Any, seconds: float = PREVIEW_SECONDS, urgent: bool = False
) -> T:
    """`work(source, *arguments)`, for a function that can be imported. Any failure is raised as a `QuestionError`.

    `urgent` work has children of its own, so it never waits behind the rest.
    """
    children = _children[urgent]
    child = children.get()
    try:
        outcome = child.run(Job(work, source, arguments, seconds))
    except BaseException:
        child.stop()
        raise
    finally:
        children.put(child)
    if outcome.trace:
        log.info("A question file could not be worked:\n%s", outcome.trace)
    if outcome.problems:
        raise QuestionError(outcome.problems)
    return outcome.value


def check_within_limits(source: str) -> tuple[Problem, ...]:
    try:
        return limited(check_source, source, seconds=CHECK_SECONDS)
    except QuestionError as error:
        return error.problems


class _Child:
    """A process that is started when it is first wanted, and again after it has been stopped."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._replies: SimpleQueue[Outcome | None] = SimpleQueue()

    def run(self, job: Job) -> Outcome:
        # An idle child ends itself, so the first try may find it gone.
        if not self._hand_over(job) and not self._hand_over(job):
            return _failure("The process that works questions could not be started. The fault is not in this file.")
        try:
            outcome = self._replies.get(timeout=GRACE * job.seconds + LAST_SECONDS)
        except Empty:
            outcome = _failure(f"Working the question {overrun(job.seconds)}")
        outcome = outcome or _failure("Working the question passed a limit of time or memory, and was stopped.")
        if outcome.spent:
            self.stop()
        return outcome

    def stop(self) -> None:
        if process := self._process:
            self._process = None
            process.kill()
            process.wait()
            assert process.stdin
            with suppress(OSError):
                process.stdin.close()

    def _hand_over(self, job: Job) -> bool:
        """The child answers once it has imported what the job needs, so starting up is not charged to the file."""
        with suppress(OSError, Empty):
            requests = (self._process or self._start()).stdin
            assert requests
            requests.write(pickle.dumps(job))
            requests.flush()
            if self._replies.get(timeout=START_SECONDS):
                return True
        self.stop()
        return False

    def _start(self) -> subprocess.Popen[bytes]:
        # Each BLAS thread reserves memory, and no question's matrices are large enough to want a second.
        threads = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", "from problems.checking.child_process import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | threads | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
        self._replies = SimpleQueue()
        threading.Thread(target=_listen, args=(self._process.stdout, self._replies), daemon=True).start()
        return self._process


def _listen(pipe: IO[bytes], replies: SimpleQueue[Outcome | None]) -> None:
    """In a thread, because a pipe cannot be read with a timeout on every platform. None is the child's end."""
    try:
        with pipe, suppress(EOFError, pickle.UnpicklingError):
            while True:
                replies.put(pickle.load(pipe))
    finally:
        replies.put(None)


def _failure(message: str) -> Outcome:
    return Outcome(problems=(Problem(None, message),), spent=True)


def _begin_afresh() -> None:
    """A forked process must not talk to its parent's children."""
    global _children
    # Last in, first out: a second process starts only while the first is busy.
    _children = {urgent: LifoQueue() for urgent in (False, True)}
    for children in _children.values():
        for _ in range(CHILDREN):
            children.put(_Child())


@atexit.register
def _stop_idle_children() -> None:
    for child in [child for children in _children.values() for child in children.queue]:
        child.stop()


_children: dict[bool, LifoQueue[_Child]]
_begin_afresh()
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_begin_afresh)
