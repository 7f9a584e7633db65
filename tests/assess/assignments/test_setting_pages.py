from datetime import UTC, datetime

import pytest
from django.urls import reverse

from assess.assignments.models import Assignment
from assess.attempts.exams import start_exam
from tests.factories import beam_source, make_exam, make_question, make_sheet, practise

EXAM = {"title": "Finals", "opens_at": "2027-03-27T09:00", "due_at": "2027-03-28T09:00", "questions": ["beam"]}


def url(name, assignment, *args):
    return reverse(f"assignments:{name}", args=[assignment.course_id, assignment.pk, *args])


@pytest.fixture
def set_exam(as_lecturer, course, beam):
    return lambda **fields: as_lecturer.post(reverse("assignments:new", args=[course.pk, "exam"]), EXAM | fields)


def test_dates_are_in_the_courses_zone_on_both_sides_of_a_clock_change(set_exam, as_lecturer):
    set_exam()
    exam = Assignment.objects.get()
    assert (exam.opens_at, exam.due_at) == (datetime(2027, 3, 27, 9, tzinfo=UTC), datetime(2027, 3, 28, 8, tzinfo=UTC))
    assert "Sun 28 Mar 2027, 09:00 BST" in as_lecturer.get(exam.get_absolute_url()).text
    assert 'value="2027-03-28T09:00"' in as_lecturer.get(url("edit", exam)).text


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"due_at": "2027-03-28T01:30"}, "The clocks change"),
        ({"due_at": "2027-10-31T01:30"}, "The clocks change"),
        ({"due_at": "2027-03-26T09:00"}, "later than the opening"),
        ({"due_at": "9999-12-31T23:59"}, "Check the year"),
        ({"due_at": ""}, "required"),
        ({"questions": []}, "at least one question"),
        ({"best_of": 2}, "more than the 1"),
        ({"minutes": 0}, "greater than or equal to 1"),
    ],
)
def test_an_impossible_exam_is_refused_and_the_form_keeps_its_text(set_exam, fields, message):
    page = set_exam(**fields).text
    assert message in page
    assert 'value="Finals"' in page
    assert not Assignment.objects.exists()


def test_a_choice_between_unequal_questions_needs_them_scaled_alike(set_exam):
    make_question("heavy", beam_source("heavy").replace("marks: 2", "marks: 5"))
    choice = {"questions": ["beam", "heavy"], "best_of": 1, "place-heavy": "1", "place-beam": "2"}
    assert "carry different marks" in set_exam(**choice).text
    set_exam(**choice, worth=20)
    assert list(Assignment.objects.get().items.values_list("question__slug", "worth")) == [("heavy", 20), ("beam", 20)]


def test_lengthening_an_exam_in_progress_moves_the_end_and_is_audited(as_lecturer, course, student, beam):
    attempt = start_exam(make_exam(course, beam), student)
    as_lecturer.post(
        url("edit", attempt.assignment),
        EXAM | {"published": "on", "opens_at": "", "due_at": "2199-01-01T00:00", "minutes": 80},
    )
    attempt.refresh_from_db()
    assert (attempt.ends_at - attempt.started_at).total_seconds() == 80 * 60
    assert "minutes" in as_lecturer.get(reverse("courses:audit_log", args=[course.pk])).text


def test_an_extension_is_shown_to_its_student_until_withdrawn(as_lecturer, as_student, course, student):
    exam = make_exam(course)
    as_lecturer.post(url("extensions", exam), {"student": student.pk, "minutes": 20, "reason": "Broken wrist"})
    page = as_student.get(exam.get_absolute_url()).text
    assert "80 minutes" in page
    assert "wrist" not in page
    as_lecturer.post(url("withdraw_extension", exam, exam.extensions.get().pk))
    assert "60 minutes" in as_student.get(exam.get_absolute_url()).text


def test_only_an_assignment_that_nobody_has_begun_can_be_deleted(as_lecturer, course, student):
    begun, untouched = make_sheet(course), make_sheet(course)
    practise(begun, student)
    for sheet in (begun, untouched):
        as_lecturer.post(url("delete", sheet))
    assert Assignment.objects.get() == begun


def test_a_hidden_assignment_does_not_exist_for_students(as_student, course):
    sheet = make_sheet(course, published=False)
    assert sheet.title not in as_student.get(course.get_absolute_url()).text
    assert as_student.get(sheet.get_absolute_url()).status_code == 404
