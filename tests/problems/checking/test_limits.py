"""The limits are real: these tests start processes, and set them work that would not end."""

import os
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

from problems import QuestionError, parse_question
from problems.checking.limits import check_within_limits, limited
from problems.library.registry import FUNCTIONS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the limits on memory and processor time need Linux")

SOURCE = """\
id: trial
title: Trial
working:
  first: 2
  second: sign(first)
  third: second + 1
parts:
  third: {ask: Find it.}
"""


def process_id(source):
    return os.getpid()


def spin(value):
    while True:
        pass


def hoard(value):
    return bytearray(2 << 30)


def stumble(value):
    raise KeyError("unforeseen")


def work_with(source, stand_in):
    """Works the question with `stand_in` where it calls sign()."""
    real = FUNCTIONS["sign"]
    FUNCTIONS["sign"] = replace(real, call=stand_in)
    try:
        return parse_question(f"{source}# {stand_in.__name__}").variant().answers()
    finally:
        FUNCTIONS["sign"] = real


def go_deaf():
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPROF, signal.SIGALRM})


def spin_deaf(source):
    go_deaf()
    spin(source)


def sleep_deaf(source):
    go_deaf()
    time.sleep(600)


def failure_of(work, *arguments, seconds=10):
    with pytest.raises(QuestionError) as raised:
        limited(work, SOURCE, *arguments, seconds=seconds)
    (problem,) = raised.value.problems
    return str(problem)


def is_alive(pid):
    return Path(f"/proc/{pid}").exists()


def test_the_work_is_done_in_another_process_which_is_used_again():
    assert limited(process_id, SOURCE) == limited(process_id, SOURCE) != os.getpid()


def test_an_endless_step_is_stopped_and_named_with_its_line():
    child = limited(process_id, SOURCE)
    assert failure_of(work_with, spin, seconds=1).startswith("line 5: Step second took longer than the limit of 1 s")
    assert not is_alive(child)


def test_a_step_that_wants_too_much_memory_is_stopped_and_named():
    assert failure_of(work_with, hoard).startswith("line 5: Step second needed more than the limit of 1024 MB")


def test_an_unforeseen_exception_is_a_problem_with_a_line():
    assert failure_of(work_with, stumble).startswith("line 5: Step second met a fault that Assess cannot explain. Try")


@pytest.mark.parametrize("work", [spin_deaf, sleep_deaf])
def test_a_child_that_does_not_stop_itself_is_killed(work):
    child = limited(process_id, SOURCE)
    assert "was stopped" in failure_of(work, seconds=0.2)
    assert not is_alive(child)


def test_a_child_that_died_while_idle_is_replaced_without_blaming_the_file():
    os.kill(limited(process_id, SOURCE), signal.SIGKILL)
    assert check_within_limits(SOURCE) == ()


def test_threads_each_get_their_own_answer():
    sources = [SOURCE.replace("second + 1", f"unknown{n} + 1") for n in range(6)]
    with ThreadPoolExecutor(2) as pool:
        for n, found in enumerate(pool.map(check_within_limits, sources)):
            assert f"unknown{n}" in found[0].message


@pytest.mark.parametrize(
    "source",
    [
        SOURCE.replace("first: 2", "first: 9^9^9^9"),
        SOURCE.replace("first: 2", "first: " + "(" * 5000 + "2" + ")" * 5000),
        SOURCE + "#" * 200_000,
        SOURCE + "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(40)),
    ],
    ids=["huge power", "deep brackets", "oversized", "aliases"],
)
def test_a_monstrous_file_is_reported(source):
    assert check_within_limits(source)
