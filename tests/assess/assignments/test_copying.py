from datetime import UTC, datetime

import pytest

from assess.assignments.models import Assignment
from assess.authoring.corrections import publish_mistake
from assess.courses.models import Course
from assess.integrations.api.tokens import issue_token
from tests.assess.pages import Person, form_in
from tests.factories import enrol, make_exam, make_sheet, practise, regrade, sit


@pytest.fixture
def staff(lecturer):
    return Person(lecturer)


def test_a_copy_keeps_the_time_on_the_clock_and_is_hidden_with_a_new_code(course, staff):
    winter = {"opens_at": datetime(2027, 1, 11, 9, tzinfo=UTC), "due_at": datetime(2027, 1, 12, 11, tzinfo=UTC)}
    exam = make_exam(course, access_code="oak", **winter)
    staff.do(exam, "copy/", title="Summer", course=course.pk, days="2027-06-07")
    copy = course.assignments.get(title="Summer")
    # London is an hour ahead in June.
    assert (copy.opens_at, copy.due_at) == (datetime(2027, 6, 7, 8, tzinfo=UTC), datetime(2027, 6, 8, 10, tzinfo=UTC))
    assert (copy.published, copy.minutes, copy.items.get().question) == (False, 60, exam.items.get().question)
    assert copy.access_code not in ("", "oak")


def test_a_course_is_copied_for_next_year_with_its_corrections_and_without_its_students(course, staff, student, beam):
    sheet = make_sheet(course, beam, due_at=datetime(2026, 10, 5, 11, tzinfo=UTC), weight=20)
    exam, marker = make_exam(course), enrol(course, "marker")
    practise(sheet, student, M="90 kN m")
    mistake = {"step": "M", "formula": "R L / 2", "id": "point-load", "report": "", "credit": 0.25}
    publish_mistake(sheet.items.get(), staff.user, comment="The load is spread.", **mistake)
    corrected = beam.versions.latest("number")
    regrade(sheet.items.get(), corrected)
    sit(exam, student)
    staff.release(exam)
    staff.do(None, "groups/", name="Tuesday", students=student.user.username, markers=marker.pk)
    course.outside_work.create(title="Laboratory", out_of=20, weight=30)

    offered = form_in(staff.see(None, "copy/"), "days")
    assert offered["days"] == ["2027-10-04"]
    staff.do(None, "copy/", **offered | {"title": "Next year", "time_zone": "Europe/London", "decimal_mark": "."})
    copy = Course.objects.get(title="Next year")
    first, second = copy.assignments.order_by("pk")
    assert (first.due_at, first.weight) == (datetime(2027, 10, 4, 11, tzinfo=UTC), 20)
    assert first.items.get().version == corrected != beam.current
    assert (second.released_at, second.attempts.count(), copy.students().count()) == (None, 0, 0)
    assert second.items.get().first_label > exam.items.get().first_label
    assert [each.user for each in copy.groups.get().members.all()] == [marker.user]
    assert (copy.outside_work.get().weight, copy.join_code == course.join_code) == (30, False)


def test_an_archived_course_is_read_and_copied_but_not_changed(course, staff, student):
    sheet, exam, person = make_sheet(course), make_exam(course), Person(student)
    script = practise(sheet, student, W="60 kN")
    person.start(exam)
    assert "cannot be archived yet" in staff.do(None, "archive/").text
    person.do(exam, "hand-in/")
    staff.do(None, "archive/")

    assert "2 / 10" in person.see(sheet).text
    assert person.see(sheet, f"questions/{script.item_id}/").status_code == 200
    assert person.post(f"/scripts/{script.pk}/check/", {"answer-R": "30 kN"}).status_code == 409
    staff.edit(sheet, title="Changed")
    token = {"Authorization": f"Bearer {issue_token(staff.user, 'Tests')}"}
    enrolling = staff.post(f"/api/v1{staff.at(None, 'members')}", {"students": []}, "application/json", headers=token)
    assert (enrolling.status_code, Assignment.objects.filter(title="Changed").count()) == (409, 0)
    assert staff.exported()[student.user.username]["Sheet 1 (out of 10)"] == "2.0"
    assert "<h2>Archived</h2>" in person.get("/").text

    staff.do(None, "archive/", restore="")
    assert "has been saved" in staff.edit(sheet, title="Changed").text
