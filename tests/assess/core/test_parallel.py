import io
import os
import sys
import time
from functools import partial
from pathlib import Path

import psutil
import pytest

from assess.core import parallel, progress
from assess.core.parallel import in_parallel


class Terminal(io.StringIO):
    def isatty(self):
        return True


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def square(command: int, signal: Path, worker_dies: bool, number: int) -> tuple[int, int]:
    """The command holds back until a worker has begun a second item, or has died at its first."""
    if os.getpid() == command:
        wait_until(lambda: signal.exists() and len(signal.read_text()) >= (1 if worker_dies else 2))
    else:
        with signal.open("a") as file:
            file.write(".")
        if worker_dies:
            os._exit(1)
    return number**2, os.getpid()


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(parallel, "cores", lambda: 2)
    monkeypatch.setattr(parallel, "ALONE_SECONDS", 0)


def new_children(before):
    return set(psutil.Process().children()) - before


@pytest.mark.parametrize(("worker_dies", "processes"), [(False, 2), (True, 1)])
def test_every_result_comes_in_order_even_if_a_worker_dies(two_cores, tmp_path, worker_dies, processes):
    before = set(psutil.Process().children())
    work = partial(square, os.getpid(), tmp_path / "signal", worker_dies)
    squares, pids = zip(*in_parallel(work, range(8), "Squaring", "numbers", key=lambda each: each % 3), strict=True)
    assert squares == (0, 1, 4, 9, 16, 25, 36, 49)
    assert len(set(pids)) == processes
    assert not new_children(before)


def test_an_interruption_leaves_no_process_behind(two_cores):
    before = set(psutil.Process().children())
    with pytest.raises(KeyboardInterrupt):
        for _ in in_parallel(abs, range(8), "Waiting", "numbers"):
            wait_until(lambda: new_children(before))
            raise KeyboardInterrupt
    assert not new_children(before)


def test_a_short_job_starts_no_process(monkeypatch):
    started = []
    monkeypatch.setattr(parallel, "ALONE_SECONDS", 60)
    monkeypatch.setattr(parallel, "_start", lambda: started.append(True))
    assert list(in_parallel(abs, [-1, 2, -3], "Unsigning", "numbers")) == [1, 2, 3]
    assert not started


def test_progress_is_drawn_on_a_terminal_and_nowhere_else(monkeypatch):
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    monkeypatch.setattr(progress, "REDRAW_SECONDS", 0.01)
    pipe, terminal = io.StringIO(), Terminal()
    monkeypatch.setattr(sys, "stderr", pipe)
    with progress.Progress("Marking", 4, "scripts"):
        time.sleep(0.1)
    monkeypatch.setattr(sys, "stderr", terminal)
    with progress.Progress("Marking", 4, "scripts") as shown:
        shown.done = 3
        wait_until(lambda: "3/4 scripts" in terminal.getvalue())
    assert "Marking:  75%" in terminal.getvalue()
    assert not pipe.getvalue()
