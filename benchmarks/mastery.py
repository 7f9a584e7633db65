"""Checks where mistakes are said to show, and times the home page: `python benchmarks/mastery.py`.

The check has a simulated student make each listed mistake of the bank, and asks the examiner which answers are wrong.
The timing is of a throwaway site. Run it from the top of a checkout, since it uses the tests' factories.
"""

import argparse
import statistics
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from random import Random
from typing import Any

from regrade import start_site

import problems
from problems.variants.simulation import simulate

QUESTIONS = ("principal-axes", "bridge-truss", "pressure-vessel", "support-settlement")
VARIANTS, VISITS = 3, 5


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["showing", "pages"])
    parser.add_argument("--scripts", type=int, default=1000, help="of the one student")
    parser.add_argument("--students", type=int, default=300, help="in the class, with 24 scripts each")
    arguments = parser.parse_args()
    sys.path.append(str(Path(__file__).parents[1]))
    with tempfile.TemporaryDirectory(prefix="assess-mastery-") as folder:
        start_site(folder)
        if arguments.what == "showing":
            check_showing()
        else:
            time_pages(arguments.scripts, arguments.students)


def check_showing() -> None:
    from assess.mastery.showing import parts_showing
    from assess.questions.models import Variant, Version

    counts = Counter[str]()
    for slug, question in problems.bank().items():
        worked = question.variant("B1")
        stored, version = Variant(label="B1", values=worked.values), Version(source=question.source)
        for id in question.mistakes:
            showing, typed = parts_showing(stored, version, id), simulate(worked, [id])
            counts["mistakes"] += 1
            counts["show on B1"] += bool(showing)
            for name, mark in worked.mark(typed).parts.items():
                counts["parts where it shows"] += name in showing
                if name in showing and mark.verdict == "correct":
                    print(f"{slug} {id}: said to show in {name}, but marked correct")
                if name not in showing and id in mark.mistakes:
                    print(f"{slug} {id}: diagnosed in {name}, but not said to show")
    print(dict(counts))


def time_pages(scripts: int, students: int) -> None:
    from assess.attempts.models import Script
    from assess.courses.models import Role
    from assess.questions.publishing import load_bank_question
    from tests.assess.mastery.working import copy_scripts
    from tests.factories import enrol, make_course, make_sheet

    course = make_course()
    sheet, student = make_sheet(course, *map(load_bank_question, QUESTIONS)), enrol(course)
    written = [_write(item, student, turn) for turn in range(VARIANTS) for item in sheet.items.all()]
    _visit(f"Home, {len(written)} scripts", student, "/")
    for _ in range(students):
        Script.objects.filter(pk__in=[each.pk for each in copy_scripts(written, 24)]).update(student=enrol(course).user)
    _visit(f"Class of {students}", enrol(course, Role.LECTURER), f"/courses/{course.pk}/mastery/")
    copy_scripts(written, scripts - len(written))
    _visit(f"Home, {scripts} scripts", student, "/")


def _write(item: Any, student: Any, turn: int) -> Any:
    """Checked twice: with a mistake, and then right."""
    from assess.answering.practice import check_answers
    from assess.attempts.issuing import open_item
    from assess.marking.automatic import mark_submission

    script = open_item(item, student, fresh=True)
    worked = script.worked()
    for mistakes in ([Random(turn).choice(list(worked.question.mistakes))], []):
        if submission := check_answers(script, simulate(worked, mistakes)):
            mark_submission(submission.pk)
    return script


def _visit(name: str, membership: Any, address: str) -> None:
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    client, costs = Client(headers={"Host": "localhost"}), []
    client.force_login(membership.user)
    for _ in range(1 + VISITS):
        with CaptureQueriesContext(connection) as queries:
            began = time.thread_time()
            if (status := client.get(address).status_code) != 200:
                raise SystemExit(f"{address} gave {status}")
            costs.append(time.thread_time() - began)
    print(
        f"{name}: {len(queries)} queries, {statistics.median(costs[1:]):.3f} s of processor ({costs[0]:.3f} s at first)"
    )


if __name__ == "__main__":
    main()
