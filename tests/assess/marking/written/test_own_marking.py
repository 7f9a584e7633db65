from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assess.answering.practice import check_answers
from assess.assignments.models import Assignment
from assess.attempts.exams import release_results, start_exam
from assess.attempts.issuing import open_question
from assess.attempts.written import wording_of
from assess.core.errors import Refused
from assess.marking.results import results_for, script_result
from assess.reports.building import release_report
from tests.factories import make_sheet, practise, sit
from tests.written import MODEL_ANSWER, mark

WHY = "The shear is zero."
SOON = timezone.now() + timedelta(days=30)


def own_page(script):
    return f"{reverse('attempts:own_mark', args=[script.pk])}?part=why"


def all_that_they_can_open(client, script):
    client.post(reverse("attempts:solution", args=[script.pk]))
    return "".join(client.get(each, follow=True).text for each in (script.get_absolute_url(), own_page(script)))


def test_in_practice_a_student_marks_the_answer_that_they_checked(essay, student, as_student):
    script = open_question(essay, student.user)
    assert MODEL_ANSWER not in as_student.get(own_page(script)).text
    check_answers(script, {"why": WHY})
    assert MODEL_ANSWER in as_student.get(own_page(script)).text
    as_student.post(own_page(script), {"wording": wording_of(WHY), "tick": ["shear", "invented"]})
    assert (script_result(script).marks, script_result(script).pending) == (3, False)
    check_answers(script, {"why": "Another answer"})
    assert as_student.post(own_page(script), {"wording": wording_of(WHY), "tick": ["slope"]}).status_code == 409
    assert script_result(script).pending


def test_a_students_own_mark_stops_counting_once_the_sheet_does(course, essay, student, as_student):
    sheet = make_sheet(course, essay)
    as_student.post(own_page(practise(sheet, student, why=WHY)), {"wording": wording_of(WHY), "tick": ["shear"]})
    assert not results_for(sheet)[student.user_id].pending
    Assignment.objects.update(weight=10)
    assert results_for(sheet)[student.user_id].pending


def test_a_sheet_that_counts_hides_the_model_answer_everywhere_until_it_closes(
    course, essay, student, marker, as_student
):
    free = open_question(essay, student.user)
    check_answers(free, {"why": WHY})
    sheet = make_sheet(course, essay, paper_first=False, due_at=SOON)
    script = practise(sheet, student, why=WHY)
    assert as_student.post(own_page(script), {"wording": wording_of(WHY), "tick": ["shear"]}).status_code == 409
    mark(sheet, student, marker, "slope")
    seen = all_that_they_can_open(as_student, script) + all_that_they_can_open(as_student, free)
    seen += as_student.get(reverse("reports:own_feedback", args=[course.pk, sheet.pk])).text
    assert "Says that shear is the slope" in seen
    assert MODEL_ANSWER not in seen
    assert "Says that the shear is zero" not in seen
    with pytest.raises(Refused, match="model answer"):
        release_report(sheet, None)

    Assignment.objects.update(due_at=timezone.now(), closes_at=timezone.now())
    page = as_student.get(script.get_absolute_url()).text
    assert MODEL_ANSWER in page
    assert "Says that the shear is zero" in page


def test_an_exam_hides_the_model_answer_until_its_release(exam, student, marker, as_student, as_lecturer):
    assert "can read the model answer" in as_lecturer.get(exam.get_absolute_url()).text
    script = start_exam(exam, student).scripts.get()
    during = all_that_they_can_open(as_student, script)
    sit(exam, student, lambda script: {"why": WHY})
    mark(exam, student, marker, "slope")
    assert "Why is the moment" in during
    assert not any(each in during + all_that_they_can_open(as_student, script) for each in (MODEL_ANSWER, "Says that"))
    release_results(exam, None)
    assert MODEL_ANSWER in as_student.get(script.get_absolute_url()).text
