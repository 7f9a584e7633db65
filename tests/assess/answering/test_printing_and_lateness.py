import re

from django.urls import reverse

from assess.attempts.exams import close_attempt, release_results, start_exam
from assess.attempts.issuing import open_item
from assess.attempts.late import late_parts
from assess.attempts.models import WORKING
from problems import Question
from problems.rendering.paper import whole_paper
from tests.factories import beam_source, make_exam, make_question, make_sheet, run_out_of_time, type_in


def words(client, address):
    return " ".join(re.sub(r"<[^>]+>", " ", client.get(address).text).split())


def printed(assignment):
    return reverse("attempts:print", args=[assignment.course_id, assignment.pk])


def test_a_sheet_prints_with_the_students_own_numbers_and_no_hints_or_ids(student, beam, as_student, as_lecturer):
    sheet = make_sheet(student.course, beam, make_question("second-span"), paper_first=False)
    page = words(as_student, printed(sheet))
    labels = [open_item(item, student).variant.label for item in sheet.items.order_by("position")]
    assert re.findall(r"Variant (\w+)", page) == labels
    assert page.count("Find each reaction") == 2
    assert "Use symmetry" not in page
    for address in (printed(sheet), sheet.get_absolute_url(), reverse("attempts:bank")):
        assert "second-span" not in words(as_student, address)
    assert re.search(r"=\s6\sm", words(as_lecturer, printed(sheet)).replace("&nbsp;", " "))


def test_printing_shows_no_exam_and_no_question_that_an_exam_has_closed(student, beam, as_student, later):
    sheet, exam = make_sheet(student.course, beam), make_exam(student.course, beam)
    start_exam(exam, student)
    assert as_student.get(printed(exam)).status_code == 404
    page = words(as_student, printed(sheet))
    assert "in an exam that you have begun" in page
    assert "Find each reaction" not in page
    later(hours=-2)
    sheet.opens_at = exam.opens_at
    sheet.save()
    assert as_student.get(printed(sheet)).status_code == 404


def test_an_answer_that_arrived_too_late_says_so_wherever_it_is_shown(student, lecturer, as_student, as_lecturer):
    exam = make_exam(student.course, make_question(), make_question())
    attempt = start_exam(exam, student)
    first, second = attempt.scripts.order_by("item__position")
    type_in(first, W=first.variant.answers["W"])
    run_out_of_time(attempt)
    close_attempt(attempt.pk)
    type_in(first, W="1 kN", R="2 kN", M="3 kN m", **{WORKING: "W = wL"})
    type_in(first, M="")
    type_in(second, W="4 kN", R="5 kN", M="6 kN m")
    release_results(exam, lecturer.user)
    assert late_parts([first.pk]) == {first.pk: {"W", "R", WORKING}}

    script = words(as_student, first.get_absolute_url())
    assert re.findall(r"A change to this answer|Arrived too late|Not attempted|Some working arrived", script) == [
        *("A change to this answer", "Arrived too late", "Not attempted", "Some working arrived")
    ]
    feedback = words(as_student, reverse("reports:own_feedback", args=[exam.course_id, exam.pk]))
    assert (feedback.count("This answer arrived after the end"), feedback.count("Not attempted")) == (4, 1)
    assert words(as_student, exam.get_absolute_url()).count("Arrived too late") == 1
    for_staff = words(as_lecturer, reverse("marking:candidate", args=[exam.course_id, exam.pk, student.user_id]))
    assert "Arrived too late" in for_staff
    assert "Not attempted" not in for_staff


def test_a_section_table_has_any_column_that_the_working_uses():
    working = 'working:\n  beam: nearest_section("UB", 19460 cm^4)\n  slenderness: L / beam.r_minor\n'
    source = beam_source().replace("working:\n", working) + "  beam: {ask: Which is it?, table: UB}\n"
    table = whole_paper(Question(source).variant("paper")).parts[-1].settings["table"]
    assert table["headings"][-1] == "r minor (cm)"
    assert next(row[-1] for row in table["rows"] if row[0] == "356x171x67") == "3.99"
