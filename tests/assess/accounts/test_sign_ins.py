"""The record of sign-ins, and how long one lasts."""

import pytest
from django.urls import reverse

from assess.attempts.exams import start_exam
from assess.audit.models import AuditEntry
from tests.factories import PASSWORD, make_exam, make_user


@pytest.fixture
def hours_pass(settings, later):
    settings.SIGN_IN_HOURS = 1
    return lambda hours: later(hours=hours)


def is_signed_in(client):
    return client.get("/account/").status_code == 200


def test_sign_ins_and_wrong_passwords_are_in_the_administrators_log_with_their_address(student, client):
    for name, password in (
        (student.user.username, "wrong"),
        ("a password typed here", "x"),
        (student.user.email, PASSWORD),
    ):
        client.post("/sign-in/", {"username": name, "password": password}, REMOTE_ADDR="127.0.0.9")
    client.post("/sign-out/")
    client.force_login(make_user(is_administrator=True))
    page = client.get("/administration/audit-log/", {"q": student.user.email})
    said = ["Signed out", "Signed in with a password", "A wrong password was given"]
    assert [entry.summary for entry in page.context["page"]] == said
    assert page.text.count("from 127.0.0.9") == 2
    assert AuditEntry.objects.count() == 3


def test_a_sign_in_ends_on_time_however_busy_it_is(as_student, hours_pass):
    hours_pass(0.9)
    assert is_signed_in(as_student)
    hours_pass(0.2)
    assert not is_signed_in(as_student)


def test_it_lasts_until_an_exam_is_over(course, student, as_student, hours_pass):
    hours_pass(0.9)
    script = start_exam(make_exam(course), student).scripts.get()
    hours_pass(0.9)
    edit = {"part": "W", "text": "60 kN", "base": 0, "writer": "tab", "sequence": 1}
    as_student.post(reverse("attempts:save", args=[script.pk]), {"edits": [edit]}, "application/json")
    assert script.entries.get(status="saved").text == "60 kN"
    hours_pass(0.2)
    assert is_signed_in(as_student)
    hours_pass(0.2)
    assert not is_signed_in(as_student)


def test_an_exam_begun_elsewhere_does_not_revive_one_that_has_ended(course, student, as_student, hours_pass):
    hours_pass(2)
    start_exam(make_exam(course), student)
    assert not is_signed_in(as_student)
