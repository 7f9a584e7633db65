import pytest
from django.urls import reverse

from assess.answering.display import reading_of
from assess.answering.practice import check_answers, open_solution
from assess.attempts.exams import close_attempt, release_results, start_exam
from assess.attempts.issuing import issue_exam, open_question
from assess.attempts.models import Script
from assess.core.errors import Refused
from tests.assess.pages import form_in
from tests.factories import (
    beam_source,
    enrol,
    make_exam,
    make_question,
    make_sheet,
    practise,
    run_out_of_time,
    sit,
    type_in,
)

COMMENT = "The whole load has been put on one support."
JSON = {"Accept": "application/json"}
SCRIPT_ROUTES = {
    "script": "get",
    "feedback": "get",
    "check": "post",
    "hint": "post",
    "solution": "post",
    "renew": "post",
}


def url(name, *args):
    return reverse(f"attempts:{name}", args=args)


def one_support(script):
    return {"R": script.variant.answers["W"]}


def save(client, script, **fields):
    edit = {"part": "W", "text": "60 kN", "base": 0, "writer": "tab", "sequence": 1} | fields
    return client.post(url("save", script.pk), {"edits": [edit]}, content_type="application/json", headers=JSON)


def everything_about(client, script):
    """The text of every response that a script's routes give."""
    form = {"hint": "1:R"}
    return [
        getattr(client, method)(url(name, script.pk), form, headers=headers, follow=True).text
        for name, method in SCRIPT_ROUTES.items()
        for headers in ({}, JSON)
    ]


def test_free_practice_starts_on_the_papers_numbers_and_works_without_javascript(as_student, beam):
    page = as_student.get(url("practise", "beam"), follow=True)
    assert "own numbers" in page.text
    page = as_student.post(
        url("check", page.context["script"].pk), {"answer-R": "60 kN", "answer-W": "60"}, follow=True
    )
    assert COMMENT in page.text
    assert 'name="answer-W" value="60"' in page.text
    assert "unit" in page.context["open"].paper["parts"][0]["reading"]["problem"]


def test_a_page_holds_no_hint_or_answer_until_it_is_asked_for(as_student, course, student):
    script = practise(make_sheet(course), student, M="7 kN m")
    page = as_student.get(script.get_absolute_url()).text
    assert "symmetry" not in page
    assert "Worked solution" not in page
    page = as_student.post(url("hint", script.pk), {"hint": "1:R"}, follow=True).text
    assert "Use symmetry." in page
    assert "same share" not in page
    assert "went astray" in as_student.post(url("solution", script.pk), follow=True).text


def test_typed_markup_stays_text(as_student, course, student):
    script = practise(make_sheet(course), student)
    assert "<img" not in save(as_student, script, text='"><img src=x>').json()["boxes"][0]["reading"]
    assert "<img" not in as_student.get(script.get_absolute_url()).text


@pytest.mark.parametrize(
    ("fields", "status", "message"),
    [
        ({"sequence": "soon"}, 400, "sequence"),
        ({"writer": "x" * 41}, 400, "writer"),
        ({"part": "Z"}, 409, "Reload"),
        ({"text": "9" * 9000}, 409, "at most"),
    ],
)
def test_a_malformed_save_is_refused_with_its_cause(as_student, course, student, fields, status, message):
    response = save(as_student, practise(make_sheet(course), student), **fields)
    assert response.status_code == status
    assert message in response.json()["error"]


def test_saving_in_an_exam_says_the_same_of_a_right_answer_as_of_a_wrong_one(as_student, course, student):
    script = start_exam(make_exam(course), student).scripts.get()
    right = script.variant.answers["W"]
    first = save(as_student, script, text=right).json()["boxes"][0]
    second = save(as_student, script, text="1 kN", sequence=2).json()["boxes"][0]
    assert first.keys() == second.keys() == {"part", "status", "text", "revision", "reading"}
    assert first["reading"].replace(right.split()[0], "1") == second["reading"]


def test_an_unreadable_exam_answer_says_which_earlier_one_stands(as_student, course, student):
    script = start_exam(make_exam(course), student).scripts.get()
    save(as_student, script, text="12 kN")
    assert (
        "<code>12 kN</code> will be marked"
        in save(as_student, script, text="13", sequence=2).json()["boxes"][0]["reading"]
    )


