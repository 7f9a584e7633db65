"""The values are worked by hand in `tests/stepped.py`."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from assess.answering.practice import check_answers, hints_taken, open_solution
from assess.answering.steps import bounded
from assess.answering.steps.models import OpenedStep
from assess.assignments.models import Assignment
from assess.attempts.exams import start_exam
from assess.attempts.issuing import open_item, open_question
from assess.attempts.models import WORKING
from assess.marking.results import script_result
from assess.questions.publishing import publish
from problems import QuestionError
from problems.errors import Problem
from tests.factories import make_exam, make_question, make_sheet, practise, regrade
from tests.stepped import STEPPED


@pytest.fixture
def question(committed_db):
    return make_question("stepped", STEPPED)


@pytest.fixture
def on_sheet(course, student, question):
    return lambda **terms: practise(make_sheet(course, question, **terms), student)


@pytest.fixture
def free(student, question):
    return open_question(question, student.user)


@pytest.fixture
def press(as_student):
    """Presses a button of a panel, and gives the words that come back."""

    def send(script, button, text=""):
        _, step, part = button.split(":")
        fields = {"step": button, f"step-{step}-{part}": text}
        reply = as_student.post(reverse("steps:step", args=[script.pk]), fields, HTTP_ACCEPT="application/json").json()
        script.refresh_from_db()
        return reply.get("error") or " ".join(strip_tags(" ".join(reply["fragments"].values())).split())

    return send


def marks(script, **answers):
    check_answers(script, answers)
    return script_result(script).marks


def test_a_step_is_marked_with_its_listed_mistakes_slips_and_follow_through(free, press):
    assert "The section is a rectangle. Find the area." in press(free, "ask:A:stress")
    assert "unit" in press(free, "answer:A:stress", "4000 cm^2").partition("Mistake")[2]
    assert "Only a strip of the section has been counted." in press(free, "answer:A:stress", "1480 mm^2")
    press(free, "ask:Z:stress")
    followed = press(free, "answer:Z:stress", "24667 mm^3")
    assert "This follows from your answer for the area, with no new error." in followed
    assert "Correct 66" in press(free, "answer:Z:stress", "66.7 cm^3")


def test_a_step_follows_through_from_an_earlier_part(free, press):
    check_answers(free, {"stress": "131 MPa"})
    press(free, "ask:strain:curvature")
    assert "This follows from your answer to (a)" in press(free, "answer:strain:curvature", "0.000655")


def test_a_shown_step_has_the_students_value_beside_the_right_one(free, press):
    press(free, "ask:A:stress")
    assert "4000" not in press(free, "answer:A:stress", "1480 mm^2")
    assert "Yours 1480 mm² ✗ Right value4000" in press(free, "show:A:stress").replace("Yours", "Yours ")


def test_their_value_is_taken_from_their_working_or_else_from_the_mistake_named(free, press):
    check_answers(free, {"stress": "243.2 MPa"})
    assert "Your answer suggests1480" in press(free, "show:A:stress")
    check_answers(free, {WORKING: "A = 40*100 = 4000 mm^2"})
    assert "Your workingA = 40*100 = 4000 mm^2 ✓" in press(free, "look::stress")


def test_free_practice_unfolds_to_the_answer_and_the_part_counts_as_helped(free, press):
    for step in ("A", "Z", "M"):
        page = press(free, f"show:{step}:stress")
    assert "Show me the answer" in page
    assert "=90" in press(free, "show:stress:stress")
    check_answers(free, {"stress": "90 MPa", "length": "4 m", "weight": "1.232 kN"})
    parts = script_result(free).parts
    assert (parts["stress"].hints, parts["stress"].marks, parts["length"].hints) == (4, 4, 0)
    assert parts["weight"].hints == 1  # The area leads to it too.


def test_the_whole_solution_has_the_students_values_too(free, as_student):
    check_answers(free, {"stress": "131 MPa"})
    open_solution(free)
    solution = as_student.get(free.get_absolute_url()).text.partition('id="solution"')[2]
    assert "131 MPa" in solution


def test_the_price_is_told_first_and_each_step_is_charged_once(on_sheet, press, as_student):
    script = on_sheet(hint_cost_percent=10)
    assert "Ask me the next step (costs 10% of this part)" in press(script, "look::stress")
    assert script.hints == {}
    for button in ("ask:A:stress", "ask:A:stress", "show:A:stress", "show:A:stress", "show:Z:stress"):
        press(script, button)
    assert "Find the area." in as_student.get(script.get_absolute_url()).text
    assert marks(script, stress="90 MPa", length="4 m") == pytest.approx(4 * 0.8 + 1)


def test_the_cost_survives_a_regrade_and_new_numbers_and_is_not_charged_again(on_sheet, press, question, student):
    script = on_sheet(hint_cost_percent=25, new_numbers=True)
    press(script, "ask:A:stress")
    press(script, "answer:A:stress", "1480 mm^2")
    assert marks(script, stress="90 MPa") == 3
    regrade(script.item, publish(question, STEPPED.replace("marks: 4", "marks: 8")))
    assert "Only a strip" not in press(script, "look::stress")
    assert script_result(script).marks == 6
    script.item.refresh_from_db()
    fresh = open_item(script.item, student, fresh=True)
    assert "Ask me the next step (free)" in press(fresh, "look::stress")
    press(fresh, "ask:A:stress")
    assert hints_taken(fresh, "stress") == 1


def test_steps_cannot_be_skipped_to_save_their_price(on_sheet, press):
    script = on_sheet(hint_cost_percent=10)
    for button in ("show:Z:stress", "show:stress:stress", "answer:A:stress", "ask:nothing:stress", "ask:A:nothing"):
        assert press(script, button, "4000 mm^2") == "That step is not on offer now. Reload the page."
    assert not OpenedStep.objects.exists()


def test_no_step_gives_away_an_answer_that_still_counts(on_sheet, press):
    script = on_sheet(hint_cost_percent=10)
    assert press(script, "show:push:shear") == "The next step would give away the answer to this part."
    assert press(script, "show:strain:curvature") == "The next step would give away (a). Answer that first."
    for step in ("A", "Z", "M"):
        page = press(script, f"show:{step}:stress")
    assert "It will give a stress" not in page
    assert "90" not in page
    assert "Show me" not in page
    check_answers(script, {"stress": "90 MPa"})
    assert "Find the greatest strain" in press(script, "show:strain:curvature")


def test_free_practice_keeps_the_answers_of_a_question_that_is_on_a_sheet(free, on_sheet, press):
    on_sheet()
    assert "not on offer" in press(free, "show:length:length")


def test_a_finished_part_is_no_free_way_into_the_steps_of_another(on_sheet, press):
    script = on_sheet(hint_cost_percent=10)
    check_answers(script, {"length": "4 m", "weight": "1.232 kN"})
    assert press(script, "show:A:weight") == "The next step belongs to (a) too. Ask for it there."


def test_where_attempts_are_limited_a_step_has_as_few_tries_and_checks_no_part(on_sheet, press):
    script = on_sheet(hint_cost_percent=10, max_attempts=2)
    assert "give away" in press(script, "ask:push:shear")
    assert "give away" in press(script, "ask:strain:curvature")
    press(script, "ask:A:stress")
    for spends_one_try in ("17 mm^2", "17 mm^2", "((", "17 kN", ""):
        assert "1 try left" in press(script, "answer:A:stress", spends_one_try)
    press(script, "answer:A:stress", "19 mm^2")
    assert press(script, "answer:A:stress", "4000 mm^2") == "This step has no tries left."


def test_where_hints_are_free_and_attempts_are_not_a_step_spends_one_but_never_the_last(on_sheet, press):
    script = on_sheet(max_attempts=2)
    assert "(spends an attempt at this part)" in press(script, "look::stress")
    press(script, "ask:A:stress")
    assert "1 attempt left" in press(script, "show:A:stress")
    assert "you need your last one" in press(script, "show:Z:stress")
    check_answers(script, {"stress": "1 MPa"})
    assert marks(script, stress="90 MPa") == 0


def test_a_part_with_no_smaller_step_says_so_and_costs_nothing(on_sheet, press):
    script = on_sheet(hint_cost_percent=10)
    assert press(script, "look::length") == "This part has no smaller step."
    assert script.hints == {}


def test_there_are_no_steps_in_an_exam_or_while_one_is_being_sat(course, student, on_sheet, press, as_student):
    homework = on_sheet(due_at=timezone.now() + timedelta(days=1))
    press(homework, "show:A:stress")
    paper = start_exam(make_exam(course), student).scripts.get()
    assert press(paper, "look::W") == "That is not available in an exam."
    assert "is being sat" in press(homework, "show:Z:stress")
    page = as_student.get(homework.get_absolute_url()).text
    assert "Find the greatest stress" in page
    assert "Find the area" not in page


def test_a_closed_sheet_opens_no_step(on_sheet, press):
    script = on_sheet()
    past = timezone.now() - timedelta(hours=1)
    Assignment.objects.update(due_at=past, closes_at=past)
    assert "This sheet closed" in press(script, "ask:A:stress")


def test_a_step_is_marked_in_a_child_process_and_passing_its_limit_spends_nothing(free, press, settings, monkeypatch):
    def overrun(*_, seconds, **__):
        allowed.append(seconds)
        raise QuestionError((Problem(None, "too slow"),))

    settings.LIMIT_MARKING, allowed = True, []
    press(free, "ask:A:stress")
    assert "Only a strip" in press(free, "answer:A:stress", "1480 mm^2")
    monkeypatch.setattr(bounded, "limited", overrun)
    assert "The fault is not yours" in press(free, "answer:A:stress", "4000 mm^2")
    assert allowed == [4, 15]
    assert OpenedStep.objects.values_list("text", "tries").get() == ("4000 mm^2", 1)


def test_steps_work_in_a_browser_that_runs_no_script(free, as_student):
    address = reverse("steps:step", args=[free.pk])
    page = as_student.post(address, {"step": "look::stress", "answer-length": "3.75 m"}, follow=True).text
    assert "Ask me the next step" in page
    assert 'value="3.75 m"' in page
