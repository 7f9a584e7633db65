"""What Moodle's and Canvas's gradebooks do with the marks that they are sent."""

from datetime import timedelta

import pytest
from django.utils import timezone
from django.utils.http import http_date

from assess.attempts.exams import release_results
from assess.attempts.issuing import issue_exam
from assess.integrations.lti.models import Score
from assess.integrations.lti.tasks import sweep
from assess.marking.overrides import override_mark
from assess.marking.paper_exams import record_paper_answers
from assess.reports.entering import enter_mark
from tests.assess.integrations.lti.platform import INSTRUCTOR, LEARNER
from tests.assess.integrations.lti.visits import arrive, field, first_launch, launch, launch_in_frame, press
from tests.factories import enrol, make_exam, make_user, practise, sit

# The beam's parts are worth 2, 4 and 4.
W, R = {"W": "60 kN"}, {"R": "30 kN"}


def page_of(course, lecturer):
    return lecturer.get(f"/courses/{course.pk}/platform/").text


def send(assignment, lecturer):
    return lecturer.post(f"/courses/{assignment.course_id}/platform/{assignment.pk}/send/", follow=True).text


@pytest.fixture
def exam(lms, course):
    """Sat for full marks by ann, bob and cy, and not yet released."""
    exam = make_exam(course)
    sit(exam, arrive(lms, exam, "ann"))
    for name in ("bob", "cy"):
        lms.add(name, LEARNER)
        student = enrol(course, user=make_user(name))
        student.user.identities.create(provider=f"lti {lms.url}", subject=name)
        sit(exam, student)
    return exam


def test_a_locked_grade_holds_up_nobody_else_and_its_student_is_named(lms, course, exam, lecturer, later):
    lms.locked.add(("1", "ann"))
    release_results(exam, lecturer.user)
    assert lms.marks() == {"bob": (10, 10), "cy": (10, 10)}
    page = page_of(course, lecturer)
    assert "1 mark not sent" in page and "ann@example.edu" in page and "may be locked" in page and "bob" not in page
    lms.locked.clear()
    later(minutes=2)
    sweep()
    assert set(lms.marks()) == {"ann", "bob", "cy"}


def test_a_score_that_always_brings_the_platform_down_goes_to_the_back(lms, exam, lecturer, later):
    lms.interfere = lambda request: ("Bad gateway", 502) if b'"ann"' in request.get_data() else None
    release_results(exam, lecturer.user)
    later(minutes=2)
    sweep()
    assert set(lms.marks()) == {"bob", "cy"}


def test_a_score_for_somebody_who_is_now_staff_holds_up_nobody(lms, exam, lecturer):
    lms.add("ann", INSTRUCTOR)
    release_results(exam, lecturer.user)
    assert set(lms.marks()) == {"bob", "cy"}


@pytest.mark.parametrize(("status", "as_date", "path"), [(429, False, "/items/1/scores"), (503, True, "/token")])
def test_a_busy_platform_is_left_alone_for_as_long_as_it_asks(
    lms, course, sheet, lecturer, later, status, as_date, path
):
    student = arrive(lms, sheet)
    wait = http_date(timezone.now().timestamp() + 1800) if as_date else "1800"
    lms.interfere = lambda request: ("Slow down", status, {"Retry-After": wait}) if request.path == path else None
    practise(sheet, student, **W)
    lms.interfere, lms.requests = lambda request: None, []
    later(minutes=25)
    practise(sheet, student, **W, **R)
    lecturer.post(f"/courses/{course.pk}/platform/class-list/")
    sweep()
    assert lms.requests == []
    later(minutes=6)
    sweep()
    assert lms.accepted == [6] and "/members" in lms.requests


def test_an_exam_released_after_its_due_date_is_on_time_in_canvas(lms, exam, lecturer, later):
    later(days=7)
    release_results(exam, lecturer.user)
    handed_in = exam.attempts.get(student__name="Ann").closed_at
    assert abs(lms.submissions["ann"][0] - handed_in) < timedelta(milliseconds=1)


def test_a_paper_script_that_is_entered_a_week_later_is_on_time_in_canvas(lms, course, lecturer, later):
    exam = make_exam(course, on_paper=True)
    script = issue_exam(exam, arrive(lms, exam).user).scripts.get()
    later(days=7)
    record_paper_answers(script, script.variant.answers, lecturer.user)
    release_results(exam, lecturer.user)
    assert abs(lms.submissions["student-1"][0] - exam.due_at) < timedelta(milliseconds=1)


def test_a_sheet_is_dated_by_its_answers_whether_on_time_or_late(lms, sheet, lecturer, later):
    sheet.due_at = timezone.now() + timedelta(days=1)
    sheet.save()
    prompt, tardy = arrive(lms, sheet, "prompt"), arrive(lms, sheet, "tardy")
    lms.interfere = lambda request: ("Down", 503)
    practise(sheet, prompt, **W)
    answered = timezone.now()
    later(days=2)
    practise(sheet, prompt, **W)
    lms.interfere = lambda request: None
    practise(sheet, tardy, **W)
    send(sheet, lecturer)
    assert lms.submissions["prompt"][0] <= answered < sheet.due_at < lms.submissions["tardy"][0]


