import time
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from assess.accounts.invitations import password_path
from assess.accounts.models import User
from assess.core.models import Tally
from tests.assess.accounts.links import NEW_PASSWORD, choose_password, link_in
from tests.factories import PASSWORD, make_user

pytestmark = pytest.mark.usefixtures("committed_db")


def sign_in(username, password=PASSWORD, client=None):
    return (client or Client()).post("/sign-in/", {"username": username, "password": password})


def test_a_username_or_email_address_signs_in_whatever_its_case():
    make_user("ada")
    assert [sign_in(name).status_code for name in ("ADA", " Ada@Example.org", "nobody")] == [302, 302, 200]


def test_ten_wrong_passwords_pause_that_account_but_not_its_neighbour_at_the_same_address():
    make_user("ada"), make_user("bob")
    for name in ["ada", "ada@example.org"] * 5:
        assert "do not match" in sign_in(name, "wrong").text
    assert "Too many wrong passwords" in sign_in("ada").text
    assert sign_in("bob").status_code == 302
    Tally.objects.update(expires_at=timezone.now())
    assert sign_in("ada").status_code == 302


def test_an_unknown_account_is_paused_alike():
    assert "Too many" in [sign_in("nobody", "wrong").text for _ in range(11)][-1]


def test_a_prankster_cannot_lock_out_a_browser_that_has_signed_in_before(client):
    make_user("ada")
    sign_in("ada", client=client)
    client.post("/sign-out/")
    assert "Too many" in [sign_in("ada", "wrong").text for _ in range(11)][-1]
    assert sign_in("ada", client=client).status_code == 302


def test_signing_in_never_leads_off_the_site(client):
    make_user("ada")
    assert client.post("/sign-in/", {"username": "ada", "password": PASSWORD, "next": "//example.com/"}).url == "/"


def test_a_mailed_reset_link_works_once_and_is_rationed(client, settings, mailoutbox):
    settings.MAIL_ENABLED = True
    make_user("ada")
    assert {client.post("/password/", {"account": name}).url for name in ["nobody"] + ["ada"] * 5} == {"/sign-in/"}
    assert [mail.to for mail in mailoutbox] == [["ada@example.org"]] * 3
    assert [choose_password(link_in(mailoutbox[0].body)) for _ in range(2)] == [True, False]
    assert sign_in("ada", NEW_PASSWORD).status_code == 302


def test_an_invitation_lasts_thirty_days(monkeypatch):
    link, now = password_path(User.objects.create_user("ada")), time.time()
    monkeypatch.setattr(time, "time", lambda: now + timedelta(days=31).total_seconds())
    assert not choose_password(link)
    monkeypatch.setattr(time, "time", lambda: now + timedelta(days=29).total_seconds())
    assert choose_password(link)


def test_changing_a_password_signs_out_other_browsers(client):
    make_user("ada")
    other = Client()
    sign_in("ada", client=client), sign_in("ada", client=other)
    client.post("/account/", {"old_password": PASSWORD, "new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD})
    assert (client.get("/").status_code, other.get("/").status_code) == (200, 302)


def test_an_administrator_invites_a_lecturer_but_promotes_nobody_unseen(client):
    client.force_login(make_user(is_administrator=True))
    assert choose_password(link_in(client.post("/administration/", {"name": "N", "email": "new@example.edu"}).text))
    existing = make_user("ada")
    response = client.post("/administration/", {"name": "A", "email": "ada@example.org"})
    assert response.url == f"/administration/accounts/{existing.pk}/"
    assert [user.username for user in User.objects.filter(is_lecturer=True)] == ["new@example.edu"]


def test_an_administrator_can_suspend_others_but_not_themselves(client):
    administrator, other = make_user(is_administrator=True), make_user("ada")
    client.force_login(administrator)
    for user in (administrator, other):
        client.post(f"/administration/accounts/{user.pk}/", {"email": user.email})
    assert list(User.objects.filter(is_active=True, is_administrator=True)) == [administrator]
    assert sign_in("ada").status_code == 200