@pytest.mark.parametrize("handed_in", [False, True])
def test_an_exam_gives_nothing_away_by_any_route_until_released(as_student, course, student, lecturer, beam, handed_in):
    sheet, exam = make_sheet(course, beam), make_exam(course, beam)
    on_sheet, free = practise(sheet, student, R="60 kN"), open_question(beam, student.user)
    check_answers(free, {"R": "60 kN"})
    open_solution(free)
    script = start_exam(exam, student).scripts.get()
    type_in(script, **one_support(script))
    close_attempt(script.attempt_id, handed_in=handed_in)

    pages = [text for each in (script, on_sheet, free) for text in everything_about(as_student, each)]
    addresses = [url("mistakes"), url("practise", "beam"), course.get_absolute_url(), exam.get_absolute_url()]
    addresses += [url("item", course.pk, each.pk, each.items.get().pk) for each in (sheet, exam)]
    pages += [as_student.get(address, follow=True).text for address in addresses]
    for secret in (COMMENT, "Worked solution", "symmetry", "awarded", "2 / 10"):
        assert not any(secret in page for page in pages)
    assert Script.objects.count() == 3

    close_attempt(script.attempt_id, handed_in=True)
    release_results(exam, lecturer.user)
    page = as_student.get(script.get_absolute_url()).text
    assert COMMENT in page
    assert "Worked solution" in page
    assert "2 / 10" in as_student.get(exam.get_absolute_url()).text
    assert COMMENT in as_student.get(free.get_absolute_url()).text


def test_nothing_names_an_exams_questions_before_the_student_starts(as_student, course, student, beam):
    exam = make_exam(course, beam)
    printed = issue_exam(exam, student.user).scripts.get()
    assert "simply supported" not in as_student.get(url("item", course.pk, exam.pk, printed.item_id), follow=True).text
    assert as_student.get(printed.get_absolute_url()).status_code == 404
    assert as_student.get(url("practise", "beam"), follow=True).status_code == 200


def test_a_student_who_returns_after_the_end_finds_the_exam_handed_in(as_student, course, student):
    attempt = start_exam(make_exam(course), student)
    run_out_of_time(attempt)
    assert "Time ran out" in as_student.get(attempt.assignment.get_absolute_url()).text


def test_a_plain_form_from_an_old_tab_does_not_overwrite_an_exam_answer(as_student, course, student):
    script = start_exam(make_exam(course), student).scripts.get()
    type_in(script, W="2 kN")
    page = as_student.post(url("check", script.pk), {"answer-W": "1 kN", "base-W": "0"}, follow=True).text
    assert 'name="answer-W" value="2 kN"' in page
    assert "out of date" in page


def test_free_practice_is_no_way_round_a_sheets_limit_on_attempts(as_student, course, beam):
    make_sheet(course, beam, max_attempts=1)
    assert "Work on it there" in as_student.get(url("practise", "beam")).text


def test_a_question_not_open_for_practice_is_for_staff_only(as_student, as_lecturer):
    make_question("private", open_for_practice=False)
    assert as_student.get(url("practise", "private")).status_code == 404
    assert "private" not in as_student.get(url("bank")).text
    assert as_lecturer.get(url("practise", "private"), follow=True).status_code == 200


def test_a_script_is_for_its_own_student_while_they_are_in_the_course(as_student, course, student):
    sheet = make_sheet(course)
    theirs, own = practise(sheet, enrol(course)), practise(sheet, student)
    student.is_active = False
    student.save()
    for script in (theirs, own):
        assert {getattr(as_student, how)(url(name, script.pk)).status_code for name, how in SCRIPT_ROUTES.items()} == {
            404
        }
        assert save(as_student, script).status_code == 404


def test_recurring_mistakes_count_once_a_script_across_questions_and_lead_to_fresh_numbers(
    as_student, course, student, beam
):
    sheet = make_sheet(course, beam, make_question())
    first = practise(sheet, student, 1, R="60 kN")
    practise(sheet, student, 1, W="60 kN")
    practise(sheet, student, 2, R="60 kN")
    sit(make_exam(course), student, one_support)
    page = as_student.get(url("mistakes"))
    assert "Twice" in page.text
    assert COMMENT in page.text
    retried = as_student.post("/mistakes/retry/", form_in(page, "mistake"), follow=True)
    assert retried.context["script"].variant.values != first.variant.values


def test_an_exam_save_takes_few_queries(as_student, course, student, django_assert_max_num_queries):
    script = start_exam(make_exam(course), student).scripts.get()
    with django_assert_max_num_queries(10):
        assert save(as_student, script).json()["boxes"][0]["status"] == "saved"


@pytest.mark.parametrize("title", ["π not squared", "kN taken for N"])
def test_the_title_of_a_mistake_keeps_the_case_of_its_symbols(as_student, course, student, title):
    source = beam_source("titled").replace("credit: 50%", f"credit: 50%\n        title: {title}")
    practise(make_sheet(course, make_question("titled", source)), student, R="60 kN")
    assert f"<span>{title}</span>" in as_student.get(url("mistakes")).text


def test_an_answer_too_long_to_read_is_kept_and_one_too_long_to_store_is_refused(course, student):
    script, long = practise(make_sheet(course), student), "1" * 8000
    type_in(script, W=long)
    assert "the limit is 1000 characters" in reading_of(script, "W", long)["problem"]
    with pytest.raises(Refused, match="at most 8000 characters"):
        type_in(script, W=f"{long}1")
    assert script.entries.get().text == long