@pytest.mark.parametrize("forgotten", [False, True])
def test_a_changed_mark_uses_up_no_attempt_in_canvas(lms, sheet, lecturer, later, forgotten):
    lms.attempts_allowed = 1
    script = practise(sheet, arrive(lms, sheet), **W)
    if forgotten:
        Score.objects.all().delete()
    later(seconds=2)
    override_mark(script, "R", marks=3, comment="", reason="Method", by=lecturer.user)
    assert lms.marks() == {"student-1": (5, 10)}
    assert len(lms.submissions["student-1"]) == 1


def test_an_excused_students_grade_is_emptied_and_comes_back(lms, course, sheet, lecturer):
    student = arrive(lms, sheet)
    practise(sheet, student, **W)
    enter_mark(sheet, student.user, "EX", reason="Illness", by=lecturer.user)
    assert lms.marks() == {} and lms.scores["1", "student-1"]["comment"] == "Excused"
    assert "0 sent, 1 excused" in page_of(course, lecturer)
    enter_mark(sheet, student.user, "", reason="The wrong student", by=lecturer.user)
    assert lms.marks() == {"student-1": (2, 10)}


def test_a_mark_entered_by_mistake_for_a_student_with_no_work_is_taken_back(lms, sheet, lecturer):
    student = arrive(lms, sheet)
    enter_mark(sheet, student.user, "7", reason="On paper", by=lecturer.user)
    enter_mark(sheet, student.user, "", reason="The wrong student", by=lecturer.user)
    assert lms.accepted == [7, None]


def test_a_grade_edited_in_moodle_is_listed_as_different_until_it_is_freed(lms, course, exam, lecturer, later):
    release_results(exam, lecturer.user)
    sweep()
    assert "3 sent" in page_of(course, lecturer)
    lms.overrides["1", "cy"] = (65, 100)
    later(minutes=61)
    sweep()
    page = page_of(course, lecturer)
    assert "2 sent" in page and ">cy<" in page
    assert "Assess sent 10 out of 10. Test platform has 6.5." in page
    assert "1 grade on Test platform is not what Assess sent" in lecturer.get(course.get_absolute_url()).text
    lms.overrides.clear()
    send(exam, lecturer)
    sweep()
    assert "3 sent" in page_of(course, lecturer)


def test_a_grade_imported_into_moodle_before_any_work_is_listed(lms, course, sheet, lecturer):
    student = arrive(lms, sheet)
    lms.overrides["1", "student-1"] = (3, 10)
    page = lecturer.post(f"/courses/{course.pk}/platform/compare/", follow=True).text
    assert "Assess sent no mark. Test platform has 3." in page
    practise(sheet, student, **W)
    sweep()
    assert "Assess sent 2 out of 10. Test platform has 3." in page_of(course, lecturer)


def test_grades_that_cannot_be_read_back_are_said_to_be_so(lms, course, sheet, lecturer):
    practise(sheet, arrive(lms, sheet), **W)
    lms.interfere = lambda request: {"odd": 1} if request.path.endswith("/results") else None
    sweep()
    assert "could not be read back" in page_of(course, lecturer)


@pytest.fixture
def choose(lms, course):
    """Has a teacher add a link to an assignment. As in Moodle, one that asks for a column always gets a new one."""
    lms.add("teacher", INSTRUCTOR)
    first_launch(lms, "teacher")

    def add_link(**pressed):
        answer = press(launch_in_frame(lms, "teacher", "choose"), "/lti/choose/", **pressed)
        return lms.add_link(*lms.configuration.validate_deeplinking_resp({"JWT": field(answer, "JWT")}))

    return add_link


def test_send_marks_and_then_a_link_make_one_column(lms, course, sheet, lecturer, choose):
    launch(lms, "student-1")
    practise(sheet, course.students().get(), **W)
    send(sheet, lecturer)
    launch(lms, "student-1", choose(assignment=sheet.pk))
    practise(sheet, course.students().get(), **W, **R)
    assert [lms.marks(column) for column in lms.columns] == [{"student-1": (6, 10)}]


def test_a_link_asks_for_a_column_only_if_there_is_none_or_it_is_that_columns_own(lms, sheet, choose):
    launch(lms, "student-1", choose(assignment=sheet.pk))
    assert "lineItem" not in lms.links[choose(assignment=sheet.pk)]
    assert "lineItem" in lms.links[choose(again=sheet.pk)]
    lms.columns.clear()
    assert "lineItem" in lms.links[choose(assignment=sheet.pk)]


def test_a_link_that_brings_a_column_unasked_takes_the_marks_over(lms, course, sheet, lecturer):
    launch(lms, "student-1")
    practise(sheet, course.students().get(), **W)
    send(sheet, lecturer)
    practise(sheet, arrive(lms, sheet), **W, **R)
    assert [lms.marks(column) for column in lms.columns] == [{}, {"student-1": (6, 10)}]
    assert "you can delete it there" in page_of(course, lecturer)


def test_a_link_that_a_teacher_has_duplicated_is_pointed_out(lms, course, sheet, lecturer):
    arrive(lms, sheet)
    launch(lms, "student-1", lms.add_link(lms.links["link-1"]))
    assert "1 assignment has more than one column" in lecturer.get(course.get_absolute_url()).text
