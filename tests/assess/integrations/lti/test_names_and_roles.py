import pytest
from django.test import Client

from assess.accounts.invitations import password_path
from assess.accounts.models import User
from assess.attempts.exams import close_attempt, start_exam
from assess.courses.invitations import to_hand_out
from assess.integrations.lti.models import Context
from assess.integrations.lti.tasks import sweep
from tests.assess.integrations.lti.platform import INSTRUCTOR, LEARNER, MEMBERSHIP, running_platform
from tests.assess.integrations.lti.visits import SITE, launch, signed_in_as
from tests.factories import enrol, make_exam, make_user

FIVE = [f"Student {number}" for number in range(1, 6)]


@pytest.fixture
def fetch(lms, course, lecturer):
    """Five students, on three pages, of whom the first has launched."""
    for number in range(2, 6):
        lms.add(f"student-{number}", LEARNER)
    launch(lms, "student-1")
    return lambda **ticked: lecturer.post(f"/courses/{course.pk}/platform/class-list/", ticked, follow=True).text


def names(course):
    return [place.user.name for place in course.students()]


def test_every_page_of_the_list_is_enrolled_once(lms, course, fetch):
    assert "5 listed, 4 enrolled or changed" in fetch()
    assert lms.requests.count("/members") == 3
    assert "5 listed, 0 enrolled or changed" in fetch()
    assert names(course) == FIVE
    assert signed_in_as(launch(lms, "student-5")) == course.students().last().user


def test_observers_the_suspended_and_possible_duplicates_get_no_account(lms, course, fetch):
    lms.add("parent", f"{MEMBERSHIP}#Mentor")
    lms.add("suspended", LEARNER, status="Inactive")
    lms.add("teacher", INSTRUCTOR)
    User.objects.create_user("owner", "student-2@example.edu", "a long password")
    enrol(course, user=make_user(name="Student 3"))
    assert "3 may have an account already" in fetch()
    assert names(course) == ["Student 1", "Student 3", "Student 4", "Student 5"]


def test_no_lecturer_can_set_the_password_of_an_account_that_the_list_connects(course, fetch):
    invited = enrol(course, user=User.objects.create_user("s2", "student-2@example.edu"), made_account=True).user
    invitation = password_path(invited)
    fetch()
    assert invited.identities.get().subject == "student-2"
    assert not Client().get(invitation, follow=True).context["validlink"]
    assert to_hand_out(course) == []


def test_leavers_are_removed_only_on_request_and_those_added_by_hand_never(lms, course, fetch):
    enrol(course, user=make_user(name="Visitor"))
    fetch()
    del lms.people["student-5"]
    assert "1 student is no longer listed" in fetch()
    assert names(course) == [*FIVE, "Visitor"]
    attempt = start_exam(make_exam(course), course.students().get(user__name=FIVE[4]))
    assert "sitting an exam" in fetch(remove_leavers="on")
    close_attempt(attempt.pk, handed_in=True)
    fetch(remove_leavers="on")
    assert names(course) == [*FIVE[:4], "Visitor"]


def test_a_next_page_on_another_origin_is_not_fetched(lms, course, fetch):
    with running_platform(SITE) as other:
        lms.pages_at = f"{other.url}/members"
        assert "not among its registered addresses" in fetch()
    assert other.requests == []
    assert names(course) == FIVE[:1]


@pytest.mark.parametrize("answer", [("Down", 500), ("Not JSON", 200), ({"members": [{"roles": []}]}, 200), ({}, 200)])
def test_a_bad_last_page_changes_nothing(lms, course, fetch, answer):
    fetch()
    lms.interfere = lambda request: answer if request.args.get("page") == "3" else None
    assert "Nothing was changed" in fetch(remove_leavers="on")
    assert names(course) == FIVE


def test_pages_that_go_round_in_a_circle_come_to_an_end(lms, fetch, monkeypatch):
    monkeypatch.setattr("assess.integrations.lti.connection.MOST_REQUESTS", 5)
    circle = ({"members": []}, 200, {"Link": f'<{lms.url}/members>; rel="next"'})
    lms.interfere = lambda request: circle if request.path == "/members" else None
    assert "more than 5 pages" in fetch()


def test_the_sweep_fetches_a_list_whose_nudge_was_lost(course, fetch, monkeypatch):
    monkeypatch.setattr("assess.integrations.lti.class_lists.enqueue", lambda *arguments: None)
    assert "is being fetched" in fetch()
    sweep()
    assert names(course) == FIVE
    assert Context.objects.get().fetch_due_at is None
