from datetime import timedelta

import jwt
import pytest
from django.test import Client
from django.utils import timezone

from assess.accounts.invitations import password_path
from assess.accounts.models import User
from assess.audit.models import AuditEntry
from assess.courses.invitations import to_hand_out
from assess.courses.models import Course, Role
from assess.integrations.lti.models import Context, Handshake, Launch, Platform
from assess.integrations.lti.tasks import sweep
from tests.assess.integrations.lti.platform import ASSISTANT, INSTRUCTOR, LEARNER, MEMBERSHIP, key_pair
from tests.assess.integrations.lti.visits import (
    FRAME,
    WINDOW,
    field,
    launch,
    launch_in_frame,
    press,
    signed_in_as,
    signed_launch,
)
from tests.factories import PASSWORD, enrol, make_course, make_sheet, make_user

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
VOCABULARY = "http://purl.imsglobal.org/vocab/lis/v2/"
ADMINISTRATORS = [f"{VOCABULARY}system/person#Administrator", f"{VOCABULARY}institution/person#Administrator"]


def assert_refused(response, words):
    assert response.status_code == 400
    assert words in response.text
    assert signed_in_as(response) is None
    assert not User.objects.filter(email="student-1@example.edu").exists()


def sign_in_and_connect(client, user):
    client.post("/sign-in/", {"username": user.username, "password": PASSWORD})
    return client.post("/sso/connect/", follow=True)


def test_a_student_arrives_signed_in_at_the_assignment(lms, course):
    sheet = make_sheet(course)
    link = lms.add_link({"custom": {"assignment": sheet.pk}})
    page = launch(lms, "student-1", link, **{f"{LTI}lis": {"person_sourcedid": "00123"}})
    user = signed_in_as(page)
    assert page.request["PATH_INFO"] == sheet.get_absolute_url()
    assert (user.name, user.email, user.student_id) == ("Student 1", "student-1@example.edu", "00123")
    assert not user.has_usable_password()
    assert signed_in_as(launch(lms, "student-1", link)) == user
    assert lms.requests.count("/keys") == 1


@pytest.mark.parametrize(
    ("key", "algorithm"), [("stranger", "RS256"), ("a shared secret, of 32 characters", "HS256"), (None, "none")]
)
def test_a_forged_launch_is_refused(lms, course, client, key, algorithm):
    sent = signed_launch(lms, client, "student-1")
    claims = jwt.decode(sent["id_token"], options={"verify_signature": False})
    key = key_pair(key)[0] if algorithm == "RS256" else key
    sent["id_token"] = jwt.encode(claims, key, algorithm, {"kid": lms.registration.get_kid()})
    assert_refused(client.post("/lti/launch/", sent, headers=WINDOW), "could not be verified")


def test_an_expired_launch_is_refused(lms, course):
    assert_refused(launch(lms, "student-1", lifetime=-5), "Signature has expired")


def test_a_replayed_launch_is_refused(lms, course, client):
    sent = signed_launch(lms, client, "student-1")
    assert client.post("/lti/launch/", sent, headers=FRAME).status_code == 200
    assert_refused(client.post("/lti/launch/", sent, headers=FRAME), "used already")
    with_new_state = sent | {"state": signed_launch(lms, client, "student-1")["state"]}
    assert_refused(client.post("/lti/launch/", with_new_state, headers=FRAME), "answers a different request")


def test_an_answer_that_comes_too_late_is_refused_and_swept_away(lms, course, client):
    sent, page = signed_launch(lms, client, "student-1"), launch_in_frame(lms, "student-1")
    for model in (Handshake, Launch):
        model.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert_refused(client.post("/lti/launch/", sent, headers=WINDOW), "has expired")
    assert_refused(press(page, "/lti/enter/"), "too long")
    sweep()
    assert (Handshake.objects.count(), Launch.objects.count()) == (0, 0)


def test_a_launch_begun_in_another_browser_is_refused(lms, course, client):
    sent = signed_launch(lms, Client(), "student-1")
    assert_refused(client.post("/lti/launch/", sent, headers=WINDOW), "another browser")


@pytest.mark.parametrize(
    ("claims", "words"),
    [
        ({"iss": "https://other.invalid"}, "Registration not found"),
        ({"aud": "another-tool"}, "Client id"),
        ({"aud": []}, "Client id"),
        ({"aud": ["assess-client", "another-tool"], "azp": "another-tool"}, "Client id"),
        ({f"{LTI}deployment_id": "d2"}, "is not recognised"),
        ({f"{LTI}version": "1.1"}, "Incorrect version"),
        ({f"{LTI}message_type": "DataPrivacyLaunchRequest"}, "does not take"),
        ({f"{LTI}context": None}, "no usable context"),
        ({f"{LTI}resource_link": "text"}, "no usable resource_link"),
        ({f"{LTI}roles": "Instructor"}, "no usable roles"),
        ({"sub": "a\x00b"}, "no usable sub"),
    ],
)
def test_a_signed_launch_that_is_not_for_us_or_is_malformed_is_refused(lms, course, claims, words):
    assert_refused(launch(lms, "student-1", **claims), words)


