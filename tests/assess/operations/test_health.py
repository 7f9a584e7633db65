import json
import logging
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assess.attempts.issuing import open_question
from assess.attempts.models import Pending, Submission
from assess.core.background import Publisher
from assess.marking import receivers
from assess.marking.faults import note_fault
from assess.operations.health import current_status
from assess.operations.logs import JsonFormatter
from assess.operations.models import Pulse
from assess.operations.tasks import clear_expired_sessions, marking_pulse, slow_pulse
from tests.factories import make_exam, make_question, make_user, sit
from tests.services.servers import free_port, redis_server


@pytest.fixture
def running(db):
    marking_pulse()
    slow_pulse()


def unmarked(minutes_ago):
    script, sent = open_question(make_question(), make_user()), timezone.now() - timedelta(minutes=minutes_ago)
    submission = Submission.objects.create(script=script, number=1, answers={}, created_at=sent)
    return Pending.objects.create(submission=submission, retry_at=sent).submission


def troubles(client):
    reply = client.get("/health/marking/")
    assert reply.status_code == (503 if reply.json()["troubles"] else 200)
    return reply.json()["troubles"]


def test_probes_need_neither_https_nor_the_sites_name(running, client, settings):
    settings.SECURE_SSL_REDIRECT = True
    for probe in ("live", "ready", "marking"):
        assert client.get(f"/health/{probe}/", headers={"Host": "container"}).json()["ok"]


@pytest.mark.parametrize("bare_database", ["sqlite"], indirect=True)
def test_without_its_tables_the_site_is_alive_but_not_ready(bare_database, client):
    assert [client.get(f"/health/{probe}/").status_code for probe in ("live", "ready", "marking")] == [200, 503, 503]


def test_a_long_wait_and_a_silent_queue_are_each_reported(running, client):
    unmarked(minutes_ago=1)
    assert troubles(client) == []
    unmarked(minutes_ago=3)
    Pulse.objects.update(at=timezone.now() - timedelta(minutes=3))
    assert troubles(client) == [
        "Nothing is working through the marking queue.",
        "Answers are waiting too long to be marked.",
    ]


def test_depths_are_read_from_redis_and_the_site_stays_ready_without_it(running, client, settings):
    port = free_port()
    settings.TASK_RUNNER = "celery"
    settings.REDIS_URL = settings.CELERY_BROKER_URL = f"redis://127.0.0.1:{port}/0"
    with redis_server(port):
        for task in (marking_pulse, marking_pulse, slow_pulse):
            Publisher().publish(task, ())
        assert {queue.name: queue.depth for queue in current_status().queues} == {"marking": 2, "slow": 1}
    assert troubles(client) == ["Redis does not answer."]
    assert client.get("/health/ready/").status_code == 200


@pytest.mark.parametrize("role", ["is_lecturer", "is_administrator"])
def test_staff_see_the_oldest_answer_and_only_administrators_the_fault(running, client, role):
    unmarked(minutes_ago=1)
    note_fault(unmarked(minutes_ago=7), ValueError("<b>no root</b>"))
    client.force_login(make_user(**{role: True}))
    page = client.get(reverse("operations:status")).text
    assert "<dt>Unmarked answers</dt><dd>2</dd>" in page
    assert "Sent 7\N{NO-BREAK SPACE}minutes ago" in page
    assert ("&lt;b&gt;no root" in page) == (role == "is_administrator")


def test_a_request_is_logged_by_route_and_account(db, client, caplog):
    script = open_question(make_question(), make_user())
    client.force_login(script.student)
    with caplog.at_level(logging.INFO, "assess"):
        client.get(f"{script.get_absolute_url()}?code=secret")
    line = JsonFormatter().format(caplog.records[-1])
    expected = {"route": "attempts:script", "script_id": script.pk, "account": script.student_id, "status": 200}
    assert expected.items() <= json.loads(line).items()
    assert "secret" not in line


def test_an_expired_session_opens_nothing_and_is_cleared_away(db, client):
    client.force_login(make_user())
    sessions = client.session.model.objects
    sessions.update(expire_date=timezone.now())
    assert client.get(reverse("accounts:account")).status_code == 302
    clear_expired_sessions()
    assert not sessions.exists()


def test_an_exams_scripts_may_wait_half_an_hour(running, client, course, student, monkeypatch):
    monkeypatch.setattr(receivers, "enqueue", lambda *_: None)
    sit(make_exam(course), student)
    for minutes, reported in ((29, []), (31, ["Answers are waiting too long to be marked."])):
        Submission._base_manager.update(created_at=timezone.now() - timedelta(minutes=minutes))
        assert troubles(client) == reported
