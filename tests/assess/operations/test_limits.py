import socket
from itertools import count

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from assess.attempts.entries import current_entries
from assess.attempts.exams import start_exam
from assess.attempts.issuing import open_item
from assess.core import rates
from assess.core.rates import Limit
from assess.courses.models import Role
from assess.operations import limits
from tests.factories import enrol, make_course, make_exam, make_sheet
from tests.services.servers import free_port, redis_server

pytestmark = pytest.mark.usefixtures("committed_db")
JSON = {"Accept": "application/json"}
sequences = count(1)


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Stopped 15 s into a minute, with limits of two."""
    now = [6015.0]
    monkeypatch.setattr(rates, "time", lambda: now[0])
    monkeypatch.setattr(rates, "_own_counts", rates.MinuteCounts())
    monkeypatch.setattr(limits, "SCRIPT_RATES", {route: Limit(route, 2) for route in limits.SCRIPT_RATES})
    monkeypatch.setattr(limits, "OTHER_CHANGES", Limit("change", 2))
    return now


def signed_in(membership):
    client = Client()
    client.force_login(membership.user)
    return client


def save(client, script, text):
    edit = {"part": "W", "text": text, "base": 0, "writer": "tab", "sequence": next(sequences)}
    return client.post(reverse("attempts:save", args=[script.pk]), {"edits": [edit]}, "application/json", headers=JSON)


def check(client, script, text, headers=JSON):
    return client.post(reverse("attempts:check", args=[script.pk]), {"answer-W": text}, headers=headers)


@pytest.mark.parametrize("send", [save, check])
def test_one_account_is_stopped_for_the_minute_and_its_neighbour_is_not(send, clock):
    course = make_course()
    item, ada, ben = make_sheet(course).items.get(), enrol(course), enrol(course)
    client, script = signed_in(ada), open_item(item, ada)
    replies = [send(client, script, f"{load} kN") for load in (1, 2, 3)]
    assert [reply.status_code for reply in replies] == [200, 200, 429]
    assert replies[2]["Retry-After"] == "45"
    assert "Try again in 45 s" in replies[2].json()["error"]
    assert client.get(script.get_absolute_url()).status_code == 200
    assert send(signed_in(ben), open_item(item, ben), "1 kN").status_code == 200
    clock[0] += 45
    assert send(client, script, "3 kN").status_code == 200


def test_a_candidate_over_every_limit_can_still_save_and_hand_in(monkeypatch):
    monkeypatch.setattr(limits, "EXAM_RESERVE", Limit("exam", 4))
    course = make_course()
    exam, ada = make_exam(course), enrol(course)
    client, script = signed_in(ada), start_exam(exam, ada).scripts.get()
    pages = [client.post(reverse("accounts:account"), headers={"Accept": "text/html"}) for _ in range(3)]
    assert pages[2].status_code == 429
    assert "<h1>Too many requests</h1>" in pages[2].text
    assert [check(client, script, "", headers={}).status_code for _ in range(3)] == [302] * 3
    assert [save(client, script, f"{load} kN").status_code for load in range(6)] == [200] * 5 + [429]
    assert current_entries(script)["W"].text == "4 kN"
    client.post(reverse("attempts:hand_in", args=[course.pk, exam.pk]))
    assert script.submissions.get().answers == {"W": "4 kN"}


def test_processes_share_a_count_in_redis(settings, monkeypatch):
    port = free_port()
    settings.REDIS_URL = f"redis://127.0.0.1:{port}/0"
    with redis_server(port):
        assert sum(Limit("shared", 100).allows("ada") for _ in range(110)) == 100
        monkeypatch.setattr(rates, "_own_counts", rates.MinuteCounts())
        # A second process grants only the twentieth that needs no asking.
        assert sum(Limit("shared", 100).allows("ada") for _ in range(110)) == 5


@pytest.mark.parametrize("listening", [False, True], ids=["down", "silent"])
def test_without_redis_each_process_counts_for_itself(settings, caplog, listening):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.REDIS_URL = f"redis://127.0.0.1:{silent.getsockname()[1] if listening else free_port()}/0"
        assert [Limit("alone", 2).allows("ada") for _ in range(3)] == [True, True, False]
    assert caplog.text.count("Redis does not answer") == 1


def test_an_upload_over_the_limit_is_refused_with_the_limit():
    lecturer = enrol(make_course(), Role.LECTURER)
    upload = {"file": SimpleUploadedFile("class.csv", b"x" * 10_000_001)}
    page = signed_in(lecturer).post(lecturer.course.get_absolute_url(), upload, headers={"Accept": "text/html"})
    assert page.status_code == 413
    assert "10 MB" in page.text
