"""Seeds a deployment, sets Locust on it, and measures what its processes use."""

import json
import signal
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from tests.services.deployment import PROXIED, Deployment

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
    seconds: float
    all_started: float
    cpu_seconds: float

    def done(self, *names: str) -> int:
        return sum(timing.count - timing.errors for name, timing in self.timings.items() if name in names)

    @property
    def too_slow(self) -> list[str]:
        targets = {name: FEEDBACK_TARGET if name == "feedback" else PAGE_TARGET for name in self.timings}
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


def exam_day(site: Deployment, candidates: int, practisers: int, rate: float, arrival: int, steady: int) -> Run:
    orders = {"candidates": candidates, "practisers": practisers, "rate": rate, "arrival": arrival, "steady": steady}
    return locust(site, "ExamDay", candidates + practisers, arrival + steady + GRACE, orders)


def locust(site: Deployment, kind: str, users: int, seconds: int, orders: Mapping[str, float] | None = None) -> Run:
    files = {name: site.folder / f"{name}.json" for name in ("orders", "plan", "figures")}
    files["orders"].write_text(json.dumps({"headers": PROXIED} | files | dict(orders or {}), default=str))
    files["figures"].unlink(missing_ok=True)
    command = [sys.executable, "-m", "locust", "--locustfile", Path(__file__).with_name("locustfile.py"), "--headless"]
    command += [f"--host={site.address}", f"--users={users}", f"--spawn-rate={users}", f"--run-time={seconds}"]
    command += ["--only-summary", "--stop-timeout=5", kind]
    env = site.env | {"LOAD_ORDERS": str(files["orders"])}
    before = _cpu_seconds(site)
    done = subprocess.run(command, env=env, cwd=site.folder, capture_output=True, text=True, timeout=seconds + GRACE)
    if not files["figures"].exists():
        raise RuntimeError(f"Locust gave no figures:\n{done.stderr}")
    figures = json.loads(files["figures"].read_text())
    timings = {name: Timing(*values) for name, values in sorted(figures.pop("timings").items())}
    return Run(timings, cpu_seconds=_cpu_seconds(site) - before, **figures)


def services_of(site: Deployment) -> list[str]:
    return [*site.processes, *(["database"] if site.postgresql else [])]


def _cpu_seconds(site: Deployment) -> float:
    total = 0.0
    for process in (process for service in services_of(site) for process in site.family(service)):
        with suppress(psutil.NoSuchProcess):
            times = process.cpu_times()
            total += times.user + times.system + times.children_user + times.children_system
    return total
