"""Fills a site with a simulated class. It runs inside the deployment, through `assess shell`."""

import hashlib
import json
import time
from dataclasses import asdict, replace
from datetime import timedelta
from pathlib import Path
from random import Random
from typing import Any

from django.contrib.auth import BACKEND_SESSION_KEY, HASH_SESSION_KEY, SESSION_KEY
from django.contrib.auth.hashers import check_password, make_password
from django.contrib.sessions.backends.db import SessionStore
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

import problems
from assess.accounts.models import User
from assess.accounts.sign_ins import SIGNED_IN_AT
from assess.accounts.views.signing_in import PASSWORD_BACKEND
from assess.assignments.editing import save_assignment
from assess.assignments.models import Assignment, Kind
from assess.attempts.issuing import open_item
from assess.attempts.models import Entry, Script
from assess.courses.models import Course, Membership
from assess.demo.course import choose
from assess.marking.results import results_for
from assess.questions.variants import missing_labels
from benchmarks.load import protocol
from benchmarks.load.writing import write_script
from problems.variants.simulation import simulate

TRIES = 4
LONGEST_BUILD = 1200


def found(candidates: int, practisers: int, questions: tuple[str, ...], optional_parts: tuple[str, ...] = ()) -> None:
    """One course with an exam about to be sat, and another at work on a practice sheet."""
    now = timezone.now()
    window = {"opens_at": now, "due_at": now + timedelta(days=30), "minutes": 120}
    exam = _set(_course("candidate", candidates), questions, optional_parts, kind=Kind.EXAM, **window)
    sheet = _set(_course("practiser", practisers), questions, (), kind=Kind.PRACTICE)
    items = list(sheet.items.all())
    for number, membership in enumerate(sheet.course.students()):
        open_item(items[number % len(items)], membership)
    # The slow worker builds an exam's variants when it is set, which is days before it is sat.
    deadline = time.monotonic() + LONGEST_BUILD
    for item in exam.items.all():
        while missing_labels(item.version, item.first_label, item.first_label + candidates - 1, item.series):
            if time.monotonic() > deadline:
                raise TimeoutError("The exam's variants were not built.")
            time.sleep(0.5)


@transaction.atomic
def write_plan(path: str) -> None:
    """Sign everybody in, and write down where each will go and what they will type."""
    exam = Assignment.objects.get(kind=Kind.EXAM)
    scripts = Script.objects.filter(attempt__assignment__kind=Kind.PRACTICE).select_related("student").order_by("pk")
    plan = {
        "exam": exam.get_absolute_url(),
        "questions": exam.items.count(),
        "candidates": [_sign_in(membership.user) for membership in exam.course.students()],
        "practisers": [
            {"session": _sign_in(script.student), "script": script.get_absolute_url(), "tries": _tries(script.worked())}
            for script in scripts
        ],
    }
    Path(path).write_text(json.dumps(plan))


def write_scripts(path: str) -> None:
    """What will be typed for each of the exam's variants. It takes minutes, so it is kept with the seeded site."""
    scripts = {}
    for item in Assignment.objects.get(kind=Kind.EXAM).items.all():
        question = item.version.parsed()
        for pk, values in item.version.variants.values_list("pk", "values"):
            scripts[pk] = write_script(question.restore("paper", values), Random(pk))
    Path(path).write_text(json.dumps(scripts))


def fill_boxes(scripts_path: str, path: str) -> None:
    """Stands in for the hours of the exam: every box is filled. `path` gets what was put there, by address."""
    written, filled = json.loads(Path(scripts_path).read_text()), {}
    for pk, variant in Script.objects.filter(attempt__assignment__kind=Kind.EXAM).values_list("pk", "variant"):
        filled[reverse("attempts:save", args=[pk])] = boxes = written[str(variant)]
        Entry.objects.bulk_create(
            Entry(script_id=pk, part=part, text=text, writer=protocol.WRITER) for part, text in boxes.items()
        )
    Path(path).write_text(json.dumps(filled))


def print_digest() -> None:
    """One hash of every mark and comment as the site reports it, and of every issued variant."""
    marks: list[Any] = [
        (assignment.pk, student, result.marks, [each.script and asdict(each.script) for each in result.questions])
        for assignment in Assignment.objects.order_by("pk")
        for student, result in sorted(results_for(assignment).items())
    ]
    issued = list(Script.objects.order_by("pk").values_list("pk", "student", "variant__values", "variant__answers"))
    print(hashlib.sha256(json.dumps([marks, issued], sort_keys=True).encode()).hexdigest())


def print_password_cost() -> None:
    hashed, began = make_password("a password"), time.process_time()
    check_password("a password", hashed)
    print(f"Checking one password takes {(time.process_time() - began) * 1000:.0f} ms of a core.")


def _course(name: str, size: int) -> Course:
    course = Course.objects.create(title=f"Simulated {name}s")
    users = (User(username=f"{name}{n:05}", name=f"Simulated {name} {n:05}", password="!") for n in range(size))
    Membership.objects.bulk_create(Membership(course=course, user=user) for user in User.objects.bulk_create(users))
    return course


def _set(course: Course, questions: tuple[str, ...], optional_parts: tuple[str, ...], **fields: Any) -> Assignment:
    assignment = Assignment(course=course, title="Load", published=True, **fields)
    return save_assignment(
        assignment, [replace(each, optional_parts=optional_parts) for each in choose(questions)], None
    )


def _sign_in(user: User) -> str:
    session = SessionStore()
    session[SESSION_KEY], session[BACKEND_SESSION_KEY] = str(user.pk), PASSWORD_BACKEND
    session[HASH_SESSION_KEY] = user.get_session_auth_hash()
    session[SIGNED_IN_AT] = int(time.time())
    session.create()
    return str(session.session_key)


def _tries(variant: problems.Variant) -> list[dict[str, str]]:
    """Whole scripts, each unlike the last: one right, and the others with a different mistake apiece."""
    chance = Random(json.dumps(variant.values, sort_keys=True))
    mistakes = chance.sample(sorted(variant.question.mistakes), k=min(TRIES - 1, len(variant.question.mistakes)))
    tries = [simulate(variant, made, chance.getrandbits(32)) for made in [(), *((each,) for each in mistakes)]]
    return [each for place, each in enumerate(tries) if each and each not in tries[:place]]
