import pytest

from assess.accounts.models import User
from assess.audit.models import AuditEntry
from assess.courses.models import Course, Membership, Role
from tests.assess.accounts.links import choose_password, link_in
from tests.factories import PASSWORD, enrol, make_course, make_user

NEWCOMER = {"name": "Ann Lee", "email": "ann@example.edu", "password": PASSWORD, "again": PASSWORD}


@pytest.fixture
def course(committed_db):
    return make_course(join_code="ABCDE23456")


@pytest.fixture
def lecturer(course, client):
    membership = enrol(course, Role.LECTURER)
    client.force_login(membership.user)
    return membership


def test_whoever_creates_a_course_lectures_it_in_a_real_time_zone(client, lecturer):
    form = {"title": "Stability", "decimal_mark": ","}
    assert client.post("/courses/new/", form | {"time_zone": "Mars/Olympus"}).status_code == 200
    client.post("/courses/new/", form | {"time_zone": "Europe/Berlin"})
    made = Course.objects.get(title="Stability")
    assert (made.time_zone, made.memberships.get(role=Role.LECTURER).user) == ("Europe/Berlin", lecturer.user)


def test_a_join_code_is_read_loosely_and_enrols_once(client, course):
    client.force_login(make_user())
    assert [client.post("/join/", {"code": code}).status_code for code in ("abcde-23456 ", "ABCDE23456")] == [302, 302]
    assert course.students().count() == 1


def test_guessing_join_codes_is_throttled(client, course):
    client.force_login(make_user())
    for _ in range(10):
        assert "No course is open" in client.post("/join/", {"code": "WRONG"}).text
    assert "Too many tries" in client.post("/join/", {"code": course.join_code}).text
    assert not course.students()


def test_a_closed_code_admits_nobody_even_after_reopening(client, course, lecturer):
    for change in ({"close": ""}, {}):
        client.post(f"/courses/{course.pk}/join-code/", change)
        assert "No course is open" in client.post("/join/", {"code": "ABCDE23456"}).text


def test_a_newcomer_needs_the_code_and_an_address_of_their_own(client, course):
    make_user("taken")
    assert "has an account" not in client.post("/join/", NEWCOMER | {"code": "X", "email": "taken@example.org"}).text
    form = NEWCOMER | {"code": course.join_code}
    assert "has an account" in client.post("/join/", form | {"email": "Taken@example.org"}).text
    assert client.post("/join/", form).url == f"/courses/{course.pk}/"
    assert course.students().get().user.email_unconfirmed


def test_with_a_mail_server_a_newcomer_must_prove_their_address(client, course, settings, mailoutbox):
    settings.MAIL_ENABLED = True
    client.post("/join/", NEWCOMER | {"code": course.join_code})
    assert User.objects.get().is_unclaimed
    assert choose_password(link_in(mailoutbox[0].body))


def test_an_unconfirmed_address_is_not_enough_to_be_added_as_staff(client, course, lecturer):
    squatter = make_user("professor", email_unconfirmed=True)
    page = client.post(f"/courses/{course.pk}/people/add/", {"account": squatter.email, "role": "marker"}).text
    assert "is not known to have this email address" in page
    assert not squatter.memberships.exists()


def test_a_removed_student_is_shut_out_and_cannot_rejoin_by_code(client, course, lecturer):
    student = enrol(course)
    client.post(f"/courses/{course.pk}/people/{student.pk}/remove/")
    client.force_login(student.user)
    assert "You were removed" in client.post("/join/", {"code": course.join_code}).text
    assert client.get(f"/courses/{course.pk}/").status_code == 404


def test_a_lecturer_cannot_leave_a_course_without_one(client, course, lecturer):
    client.post(f"/courses/{course.pk}/people/{lecturer.pk}/", {"role": "student", "extra_time_percent": 0})
    client.post(f"/courses/{course.pk}/people/{lecturer.pk}/remove/")
    assert course.memberships.get(is_active=True).role == Role.LECTURER


def test_extra_time_is_bounded_audited_and_hidden_from_markers(client, course, lecturer):
    student = enrol(course)
    for percent in (25, -1, 301):
        client.post(f"/courses/{course.pk}/people/{student.pk}/", {"role": "student", "extra_time_percent": percent})
    assert Membership.objects.get(pk=student.pk).extra_time_percent == 25
    assert "from “0” to “25”" in AuditEntry.objects.get(student=student.user).summary
    assert "25%" in client.get(f"/courses/{course.pk}/people/").text
    client.force_login(enrol(course, Role.MARKER).user)
    assert "25%" not in client.get(f"/courses/{course.pk}/people/").text
