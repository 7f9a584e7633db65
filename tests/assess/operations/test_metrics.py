from datetime import timedelta

import pytest
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from assess.attempts.models import Marking, Pending, Submission
from tests.factories import make_sheet, practise

TOKEN = "a-token-of-at-least-32-characters"


@pytest.mark.parametrize(
    ("token", "sent", "status"), [("", "Bearer ", 404), (TOKEN, "", 401), (TOKEN, "Bearer x", 401)]
)
def test_metrics_are_closed_to_all_but_their_token(settings, as_lecturer, token, sent, status):
    settings.METRICS_TOKEN = token
    reply = as_lecturer.get("/metrics", headers={"Authorization": sent})
    assert reply.status_code == status and "assess_" not in reply.text


def test_they_give_the_oldest_wait_the_marking_time_and_the_failures(settings, client, course, student):
    settings.METRICS_TOKEN = TOKEN
    script, now = practise(make_sheet(course), student, W="60 kN"), timezone.now()
    Marking._base_manager.update(created_at=now)
    Submission._base_manager.update(created_at=now - timedelta(seconds=3))
    held = Submission.objects.create(script=script, number=2, answers={}, created_at=now - timedelta(hours=1))
    Pending.objects.create(submission=held, retry_at=now, failures=2)
    text = client.get("/metrics", headers={"Authorization": f"Bearer {TOKEN}", "Host": "10.0.0.5"}).text
    samples = (sample for family in text_string_to_metric_families(text) for sample in family.samples)
    found = {(sample.name, *sample.labels.values()): sample.value for sample in samples}
    assert 3600 <= found["assess_oldest_unmarked_seconds",] < 7200
    assert found["assess_marking_seconds", "0.5"] == 3
    assert (found["assess_failures", "marking"], found["assess_failures", "passback"]) == (1, 0)
