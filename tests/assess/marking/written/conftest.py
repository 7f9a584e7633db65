import pytest
from django.test import Client

from tests.factories import enrol, make_exam
from tests.written import make_written_question


@pytest.fixture
def essay(course):
    return make_written_question()


@pytest.fixture
def exam(course, essay):
    return make_exam(course, essay, leaves_practice_open=True)


@pytest.fixture
def marker(course):
    return enrol(course, "marker")


@pytest.fixture
def client_of():
    def signed_in(membership):
        client = Client()
        client.force_login(membership.user)
        return client

    return signed_in
