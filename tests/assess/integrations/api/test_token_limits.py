from django.test import Client

from assess.integrations.api.tokens import issue_token
from tests.factories import make_question


def program(token):
    return Client(headers={"Authorization": f"Bearer {token}"})


def test_a_token_stops_when_it_expires_and_one_without_an_expiry_goes_on(lecturer, as_lecturer, later):
    weekly = program(as_lecturer.post("/account/tokens/", {"name": "A week", "days": 7}).context["made"])
    lasting = program(issue_token(lecturer.user, "As tokens were"))
    later(days=6)
    assert weekly.get("/api/v1/courses").status_code == 200
    later(days=1)
    refused = weekly.get("/api/v1/courses")
    assert refused.status_code == 401 and "expired" in refused.json()["detail"]
    assert lasting.get("/api/v1/courses").status_code == 200


def test_a_read_only_token_reads_and_marks_but_changes_nothing(course, as_lecturer):
    reader = program(as_lecturer.post("/account/tokens/", {"name": "Registry", "read_only": "on"}).context["made"])
    members = f"/api/v1/courses/{course.pk}/members"
    assert reader.get(members).status_code == 200
    for address in (members, f"{members}/"):
        assert "read-only" in reader.post(address, {"students": [{"username": "new"}]}, "application/json").text
    script = {"question": make_question().slug, "variant": "paper", "answers": {"W": "60 kN"}}
    assert reader.post("/api/v1/mark", script, "application/json").json()["marks"] == 2
