import json

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse

from assess.attempts.exams import start_exam
from assess.operations import storage
from assess.operations.tasks import marking_pulse, slow_pulse
from tests.factories import enrol, make_course, make_exam
from tests.services.databases import make_tables


@pytest.fixture(autouse=True)
def forget_earlier_failures(monkeypatch):
    monkeypatch.setattr(storage, "_last_full", -float("inf"))


def allow_pages(count):
    with connection.cursor() as cursor:
        cursor.execute(f"PRAGMA max_page_count = {count}")


@pytest.fixture
def on_sqlite(bare_database):
    """Which can be told that it has no more room."""
    make_tables(bare_database)


@pytest.mark.parametrize("bare_database", ["sqlite"], indirect=True)
def test_a_save_that_finds_no_room_says_so_and_the_site_stops_calling_itself_healthy(on_sqlite):
    student, client = enrol(make_course()), Client()
    script = start_exam(make_exam(student.course), student).scripts.get()
    client.force_login(student.user)
    edit = {"part": "(working)", "text": "x" * 240_000, "base": 0, "writer": "tab", "sequence": 1}
    with connection.cursor() as cursor:
        cursor.execute("VACUUM")
    allow_pages(1)
    try:
        reply = client.post(
            reverse("attempts:save", args=[script.pk]), json.dumps({"edits": [edit]}), "application/json"
        )
    finally:
        allow_pages(2**30)
    assert reply.status_code == 507
    assert "disk is full" in reply.json()["error"]
    assert client.get("/health/ready/").json() == {"ok": False, "troubles": [storage.FULL]}


@pytest.mark.parametrize(("free", "ready", "said"), [(0, 503, "is full"), (50_000_000, 200, "nearly full")])
def test_the_probes_see_a_disk_filling_before_a_student_does(db, client, monkeypatch, free, ready, said):
    marking_pulse()
    slow_pulse()
    monkeypatch.setattr(storage, "_free_bytes", lambda: free)
    assert client.get("/health/ready/").status_code == ready
    assert said in client.get("/health/marking/").json()["troubles"][0]
