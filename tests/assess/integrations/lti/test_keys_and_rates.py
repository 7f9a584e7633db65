"""The signing key through its life, and the limit on launches."""

import jwt
import pytest
from django.core.management import call_command
from django.test import Client, RequestFactory

from assess.core.rates import MinuteCounts
from assess.integrations.lti.keys import tool_key
from assess.integrations.lti.models import ToolKey
from assess.integrations.lti.tasks import sweep
from assess.integrations.lti.views import launching
from tests.assess.integrations.lti.visits import launch
from tests.factories import make_user


def published():
    return [key["kid"] for key in Client().get("/lti/jwks/").json()["keys"]]


@pytest.fixture
def signer(lms, course, lecturer):
    """The id of the key that signs a request, which the platform checks against the keys that are published now."""

    def find():
        seen = []
        lms.registration.set_tool_key_set(Client().get("/lti/jwks/").json())
        lms.interfere = lambda request: seen.extend(request.form.getlist("client_assertion"))
        assert "1 listed" in lecturer.post(f"/courses/{course.pk}/platform/class-list/", follow=True).text
        return jwt.get_unverified_header(seen[0])["kid"]

    launch(lms, "student-1")
    return find


def test_a_new_key_is_published_for_a_day_before_it_signs_and_the_old_one_for_a_week_after(signer, client, later):
    (old,) = published()
    client.force_login(make_user(is_administrator=True))
    assert "A new one takes over" in client.post("/administration/platforms/key/", follow=True).text
    _, new = published()
    assert signer() == old
    later(hours=25)
    sweep()
    assert (signer(), published()) == (new, [old, new])
    later(days=7)
    sweep()
    assert published() == [new]
    assert "PRIVATE" not in ToolKey.objects.get().private_pem


def test_a_leaked_key_is_withdrawn_at_once(signer):
    (old,) = published()
    call_command("rotate_lti_key", "--now")
    assert published() == [signer()] != [old]


def test_the_key_follows_a_change_of_secret_key_and_is_replaced_if_the_old_secret_is_lost(lms, settings):
    first = tool_key().public_pem
    settings.SECRET_KEY_FALLBACKS, settings.SECRET_KEY = [settings.SECRET_KEY], "another secret"
    assert tool_key().public_pem == first
    settings.SECRET_KEY_FALLBACKS = []
    assert tool_key().public_pem == first
    settings.SECRET_KEY = "the secret of another machine"
    assert first != tool_key().public_pem == tool_key().public_pem
    assert len(published()) == 2


@pytest.fixture
def one_minute(monkeypatch):
    monkeypatch.setattr("assess.core.rates.time", lambda: 30)
    monkeypatch.setattr("assess.core.rates._own_counts", MinuteCounts())


def test_a_browser_in_a_loop_is_stopped_and_its_neighbour_is_not(lms, client, one_minute):
    replies = [client.get(lms.login_url("student-1", "plain")) for _ in range(61)]
    assert [reply.status_code for reply in replies] == [302] * 60 + [429]
    assert replies[-1]["Retry-After"] == "30"
    assert client.get(lms.login_url("student-2", "plain")).status_code == 302


def test_a_hall_of_3000_at_one_address_can_each_launch_four_times_in_a_minute_and_no_more(one_minute):
    hall, elsewhere = RequestFactory().get("/"), RequestFactory().get("/", REMOTE_ADDR="127.0.0.2")
    for student in [*range(3000)] * 4:
        launching._limit_rate(hall, f"student-{student}")
    with pytest.raises(launching.TooManyLaunches):
        launching._limit_rate(hall, "one more")
    launching._limit_rate(elsewhere, "one more")
