from functools import cache

import pytest
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from django.test import Client

from assess.courses.models import Role
from assess.integrations.lti.models import Context, Platform, ToolKey
from tests.assess.integrations.lti.platform import LEARNER, key_pair, running_platform
from tests.assess.integrations.lti.visits import SITE
from tests.factories import enrol, make_course, make_sheet

read_key_once = cache(load_pem_private_key)


@pytest.fixture
def lms(committed_db, monkeypatch):
    """A registered platform, trusted for addresses, with one student."""
    monkeypatch.setattr("jwt.algorithms.load_pem_private_key", read_key_once)
    ToolKey.objects.create(pk=1, private_pem=key_pair("tool")[0], public_pem=key_pair("tool")[1])
    with running_platform(SITE) as running:
        running.registration.set_tool_key_set(Client().get("/lti/jwks/").json())
        Platform.objects.create(**running.details(), verifies_people=True)
        running.add("student-1", LEARNER)
        yield running


@pytest.fixture
def course(lms):
    """Connected to the platform's course."""
    made = make_course()
    Context.objects.create(platform=Platform.objects.get(), deployment_id="d1", context_id=lms.course_id, course=made)
    return made


@pytest.fixture
def lecturer(course):
    client = Client()
    client.user = enrol(course, Role.LECTURER).user
    client.force_login(client.user)
    return client


@pytest.fixture
def sheet(course):
    return make_sheet(course)
