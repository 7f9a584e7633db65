"""Exam day under load, on loopback, against the processes of docker-compose.yml and servers of its own.

    python -m benchmarks.load [--help]

The exit status is 1 if a target is missed.
"""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.load import driving
from benchmarks.load.driving import Run, seeding
from tests.services.deployment import Deployment, deployed
from tests.services.servers import wait_for

QUESTIONS = ("principal-axes", "support-settlement", "shallow-arch", "frame-buckling")
CANDIDATES_PER_PRACTISER = 5
# Saves and submissions a second, for each candidate: enough that chance never leaves 1,000 with fewer than 25.
RATE = 25.5 / 1000
FLAT_OUT_USERS = 32
# What each run counts as an operation. A submission counts once its feedback has arrived.
FLAT_OUT = {"Saves": ("save",), "Mixture": ("save", "feedback"), "Submissions": ("feedback",)}


def main() -> int:
    options = _options()
    driving.stop_cleanly_on_sigterm()
    print(f"{os.cpu_count()} cores, shared with Locust. Load average before the run: {os.getloadavg()[0]:.1f}")
    with tempfile.TemporaryDirectory(prefix="assess-load-") as folder:
        seeded = (options.seeded or Path(folder, "seeded.jsonl.gz")).resolve()
        if not seeded.exists():
            seed(seeded, options.students)
        missed = [] if options.only == "embedded" else production(seeded, options)
        if options.only != "production":
            embedded(seeded, options)
    print("\n" + ("Missed: " + "; ".join(missed) if missed else "No target was missed."))
    return bool(missed)


