"""Times a regrade, from asking for the preview to the last mark applied: `python benchmarks/regrade.py`.

Simulated students sit an exam whose key is wrong, each on numbers of their own, and the key is then corrected. The site
is a throwaway one in the embedded mode, so one thread does all of the work. DATABASE_URL may name an empty database.
"""

import argparse
import hashlib
import json
import os
import platform
import random
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import django

from assess.marking.stored import StoredMark, write_parts

TARGET_SCRIPTS, TARGET_SECONDS = 10_000, 180
# Cost per script at the largest size, over that at the smallest.
MOST_GROWTH = 1.2


@dataclass(frozen=True)
class Cost:
    clock: float
    processor: float


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scripts", type=int, nargs="+", default=[1000, TARGET_SCRIPTS])
    parser.add_argument("--question", default="principal-axes", help="a question in the bank")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="assess-regrade-") as folder:
        start_site(folder)
        print(f"{arguments.question}; {platform.machine()}, {os.cpu_count()} cores; seconds on the clock (processor)")
        costs = {size: measure(arguments.question, size) for size in sorted(arguments.scripts)}
    small, large = min(costs), max(costs)
    growth = (costs[large].processor / large) / (costs[small].processor / small)
    if large > small:
        print(f"Processor time per script at {large:,} is {growth:.2f} times that at {small:,} (at most {MOST_GROWTH})")
    in_time = costs[large].clock <= TARGET_SECONDS * large / TARGET_SCRIPTS
    print(f"{TARGET_SCRIPTS:,} scripts in {TARGET_SECONDS} s, or pro rata: {'met' if in_time else 'MISSED'}")
    return int(growth > MOST_GROWTH or not in_time)


def start_site(folder: str) -> None:
    os.environ.pop("REDIS_URL", None)
    os.environ.update(ASSESS_DATA_DIR=folder, ASSESS_PRODUCTION="0", DJANGO_SETTINGS_MODULE="assess.settings")
    django.setup()
    from django.core.management import call_command

    call_command("migrate", verbosity=0)


def measure(slug: str, size: int) -> Cost:
    from assess.marking.regrading.outcome import outcome_of
    from assess.marking.regrading.regrades import apply_regrade, preview_regrade
    from assess.marking.results import results_for

    item, corrected, deserved = sit_exam(slug, size)
    previewing = timed(item, "previewed", lambda: preview_regrade(item, corrected, None))
    regrade = item.regrades.get()
    applying = timed(item, "applied", lambda: apply_regrade(regrade, None, never_lower=False, reason="A wrong key"))
    outcome = outcome_of(regrade)
    awarded = {student: result.marks for student, result in results_for(item.assignment).items()}
    if awarded != deserved or not outcome.raised:
        sys.exit("The regrade did not give the marks that the right key gives.")
    cost = Cost(previewing.clock + applying.clock, previewing.processor + applying.processor)
    stages = {"preview": previewing, "apply": applying, "total": cost}
    figures = ", ".join(f"{name} {each.clock:.1f} ({each.processor:.1f})" for name, each in stages.items())
    print(f"{size:>7,} scripts: {figures}; {outcome.raised:,} marks up, {outcome.lowered:,} down", flush=True)
    return cost


def timed(item: Any, state: str, begin: Callable[[], object]) -> Cost:
    clock, processor = time.perf_counter(), time.process_time()
    begin()
    while not item.regrades.filter(state=state).exists():
        time.sleep(0.2)
    return Cost(time.perf_counter() - clock, time.process_time() - processor)


def with_a_wrong_key(source: str) -> str:
    """The last quantity or expression is answered by a new step, two thirds of the right one."""
    from problems import parse_question
    from problems.format.yaml_text import read_yaml

    content = read_yaml(source).content
    parts = reversed(parse_question(source).parts.values())
    part = next(part for part in parts if part.kind.name in ("quantity", "expression"))
    content["working"]["wrong_key"] = f"2 {part.step} / 3"
    content["parts"][part.name]["step"] = "wrong_key"
    return json.dumps(content, ensure_ascii=False)


def sit_exam(slug: str, size: int) -> tuple[Any, Any, dict[int, float]]:
    """The exam's item, the corrected version, and by student the marks that the right key gives."""
    from django.db import transaction

    from assess.assignments.models import Assignment, Kind
    from assess.courses.models import Course
    from assess.questions.models import Question
    from assess.questions.publishing import publish
    from problems import bank

    print(f"Simulating {size:,} scripts…", file=sys.stderr, flush=True)
    right, chance = bank()[slug], random.Random(size)
    with transaction.atomic():
        question = Question.objects.create(slug=f"{slug}-{size}")
        # A comment makes each size's texts its own, so that none is helped by what another left in a cache.
        wrong = publish(question, f"{with_a_wrong_key(right.source)}\n# {size}")
        exam = Assignment.objects.create(course=Course.objects.create(title="Simulated"), kind=Kind.EXAM, title="Exam")
        corrected = publish(question, f"{right.source}\n# {size}")
        item = exam.items.create(position=1, question=question, version=wrong)
        deserved = dict(write_script(item, right.variant(seat + 1), seat, chance) for seat in range(size))
    return item, corrected, deserved


def write_script(item: Any, variant: Any, seat: int, chance: random.Random) -> tuple[int, float]:
    """Two in five make no mistake, two make one and one makes two. One in five also has a stray answer."""
    from django.utils import timezone

    from assess.accounts.models import User
    from problems.variants.simulation import simulate

    mistakes = chance.sample(list(variant.question.mistakes), chance.choice([0, 0, 1, 1, 2]))
    answers = simulate(variant, mistakes, seat)
    if answers and chance.random() < 0.2:
        part = chance.choice(list(answers))
        answers[part] = variant.question.variant(chance.randrange(1, 50)).answers()[part]
    student, now = User.objects.create(username=f"simulated-{item.pk}-{seat}"), timezone.now()
    attempt = item.assignment.attempts.create(student=student, seat=seat, started_at=now, closed_at=now)
    # With no paper, since setting one would take longer than all the rest and a regrade does not use it.
    fingerprint = hashlib.sha256(json.dumps(variant.values).encode()).hexdigest()
    stored = item.version.variants.create(
        label=str(variant.label), values=variant.values, answers={}, fingerprint=fingerprint
    )
    script = attempt.scripts.create(student=student, item=item, version=item.version, variant=stored)
    marked = stored.worked_by(item.version).mark(answers)
    parts = write_parts({name: StoredMark.of(mark, answers.get(name, "")) for name, mark in marked.parts.items()})
    submission = script.submissions.create(number=1, answers=answers)
    submission.markings.create(generation=0, version=item.version, parts=parts, comment=marked.comment)
    return student.pk, variant.mark(answers).marks


if __name__ == "__main__":
    sys.exit(main())
