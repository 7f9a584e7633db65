import base64
import hmac
import re
import time
from io import StringIO

import pytest
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from assess.accounts.invitations import password_path
from assess.accounts.models import User
from assess.attempts.exams import start_exam
from assess.audit.models import AuditEntry
from assess.courses.models import Role
from assess.operations.merging import bar_to_merging
from assess.operations.students import export_student
from tests.factories import PASSWORD, enrol, make_course, make_exam, make_user

SET_UP, CODE = "/account/second-factor/", "/sign-in/code/"


def code_for(key, steps_on=0):
    """By RFC 6238, as a phone would work it out."""
    digest = hmac.digest(base64.b32decode(key), (int(time.time()) // 30 + steps_on).to_bytes(8), "sha1")
    return f"{int.from_bytes(digest[digest[-1] & 15 :][:4]) % 2**31 % 10**6:06}"


def set_up(client):
    """The app's key, and the recovery codes."""
    key = re.search(r'id="key">([^<]+)', client.get(SET_UP).text)[1].replace(" ", "")
    return key, client.post(SET_UP, {"code": code_for(key)}).context["codes"]


def signed_in(user):
    client = Client()
    client.post("/sign-in/", {"username": user.username, "password": PASSWORD})
    return client


def lands_on(client, path="/account/"):
    return client.get(path, follow=True).request["PATH_INFO"]


@pytest.fixture
def protected(lecturer, as_lecturer):
    lecturer.user.key, lecturer.user.codes = set_up(as_lecturer)
    lecturer.user.refresh_from_db()
    return lecturer.user


def test_the_password_opens_nothing_until_a_code_is_given_and_a_code_works_once(protected, course):
    client, code = signed_in(protected), code_for(protected.key, 1)
    for path in (course.get_absolute_url(), SET_UP, "/account/tokens/", "/sso/connect/", "/lti/arrive/", "/join/"):
        assert lands_on(client, path) == CODE
    client.post("/account/second-factor/change/", {"remove": ""})
    assert client.post(f"{CODE}?next=/account/tokens/", {"code": f"{code[:3]} {code[3:]}"}).url == "/account/tokens/"
    assert lands_on(client) == "/account/"
    client.post("/sign-in/", {"username": protected.username, "password": PASSWORD})
    assert "has been used" in client.post(CODE, {"code": code}).text


def test_wrong_codes_are_logged_and_slow_the_next(protected, later, settings):
    settings.OTP_STATIC_THROTTLE_FACTOR = 600
    client = signed_in(protected)
    client.post(CODE, {"code": "not-a-code"})
    assert "Too many wrong codes" in client.post(CODE, {"code": protected.codes[0]}).text
    assert AuditEntry.objects.filter(summary="A wrong second factor was given", student=protected).count() == 1
    later(minutes=11)
    assert client.post(f"{CODE}?next=//elsewhere.invalid/", {"code": protected.codes[0]}).url == "/"


def test_a_recovery_code_works_once_and_a_new_phone_shuts_out_the_old_ones_sessions(protected, as_lecturer):
    client = signed_in(protected)
    assert "Recovery codes left: 9" in client.post(CODE, {"code": protected.codes[0].upper()}, follow=True).text
    assert signed_in(protected).post(CODE, {"code": protected.codes[0]}).status_code == 200
    set_up(client)
    assert (lands_on(client), lands_on(as_lecturer)) == ("/account/", CODE)


def test_a_wrong_code_when_changing_phones_leaves_the_old_one_working(protected, as_lecturer):
    assert "is wrong" in as_lecturer.post(SET_UP, {"code": "wrong"}).text
    assert signed_in(protected).post(CODE, {"code": code_for(protected.key, 1)}).status_code == 302


@pytest.mark.parametrize("invited", [False, True])
def test_no_password_link_is_a_way_round(protected, settings, client, invited):
    settings.SECOND_FACTOR_REQUIRED = True
    user = User.objects.create_user("new", is_lecturer=True) if invited else protected
    client.post(client.get(password_path(user)).url, {"new_password1": PASSWORD, "new_password2": PASSWORD})
    assert lands_on(client) == (SET_UP if invited else CODE)


def test_a_site_can_require_it_of_all_staff_and_of_no_student(course, settings, as_student):
    settings.SECOND_FACTOR_REQUIRED = True
    marker = signed_in(enrol(course, Role.MARKER).user)
    assert (lands_on(marker, "/account/tokens/"), lands_on(as_student)) == (SET_UP, "/account/")
    set_up(marker)
    assert "recovery codes left" in marker.post("/account/second-factor/change/", {"remove": ""}, follow=True).text


def test_a_student_who_becomes_staff_during_an_exam_can_still_save(course, student, as_student, settings):
    settings.SECOND_FACTOR_REQUIRED = True
    script = start_exam(make_exam(course), student).scripts.get()
    enrol(make_course(), Role.MARKER, student.user)
    assert (
        as_student.post(reverse("attempts:save", args=[script.pk]), {"edits": []}, "application/json").status_code
        == 200
    )


@pytest.mark.parametrize("by_command", [False, True])
def test_an_administrator_can_remove_a_lost_one(protected, by_command):
    if by_command:
        call_command("reset_second_factor", protected.username, stdout=StringIO())
    else:
        signed_in(make_user(is_administrator=True)).post(f"/administration/accounts/{protected.pk}/second-factor/")
    assert lands_on(signed_in(protected)) == "/account/"
    assert AuditEntry.objects.filter(action="second_factor.removed", student=protected).exists()


def test_neither_an_export_nor_a_merge_gives_it_away(protected):
    exported = str(export_student(protected))
    assert base64.b32decode(protected.key).hex() not in exported and protected.codes[0] not in exported
    assert "second factor" in bar_to_merging(make_user(), protected, make_user(is_administrator=True))
