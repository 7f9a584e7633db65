"""Whether two marking workers, which share only Redis and PostgreSQL, mark twice as fast as one."""

import subprocess
import sys
import time
from contextlib import closing

from benchmarks.load.stages import IN_THE_EXAM
from tests.services.deployment import Deployment
from tests.services.servers import wait_for

TARGET = 1.7
ROUNDS = 2
SUM = "sum(n * n for n in range(30_000_000))"


def scale_out(site: Deployment, scripts: int) -> list[str]:
    """Marks some of the exam's scripts again. One worker and two take turns, and warm up first."""
    for service in ("web", "marking", "slow"):
        site.kill(service)
    site.dotenv["ASSESS_MARKING_PROCESSES"] = "1"
    seconds = {1: 0.0, 2: 0.0}
    for workers in [1, 2] * ROUNDS:
        names = [f"worker{number}" for number in range(workers)]
        for name in names:
            site.start("marking", name)
        _mark_again(site, scripts, scripts // 4 * workers)
        seconds[workers] += _mark_again(site, 0, scripts)
        for name in names:
            site.kill(name)
    one, two = (scripts * ROUNDS / seconds[workers] for workers in (1, 2))
    print(f"\nOne worker marks {one:.1f} scripts a second, and two {two:.1f}: {two / one:.2f} times as many.")
    print(f"Two processes that only add numbers do {2 * _time_sums(1) / _time_sums(2):.2f} times as much as one.")
    return ["scaling out"] * (two / one < TARGET)


def _mark_again(site: Deployment, first: int, count: int) -> float:
    """Seconds from the first batch to the last, since the sweep may take ten to find them."""
    chosen = f"SELECT sent.id FROM attempts_submission AS sent {IN_THE_EXAM} ORDER BY 1 LIMIT {count} OFFSET {first}"
    with closing(site.connect()) as connection:
        connection.execute(f"DELETE FROM attempts_marking WHERE submission_id IN ({chosen})")
        connection.execute(
            "INSERT INTO attempts_pending (submission_id, retry_at, failures, unfinished, error) "
            f"SELECT id, now(), 0, 0, '' FROM ({chosen}) AS chosen"
        )
        connection.commit()
        connection.autocommit = True
        wait_for(lambda: connection.execute("SELECT 1 FROM attempts_pending WHERE unfinished > 0").fetchone())
        began = time.monotonic()
        wait_for(lambda: not connection.execute("SELECT 1 FROM attempts_pending LIMIT 1").fetchone(), 600)
        return time.monotonic() - began


def _time_sums(processes: int) -> float:
    began = time.monotonic()
    for process in [subprocess.Popen([sys.executable, "-c", SUM]) for _ in range(processes)]:
        process.wait()
    return time.monotonic() - began
