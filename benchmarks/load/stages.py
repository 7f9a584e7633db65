"""The stages of an exam under load. Each prints its figures, and returns the targets that it missed."""

import json
import time
from collections import Counter
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.load import driving
from benchmarks.load.driving import Run
from benchmarks.load.protocol import AFTER_THE_BELL
from tests.services.deployment import PROXIED, Deployment

# For each candidate, a second: 75 saves for 3,000, and 2 submissions by the students who practise meanwhile.
SAVES, SUBMISSIONS = 76 / 3000, 2 / 3000
CLOSED_WITHIN, MARKED_WITHIN = 30, 300
# A run that misses its target is left to go on until this.
LONGEST_END = 900
LOCUST_STARTING = 5
OF_THE_EXAM = "attempts_script.attempt_id IN (SELECT id FROM attempts_attempt WHERE ends_at IS NOT NULL)"
IN_THE_EXAM = f"JOIN attempts_script ON attempts_script.id = script_id WHERE {OF_THE_EXAM}"


@dataclass
class Hall:
    site: Deployment
    candidates: int
    practisers: int
    # The most that the site has used at any time that was looked at.
    memory: Counter[str] = field(default_factory=Counter)
    _looked_at: float = 0

    def drive(self, kind: str, seconds: float, until: Callable[[], bool] = bool, **orders: float) -> Run:
        orders = {"candidates": self.candidates, "practisers": self.practisers} | orders
        orders |= {"saves": self.candidates * SAVES, "submissions": self.candidates * SUBMISSIONS}
        users = int(orders["candidates"] + orders["practisers"])
        return driving.locust(self.site, kind, users, seconds, lambda: self._watch_memory() or until(), **orders)

    def _watch_memory(self) -> None:
        if time.monotonic() > self._looked_at + 20:
            self.memory = max(self.memory, driving.megabytes(self.site), key=Counter.total)
            self._looked_at = time.monotonic()

    def print_cpu(self, used: Counter[str], seconds: float) -> None:
        shares = ", ".join(f"{service} {each:.0f}" for service, each in used.most_common() if each >= 0.5)
        print(f"The site used {used.total() / seconds:.2f} cores for {seconds:.0f} s ({shares} s):", end=" ")
        print(f"{used.total() * 1000 / self.candidates:.0f} ms for each candidate.")


class Ending:
    """Watches the database from the bell until every script is marked."""

    def __init__(self, site: Deployment, bell: float, last_turn: float) -> None:
        self.last_turn = last_turn
        self.site, self.bell, self._looked_at = site, bell, 0.0
        self.cpu_at_the_bell: Counter[str] = Counter()
        self.closed_after = self.marked_after = float("inf")

    def is_over(self) -> bool:
        since = time.time() - self.bell
        if since < self._looked_at:
            return False
        self._looked_at = since + 1
        self.cpu_at_the_bell = self.cpu_at_the_bell or driving.cpu_seconds(self.site)
        if self.closed_after > since:
            if not self.site.sql(
                "SELECT 1 FROM attempts_attempt WHERE closed_at IS NULL AND ends_at IS NOT NULL LIMIT 1"
            ):
                self.closed_after = since
        elif self.marked_after > since and not self.site.sql(
            f"SELECT 1 FROM attempts_pending JOIN attempts_submission ON id = submission_id WHERE script_id IN "
            f"(SELECT id FROM attempts_script WHERE {OF_THE_EXAM}) LIMIT 1"
        ):
            self.marked_after = since
        return since >= max(self.marked_after, self.last_turn + 5)


def start(hall: Hall, arrival: int) -> list[str]:
    before = driving.cpu_seconds(hall.site)
    run = hall.drive("Starting", arrival + 5, arrival=arrival, practisers=0)
    started = run.done("page: paper")
    print(f"\nThe start: {started:,} candidates had their papers after {run.all_started:.1f} s.")
    hall.print_cpu(driving.cpu_seconds(hall.site) - before, run.seconds)
    print(f"It has used at most {hall.memory.total():,.0f} MB so far.")
    return _report(run, {"not all started in time": started < hall.candidates or run.all_started > arrival})


def sit_to_the_end(hall: Hall, scripts: Path, steady: int) -> list[str]:
    site = hall.site
    driving.seeding(site, "fill_boxes", str(scripts), str(site.folder / "boxes.json"))
    plan, bell = json.loads((site.folder / "plan.json").read_text()), ring_the_bell(site, LOCUST_STARTING + steady)
    ending = Ending(site, bell, max(int(page["turn"]) for page in plan["sitting"]) / 1000)
    blocks = [site.get(address, PROXIED).json() for address in {page["glance"] for page in plan["sitting"]}]
    plan["stamps"] = {seat: stamp for block in blocks for seat, stamp in block.items()}
    (site.folder / "plan.json").write_text(json.dumps(plan))
    before = driving.cpu_seconds(site)
    run = hall.drive("Sitting", steady + LONGEST_END, ending.is_over, bell=ending.bell)
    used, sat = driving.cpu_seconds(site), ending.bell - run.began
    rate = run.done("save") / sat
    print(f"\nThe exam: {rate:.1f} saves a second.")
    hall.print_cpu(ending.cpu_at_the_bell - before, sat)
    ((scripts_issued,),) = site.sql(f"SELECT count(*) FROM attempts_script WHERE {OF_THE_EXAM}")
    markings = "attempts_marking JOIN attempts_submission AS sent ON sent.id = submission_id"
    ((marked,),) = site.sql(f"SELECT count(*) FROM {markings} {IN_THE_EXAM}")
    print(f"The end: all were closed after {ending.closed_after:.0f} s,", end=" ")
    print(f"and {marked:,} of {scripts_issued:,} scripts were marked after {ending.marked_after:.0f} s.")
    hall.print_cpu(used - ending.cpu_at_the_bell, run.seconds - sat)
    faults = {
        "too few saves": rate < hall.candidates / 40,
        "not closed in time": ending.closed_after > CLOSED_WITHIN,
        "not marked in time": ending.marked_after > MARKED_WITHIN,
        "not each marked once": marked != scripts_issued,
        "not every page closed": run.done(f"{AFTER_THE_BELL}page: closed") != hall.candidates,
    }
    return _report(run, faults)


def ring_the_bell(site: Deployment, seconds: float, whose: str = "true") -> float:
    """Has the attempts that meet an SQL condition end so many seconds from now, and says when that is."""
    bell = int(time.time() + seconds)
    moment = time.strftime("%Y-%m-%d %H:%M:%S", time.gmtime(bell)) + ("Z" if site.postgresql else "")
    with closing(site.connect()) as connection:
        connection.execute(f"UPDATE attempts_attempt SET ends_at = '{moment}' WHERE ends_at IS NOT NULL AND {whose}")
        connection.commit()
    return bell


def _report(run: Run, faults: dict[str, bool]) -> list[str]:
    print(f"{'':<30}{'count':>8}{'errors':>8}{'median ms':>11}{'p95 ms':>8}{'longest':>9}")
    for name, each in run.timings.items():
        print(f"{name:<30}{each.count:>8}{each.errors:>8}{each.median:>11.0f}{each.p95:>8.0f}{each.longest:>9.0f}")
    for error in run.errors:
        print(f"  {error}")
    missed = [fault for fault, found in (faults | {"errors": bool(run.errors)}).items() if found]
    return missed + [f"p95 of {name}" for name in run.too_slow]
