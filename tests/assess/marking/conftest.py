"""Pytest may load this before Django is set up, so the models are imported late."""

import pytest


@pytest.fixture
def course(committed_db):
    from tests.factories import make_course

    return make_course()


@pytest.fixture
def lecturer(course, client):
    """Signed in to `client`."""
    from tests.factories import enrol

    membership = enrol(course, "lecturer")
    client.force_login(membership.user)
    return membership