def seed(backup: Path, students: int) -> None:
    began = time.monotonic()
    with deployed(ASSESS_SLOW_PROCESSES=str(os.cpu_count())) as site:
        seeding(site, "found", students, max(FLAT_OUT_USERS, students // CANDIDATES_PER_PRACTISER), *QUESTIONS)
        site.run("assess", "backup", backup)
    print(f"Set the exam and built its {students * len(QUESTIONS):,} variants in {time.monotonic() - began:.0f} s.")


def production(seeded: Path, options: argparse.Namespace) -> list[str]:
    with deployed(durable=True, backup=seeded) as site:
        print("\nProduction")
        missed = exam_day(site, options.students, options.arrival, options.steady)
        print_memory(site)
        print(seeding(site, "print_password_cost").strip())
        missed += flat_out(site, options.flat_out)
        return missed + back_up_and_restore(site)


def embedded(seeded: Path, options: argparse.Namespace) -> None:
    """Tries smaller classes until one is held."""
    for students in (options.students * quarters // 4 for quarters in (4, 3, 2, 1)):
        with deployed(embedded=True, backup=seeded) as site:
            print("\nEmbedded")
            missed = exam_day(site, students, options.arrival, options.embedded_steady)
            print_memory(site)
        if not missed:
            print(f"The embedded mode holds a class of {students:,}.")
            return
        print(f"Not held: {'; '.join(missed)}")
    print("The embedded mode held none of these classes.")


def exam_day(site: Deployment, students: int, arrival: int, steady: int) -> list[str]:
    driving.make_plan(site)
    wait_for(lambda: site.get("/health/marking/").ok)
    run = driving.exam_day(site, students, students // CANDIDATES_PER_PRACTISER, students * RATE, arrival, steady)
    started, rate = run.done("page: paper"), run.done("save", "feedback") / steady
    print(f"{started:,} students had their papers after {run.all_started:.1f} s.")
    print(f"Then {rate:.1f} saves and submissions a second for {steady} s.")
    print_timings(run)
    ((stored, marked),) = site.sql("SELECT (SELECT count(*) FROM attempts_submission), count(*) FROM attempts_marking")
    print(f"{run.done('submit'):,} submissions acknowledged, {stored:,} stored, {marked:,} marked.")
    faults = {
        "errors": run.errors,
        "not all started in time": started < students or run.all_started > arrival,
        "not all marked": not run.done("submit") == stored == marked,
    }
    return [fault for fault, found in faults.items() if found] + [f"p95 of {name}" for name in run.too_slow]


def flat_out(site: Deployment, seconds: int) -> list[str]:
    print(f"\nFlat out, {FLAT_OUT_USERS} users, {seconds} s each")
    print(f"{'':<14}{'a second':>10}{'CPU ms each':>13}{'errors':>8}")
    missed = []
    for kind, names in FLAT_OUT.items():
        run = driving.locust(site, kind, FLAT_OUT_USERS, seconds)
        rate, cpu = run.done(*names) / run.seconds, run.cpu_seconds * 1000 / max(1, run.done(*names))
        errors = sum(timing.errors for timing in run.timings.values())
        print(f"{kind:<14}{rate:>10.1f}{cpu:>13.1f}{errors:>8}")
        missed += [f"{kind}: {error}" for error in run.errors]
    return missed


def back_up_and_restore(site: Deployment) -> list[str]:
    wait_for(lambda: not site.sql("SELECT 1 FROM attempts_pending"))
    backup, before = site.folder / "after.jsonl.gz", seeding(site, "print_digest")
    print(f"\n{_timed(site, 'backup', backup.name)} It is {backup.stat().st_size / 1e6:.1f} MB.")
    for service in ("web", "marking", "slow", "beat"):
        site.kill(service)
    site.env["DATABASE_URL"] = site.postgresql.create_database("restored")
    print(_timed(site, "restore", backup.name))
    identical = seeding(site, "print_digest") == before
    print(f"Marks and issued variants are {'identical' if identical else 'DIFFERENT'} in the new database.")
    return [] if identical else ["an identical restore"]


def print_timings(run: Run) -> None:
    print(f"{'':<14}{'count':>8}{'errors':>8}{'median ms':>11}{'p95 ms':>8}{'longest':>9}")
    for name, each in run.timings.items():
        print(f"{name:<14}{each.count:>8}{each.errors:>8}{each.median:>11.0f}{each.p95:>8.0f}{each.longest:>9.0f}")
    for error in run.errors:
        print(f"  {error}")


def print_memory(site: Deployment) -> None:
    """PSS divides shared pages among the processes that share them, so it adds up, as RSS does not."""
    print(f"{'Memory, MB':<14}{'processes':>10}{'largest RSS':>13}{'total PSS':>11}")
    for service in driving.services_of(site):
        used = [process.memory_full_info() for process in site.family(service)]
        rss, pss = max(each.rss for each in used), sum(getattr(each, "pss", each.uss) for each in used)
        print(f"{service:<14}{len(used):>10}{rss / 1e6:>13.0f}{pss / 1e6:>11.0f}")


def _timed(site: Deployment, *words: str) -> str:
    began = time.monotonic()
    return f"{site.run('assess', *words).decode().strip()} That took {time.monotonic() - began:.1f} s."


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description="Exam day under load.")
    parser.add_argument("--students", type=int, default=1000, help="candidates in the exam")
    parser.add_argument("--arrival", type=int, default=60, help="seconds in which they all start")
    parser.add_argument("--steady", type=int, default=300, help="seconds of saves and submissions")
    parser.add_argument("--flat-out", type=int, default=15, help="seconds for each measure of throughput")
    parser.add_argument("--embedded-steady", type=int, default=60, help="as --steady, for the embedded mode")
    parser.add_argument("--only", choices=["production", "embedded"])
    parser.add_argument("--seeded", type=Path, help="keep the seeded site in this file, or reuse it if it is there")
    options = parser.parse_args()
    if (
        options.students < FLAT_OUT_USERS
        or min(options.arrival, options.steady, options.flat_out, options.embedded_steady) < 2
    ):
        parser.error(f"it needs at least {FLAT_OUT_USERS} students, and at least 2 s for each stage")
    return options


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)  # type: ignore[union-attr]
    sys.exit(main())
