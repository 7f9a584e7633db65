import pytest

from assess.courses.models import Role
from tests.factories import enrol, make_course


@pytest.fixture
def lecturer(committed_db, client):
    """The membership of a lecturer, who is signed in on `client`."""
    membership = enrol(make_course(), Role.LECTURER)
    client.force_login(membership.user)
    return membership
