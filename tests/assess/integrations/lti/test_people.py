"""Who a platform's people are here: their details, roles and leaving. Moodle's class is the recorded one."""

from importlib import import_module

import pytest
from django.apps import apps
from django.test import Client

from assess.accounts.models import User
from assess.attempts.issuing import open_item
from assess.core.spreadsheets.rosters import Person, read_roster
from assess.courses.enrolment import Action, enrol
from assess.courses.models import Role
from assess.integrations.lti.models import Context, Platform
from assess.integrations.lti.tasks import sweep
from assess.reports.filling import PlatformFile
from assess.reports.gradebook import candidates
from tests import factories
from tests.assess.integrations.lti import recorded
from tests.assess.integrations.lti.platform import LEARNER, TEST_USER
from tests.assess.integrations.lti.recorded import LTI
from tests.assess.integrations.lti.visits import first_launch, launch, signed_in_as

TESSA, GWEN, ANN, JOOST = "3", "5", "6", "10"
STUDENTS = ["Ann Lee", "Joost van der Berg", "Wei Zhang", "Wei Zhang", "Zoë O'Brien-Müller", "明 李"]


@pytest.fixture
def fetch(lms, course, lecturer):
    """The platform has the settings that an administrator gets by default. Gwen is left out until she is wanted."""
    Platform.objects.update(verifies_people=False)
    recorded.enrol_the_class(lms)
    Context.objects.update(members_url=f"{lms.url}/members?limit=2")
    del lms.people[GWEN]
    return lambda **ticked: lecturer.post(f"/courses/{course.pk}/platform/class-list/", ticked, follow=True).text


@pytest.fixture
def gwen(lms, fetch):
    """The non-editing teacher, who has launched."""
    recorded.enrol_the_class(lms)
    return first_launch(lms, GWEN)


def names(course):
    return sorted(place.user.name for place in course.students())


def place_of(course, subject):
    return course.memberships.get(user__identities__subject=subject)


def set_role(lecturer, place, role):
    lecturer.post(f"/courses/{place.course_id}/people/{place.pk}/", {"role": role, "extra_time_percent": 0})


def test_moodles_own_file_matches_students_who_came_from_it(course, fetch, lecturer):
    fetch()
    data = (recorded.FOLDER / "grades.ods").read_bytes()
    students = [place.user for place in course.students()]
    rows = PlatformFile(data).match(candidates(students)).rows
    assert [students[index].identities.get().subject for index in rows.values()] == ["6", "7", "8", "9", "10", "12"]
    assert {step.action for step in enrol(course, read_roster(data).rows, lecturer.user)} == {Action.KEEP}
    assert names(course) == STUDENTS


def test_a_launchs_details_are_labels_that_lecturers_see_and_nobody_signs_in_with(lms, course, fetch, lecturer):
    ann = signed_in_as(launch(lms, ANN))
    (candidate,) = candidates([ann])
    assert (candidate.username, candidate.email, candidate.student_id) == ("s1", "s1@example.edu", "00123")
    assert "Ann Lee" in lecturer.get(f"/courses/{course.pk}/people/?q=00123").text
    assert User.objects.known_as("s1") is None and User.objects.known_as("s1@example.edu") is None
    lms.add("somebody-else", LEARNER, email="s1@example.edu")
    Platform.objects.update(verifies_people=True)
    assert signed_in_as(launch(lms, "somebody-else")) != ann


def test_a_label_earns_no_post_and_no_details_and_one_that_two_share_matches_neither(lms, course, fetch, lecturer):
    lms.people[JOOST]["email"] = "s2@example.edu"
    fetch()
    ann, zoe = Person(1, "s1", "", "Another name", "999"), Person(1, "s2@example.edu", "s2@example.edu", "", "")
    assert enrol(course, [ann], lecturer.user, Role.LECTURER)[0].action == Action.REFUSE
    assert [step.action for step in enrol(course, [ann, zoe], lecturer.user)] == [Action.KEEP, Action.REFUSE]
    assert (place_of(course, ANN).user.student_id, names(course)) == ("", STUDENTS)


def test_trusting_the_platform_later_gives_its_students_their_details(course, fetch):
    fetch()
    Platform.objects.update(verifies_people=True)
    fetch()
    ann = place_of(course, ANN).user
    assert (ann.username, ann.email, ann.student_id) == ("s1@example.edu", "s1@example.edu", "00123")


def test_a_student_who_was_enrolled_by_username_is_asked_before_getting_a_second_account(lms, course, fetch):
    factories.enrol(course, user=User.objects.create_user("s1", name="A. Lee"))
    assert "Have you used Assess before?" in launch(lms, ANN).text


def test_the_class_list_does_not_demote_a_non_editing_teacher(course, fetch, gwen):
    fetch()
    assert place_of(course, GWEN).role == Role.LECTURER


@pytest.mark.parametrize("role", [Role.MARKER, Role.STUDENT])
def test_a_role_that_was_set_here_stands(lms, course, fetch, gwen, lecturer, role):
    set_role(lecturer, gwen, role)
    launch(lms, GWEN)
    assert place_of(course, GWEN).role == role
    fetch()
    assert place_of(course, GWEN).role == role


