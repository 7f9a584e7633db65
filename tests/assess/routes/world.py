"""A small site with one of everything, for tests that visit every page."""

from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.models import Assignment
from assess.attempts.exams import release_results
from assess.attempts.issuing import issue_exam
from assess.attempts.models import Script
from assess.courses.models import Course, Membership, Role
from assess.questions.models import Question
from tests.factories import enrol, make_course, make_exam, make_question, make_sheet, make_user, practise, sit

# Marks the student's work, so that it can be looked for where it must not appear.
STUDENTS_NAME = "Quillon Vantablack"
STUDENTS_ANSWER = "987.654 kN"


@dataclass(frozen=True)
class World:
    """`student` has worked on `sheet` and sat `exam`, which is released. `paper_exam` has been issued to them."""

    course: Course
    other_course: Course
    question: Question
    sheet: Assignment
    exam: Assignment
    paper_exam: Assignment
    sheet_script: Script
    exam_script: Script
    student: Membership
    other_student: Membership
    marker: Membership
    lecturer: Membership
    other_lecturer: Membership
    administrator: User


def make_world():
    course, other_course = make_course(), make_course(title="Another course")
    lecturer, student = enrol(course, Role.LECTURER), enrol(course, user=make_user(name=STUDENTS_NAME))
    question = make_question(owner=lecturer.user)
    sheet, exam = make_sheet(course, question), make_exam(course, question)
    next_week = {"opens_at": timezone.now() + timedelta(days=7), "due_at": timezone.now() + timedelta(days=8)}
    paper_exam = make_exam(course, question, title="Written exam", on_paper=True, **next_week)
    sheet_script = practise(sheet, student, W=STUDENTS_ANSWER)
    attempt = sit(exam, student, lambda script: {"W": STUDENTS_ANSWER})
    # A report says nothing of a class of one.
    sit(exam, enrol(course), lambda script: {"W": "1 kN"})
    release_results(exam, lecturer.user)
    issue_exam(paper_exam, student.user)
    return World(
        course=course,
        other_course=other_course,
        question=question,
        sheet=sheet,
        exam=exam,
        paper_exam=paper_exam,
        sheet_script=sheet_script,
        exam_script=Script.objects.get(attempt=attempt),
        student=student,
        other_student=enrol(course),
        marker=enrol(course, Role.MARKER),
        lecturer=lecturer,
        other_lecturer=enrol(other_course, Role.LECTURER),
        administrator=make_user(is_administrator=True),
    )
