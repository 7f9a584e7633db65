"""Every release's populated site must open whole in this one."""

import json
from pathlib import Path

import pytest
from django.test import Client

from assess.assignments.models import Item
from assess.attempts.models import Marking, Script
from assess.operations.backups.restoring import restore
from assess.questions.models import Version
from tests.releases.populating import observe, row_counts

BACKUPS = sorted(Path(__file__).parent.glob("*.jsonl.gz"))
# Worked by hand from the beam in tests/factories.py, whose parts carry 2, 4 and 4 marks.
TOTALS = {
    "Sheet 1: student-qz": 2 + 4 * 0.9 + 4,  # a hint on R, and M right after the regrade
    "Sheet 1: student-b": 2 + 4 / 2,  # the whole load on one support
    "Sheet 1: student-c": 1.5,  # overridden
    "Final exam: student-qz": 0,
    "Final exam: student-b": 10,
    "Written exam: student-b": 10,
}


def test_there_is_a_release_to_open():
    assert BACKUPS


@pytest.mark.parametrize("backup", BACKUPS, ids=lambda path: path.name)
def test_it_opens_with_every_row_mark_and_variant(backup, bare_database):
    recorded = json.loads(backup.with_name(backup.name.replace(".jsonl.gz", ".json")).read_text(encoding="utf-8"))
    with backup.open("rb") as source:
        restore(source)

    rows, found = row_counts(), observe()
    assert [label for label, count in recorded["rows"].items() if rows.get(label, 0) < count] == []
    assert found["scripts"] == recorded["scripts"]
    assert found["totals"] == recorded["totals"]
    assert {name: found["totals"][name] for name in TOTALS} == pytest.approx(TOTALS)

    assert set(Marking.objects.values_list("rules", flat=True)) == {1}
    assert set(Item.objects.filter(assignment__kind="exam").exclude(scripts=None).values_list("series")) == {("",)}

    for version in Version.objects.all():
        assert {name: part.marks for name, part in version.parsed().parts.items()} == version.part_marks
    for script in Script.objects.all():
        as_issued = script.variant.worked_by(script.variant.version)
        assert as_issued.values == script.variant.values
        assert as_issued.mark(script.variant.answers).marks == pytest.approx(script.variant.version.marks)
        client = Client()
        client.force_login(script.student)
        assert client.get(script.get_absolute_url(), follow=True).status_code == 200