def test_a_student_who_was_made_a_marker_here_stays_one_until_removed(lms, course, fetch, lecturer):
    launch(lms, ANN)
    set_role(lecturer, place_of(course, ANN), Role.MARKER)
    launch(lms, ANN)
    assert place_of(course, ANN).role == Role.MARKER
    lecturer.post(f"/courses/{course.pk}/people/{place_of(course, ANN).pk}/remove/")
    launch(lms, ANN)
    assert place_of(course, ANN).role == Role.STUDENT


def test_a_teacher_who_switches_role_in_moodle_stays_a_lecturer(lms, course, fetch):
    first_launch(lms, TESSA)
    launch(lms, TESSA, **{f"{LTI}roles": [LEARNER]})
    assert place_of(course, TESSA).role == Role.LECTURER


def test_a_student_whom_moodle_suspends_stops_answering_within_the_hour_and_can_return(
    lms, course, sheet, fetch, later
):
    browser = Client()
    launch(lms, ANN, client=browser)
    check = f"{open_item(sheet.items.get(), place_of(course, ANN)).get_absolute_url()}check/"
    later(minutes=61)
    sweep()
    assert names(course) == STUDENTS
    ann = lms.people.pop(ANN)
    later(minutes=61)
    sweep()
    assert browser.post(check, {"answer-W": "60 kN"}).status_code == 404
    lms.people[ANN] = ann
    later(minutes=61)
    sweep()
    assert browser.post(check, {"answer-W": "60 kN"}).status_code == 302


def test_a_student_who_is_listed_as_inactive_is_removed_unasked(lms, course, fetch):
    fetch()
    place_of(course, JOOST).user.identities.create(provider="oidc https://login.invalid", subject="another")
    lms.people[ANN]["status"] = "Inactive"
    assert "no longer listed" not in fetch()
    assert names(course) == STUDENTS[1:]


def test_the_list_does_not_bring_back_a_student_whom_a_lecturer_removed(course, fetch, lecturer):
    fetch()
    lecturer.post(f"/courses/{course.pk}/people/{place_of(course, ANN).pk}/remove/")
    fetch()
    assert names(course) == STUDENTS[1:]


def test_an_empty_list_removes_nobody(lms, course, fetch):
    fetch()
    lms.people.clear()
    assert "nobody on it" in fetch(remove_leavers="on")
    assert names(course) == STUDENTS


@pytest.mark.parametrize(("pressed", "left"), [("remove", STUDENTS[:1]), ("keep", STUDENTS)])
def test_when_many_leave_at_once_the_lecturer_sees_them_and_decides(lms, course, fetch, lecturer, pressed, left):
    fetch()
    lms.people = {key: lms.people[key] for key in (TESSA, ANN)}
    page = fetch(remove_leavers="on")
    assert names(course) == STUDENTS
    assert "Joost van der Berg" in page and "Ann Lee" not in page
    shown = page.split('name="shown" value="')[1].split('"')[0]
    lecturer.post(f"/courses/{course.pk}/platform/leavers/", {"shown": shown, pressed: ""})
    assert "no longer listed" not in fetch(remove_leavers="on")
    assert names(course) == left


@pytest.mark.parametrize("odd", [{"roles": None}, {"roles": []}, {"user_id": None}])
def test_one_odd_member_fails_nobody_else_and_is_not_removed(lms, course, fetch, odd):
    launch(lms, ANN)
    lms.listed_as[ANN] = odd
    fetch(remove_leavers="on")
    assert names(course) == STUDENTS


def test_canvass_unexpanded_variables_are_nobodys_details(lms, course, fetch):
    Platform.objects.update(verifies_people=True)
    lms.add("a", LEARNER, name="$Person.name.full", given_name="Al", lis_person_sourcedid="$Person.sourcedId")
    fetch()
    lms.add("b", LEARNER)
    unexpanded = {
        f"{LTI}lis": {"person_sourcedid": "$Person.sourcedId"},
        f"{LTI}custom": {"username": "$User.username"},
    }
    launched = signed_in_as(launch(lms, "b", **unexpanded))
    found = candidates([place_of(course, "a").user, launched])
    assert [(each.name, each.username, each.student_id) for each in found] == [
        ("Al", "a@example.edu", ""),
        ("B", "b@example.edu", ""),
    ]


def test_canvass_test_student_gets_no_account(lms, course, fetch):
    lms.add("test-student", LEARNER, TEST_USER)
    assert "test student" in launch(lms, "test-student").text
    fetch()
    assert names(course) == STUDENTS


def test_moodle_that_cannot_fetch_our_keys_is_explained(lms, fetch):
    lms.interfere = lambda request: ("Not found", 404) if request.path == "/token" else None
    assert "cannot fetch this site’s keys" in fetch()


def test_an_upgrade_finds_in_the_audit_log_whose_role_was_set_here(lms, course, gwen, lecturer):
    first_launch(lms, TESSA)
    launch(lms, ANN)
    set_role(lecturer, gwen, Role.STUDENT)
    course.memberships.update(platform_role="", role_set_here=False)
    import_module("assess.integrations.lti.migrations.0003_bring_connections_up_to_date").note_who_gave_each_role(
        apps, None
    )
    assert [place_of(course, each).role_stands for each in (GWEN, TESSA, ANN)] == [True, False, False]
    assert place_of(course, ANN).platform_role == Role.STUDENT
