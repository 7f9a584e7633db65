"""Against oidc-provider-mock, an OpenID Connect provider built on Authlib, on loopback."""

import os
import socket
import subprocess
import sys
import time

import oidc_provider_mock
import pytest
import requests
from django.core import mail
from django.core.cache import cache
from django.test import Client
from django.utils import timezone

from assess.accounts.invitations import password_path
from assess.accounts.models import User
from assess.integrations.sso import provider
from assess.integrations.sso.identities import Newcomer, open_account
from tests.factories import PASSWORD, make_user

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

ADDRESS = "student@example.edu"
PEOPLE = {
    "verified": {"email": "Student@Example.edu", "email_verified": True, "name": "Demo student"},
    "successor": {"email": ADDRESS, "email_verified": True},
    "unverified": {"email": ADDRESS, "email_verified": False},
    "unstated": {"email": ADDRESS},
}


@pytest.fixture(scope="module")
def issuer():
    people = [oidc_provider_mock.User(sub=sub, claims=claims) for sub, claims in PEOPLE.items()]
    with oidc_provider_mock.run_server_in_thread(user_claims=people, require_nonce=True) as server:
        yield f"http://localhost:{server.server_port}"


@pytest.fixture(autouse=True)
def configured(issuer, settings, db, monkeypatch):
    monkeypatch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
    cache.clear()
    settings.SSO_ISSUER, settings.SSO_CLIENT_ID, settings.SSO_CLIENT_SECRET = issuer, "assess", "secret"


def way_back(client, subject, start="/sso/start/", **form):
    departure = client.get(start).url
    return requests.post(departure, {"sub": subject} | form, allow_redirects=False, timeout=30).headers["Location"]


def sign_on(subject, client=None, start="/sso/start/"):
    client = client or Client()
    return client.get(way_back(client, subject, start), follow=True)


def visitor(page):
    return page.wsgi_request.user if page.wsgi_request.user.is_authenticated else None


def test_the_button_is_offered_only_when_an_issuer_is_set(client, settings):
    assert "/sso/start/?next=/account/" in client.get("/sign-in/?next=/account/").text
    settings.SSO_ISSUER = ""
    assert "/sso/start/" not in client.get("/sign-in/").text
    assert "no single sign-on" in client.get("/sso/start/", follow=True).text


def test_a_newcomer_makes_an_account_without_powers_and_is_known_afterwards(client):
    assert "Have you used Assess before?" in sign_on("verified", client, "/sso/start/?next=/account/").text
    page = client.post("/sso/connect/", {"new": ""}, follow=True)
    user = visitor(page)
    assert page.request["PATH_INFO"] == "/account/"
    assert (user.name, user.email, user.is_lecturer, user.is_administrator) == ("Demo student", ADDRESS, False, False)
    assert visitor(sign_on("verified")) == user


@pytest.mark.parametrize(
    ("subject", "trust", "claimed"),
    [("verified", False, True), ("unstated", False, False), ("unstated", True, True), ("unverified", True, False)],
)
def test_only_a_verified_address_claims_an_invited_account(settings, subject, trust, claimed):
    settings.SSO_TRUST_EMAIL = trust
    invited = User.objects.create_user("invited", ADDRESS)
    assert visitor(sign_on(subject)) == (invited if claimed else None)


def test_an_account_in_use_is_connected_only_by_signing_in_to_it(client):
    owner = User.objects.create_user("owner", ADDRESS, PASSWORD)
    assert visitor(sign_on("verified", client)) is None
    client.post("/sign-in/", {"username": "owner", "password": PASSWORD})
    client.post("/sso/connect/")
    assert visitor(sign_on("verified")) == owner


def test_someone_who_inherits_an_address_does_not_inherit_the_account(client):
    first = User.objects.create_user("first", ADDRESS)
    assert visitor(sign_on("verified")) == first
    assert visitor(sign_on("successor", client)) is None
    client.force_login(User.objects.get(pk=first.pk))
    assert client.post("/sso/connect/").status_code == 409


def test_an_address_that_a_platform_has_also_verified_leads_to_the_same_account():
    launched = open_account(Newcomer("lti https://platform.invalid", "Moodle", "7", email=ADDRESS, verified=True))
    Client().force_login(launched)
    assert visitor(sign_on("verified")) == launched


def test_a_suspended_account_stays_out():
    User.objects.create_user("invited", ADDRESS)
    sign_on("verified")
    User.objects.update(is_active=False)
    assert "suspended" in sign_on("verified").text


def test_the_way_back_works_once_and_only_in_the_browser_that_left(client):
    invited = User.objects.create_user("invited", ADDRESS)
    address = way_back(client, "verified", "/sso/start/?next=https://elsewhere.invalid/")
    assert "another browser" in Client().get(address, follow=True).text
    assert client.get(address).url == "/"
    again = client.get(address, follow=True)
    assert "used already" in again.text and visitor(again) == invited


def test_declining_at_the_provider_signs_nobody_in_or_out(client):
    user = make_user()
    client.force_login(user)
    assert visitor(client.get(way_back(client, "verified", action="deny"), follow=True)) == user


