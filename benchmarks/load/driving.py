"""Seeds a deployment, sets Locust on it, and measures what its processes use."""

import json
import signal
import sys
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from math import ceil
from pathlib import Path
from typing import Any

import psutil

from tests.services.deployment import PROXIED, Deployment
from tests.services.servers import running, wait_for

PAGE_TARGET, FEEDBACK_TARGET = 500, 1000
# Locust is stopped this long after a run should have ended.
GRACE = 60


@dataclass(frozen=True)
class Timing:
    """Times are in milliseconds."""

    count: int
    errors: int
    median: float
    p95: float
    longest: float


@dataclass(frozen=True)
class Run:
    timings: Mapping[str, Timing]
    errors: list[str]
    began: float
    seconds: float
    all_started: float

    def done(self, *names: str) -> int:
        return sum(timing.count - timing.errors for name, timing in self.timings.items() if name in names)

    @property
    def too_slow(self) -> list[str]:
        targets = {name: FEEDBACK_TARGET if name.endswith("feedback") else PAGE_TARGET for name in self.timings}
        return [name for name, target in targets.items() if self.timings[name].p95 > target]


def stop_cleanly_on_sigterm() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped."))


def seeding(site: Deployment, function: str, *arguments: object) -> str:
    """Call a function of `benchmarks.load.seeding` inside the deployment, and return what it printed."""
    code = f"from benchmarks.load import seeding; seeding.{function}(*{arguments!r})"
    return site.run("assess", "shell", "--no-imports", "-c", code).decode()


def make_plan(site: Deployment) -> dict[str, Any]:
    seeding(site, "write_plan", str(site.folder / "plan.json"))
    return json.loads((site.folder / "plan.json").read_text())


def locust(
    site: Deployment, kind: str, users: int, seconds: float, until: Callable[[], bool] | None = None, **orders: float
) -> Run:
    """Runs one kind of user for so many `seconds`, or `until` something is so."""
    files = {name: site.folder / f"{name}.json" for name in ("orders", "plan", "boxes", "figures")}
    files["orders"].write_text(json.dumps({"headers": PROXIED} | files | orders, default=str))
    files["figures"].unlink(missing_ok=True)
    command = [sys.executable, "-m", "locust", "--locustfile", Path(__file__).with_name("locustfile.py"), "--headless"]
    command += [f"--host={site.address}", f"--users={users}", f"--spawn-rate={users}", f"--run-time={ceil(seconds)}"]
    command += ["--only-summary", kind]
    env, log = site.env | {"LOAD_ORDERS": str(files["orders"])}, site.folder / "locust.log"
    with log.open("w") as output, running(*command, env=env, cwd=site.folder, stdout=output, stderr=output) as driver:
        wait_for(lambda: driver.poll() is not None or (until and until()), seconds + GRACE)
    if not files["figures"].exists():
        raise RuntimeError(f"Locust gave no figures:\n{log.read_text()}")
    figures = json.loads(files["figures"].read_text())
    return Run({name: Timing(*values) for name, values in sorted(figures.pop("timings").items())}, **figures)


def bare_view_rate(site: Deployment) -> float:
    run = locust(site, "BareView", users=16, seconds=5)
    return run.done("bare view") / run.seconds


def services_of(site: Deployment) -> list[str]:
    return [*site.processes, *(["database"] if site.postgresql else [])]


def cpu_seconds(site: Deployment) -> Counter[str]:
    """So far, by service."""
    used: Counter[str] = Counter()
    for service in services_of(site):
        for process in site.family(service):
            with suppress(psutil.NoSuchProcess):
                times = process.cpu_times()
                used[service] += times.user + times.system + times.children_user + times.children_system
    return used


def megabytes(site: Deployment) -> Counter[str]:
    """By service. This is PSS, which divides shared pages among the processes that share them, and so adds up."""
    used: Counter[str] = Counter()
    for service in services_of(site):
        for process in site.family(service):
            with suppress(psutil.NoSuchProcess):
                memory = process.memory_full_info()
                used[service] += getattr(memory, "pss", memory.uss) / 1e6
    return used
