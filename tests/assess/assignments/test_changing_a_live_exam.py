"""An action that ends attempts or changes marks shows whom it affects, and can be undone."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone

from tests.assess.pages import Person, asks_first, form_in, in_
from tests.factories import enrol, make_exam, make_sheet, make_user, practise, sit


@pytest.fixture
def staff(lecturer):
    return Person(lecturer)


@pytest.fixture
def ann(course):
    return Person(enrol(course, user=make_user("ann", name="Ann Lee")))


@pytest.fixture
def exam(course):
    return make_exam(course)


def attempt_of(person):
    return person.user.attempts.get()


def started_ago(person, minutes):
    began = timezone.now() - timedelta(minutes=minutes)
    person.user.attempts.update(started_at=began, ends_at=began + timedelta(hours=1))


def undo(staff, assignment):
    address = re.search(r'action="([^"]*/undo/\d+/)"', staff.see(assignment).text)[1]
    return staff.go_ahead(staff.post(address, follow=True))


def test_a_closing_time_that_would_end_the_exam_names_the_students_and_changes_nothing(staff, ann, exam, course):
    ann.start(exam)
    page = staff.edit(exam, due_at=in_(course, minutes=-10))
    assert attempt_of(ann).is_running
    assert "Ann Lee" in page.text
    assert "Their exam ends now" in page.text


@pytest.mark.parametrize("way", ["by hand", "undo"])
def test_putting_the_time_back_reopens_those_who_timed_out_with_what_they_typed_meanwhile(
    staff, ann, exam, course, way
):
    script, done = ann.start(exam), enrol(course)
    sit(exam, done)
    ann.save(script, "W", script.variant.answers["W"])
    staff.go_ahead(staff.edit(exam, due_at=in_(course, minutes=-10)))
    assert ann.save(script, "R", script.variant.answers["R"]).json()["boxes"][0]["status"] == "late"
    assert "Time ran out" in ann.see(exam).text

    undo(staff, exam) if way == "undo" else staff.edit(exam, due_at=in_(course, hours=5))
    assert attempt_of(ann).is_running
    assert not done.user.attempts.get().is_running
    ann.do(exam, "hand-in/")
    assert staff.exported()["ann"]["Final exam (out of 10)"] == "6.0"


@pytest.mark.parametrize("way", ["limit", "extra time", "everybody"])
def test_any_added_time_reopens_those_who_timed_out(staff, ann, exam, way):
    ann.start(exam)
    started_ago(ann, 61)
    assert "Time ran out" in ann.see(exam).text
    if way == "limit":
        staff.edit(exam, minutes=90)
    elif way == "extra time":
        staff.do(None, f"people/{ann.membership.pk}/", role="student", extra_time_percent=50)
    else:
        staff.extend(exam, "everybody", minutes=30)
    assert attempt_of(ann).is_running
    assert attempt_of(ann).ends_at - attempt_of(ann).started_at == timedelta(minutes=90)


@pytest.mark.parametrize("action", ["limit", "withdraw", "extra time", "remove", "role"])
def test_every_way_of_cutting_a_student_short_asks_first(staff, ann, exam, action):
    person = f"people/{ann.membership.pk}/"
    staff.do(None, person, role="student", extra_time_percent=25)
    staff.extend(exam, ann.membership, minutes=10)
    script = ann.start(exam)
    ends_at = attempt_of(ann).ends_at
    page = {
        "limit": lambda: staff.edit(exam, minutes=30),
        "withdraw": lambda: staff.do(exam, f"extensions/{exam.extensions.get().pk}/withdraw/"),
        "extra time": lambda: staff.do(None, person, role="student", extra_time_percent=0),
        "remove": lambda: staff.do(None, f"{person}remove/"),
        "role": lambda: staff.do(None, person, role="marker", extra_time_percent=25),
    }[action]()
    assert asks_first(page)
    assert attempt_of(ann).ends_at == ends_at
    assert ann.save(script, "W", "1 kN").json()["boxes"][0]["status"] == "saved"


def test_a_removed_student_is_put_back_in_one_step(staff, ann, exam):
    script = ann.start(exam)
    staff.go_ahead(staff.do(None, f"people/{ann.membership.pk}/remove/"))
    assert ann.save(script, "W", "1 kN").status_code == 404
    staff.do(None, f"people/{ann.membership.pk}/restore/")
    assert ann.save(script, "W", "1 kN").status_code == 200


@pytest.mark.parametrize(("change", "after"), [({"late_penalty_percent": 50}, "1 / 10"), ({"worth": 20}, "4 / 20")])
def test_a_setting_that_moves_marks_shows_them_and_can_be_undone(staff, ann, course, change, after):
    sheet = make_sheet(course, due_at=timezone.now() - timedelta(days=1))
    practise(sheet, ann.membership, W="60 kN")
    page = staff.edit(sheet, **change)
    assert f"From 2 / 10 to {after}" in page.text
    assert staff.exported()["ann"]["Sheet 1 (out of 10)"] == "2.0"
    staff.go_ahead(page)
    assert staff.exported()["ann"].get("Sheet 1 (out of 10)") != "2.0"
    undo(staff, sheet)
    assert staff.exported()["ann"]["Sheet 1 (out of 10)"] == "2.0"


def test_a_harmless_change_is_saved_at_once(staff, ann, exam):
    ann.start(exam)
    assert "“Resit” has been saved" in staff.edit(exam, title="Resit").text


def test_a_form_opened_before_a_colleagues_change_does_not_undo_it(staff, exam):
    stale = form_in(staff.see(exam, "edit/"), "title")
    staff.edit(exam, minutes=90)
    staff.do(exam, "edit/", **stale | {"title": "Renamed"})
    exam.refresh_from_db()
    assert (exam.title, exam.minutes) == ("Final exam", 90)


def test_a_groups_extension_adds_to_what_each_has_and_is_undone_together(staff, ann, exam, course):
    bo, outside = enrol(course, user=make_user("bo", student_id="008")), enrol(course)
    staff.do(None, "groups/", name="Hall B", students="ANN@example.org\n008\tBo Chan")
    staff.extend(exam, ann.membership, minutes=10)
    sit(exam, bo)
    staff.extend(exam, f"group-{course.groups.get().pk}", minutes=15)
    assert dict(exam.extensions.values_list("student__username", "minutes")) == {"ann": 25, "bo": 15}
    assert not bo.user.attempts.get().is_running
    assert not outside.user.extensions.exists()
    undo(staff, exam)
    assert dict(exam.extensions.values_list("student__username", "minutes")) == {"ann": 10}
