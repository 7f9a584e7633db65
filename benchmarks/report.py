"""How long does a report take to build and to open, for 1,000 simulated students and for ten times as many?

    python benchmarks/report.py [--students N]

Each student has their own numbers in each of two questions. The site is a new SQLite one in a temporary folder.
"""

import argparse
import json
import os
import random
import tempfile
import time
from collections.abc import Callable, Iterator
from typing import Any

import django

from assess.marking.stored import StoredMark, write_parts
from problems import Variant as Worked
from problems.variants.simulation import miscalculate, simulate

QUESTIONS = ("support-settlement", "perry-robertson")
MISTAKE_RATE, NOISE_RATE, UNLISTED_RATE = 0.08, 0.15, 0.05


def answers_on(worked: Worked, chance: random.Random) -> dict[str, str]:
    question = worked.question
    answers = simulate(worked, [id for id in question.mistakes if chance.random() < MISTAKE_RATE][:2])
    quantities = [part for part in question.parts.values() if part.kind.name == "quantity"]
    if chance.random() < NOISE_RATE:
        part = chance.choice(quantities)
        answers[part.name] = miscalculate(worked, part.name, chance.lognormvariate(0, 0.5), chance)
    if chance.random() < UNLISTED_RATE:
        part = quantities[-1]
        answers[part.name] = miscalculate(worked, part.name, 3, chance)
    return answers


def sat_exam(students: int) -> Any:
    """Marked by the engine, but stored in bulk."""
    from django.utils import timezone

    from assess.accounts.models import User
    from assess.assignments.models import Assignment, Item, Kind
    from assess.attempts.models import Attempt
    from assess.courses.models import Course
    from assess.questions.publishing import load_bank_question

    now, course = timezone.now(), Course.objects.create(title=f"{students} simulated students")
    exam = Assignment.objects.create(course=course, kind=Kind.EXAM, title="Exam", published=True, released_at=now)
    users = User.objects.bulk_create(User(username=f"simulated-{students}-{n}") for n in range(students))
    attempts = Attempt.objects.bulk_create(
        Attempt(assignment=exam, student=user, seat=n, started_at=now, closed_at=now) for n, user in enumerate(users)
    )
    for position, slug in enumerate(QUESTIONS, 1):
        question = load_bank_question(slug)
        item = Item.objects.create(assignment=exam, position=position, question=question, version=question.current)
        for start in range(0, students, 500):
            store(item, attempts[start : start + 500], first_label=students)
    return exam


def store(item: Any, attempts: list[Any], first_label: int) -> None:
    from assess.attempts.models import Marking, Script, Submission
    from assess.questions.models import Variant

    def rows(attempt: Any) -> Iterator[Any]:
        worked = item.version.parsed().variant(first_label + attempt.seat)
        answers = answers_on(worked, random.Random(f"{item.position} {attempt.seat}"))
        marks = worked.mark(answers).parts
        parts = write_parts({name: StoredMark.of(mark, answers.get(name, "")) for name, mark in marks.items()})
        numbers = str(hash(json.dumps(worked.values)))
        yield (
            variant := Variant(
                version=item.version, label=worked.label, values=worked.values, answers={}, fingerprint=numbers
            )
        )
        yield (
            script := Script(student=attempt.student, attempt=attempt, item=item, variant=variant, version=item.version)
        )
        yield (submission := Submission(script=script, number=1, answers=answers))
        yield Marking(submission=submission, generation=0, version=item.version, parts=parts)

    for table in zip(*map(rows, attempts), strict=True):
        type(table[0]).objects.bulk_create(table)


def timed(work: Callable[[], Any]) -> tuple[Any, float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    return work(), time.perf_counter() - wall, time.process_time() - cpu


def measure(students: int) -> float:
    from django.test import Client
    from django.urls import reverse

    from assess.accounts.models import User
    from assess.courses.models import Membership, Role
    from assess.reports.building import build_now

    exam = sat_exam(students)
    report, wall, cpu = timed(lambda: build_now(exam))
    proposals = [each["formula"] for question in report.content["questions"] for each in question["proposals"]]
    print(
        f"{report.content['candidates']:,} students: built in {wall:.1f} s ({cpu:.1f} s of CPU); proposed {proposals}"
    )
    lecturer, client = User.objects.create_user(f"lecturer-{students}"), Client(headers={"host": "localhost"})
    Membership.objects.create(course=exam.course, user=lecturer, role=Role.LECTURER)
    client.force_login(lecturer)
    for visit in ("first", "second"):
        page, opened, used = timed(lambda: client.get(reverse("reports:report", args=[exam.course_id, exam.pk])))
        if b"Answers</h2>" not in page.content:
            raise SystemExit(f"The report did not open: status {page.status_code}")
        print(f"  {visit} visit: opened in {opened:.2f} s ({used:.2f} s of CPU)", flush=True)
    return cpu


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=1000)
    students = parser.parse_args().students
    with tempfile.TemporaryDirectory() as folder:
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        os.environ.update(ASSESS_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="assess.settings")
        django.setup()
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        small, large = measure(students), measure(10 * students)
    print(f"ten times the students cost {large / small:.1f} times the CPU time")


if __name__ == "__main__":
    main()
