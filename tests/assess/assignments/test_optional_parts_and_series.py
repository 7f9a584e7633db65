import pytest
from django.urls import reverse

from assess.assignments.editing import Choice, choose_optional_parts, save_assignment
from assess.attempts.issuing import issue_exam, open_item, open_question
from assess.core.errors import Refused
from assess.marking.history import history_of
from assess.marking.overrides import override_mark
from assess.marking.paper_exams import answer_sheet, key_of, read_upload
from assess.marking.results import results_for, script_result
from assess.questions.publishing import publish
from assess.reports.gathering import gather
from tests.factories import beam_source, enrol, make_exam, make_question, make_sheet, practise, regrade, sit

# On the paper's numbers, half of the span is 3 m and a quarter is 1.5 m.
GROWN = beam_source().replace("parts:\n", "  half: L / 2\n  quarter: L / 4\nparts:\n") + (
    "  half: {ask: Find the middle., unit: m, optional: true}\n"
    "  quarter: {ask: Find the quarter point., unit: m, marks: 3, optional: true}\n"
)


@pytest.fixture
def grown(committed_db):
    return make_question("beam", GROWN)


def asking(assignment, question, *parts):
    return save_assignment(assignment, [Choice(question, None, parts)], None)


def test_a_part_that_is_not_included_is_not_shown_or_marked(course, student, as_student, grown):
    sheet = make_sheet(course, grown)
    script = practise(sheet, student, W="60 kN", quarter="1.5 m")
    assert (script_result(script).marks, results_for(sheet)[student.user_id].out_of) == (2, 10)
    for each in (script, open_question(grown, student.user)):
        assert "quarter point" not in as_student.get(each.get_absolute_url()).text


def test_an_included_part_is_shown_marked_regraded_and_reported(course, student, lecturer, as_student, grown):
    sheet = asking(make_sheet(course, grown), grown, "quarter")
    script = practise(sheet, student, W="60 kN", quarter="1.5 m")
    page = as_student.get(script.get_absolute_url()).text
    assert ("quarter point" in page, "Find the middle" in page) == (True, False)
    result = results_for(sheet)[student.user_id]
    assert (result.marks, result.out_of) == (5, 13)
    assert ("(e)", "3 of 3, correct.") in history_of(script)[-1].lines
    assert gather(sheet).questions[0].question.marks == 13
    regrade(sheet.items.get(), publish(grown, GROWN.replace("quarter: L / 4", "quarter: L / 5")))
    script.refresh_from_db()
    override_mark(script, "quarter", marks=1, reason="Nearly", by=lecturer.user)
    result = results_for(sheet)[student.user_id]
    assert (result.marks, result.out_of) == (3, 13)


def test_a_paper_exam_has_it_in_the_key_and_the_answer_sheet(course, student, grown):
    exam = asking(make_exam(course, grown, on_paper=True), grown, "half")
    script = issue_exam(exam, student.user).scripts.get()
    assert list(key_of(script)) == next(answer_sheet(exam))[4:-1] == ["W", "R", "M", "half"]
    upload = read_upload(exam, f"student,question,variant,half\n{student.user.username},beam,B51,3 m\n".encode())
    assert [each.answers for each in upload.transcripts] == [{"half": "3 m"}]


def test_the_form_chooses_them_until_a_student_has_the_question(course, student, as_lecturer, grown):
    sheet = make_sheet(course, grown)
    address = reverse("assignments:edit", args=[course.pk, sheet.pk])
    fields = {
        "title": "Sheet",
        "questions": "beam",
        "published": "on",
        "hint_cost_percent": 0,
        "late_penalty_percent": 0,
    }
    as_lecturer.post(address, fields | {"optional-beam": ["quarter", "half"]})
    assert sheet.items.get().out_of == 14
    assert 'value="half" checked' in as_lecturer.get(address).text
    assert "has no optional part" in as_lecturer.post(address, fields | {"optional-beam": "W"}).text
    open_item(sheet.items.get(), student)
    assert "optional parts cannot change" in as_lecturer.post(address, fields).text
    assert as_lecturer.post(address, fields | {"optional-beam": ["half", "quarter"]}).status_code == 302


def test_a_part_cannot_make_a_choice_of_questions_unequal(course, lecturer, grown):
    exam = make_exam(course, grown, make_question(), best_of=1)
    with pytest.raises(Refused, match="different marks"):
        choose_optional_parts(exam.items.get(question=grown), ["half"], lecturer.user)


def test_new_work_has_the_second_series_and_a_begun_exam_keeps_its_own(course, student, beam):
    assert open_item(make_sheet(course, beam, paper_first=False).items.get(), student).variant.label == "B1"
    exam = make_exam(course, beam)
    assert sit(exam, student).scripts.get().variant.label == "B51"
    exam.items.update(series="")
    assert sit(exam, enrol(course)).scripts.get().variant.label == "52"


def test_a_lecturer_is_told_if_practice_can_show_an_exams_answers(course, as_lecturer, beam):
    def is_warned(question, **fields):
        return (
            "too few different answers"
            in as_lecturer.get(make_exam(course, question, **fields).get_absolute_url()).text
        )

    # Many draws, but the one part has only four answers.
    source = beam_source("span").replace("W: w L", "W: 1 kN/m L").split("  R:\n")[0] + "parts: {W: {ask: W, unit: kN}}"
    source = source.replace("step: 0.5 m", "step: 3 m")
    few_draws = beam_source("two").replace("step: 0.5 m", "step: 9 m").replace("step: 1 kN/m", "step: 99 kN/m")
    small = make_question("two", few_draws)
    assert is_warned(small)
    assert is_warned(make_question("span", source), published=False)
    assert not is_warned(beam)
    small.open_for_practice = False
    small.save()
    assert not is_warned(small)


def test_a_lecturer_is_told_if_students_must_share_numbers(course, as_lecturer):
    source = beam_source("two").replace("step: 0.5 m", "step: 9 m").replace("step: 1 kN/m", "step: 99 kN/m")
    for _ in range(3):
        enrol(course)
    exam = make_exam(course, make_question("two", source, open_for_practice=False))
    assert "only 2 sets of numbers for 3 students" in as_lecturer.get(exam.get_absolute_url()).text
