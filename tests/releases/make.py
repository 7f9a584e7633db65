"""Writes this release's populated site beside this file: `python -m tests.releases.make`.

Run it once for each release. The files of a release that has been published are never made again.
"""

import json
import os
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command

import problems


def one_question_of_each_kind():
    kinds = {part.kind.name: slug for slug, question in problems.bank().items() for part in question.parts.values()}
    return sorted(set(kinds.values()))


def make(stem):
    # Models cannot be imported until Django is set up.
    from assess.operations.backups.saving import back_up
    from assess.questions.publishing import load_bank
    from tests.releases.populating import observe, populate, row_counts

    call_command("migrate", verbosity=0)
    load_bank()
    populate(one_question_of_each_kind())
    if empty := [label for label, rows in row_counts().items() if not rows]:
        sys.exit(f"Add a row of {', '.join(empty)} to tests/releases/populating.py.")
    with Path(f"{stem}.jsonl.gz").open("wb") as target:
        rows = back_up(target)
    recorded = json.dumps({"rows": row_counts()} | observe(), indent=1, ensure_ascii=False, sort_keys=True)
    Path(f"{stem}.json").write_text(recorded + "\n", encoding="utf-8")
    print(f"Wrote {rows} rows to {stem}.jsonl.gz, and their marks to {stem}.json.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(ASSESS_DATA_DIR=folder, DATABASE_URL="", REDIS_URL="", ASSESS_PRODUCTION="0")
        os.environ["DJANGO_SETTINGS_MODULE"] = "assess.settings"
        settings.TASK_RUNNER = "eager"
        django.setup()
        make(Path(__file__).with_name(version("assess")))
