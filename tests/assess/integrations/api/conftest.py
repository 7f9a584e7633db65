from types import SimpleNamespace

import pytest
from django.test import Client

from assess.courses.models import Role
from assess.integrations.api.tokens import issue_token
from tests.factories import enrol, make_course, make_question


class Caller:
    """Calls the API with a member's token and no session."""

    def __init__(self, membership):
        self.membership, self.user = membership, membership.user
        self.token = issue_token(self.user, "Tests")
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {self.token}"})

    def get(self, path, **query):
        return self.client.get(f"/api/v1/{path}", query)

    def post(self, path, body):
        return self.client.post(f"/api/v1/{path}", body, content_type="application/json")

    def patch(self, path, body):
        return self.client.patch(f"/api/v1/{path}", body, content_type="application/json")

    def mark(self, variant="paper", question="beam", **answers):
        return self.post("mark", {"question": question, "variant": variant, "answers": answers})


@pytest.fixture
def site(committed_db):
    course = make_course(code="CE2")
    callers = {role.value: Caller(enrol(course, role)) for role in Role}
    outsider = Caller(enrol(make_course(), Role.LECTURER))
    return SimpleNamespace(course=course, beam=make_question("beam"), outsider=outsider, **callers)
