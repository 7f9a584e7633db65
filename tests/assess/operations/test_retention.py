from collections import defaultdict

import pytest
from django.apps import apps
from django.core import mail
from django.db.models import SET_NULL

from assess.accounts.models import User
from assess.attempts.models import Script
from assess.audit.models import AuditEntry
from assess.courses.models import Course
from assess.operations.erasing import erase_course
from assess.operations.students import keys_to
from assess.operations.tasks import erase_old_courses
from tests.factories import enrol, make_course, make_sheet, practise
from tests.releases.populating import QUERY, populate

# Rows of the bank that may name an item of a course, and outlive it.
OF_THE_BANK = "authoring"


@pytest.fixture
def days_pass(settings, later):
    """Under a period of twelve months."""
    settings.RETENTION_MONTHS, settings.MAIL_ENABLED, settings.SIGN_IN_HOURS = 12, True, 10**5
    settings.SESSION_COOKIE_AGE = 10**9

    def run(days):
        later(days=days)
        erase_old_courses()
        return Course.objects.exists()

    return run


def test_nothing_is_erased_by_default(course, later):
    for _ in range(2):
        later(days=3650)
        erase_old_courses()
    assert Course.objects.get().erase_at is None


def test_a_course_goes_a_month_after_its_lecturer_is_warned(days_pass, course, lecturer, as_lecturer, student):
    assert days_pass(360) and not mail.outbox
    assert days_pass(10) and [message.to for message in mail.outbox] == [[lecturer.user.email]]
    assert "will be erased" in as_lecturer.get("/").text
    assert days_pass(29) and len(mail.outbox) == 1
    assert not days_pass(1)
    assert User.objects.count() == 2 and "Erased Structures" in AuditEntry.objects.get().summary


@pytest.mark.parametrize("reprieve", ["kept", "used", "switched off", "missed"])
def test_a_warned_course_is_spared(days_pass, course, student, as_lecturer, settings, reprieve):
    sheet = make_sheet(course)
    days_pass(370)
    if reprieve == "kept":
        Course.objects.update(archived_at=course.created_at)
        as_lecturer.post(f"/courses/{course.pk}/keep/")
    elif reprieve == "used":
        practise(sheet, student, W="60 kN")
    elif reprieve == "switched off":
        settings.RETENTION_MONTHS = None
    assert days_pass(90 if reprieve == "missed" else 30)
    assert len(mail.outbox) == (2 if reprieve == "missed" else 1)


def test_the_month_does_not_start_while_the_warning_cannot_be_sent(days_pass, lecturer, monkeypatch):
    def away(*arguments):
        raise ConnectionRefusedError

    monkeypatch.setattr("assess.operations.retention.send_mail", away)
    assert days_pass(370) and days_pass(30)


def rows_under(course):
    """By model, every row from which any chain of keys leads to the course."""
    found, fresh = defaultdict(set), [(Course, {course.pk})]
    while fresh:
        model, ids = fresh.pop()
        found[model] |= ids
        for key in keys_to(model):
            referring = set(key.model._base_manager.filter(**{f"{key.name}__in": ids}).values_list("pk", flat=True))
            outlives = key.model._meta.app_label == OF_THE_BANK and key.remote_field.on_delete is SET_NULL
            if not outlives and (new := referring - found[key.model]):
                fresh.append((key.model, new))
    return found


def every_row():
    models = apps.get_models(include_auto_created=True)
    return {model: set(model._base_manager.values_list("pk", flat=True)) for model in models}


def test_nothing_of_a_full_course_is_left_and_nothing_else_goes(committed_db):
    populate()
    course, other = Course.objects.get(code="SIM"), make_course()
    kept = practise(make_sheet(other), enrol(other, user=course.students()[0].user), W="1 kN")
    before, doomed = every_row(), rows_under(course)
    assert len([model for model, ids in doomed.items() if ids]) > 25
    erase_course(course)
    assert every_row() == {model: ids - doomed[model] for model, ids in before.items()}
    assert Script.objects.exclude(attempt=None).get() == kept
    assert QUERY[:20] not in str([list(model._base_manager.values()) for model in before])
