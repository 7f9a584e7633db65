"""schemathesis reads the published schema and tries every operation with good and bad requests."""

import os
import subprocess
import sys
from collections import defaultdict

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections
from hypothesis import HealthCheck, Phase, given, seed
from hypothesis import settings as bounded
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from assess.core.rates import Limit
from tests.factories import make_sheet, practise
from tests.services.servers import ROOT, postgresql_server

EXAMPLES = int(os.environ.get("ASSESS_FUZZ_EXAMPLES", 6))
CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]


@pytest.fixture
def schema(site, monkeypatch):
    monkeypatch.setattr("assess.integrations.api.authentication.REQUESTS", Limit("fuzzing", tries=10**9))
    # As Django's own client does, so that a request does not close the test's transaction.
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield schemathesis.openapi.from_wsgi("/api/v1/openapi.json", get_wsgi_application())
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def make_real(case, real):
    """Random ids find nothing, and would leave the views themselves untried."""
    case.path_parameters = {name: real.get(name, value) for name, value in (case.path_parameters or {}).items()}
    if isinstance(case.body, dict) and isinstance(answers := case.body.get("answers"), dict):
        case.body |= {"question": "beam", "answers": dict(zip("WRM", answers.values(), strict=False))}


def test_no_request_meets_a_server_error_or_an_undocumented_answer(site, schema):
    sheet = make_sheet(site.course, site.beam)
    practise(sheet, site.student.membership, W="60 kN")
    real = {"course_id": site.course.pk, "assignment_id": sheet.pk, "slug": "beam"}
    statuses = defaultdict(set)

    def attempt(case):
        response = case.call(headers={"Authorization": f"Bearer {site.lecturer.token}"})
        statuses[case.operation.label].add(response.status_code)
        case.validate_response(response, checks=CHECKS)

    @seed(1)
    @bounded(
        max_examples=EXAMPLES,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate],
    )
    def fuzz(case):
        attempt(case)
        make_real(case, real)
        attempt(case)

    operations = [found.ok() for found in schema.get_all_operations()]
    for operation in operations:
        for mode in (GenerationMode.POSITIVE, GenerationMode.NEGATIVE):
            given(operation.as_strategy(generation_mode=mode))(fuzz)()
    assert len(operations) >= 10
    assert [label for label, seen in statuses.items() if 200 not in seen] == []
    assert 422 in set().union(*statuses.values())


def test_the_same_holds_on_postgresql():
    here = "tests/assess/integrations/api"
    tests = [
        f"{here}/test_api_fuzzing.py::test_no_request_meets_a_server_error_or_an_undocumented_answer",
        f"{here}/test_api.py::test_bad_input_is_a_client_error_that_names_its_cause",
    ]
    # With this variable, pytest-django would set Django up before tests/conftest.py does.
    inherited = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    with postgresql_server() as server:
        command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *tests]
        ended = subprocess.run(
            command, cwd=ROOT, env=inherited | {"DATABASE_URL": server.url()}, capture_output=True, text=True
        )
    assert ended.returncode == 0 and "2 passed" in ended.stdout, ended.stdout[-4000:]
