from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from tests.assess.pages import Person, in_
from tests.factories import (
    PASSWORD,
    beam_source,
    enrol,
    make_course,
    make_exam,
    make_question,
    make_sheet,
    practise,
    sit,
)

TOMORROW = timezone.now() + timedelta(days=1)


@pytest.fixture
def ann(student):
    return Person(student)


def opens_solution(person, script):
    return "Worked solution" in person.post(f"/scripts/{script.pk}/solution/", follow=True).text


def test_an_exam_avoids_the_answers_that_the_student_has_met_in_practice(course):
    """The question has three sets of numbers, and each student has seen the solutions to two."""
    source = beam_source("small").replace("{from: 5 kN/m, to: 40 kN/m, step: 1 kN/m, paper: 10 kN/m}", "10 kN/m")
    question = make_question(
        "small", source.replace("from: 3 m, to: 12 m, step: 0.5 m", "from: 6 m, to: 8 m, step: 1 m")
    )
    people = [Person(enrol(course)) for _ in range(3)]
    exam = make_exam(course, question)
    for person in people:
        person.practise(question)
        person.post("/practice/small/")
        assert [opens_solution(person, script) for script in person.user.scripts.all()] == [True, True]
    for person in people:
        seen = list(person.user.scripts.values_list("variant__answers", flat=True))
        assert person.start(exam).variant.answers not in seen


def test_where_every_answer_has_been_seen_the_lecturer_is_told(course, ann, lecturer):
    source = beam_source("fixed").replace("{from: 5 kN/m, to: 40 kN/m, step: 1 kN/m, paper: 10 kN/m}", "10 kN/m")
    question = make_question("fixed", source.replace("{from: 3 m, to: 12 m, step: 0.5 m, paper: 6 m}", "6 m"))
    exam = make_exam(course, question)
    ann.practise(question)
    opens_solution(ann, ann.user.scripts.get())
    ann.start(exam)
    assert "seen one of their answers in a solution: 1" in Person(lecturer).see(exam).text


def sign_up(course, email):
    client, details = Client(), {"name": "Second", "email": email, "password": PASSWORD, "again": PASSWORD}
    return client, client.post("/join/", details | {"code": course.join_code}, follow=True)


def test_the_join_code_does_not_work_in_mid_exam(course, ann, beam):
    exam = make_exam(course, beam)
    ann.start(exam)
    assert "An exam is being sat" in sign_up(course, "second@example.org")[1].text
    ann.do(exam, "hand-in/")
    assert sign_up(course, "second@example.org")[0].get(course.get_absolute_url()).status_code == 200


def test_an_account_made_in_mid_exam_with_another_courses_code_cannot_open_its_questions(course, ann, beam):
    elsewhere = make_course()
    bystander = Person(enrol(elsewhere))
    ann.start(make_exam(course, beam))
    assert sign_up(elsewhere, "second@example.org")[0].get("/practice/beam/", follow=True).status_code == 409
    assert bystander.practise(beam).status_code == 200


def test_a_classmate_who_has_not_started_opens_no_solution_and_cannot_tell_what_is_on_the_paper(course, ann, beam):
    second, other = Person(enrol(course)), make_question("other")
    homework = practise(make_sheet(course, beam, due_at=TOMORROW), second.membership)
    exam = make_exam(course, beam)
    assert second.practise(beam).status_code == 200
    ann.start(exam)
    assert [second.practise(each).status_code for each in (beam, other)] == [409, 409]
    assert second.get(homework.get_absolute_url()).status_code == 200
    assert not opens_solution(second, homework)
    ann.do(exam, "hand-in/")
    assert opens_solution(second, homework)


def test_a_lecturer_can_leave_practice_open_through_a_long_window(course, ann, beam, lecturer):
    second, exam = Person(enrol(course)), make_exam(course, beam)
    Person(lecturer).do(exam, "access/", leaves_practice_open="on")
    ann.start(exam)
    assert [each.practise(beam).status_code for each in (second, ann)] == [200, 409]


@pytest.mark.parametrize(("hours_from_now", "status"), [(-1, 409), (2, 200), (-30, 200)])
def test_a_paper_exams_questions_are_closed_while_it_is_being_sat(course, ann, beam, hours_from_now, status):
    opens_at = timezone.now() + timedelta(hours=hours_from_now)
    homework = practise(make_sheet(course, beam, due_at=TOMORROW), ann.membership)
    make_exam(course, beam, on_paper=True, opens_at=opens_at, due_at=opens_at + timedelta(hours=2), minutes=None)
    assert ann.practise(beam).status_code == ann.get(homework.get_absolute_url()).status_code == status


@pytest.mark.parametrize("elsewhere", [False, True])
def test_an_exam_that_has_been_handed_in_does_not_lock_live_homework(course, ann, beam, elsewhere):
    member = enrol(make_course(), user=ann.user) if elsewhere else ann.membership
    homework = practise(make_sheet(member.course, beam, due_at=None if elsewhere else TOMORROW), member)
    sit(make_exam(course, beam), ann.membership)
    page = ann.post(f"/scripts/{homework.pk}/check/", {"answer-W": "60 kN"}, follow=True)
    assert (page.status_code, homework.submissions.count()) == (200, 1)
    assert ann.practise(beam).status_code == 409


@pytest.mark.parametrize("kind", ["practice", "exam"])
def test_another_course_can_neither_set_nor_read_an_unseen_exams_question(course, lecturer, kind):
    question = make_question("unseen", open_for_practice=False, owner=lecturer.user)
    exam, other = make_exam(course, question), Person(enrol(make_course(), "lecturer"))
    fields = {"title": "Ours", "questions": "unseen", "due_at": in_(course, days=1)}
    fields |= {"hint_cost_percent": 0, "late_penalty_percent": 0}
    other.do(None, f"assignments/new/{kind}/", **fields)
    assert not other.course.assignments.exists()
    assert other.get("/questions/unseen/").status_code == other.practise(question).status_code == 404

    Person(lecturer).release(exam)
    other.do(None, f"assignments/new/{kind}/", **fields)
    assert other.course.assignments.exists()


def test_a_lecturer_closes_a_bank_question_only_to_their_own_students(course, ann, lecturer):
    question, bystander = make_question("shipped", from_bank=True), Person(enrol(make_course()))
    staff = Person(lecturer)
    staff.post("/questions/shipped/practice/", {"open": "no"})
    assert [each.practise(question).status_code for each in (bystander, ann)] == [200, 404]
    assert "shipped" not in ann.get("/practice/").text
    staff.post("/questions/shipped/practice/", {"open": "yes", "course": course.pk})
    assert ann.practise(question).status_code == 200