@pytest.mark.parametrize("token", ["", "a.b", "e30.W10.e30", "é\x00"])
def test_something_that_is_no_token_is_refused(lms, course, client, token):
    sent = signed_launch(lms, client, "student-1") | {"id_token": token}
    assert_refused(client.post("/lti/launch/", sent, headers=WINDOW), "could not be verified")


@pytest.mark.parametrize("answer", [("Down", 503), ("Welcome", 200), ({"keys": [1]}, 200)])
def test_a_platform_without_readable_keys_gives_a_refusal(lms, course, answer):
    lms.interfere = lambda request: answer
    assert_refused(launch(lms, "student-1"), "could not be verified")


def test_a_platform_that_is_switched_off_cannot_start_a_launch(lms, client):
    Platform.objects.update(is_active=False)
    assert_refused(client.get(lms.login_url("student-1", "plain")), "No platform is registered")


def test_a_framed_launch_signs_in_once_and_only_from_its_own_button(lms, course):
    page = launch_in_frame(lms, "student-1")
    assert not page.cookies
    assert_refused(press(page, "/lti/enter/", origin=lms.url), "only for the buttons")
    assert signed_in_as(press(page, "/lti/enter/")).name == "Student 1"
    assert signed_in_as(press(page, "/lti/enter/")) is None


def test_only_the_platform_may_frame_a_launch_and_nobody_the_rest(lms, course):
    page = launch_in_frame(lms, "student-1")
    assert page.headers["Content-Security-Policy"].endswith(f"frame-ancestors {lms.url}")
    assert "X-Frame-Options" not in page.headers
    assert press(page, "/lti/enter/").headers["X-Frame-Options"] == "DENY"


@pytest.mark.parametrize(
    ("roles", "expected"),
    [
        ([LEARNER, f"{VOCABULARY}institution/person#Instructor", *ADMINISTRATORS], Role.STUDENT),
        ([INSTRUCTOR, *ADMINISTRATORS], Role.LECTURER),
        ([INSTRUCTOR, ASSISTANT], Role.MARKER),
        (["Instructor"], Role.LECTURER),
        (ADMINISTRATORS, None),
        ([f"{MEMBERSHIP}#Mentor"], None),
        ([], None),
    ],
)
def test_only_roles_in_the_course_count_and_none_gives_a_power_outside_it(lms, course, client, roles, expected):
    lms.add("visitor", *roles)
    launch(lms, "visitor", client=client)
    client.post("/sso/connect/", {"new": ""}, follow=True)
    assert list(course.memberships.values_list("role", flat=True)) == ([expected] if expected else [])
    assert not User.objects.exclude(is_administrator=False, is_lecturer=False).exists()


def test_a_role_follows_the_platform_but_the_last_lecturer_stays(lms, course, client):
    lms.add("teacher", INSTRUCTOR)
    launch(lms, "teacher", client=client)
    place = signed_in_as(client.post("/sso/connect/", {"new": ""}, follow=True)).memberships
    lms.add("teacher", LEARNER)
    launch(lms, "teacher")
    assert place.get().role == Role.LECTURER
    enrol(course, Role.LECTURER)
    launch(lms, "teacher")
    assert place.get().role == Role.STUDENT


def test_a_verified_address_claims_an_unused_account_and_cancels_its_invitations(lms, course):
    invited = User.objects.create_user("s1", "student-1@example.edu")
    enrol(course, user=invited, made_account=True)
    invitation = password_path(invited)
    assert signed_in_as(launch(lms, "student-1")) == invited
    assert not Client().get(invitation, follow=True).context["validlink"]
    assert to_hand_out(course) == []


@pytest.mark.parametrize(
    ("trusted", "account"),
    [
        (False, {}),
        (True, {"password": PASSWORD}),
        (True, {"email_unconfirmed": True}),
        (True, {"is_administrator": True}),
    ],
)
def test_an_address_alone_opens_no_other_account(lms, course, client, trusted, account):
    Platform.objects.update(verifies_people=trusted)
    owner = User.objects.create_user("owner", "student-1@example.edu", **account)
    page = launch(lms, "student-1", client=client)
    assert "already has this address" in page.text
    assert signed_in_as(client.post("/sso/connect/", follow=True)) is None
    newcomer = signed_in_as(client.post("/sso/connect/", {"new": ""}, follow=True))
    assert newcomer not in (None, owner)
    assert newcomer.email == ""
    assert not owner.identities.exists()


def test_signing_in_once_connects_an_account_but_a_session_left_open_does_not(lms, course, client):
    owner = enrol(course, user=make_user(name="Student 1")).user
    client.force_login(owner)
    assert signed_in_as(launch(lms, "student-1", client=client)) is None
    assert sign_in_and_connect(client, owner).request["PATH_INFO"] == course.get_absolute_url()
    assert signed_in_as(launch(lms, "student-1")) == owner