def sign_on_with(issuer, **claims):
    """The provider signs whatever claims its user is given."""
    User.objects.create_user("invited", ADDRESS)
    requests.put(f"{issuer}/users/odd", json=PEOPLE["verified"] | claims, timeout=30).raise_for_status()
    return sign_on("odd")


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"aud": ["another"]}, "another client"),
        ({"azp": "another"}, "another client"),
        ({"iss": "https://other.invalid"}, "another issuer"),
        ({"nonce": "another"}, "Nonce verification failed"),
        ({"exp": 1_000_000_000}, "Signature has expired"),
    ],
)
def test_a_token_that_is_stale_or_meant_for_someone_else_is_refused(issuer, caplog, wrong, cause):
    page = sign_on_with(issuer, **wrong)
    assert "did not work" in page.text and visitor(page) is None
    assert cause in caplog.text


def test_a_providers_clock_may_be_a_little_fast(issuer):
    assert visitor(sign_on_with(issuer, iat=int(time.time()) + 20)).username == "invited"


def test_a_provider_that_is_away_gives_a_message(settings):
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        settings.SSO_ISSUER = f"http://127.0.0.1:{unanswered.getsockname()[1]}"
        assert "did not work" in Client().get("/sso/start/", follow=True).text


def test_half_a_configuration_stops_the_site_and_says_what_is_missing(issuer):
    command = [sys.executable, "-c", "import assess.settings"]
    ended = subprocess.run(command, env=os.environ | {"ASSESS_OIDC_ISSUER": issuer}, capture_output=True, text=True)
    assert "ASSESS_OIDC_CLIENT_SECRET" in ended.stderr


TENANT = "11111111-2222-3333-4444-555555555555"
PERSONAL = "9188040d-6c67-4c5b-b112-36a304b66dad"


@pytest.mark.parametrize(
    ("tenant", "claims", "claimed"),
    [
        (TENANT, {"preferred_username": ADDRESS}, True),
        (TENANT, {"preferred_username": ADDRESS, "email": "alias@example.edu", "xms_edov": True}, True),
        (TENANT, {"preferred_username": "s1@example.edu", "email": ADDRESS, "xms_edov": True}, True),
        (TENANT, {"preferred_username": "s1@example.edu", "email": ADDRESS}, False),
        (TENANT, {"preferred_username": "s1@example.edu", "email": ADDRESS, "xms_edov": False}, False),
        (TENANT, {"preferred_username": ADDRESS, "idp": "live.com"}, False),
        (TENANT, {"preferred_username": ADDRESS, "tid": None}, False),
        (PERSONAL, {"preferred_username": ADDRESS}, False),
    ],
)
def test_entra_id_claims_an_invitation_by_what_only_the_university_can_set(
    issuer, monkeypatch, tenant, claims, claimed
):
    invited, tenants = User.objects.create_user("invited", ADDRESS), f"{issuer}/{tenant}/v2.0"
    discovered = provider.discover() | {"issuer": tenants}
    monkeypatch.setattr(provider, "discover", lambda: discovered)
    requests.put(f"{issuer}/users/entra", json={"iss": tenants, "tid": tenant} | claims, timeout=30).raise_for_status()
    page = sign_on("entra")
    assert visitor(page) == invited if claimed else "Have you used Assess before?" in page.text


def test_with_passwords_off_none_is_taken_set_or_reset(settings, client):
    settings.PASSWORDS, settings.MAIL_ENABLED = False, True
    owner, chosen = make_user(), {"new_password1": "another long one", "new_password2": "another long one"}
    assert 'type="password"' not in client.get("/sign-in/").text
    assert "takes no passwords" in client.post("/sign-in/", {"username": owner.username, "password": PASSWORD}).text
    assert client.post("/password/", {"account": owner.username}).url == "/sign-in/" and not mail.outbox
    assert client.get("/join/").url == "/sign-in/?next=/join/"
    client.post(client.get(password_path(owner)).url, chosen)
    assert client.get("/account/").status_code == 302
    client.force_login(owner)
    client.post("/account/", chosen | {"old_password": PASSWORD})
    assert User.objects.get().check_password(PASSWORD)


def test_with_passwords_off_a_verified_address_opens_an_account_in_use(settings):
    settings.PASSWORDS = False
    owner = User.objects.create_user("owner", ADDRESS, PASSWORD)
    assert visitor(sign_on("unstated")) is None
    assert visitor(sign_on("verified")) == owner


def test_with_passwords_off_a_link_connects_its_account_to_one_sign_on(settings):
    settings.PASSWORDS = False
    invited = User.objects.create_user("no-address", is_administrator=True)

    def follow(link, subject):
        client = Client()
        return sign_on(subject, client, client.post(client.get(link).url).url)

    assert visitor(follow(invitation := password_path(invited), "unstated")) == invited
    assert not Client().get(invitation, follow=True).context["validlink"]
    assert visitor(follow(password_path(User.objects.get()), "successor")) is None


def test_single_sign_on_is_no_way_round_a_second_factor():
    User.objects.create_user("invited", ADDRESS, second_factor_at=timezone.now())
    assert sign_on("verified").request["PATH_INFO"] == "/sign-in/code/"
