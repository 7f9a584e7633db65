"""What an open exam page is told without its session."""

import re

import pytest
from django.test import Client

from assess.assignments.announcements import announce
from assess.attempts.exams import close_attempt
from tests.assess.pages import Person
from tests.factories import enrol, make_exam


@pytest.fixture
def exam(course):
    return make_exam(course)


@pytest.fixture
def page(exam, student):
    """The address that the page asks, and the stamp that it was given."""
    sitter = Person(student)
    sitter.start(exam)
    return re.search(r'data-glance="(.+?)" data-stamp="(.+?)"', sitter.see(exam).text).groups()


def test_a_glance_takes_one_query_and_gives_only_the_time_and_the_stamp(exam, page, django_assert_num_queries):
    address, stamp = page
    Person(enrol(exam.course)).start(exam)
    with django_assert_num_queries(1):
        assert Client().get(address).json() == {"seconds_left": pytest.approx(3600, abs=300), "stamp": stamp}


def test_the_stamp_changes_with_each_thing_that_the_page_must_hear_of(exam, page, student, lecturer):
    address, stamp = page
    stamps = [stamp]

    def set_to(**fields):
        return lambda: type(exam).objects.filter(pk=exam.pk).update(**fields)

    for change in (
        lambda: announce(exam, "Ignore the weight.", lecturer.user),
        lambda: Person(student).start(exam),
        set_to(one_browser=True),
        set_to(access_code="oak"),
        set_to(config_keys="ab" * 32),
        set_to(addresses="127.0.0.0/24"),
    ):
        change()
        stamps.append(Client().get(address).json()["stamp"])
    stamps.append(Client(REMOTE_ADDR="127.0.1.1").get(address).json()["stamp"])
    assert len(set(stamps)) == 8


def test_a_closed_exam_has_no_time_left_and_a_token_for_another_attempt_is_refused(exam, page, student):
    address, attempt = page[0], student.user.attempts.get()
    close_attempt(attempt.pk, handed_in=True)
    assert Client().get(address).json()["seconds_left"] == 0
    Person(other := enrol(exam.course)).start(exam)
    forged = address.replace(f"/{attempt.pk}:", f"/{other.user.attempts.get().pk}:")
    assert Client().get(forged).status_code == 404
