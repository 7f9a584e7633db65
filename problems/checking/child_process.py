"""The child's side of `problems.checking.limits`: it takes jobs, bounds them, and says where one was stopped."""

import gc
import math
import pickle
import signal
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import IO, Any

from graders.marking.runs import Runs
from problems.errors import Complaints, Problem, QuestionError, Where, subject_of
from problems.format.yaml_text import read_yaml

if sys.platform != "win32":
    import resource

MEGABYTES = 1024
# Of Python's memory, at about 100 bytes each. A child whose caches have grown to this makes way for a new one.
MOST_BLOCKS = 2_000_000
# Python's own thresholds would have every job stop to search those caches, which hold no garbage.
COLLECTING = (20_000, 10, 3)
IDLE_SECONDS = 900
# On the clock, a job is given this many times its processor time.
GRACE = 3
# How long after its time is up a child is killed, if it is too deep in compiled code to notice.
LAST_SECONDS = 2


@dataclass(frozen=True)
class Job:
    work: Callable[..., Any]
    source: str
    arguments: tuple[Any, ...]
    seconds: float


@dataclass(frozen=True)
class Outcome:
    """A child that is `spent` has grown large, or was interrupted and may hold half-made state."""

    value: Any = None
    problems: tuple[Problem, ...] = ()
    spent: bool = False
    trace: str = ""


class OutOfTime(BaseException):
    """Not an `Exception`, so that no library takes it for a failure of its own and tries another way."""


def overrun(seconds: float) -> str:
    return f"took longer than the limit of {seconds:g} s, and was stopped. Look for a hard integral or a huge power."


def serve() -> None:
    """Answer jobs from standard input until it closes, or none has come for a while."""
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    gc.set_threshold(*COLLECTING)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        signal.signal(signal.SIGPROF, _interrupt)
        _set_limit(resource.RLIMIT_CORE, 0)
        _set_limit(resource.RLIMIT_AS, MEGABYTES << 20)
    with suppress(EOFError):
        while True:
            job = pickle.load(requests)
            _send(Outcome(), replies)
            outcome = _attempt(job)
            _send(replace(outcome, spent=True) if sys.getallocatedblocks() > MOST_BLOCKS else outcome, replies)


def _send(outcome: Outcome, replies: IO[bytes]) -> None:
    replies.write(pickle.dumps(outcome))
    replies.flush()


def _attempt(job: Job) -> Outcome:
    try:
        with _timed(job.seconds):
            return Outcome(job.work(job.source, *job.arguments))
    except QuestionError as error:
        return Outcome(problems=error.problems)
    except (Exception, OutOfTime) as error:
        interrupted = isinstance(error, OutOfTime | MemoryError)
        return Outcome(problems=_explain(error, job), spent=interrupted, trace=traceback.format_exc(limit=-20))


@contextmanager
def _timed(seconds: float) -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    signal.setitimer(signal.ITIMER_REAL, GRACE * seconds)
    signal.signal(signal.SIGALRM, _interrupt)
    _set_limit(resource.RLIMIT_CPU, math.ceil(time.process_time() + seconds + LAST_SECONDS))
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        # Left to its default, the next alarm ends the process.
        signal.setitimer(signal.ITIMER_REAL, IDLE_SECONDS)
        signal.signal(signal.SIGALRM, signal.SIG_DFL)


def _interrupt(*_: object) -> None:
    raise OutOfTime


def _set_limit(kind: int, most: int) -> None:
    # macOS refuses a limit on memory, and a container may have set a lower one already.
    with suppress(ValueError, OSError):
        resource.setrlimit(kind, (most, resource.getrlimit(kind)[1]))


def _explain(error: BaseException, job: Job) -> tuple[Problem, ...]:
    where = _place_of(error)
    complaints = Complaints(read_yaml(job.source).lines if where else {})
    complaints.add(where, f"{subject_of(where) if where else 'Working the question'} {_befell(error, job.seconds)}")
    return complaints.problems


def _befell(error: BaseException, seconds: float) -> str:
    if isinstance(error, OutOfTime):
        return overrun(seconds)
    if isinstance(error, MemoryError):
        return f"needed more than the limit of {MEGABYTES} MB of memory, and was stopped."
    if isinstance(error, RecursionError):
        return "is nested too deeply. Break it into shorter steps."
    return "met a fault that Assess cannot explain. Try writing it another way."


def _place_of(error: BaseException) -> Where:
    """The innermost step that was being worked, or else the place that `Complaints.at` noted."""
    frames = (frame for frame, _ in traceback.walk_tb(error.__traceback__))
    steps = [frame.f_locals["step"] for frame in frames if frame.f_code is Runs.derived.__code__]
    return ("working", steps[-1]) if steps else getattr(error, "where", ())
