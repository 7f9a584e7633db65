"""Faults under load, on loopback, against the processes of docker-compose.yml and servers of its own.

    python -m benchmarks.faults [--help]

Students keep saving and submitting while parts of the site are killed. Afterwards, what each was told is compared
with what the database holds. The exit status is 1 if an answer was lost or marked twice, or a target is missed.
"""

import argparse
import json
import re
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from itertools import pairwise
from uuid import uuid4

import psutil
from redis import Redis

from benchmarks.load import driving
from benchmarks.load.crowd import Crowd, working_for
from benchmarks.load.protocol import PAD
from benchmarks.load.stages import ring_the_bell
from tests.services.deployment import Deployment, deployed
from tests.services.servers import wait_for

QUESTION, PART, WRITTEN_PART = "principal-axes", "angle", "modification"
QUEUE = "assess:marking"
SLOWEST_SAVE_WITHOUT_REDIS = 2.0

# Waits while a fault lasts.
Linger = Callable[[], None]


@contextmanager
def caught_writing(site: Deployment, table: str) -> Iterator[None]:
    """Holds a process in the middle of a transaction that writes to `table`, so that a kill lands just there."""
    with closing(site.connect()) as connection:
        connection.execute(f"LOCK TABLE {table} IN SHARE MODE")
        wait_for(lambda: site.sql(f"SELECT 1 FROM pg_locks WHERE relation = '{table}'::regclass AND NOT granted"))
        yield


def kill_a_worker_in_mid_task(site: Deployment, linger: Linger) -> None:
    with caught_writing(site, "attempts_marking"):
        site.kill("marking")
    linger()
    site.start("marking")


def kill_web_processes_in_mid_upload(site: Deployment, linger: Linger) -> None:
    with caught_writing(site, "attempts_page"):
        for process in site.family("web")[1:]:
            process.kill()
    linger()


def kill_web_processes_in_mid_request(site: Deployment, linger: Linger) -> None:
    """The server itself is left to replace them."""
    with caught_writing(site, "attempts_pending"):
        for process in site.family("web")[1:]:
            process.kill()
    linger()


def stop_redis_and_bring_it_back_empty(site: Deployment, linger: Linger) -> None:
    with workers_paused(site):
        site.kill("redis")
    linger()
    site.start("redis")


def freeze_redis(site: Deployment, linger: Linger) -> None:
    """Worse than stopping it: connections are accepted and never answered."""
    site.signal("redis", signal.SIGSTOP)
    linger()
    site.signal("redis", signal.SIGCONT)


def crash_and_restart_postgresql(site: Deployment, linger: Linger) -> None:
    site.postgresql.crash()
    linger()
    site.postgresql.start()


def deliver_tasks_twice(site: Deployment, linger: Linger) -> None:
    """Each copy is next to its original, so that two processes take the same submission together."""
    with workers_paused(site) as redis:
        while message := redis.rpop(QUEUE):
            copy = json.loads(message)
            copy["properties"]["delivery_tag"] = str(uuid4())
            redis.lpush("copies", message, json.dumps(copy))
        while redis.rpoplpush("copies", QUEUE):
            pass
    linger()


def kill_the_worker_and_postgresql_at_the_bell(site: Deployment, linger: Linger) -> None:
    """Time runs out for four candidates in five. The worker dies as it closes them, and then the database."""
    ring_the_bell(site, 0, "seat % 5 > 0")
    with caught_writing(site, "attempts_attempt"):
        site.kill("marking")
    site.start("marking")
    with caught_writing(site, "attempts_marking"):
        site.postgresql.crash()
    linger()
    site.postgresql.start()
    wait_for(lambda: not site.sql("SELECT 1 FROM attempts_attempt WHERE closed_at IS NULL AND ends_at < now()"))


@contextmanager
def workers_paused(site: Deployment) -> Iterator[Redis]:
    """Until the queue holds some marking."""
    site.signal("marking", signal.SIGSTOP)
    with Redis(port=site.redis_port, host="127.0.0.1") as redis:
        wait_for(lambda: sum(b"mark_submission" in message for message in redis.lrange(QUEUE, 0, -1)) >= 3)
        yield redis
    site.signal("marking", signal.SIGCONT)


FAULTS = (
    deliver_tasks_twice,
    kill_web_processes_in_mid_request,
    kill_web_processes_in_mid_upload,
    crash_and_restart_postgresql,
    kill_a_worker_in_mid_task,
    freeze_redis,
    stop_redis_and_bring_it_back_empty,
    kill_the_worker_and_postgresql_at_the_bell,
)
WITHOUT_REDIS = (freeze_redis, stop_redis_and_bring_it_back_empty)


