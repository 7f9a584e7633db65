"""Times what a marker of written answers waits for: `python benchmarks/written.py`.

Simulated students each hand in sixty words drawn at random. The site is a throwaway one on SQLite.
"""

import argparse
import json
import os
import random
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import django

SAVES_TIMED = 50
WORDS = [f"{one}{other}" for one in ("shea", "mome", "slop", "stif", "buck") for other in "abcdefghijklmnopqrstuvwxyz"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scripts", type=int, default=500)
    size = parser.parse_args().scripts
    with tempfile.TemporaryDirectory(prefix="assess-written-") as folder:
        os.environ.pop("REDIS_URL", None)
        os.environ.update(ASSESS_DATA_DIR=folder, ASSESS_PRODUCTION="0", DJANGO_SETTINGS_MODULE="assess.settings")
        sys.path.insert(0, str(Path(__file__).parents[1]))
        django.setup()
        measure(sat_exam(size))


def sat_exam(size: int) -> Any:
    from django.conf import settings
    from django.core.management import call_command

    from tests.factories import enrol, make_course, make_exam, sit
    from tests.written import make_written_question

    settings.TASK_RUNNER, settings.LIMIT_MARKING = "eager", False
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    call_command("migrate", verbosity=0)
    exam, chance = make_exam(make_course(), make_written_question()), random.Random(1)
    for _ in range(size):
        sit(exam, enrol(exam.course), lambda script: {"why": " ".join(chance.choices(WORDS, k=60))})
    return exam


def measure(exam: Any) -> None:
    from django.test import Client

    from tests.factories import enrol

    client = Client(headers={"Host": "localhost"})
    client.force_login(enrol(exam.course, "lecturer").user)
    at = f"{exam.get_absolute_url()}written/{exam.items.get().pk}"

    def post(route: str, **body: Any) -> Any:
        return client.post(f"{at}/{route}/why/", json.dumps(body), content_type="application/json")

    ids = [
        each["id"] for each in client.get(f"{at}/mark/why/", headers={"Accept": "application/json"}).json()["answers"]
    ]
    saves = [timed(partial(post, "mark", seen={id: 0}, ticks=["shear"])) for id in ids[:SAVES_TIMED]]
    post("mark", seen=dict.fromkeys(ids, 0), ticks=["shear"])
    print(f"{len(ids)} scripts; processor seconds")
    print(f"Saving one mark (median): {median(saves):.3f}")
    print(f"Opening the marking page: {timed(lambda: client.get(f'{at}/mark/why/')):.2f}")
    print(f"Changing an item that all have: {timed(lambda: post('rubric', id='shear', words='Shear', marks=2)):.2f}")


def timed(request: Callable[[], Any]) -> float:
    began = time.process_time()
    if (status := request().status_code) != 200:
        sys.exit(f"The site answered {status}.")
    return time.process_time() - began


if __name__ == "__main__":
    main()
