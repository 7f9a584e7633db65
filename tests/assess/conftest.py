from datetime import datetime, timedelta

import pytest
from django.test import Client

from assess.courses.models import Role
from tests.factories import enrol, make_course, make_question
from tests.services.databases import bare_database, postgresql  # noqa: F401


@pytest.fixture
def course(committed_db):
    return make_course(time_zone="Europe/London")


@pytest.fixture
def student(course):
    return enrol(course)


@pytest.fixture
def lecturer(course):
    return enrol(course, Role.LECTURER)


@pytest.fixture
def beam(committed_db):
    return make_question("beam")


@pytest.fixture
def as_student(student):
    client = Client()
    client.force_login(student.user)
    return client


@pytest.fixture
def as_lecturer(lecturer):
    client = Client()
    client.force_login(lecturer.user)
    return client


@pytest.fixture
def later(monkeypatch):
    """`later(hours=2)` moves Django's clock on. Signatures are still made and checked by the real one."""

    class Clock(datetime):
        ahead = timedelta()

        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) + cls.ahead

    def move(**span):
        Clock.ahead += timedelta(**span)

    monkeypatch.setattr("django.utils.timezone.datetime", Clock)
    return move