def gather(site: Deployment, students: int, rate: float) -> Crowd:
    """Half of them sit an exam, and half practise."""
    driving.seeding(site, "found", students // 2, students // 2, (QUESTION,), (WRITTEN_PART,))
    return Crowd(site, driving.make_plan(site), PART, WRITTEN_PART, rate)


def wait_until_marked(site: Deployment) -> None:
    """Until everything stored so far is marked, whatever arrives meanwhile."""
    ((newest,),) = site.sql("SELECT coalesce(max(id), 0) FROM attempts_submission")
    wait_for(lambda: not site.sql(f"SELECT 1 FROM attempts_pending WHERE submission_id <= {newest}"), 180)


def discrepancies(site: Deployment, crowd: Crowd) -> list[str]:
    """Where the database differs from what the students were told."""
    entries = Counter(site.sql("SELECT script_id, part, text, status FROM attempts_entry"))
    markings = site.sql(
        f"SELECT script_id, parts -> '{PART}' ->> 'text', sent.working, marking.working, answers ->> '{WRITTEN_PART}' "
        "FROM attempts_marking AS marking JOIN attempts_submission AS sent ON sent.id = submission_id ORDER BY sent.id"
    )
    marked = Counter((script, text) for script, text, *_ in markings)
    found = [
        f"{(script, each)} is saved {times} times"
        for script, text in crowd.saved
        for part, each in ((PART, text), (PAD, working_for(text)))
        if (times := entries[script, part, each, "saved"]) != 1
    ]
    found += [
        f"{late} came late and was not kept" for late in crowd.late if not entries[late[0], PART, late[1], "late"]
    ]
    found += [f"{answer} is marked {marked[answer]} times" for answer in crowd.submitted if marked[answer] != 1]
    found += [f"{answer} is marked, but was never submitted" for answer in marked.keys() - set(crowd.submitted)]
    found += [
        f"{(script, text)} is marked without its working"
        for script, text, working, lines, _ in markings
        if working != working_for(text) or len(lines) != len(working.splitlines())
    ]
    found += _lost_pages(site, crowd, {script: written or "" for script, *_, written in markings})
    return found + ["a worker tried to store a second marking"] * ("IntegrityError" in site.log("marking"))


def _lost_pages(site: Deployment, crowd: Crowd, handed_in: Mapping[int, str]) -> Iterator[str]:
    stored = {key for (key,) in site.sql("SELECT key FROM attempts_page WHERE length(jpeg) > 0")}
    for script, lists in crowd.pages.items():
        for before, after in pairwise([[], *lists]):
            if len(set(after) - set(before)) != 1 or not set(before[-1:]) <= set(after):
                yield f"an upload changed the pages of {script} from {before} to {after}"
        if lists and (re.findall(r"\[page (\w+)\]", handed_in[script]) != lists[-1] or set(lists[-1]) - stored):
            yield f"script {script} was not handed in with its pages"


def suffer(site: Deployment, crowd: Crowd, fault: Callable[[Deployment, Linger], None], seconds: float) -> list[str]:
    """Prints one line, and returns the targets missed."""
    first, name = len(crowd.requests), fault.__name__.replace("_", " ")
    fault(site, lambda: time.sleep(seconds))
    mended = time.monotonic()
    wait_until_marked(site)
    recovery = time.monotonic() - mended
    time.sleep(seconds)
    requests = crowd.requests[first:]
    failed = sum(not request.acknowledged for request in requests)
    slowest = max(request.seconds for request in requests if request.acknowledged)
    print(f"{name:<44}{len(requests) - failed:>13}{failed:>9}{slowest:>11.2f}{recovery:>14.0f}")
    return [f"saving in 2 s ({name})"] * (
        fault in WITHOUT_REDIS and (failed > 0 or slowest > SLOWEST_SAVE_WITHOUT_REDIS)
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.faults", description="Faults under load.")
    parser.add_argument("--students", type=int, default=100)
    parser.add_argument("--rate", type=float, default=25, help="saves and submissions a second")
    parser.add_argument("--seconds", type=float, default=8, help="how long each fault lasts")
    options = parser.parse_args()
    driving.stop_cleanly_on_sigterm()
    print(f"{psutil.cpu_count()} cores. Load average before the run: {psutil.getloadavg()[0]:.1f}")
    with deployed(durable=True) as site:
        crowd = gather(site, options.students, options.rate)
        print(f"{'Fault':<44}{'acknowledged':>13}{'retried':>9}{'slowest s':>11}{'all marked s':>14}")
        with crowd.at_work():
            missed = [miss for fault in FAULTS for miss in suffer(site, crowd, fault, options.seconds)]
        wait_until_marked(site)
        missed += discrepancies(site, crowd)
    uploads = sum(map(len, crowd.pages.values()))
    print(
        f"{len(crowd.saved):,} saves, {uploads:,} uploads and {len(crowd.submitted):,} submissions were acknowledged."
    )
    print(f"{len(crowd.late):,} saves came after the bell.")
    print("Missed: " + "; ".join(missed) if missed else "Each save is stored once, and each submission marked once.")
    return bool(missed)


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)  # type: ignore[union-attr]
    sys.exit(main())