def test_an_administrator_must_always_sign_in_for_themselves(lms, course, client):
    lms.add("teacher", INSTRUCTOR)
    administrator = make_user(is_administrator=True)
    launch(lms, "teacher", client=client)
    sign_in_and_connect(client, administrator)
    elsewhere = Client()
    assert signed_in_as(launch(lms, "teacher", client=elsewhere)) is None
    assert elsewhere.get("/lti/arrive/").status_code == 400
    signing_in = {"username": administrator.username, "password": PASSWORD, "next": "/lti/arrive/"}
    assert elsewhere.post("/sign-in/", signing_in, follow=True).request["PATH_INFO"] == course.get_absolute_url()


def test_a_suspended_account_stays_out(lms, course):
    launch(lms, "student-1")
    User.objects.update(is_active=False)
    page = launch(lms, "student-1")
    assert signed_in_as(page) is None
    assert "suspended" in page.text


def test_a_link_cannot_open_or_take_marks_from_another_courses_assignment(lms, course):
    theirs = make_sheet(make_course(), title="Last year’s sheet")
    link = lms.add_link({"custom": {"assignment": theirs.pk}, "lineItem": {}})
    assert theirs.title not in launch_in_frame(lms, "student-1", link).text
    assert launch(lms, "student-1", link).request["PATH_INFO"] == course.get_absolute_url()
    assert not theirs.lti_columns.exists()


def test_only_an_instructor_connects_a_course_and_only_one_of_their_own(lms, client):
    assert_refused(launch(lms, "student-1"), "not connected")
    Platform.objects.update(instructors_create_courses=False)
    teacher, others = make_user(), make_course()
    own = enrol(make_course(), Role.LECTURER, teacher).course
    lms.add("teacher", INSTRUCTOR)
    launch(lms, "teacher", client=client)
    sign_in_and_connect(client, teacher)
    client.post("/lti/arrive/", {"existing": "", "course": others.pk})
    client.post("/lti/arrive/", {"new": "", "title": "New", "time_zone": "UTC", "decimal_mark": "."})
    assert (Context.objects.count(), Course.objects.count()) == (0, 2)
    client.post("/lti/arrive/", {"existing": "", "course": own.pk})
    assert Context.objects.get().course == own


def test_a_deep_link_is_signed_and_names_the_assignment_and_its_marks(lms, course, client):
    sheet, theirs = make_sheet(course), make_sheet(make_course())
    assert_refused(launch_in_frame(lms, "student-1", "choose"), "Only an instructor")
    lms.add("teacher", INSTRUCTOR)
    page = launch_in_frame(lms, "teacher", "choose")
    assert "JWT" not in press(page, "/lti/choose/", assignment=sheet.pk).text
    press(page, "/lti/enter/", client)
    client.post("/sso/connect/", {"new": ""}, follow=True)
    assert "JWT" not in press(page, "/lti/choose/", assignment=theirs.pk).text
    answer = field(press(page, "/lti/choose/", assignment=sheet.pk), "JWT")
    (item,) = lms.configuration.validate_deeplinking_resp({"JWT": answer})
    assert (item["title"], item["custom"]) == ("Sheet 1", {"assignment": str(sheet.pk)})
    assert item["lineItem"]["scoreMaximum"] == 10
    claims = lms.configuration.tool_validate_and_decode(answer)
    assert claims["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == {"section": 3}
    assert press(page, "/lti/choose/", assignment=sheet.pk).status_code == 400


@pytest.mark.parametrize(
    "wrong",
    [
        {"token_url": "http://platform.invalid/token"},
        {"key_set_url": "platform.invalid"},
        {"addresses": "https://platform.invalid;script-src"},
        {"client_id": "assess-client"},
    ],
)
def test_a_registration_with_an_unusable_address_or_a_repeated_client_is_not_saved(lms, client, wrong):
    client.force_login(make_user(is_administrator=True))
    details = lms.details() | {"client_id": "second"}
    assert client.post("/administration/platforms/new/", details | wrong).context["form"].errors
    assert client.post("/administration/platforms/new/", details).status_code == 302


def test_the_site_makes_one_key_and_publishes_only_its_public_half(db, client):
    (key,) = client.get("/lti/jwks/").json()["keys"]
    assert set(key) == {"kty", "n", "e", "kid", "alg", "use"}
    assert client.get("/lti/jwks/").json() == {"keys": [key]}


def test_erasing_someone_erases_their_unfinished_launches(lms, course):
    lms.add("student-2", LEARNER)
    user = signed_in_as(launch(lms, "student-1"))
    for name in ("student-1", "student-2"):
        launch_in_frame(lms, name)
    user.delete()
    assert [each.claims["sub"] for each in Launch.objects.all()] == ["student-2"]


def test_a_launch_is_no_way_round_a_second_factor(lms, course):
    launch(lms, "student-1")
    User.objects.update(second_factor_at=timezone.now())
    assert launch(lms, "student-1").request["PATH_INFO"] == "/sign-in/code/"
    assert AuditEntry.objects.filter(summary="Signed in from a learning platform").count() == 2
