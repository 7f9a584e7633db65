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

from benchmarks.load import driving, stages
from benchmarks.load.driving import seeding
from benchmarks.load.scaling import scale_out
from tests.services.deployment import Deployment, deployed
from tests.services.servers import wait_for

QUESTIONS = ("principal-axes", "support-settlement", "shallow-arch", "frame-buckling")
CANDIDATES_PER_PRACTISER = 30
MOST_MEGABYTES = 1100


def main() -> int:
    options = _options()
    driving.stop_cleanly_on_sigterm()
    print(f"{os.cpu_count()} cores, shared with Locust. Load average before the run: {os.getloadavg()[0]:.1f}")
    with tempfile.TemporaryDirectory(prefix="assess-load-") as temporary:
        folder = (options.seeded or Path(temporary)).resolve()
        backup, scripts = folder / "site.jsonl.gz", folder / "scripts.json"
        if not backup.exists():
            folder.mkdir(exist_ok=True)
            seed(backup, scripts, options.students)
        with deployed(embedded=options.embedded, durable=True, backup=backup) as site:
            missed = exam_day(site, scripts, options)
            if options.scaling and not (options.embedded or options.start_only):
                missed += scale_out(site, min(options.scaling, 2 * options.students))
            if not options.embedded and options.backup:
                missed += back_up_and_restore(site)
    print("\n" + ("Missed: " + "; ".join(missed) if missed else "No target was missed."))
    return bool(missed)


def seed(backup: Path, scripts: Path, students: int) -> None:
    with deployed(ASSESS_SLOW_PROCESSES=str(os.cpu_count())) as site:
        began = time.monotonic()
        seeding(site, "found", students, students // CANDIDATES_PER_PRACTISER, QUESTIONS)
        print(f"Set the exam and built its {students * len(QUESTIONS):,} variants in {time.monotonic() - began:.0f} s.")
        seeding(site, "write_scripts", str(scripts))
        site.run("assess", "backup", backup)


def exam_day(site: Deployment, scripts: Path, options: argparse.Namespace) -> list[str]:
    driving.make_plan(site)
    wait_for(lambda: site.get("/health/marking/").ok)
    hall = stages.Hall(site, options.students, options.students // CANDIDATES_PER_PRACTISER)
    print(f"The bare view answers {driving.bare_view_rate(site):,.0f} times a second.")
    if missed := stages.start(hall, options.arrival):
        print(f"Missed so far: {'; '.join(missed)}")
    if options.start_only:
        return missed
    missed += stages.sit_to_the_end(hall, scripts, options.steady)
    print(f"\nThe bare view now answers {driving.bare_view_rate(site):,.0f} times a second.")
    shares = ", ".join(f"{service} {used:.0f}" for service, used in hall.memory.most_common())
    print(f"The most memory in use was {hall.memory.total():,.0f} MB ({shares}).")
    print(seeding(site, "print_password_cost").strip())
    return missed + ["memory"] * (hall.memory.total() > MOST_MEGABYTES)


def back_up_and_restore(site: Deployment) -> list[str]:
    wait_for(lambda: not site.sql("SELECT 1 FROM attempts_pending"))
    backup, before = site.folder / "after.jsonl.gz", seeding(site, "print_digest")
    print(f"\n{_timed(site, 'backup', backup.name)} It is {backup.stat().st_size / 1e6:.1f} MB.")
    for service in site.processes.keys() - {"redis"}:
        site.kill(service)
    site.env["DATABASE_URL"] = site.postgresql.create_database("restored")
    print(_timed(site, "restore", backup.name))
    identical = seeding(site, "print_digest") == before
    print(f"Marks and issued variants are {'identical' if identical else 'DIFFERENT'} in the new database.")
    return [] if identical else ["an identical restore"]


def _timed(site: Deployment, *words: str) -> str:
    began = time.monotonic()
    return f"{site.run('assess', *words).decode().strip()} That took {time.monotonic() - began:.1f} s."


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description="Exam day under load.")
    parser.add_argument("--students", type=int, default=3000, help="candidates in the exam")
    parser.add_argument("--arrival", type=int, default=120, help="seconds in which they all start")
    parser.add_argument("--steady", type=int, default=120, help="seconds of saves before the bell")
    parser.add_argument("--scaling", type=int, default=1000, help="scripts for one worker and two; 0 leaves it out")
    parser.add_argument("--start-only", action="store_true", help="stop once everybody has their paper")
    parser.add_argument("--backup", action="store_true", help="back the site up afterwards, and restore it")
    parser.add_argument("--embedded", action="store_true", help="one process and SQLite, in place of production")
    parser.add_argument("--seeded", type=Path, help="keep the seeded site in this folder, or reuse it if it is there")
    options = parser.parse_args()
    if options.students < CANDIDATES_PER_PRACTISER or min(options.arrival, options.steady) < 2:
        parser.error(f"it needs at least {CANDIDATES_PER_PRACTISER} students, and at least 2 s for each stage")
    return options


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)  # type: ignore[union-attr]
    sys.exit(main())
