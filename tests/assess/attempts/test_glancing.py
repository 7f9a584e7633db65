"""What an open exam page is told without its session."""

import re
from unittest.mock import ANY

import pytest
from django.test import Client

from assess.assignments.announcements import announce
from assess.attempts.exams import close_attempt
from tests.assess.pages import Person
from tests.factories import enrol, make_exam, run_out_of_time


@pytest.fixture
def exam(course):
    return make_exam(course)


@pytest.fixture
def page(exam, student):
    """The address that the page asks, and the stamp that it was given."""
    sitter = Person(student)
    sitter.start(exam)
    return re.search(r'data-glance="(.+?)" data-seat="0" data-stamp="(.+?)"', sitter.see(exam).text).groups()


def test_a_glance_takes_one_query_and_gives_only_a_stamp_for_each_seat(exam, page, django_assert_num_queries):
    address, stamp = page
    Person(enrol(exam.course)).start(exam)
    with django_assert_num_queries(1):
        assert Client().get(address).json() == {"0": stamp, "1": ANY}


def test_the_stamp_changes_with_each_thing_that_the_page_must_hear_of(exam, page, student, lecturer):
    address, stamp = page
    stamps, attempt = [stamp], student.user.attempts.get()

    def set_to(**fields):
        return lambda: type(exam).objects.filter(pk=exam.pk).update(**fields)

    for change in (
        lambda: announce(exam, "Ignore the weight.", lecturer.user),
        lambda: Person(student).start(exam),
        lambda: Person(lecturer).extend(exam, student, minutes=10),
        set_to(one_browser=True),
        set_to(access_code="oak"),
        set_to(config_keys="ab" * 32),
        set_to(addresses="127.0.0.0/24"),
        lambda: close_attempt(attempt.pk, handed_in=True),
    ):
        change()
        stamps.append(Client().get(address).json()["0"])
    assert len(set(stamps)) == 9


def test_being_closed_at_the_bell_is_no_news(page, student):
    attempt = student.user.attempts.get()
    run_out_of_time(attempt)
    before = Client().get(page[0]).json()
    assert close_attempt(attempt.pk).timed_out
    assert Client().get(page[0]).json() == before


def test_a_token_that_is_altered_is_refused(page):
    assert Client().get(page[0].replace("-0:", "-100:")).status_code == 404
