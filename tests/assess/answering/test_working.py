"""The beam's right answers are W = 60 kN (2 marks), R = 30 kN (4) and M = 45 kN m (4). A slip costs one mark."""

import json
import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assess.answering.attempt_limits import attempts_left, lines_for_student, tried_answers
from assess.answering.practice import check_answers, open_hint, open_solution
from assess.assignments.models import Assignment
from assess.attempts.entries import Edit, current_entries, save_entries
from assess.attempts.exams import close_attempt, release_results, start_exam
from assess.attempts.issuing import open_item
from assess.attempts.models import WORKING
from assess.core.errors import Refused
from assess.marking.history import history_of
from assess.marking.lines import lines_in
from assess.marking.results import record_of, script_result
from assess.questions.publishing import publish
from problems import Variant
from tests.factories import beam_source, make_exam, make_question, make_sheet, regrade, run_out_of_time

LOAD = "W = 10*6 = 60 kN"
RIGHT = f"{LOAD}\nR = 60/2 = 30 kN"
SLIP = f"{LOAD}\nR = 60/2 = 37 kN"
MARGIN = re.compile(r'<li data-text[^>]*class="(\w+)')


@pytest.fixture
def begin(course, student):
    return lambda *questions, **terms: open_item(make_sheet(course, *questions, **terms).items.get(), student)


def check(script, working, **answers):
    return check_answers(script, answers | {WORKING: working})


def marks(script):
    return [part.marks for part in record_of(script).latest().parts.values()]


def statuses(script):
    record = record_of(script)
    return [line.status for line in lines_for_student(script, record, record.latest())]


def left(script):
    tried = tried_answers(script, record_of(script).submissions)
    return [attempts_left(script, tried[part]) for part in script.part_marks]


def save(client, script, text):
    base = entry.pk if (entry := current_entries(script).get(WORKING)) else 0
    edit = {"part": WORKING, "text": text, "base": base, "writer": "tab", "sequence": 1}
    reply = client.post(reverse("attempts:save", args=[script.pk]), json.dumps({"edits": [edit]}), "application/json")
    return reply.json()["boxes"][0]


def show_that_beam():
    return make_question("shown", beam_source("shown").replace("Find each reaction.", "Show it., show_that: true"))


def test_an_unexplained_answer_invites_working_which_earns_method_marks(begin, as_student):
    script = begin()
    check(script, "", R="37 kN")
    assert "Show your working" in as_student.get(script.get_absolute_url()).text
    assert "Show your working" not in script_result(script).parts["R"].comment
    as_student.post(reverse("attempts:check", args=[script.pk]), {"working": SLIP.replace("\n", "\r\n")})
    page = as_student.get(script.get_absolute_url()).text
    assert (marks(script), MARGIN.findall(page)) == ([0, 3, 0], ["right", "wrong"])
    assert "Show your working" not in page


def test_the_same_working_again_is_not_submitted(begin):
    script = begin()
    assert check(script, SLIP, R="37 kN")
    assert check(script, f"{SLIP}  \n\n", R="37 kN") is None
    assert check_answers(script, {"R": "37 kN"}) is None


def test_lines_stay_text_on_the_page(begin, as_student):
    script, text = begin(), '\n</textarea><script>alert(1)</script> x = 2 =\n"><img src=x>'
    reading = save(as_student, script, text)["reading"]
    check(script, text)
    page = as_student.get(script.get_absolute_url()).text
    assert not re.search("<script>alert|<img", page + reading)
    assert ">\n\n&lt;/textarea&gt;" in page


@pytest.mark.parametrize("calculator", [True, False])
def test_a_line_is_worked_out_unless_the_lecturer_has_switched_that_off(begin, as_student, calculator):
    reading = save(as_student, begin(calculator=calculator), "b = 7 mm\nA = b*13 mm =")["reading"]
    assert bool(re.search(r"\b91 mm", reading)) == calculator


def test_a_fault_in_reading_lines_does_not_stop_them_being_saved(begin, as_student, monkeypatch):
    script = begin()
    monkeypatch.setattr(Variant, "read_working", lambda *_, **__: 1 / 0)
    assert LOAD in save(as_student, script, LOAD)["reading"]
    assert current_entries(script)[WORKING].text == LOAD


@pytest.mark.parametrize("working", ["x = 1\n" * 201, "1" * 1001], ids=["lines", "characters"])
def test_too_much_working_is_saved_but_not_checked(begin, as_student, working):
    script = begin(max_attempts=1)
    assert "must be shortened" in save(as_student, script, working)["reading"]
    with pytest.raises(Refused, match="no attempt is spent"):
        check(script, working, R="37 kN")
    assert (current_entries(script)[WORKING].text, left(script)) == (working, [1, 1, 1])


def test_changed_lines_spend_an_attempt_only_at_the_parts_that_they_lead_to(begin):
    script = begin(max_attempts=3)
    check(script, "", W="67 kN", R="37 kN")
    check(script, "R = 10*6/2 = 37 kN")
    assert left(script) == [2, 1, 3]
    check(script, "By symmetry\nR = 10*6/2 = 37 kN")
    check(script, "")
    assert left(script) == [2, 1, 3]


def test_guesses_get_no_ticks_while_attempts_remain(begin):
    script = begin(max_attempts=2)
    check(script, "R = 10*6/3 = 20 kN\nR = 10*6/2 = 30 kN\nM = 10*6^2/8 = 45 kN m")
    assert (statuses(script), left(script)) == (["unchecked"] * 3, [2, 2, 2])
    open_solution(script)
    assert statuses(script)[1:] == ["right", "right"]


def test_a_line_does_not_confirm_the_answer_to_a_part_that_has_spent_no_attempt(begin, as_student):
    script = begin(max_attempts=2)
    check(script, SLIP, R="37 kN")
    assert statuses(script) == ["unchecked", "wrong"]
    assert MARGIN.findall(save(as_student, script, SLIP)["reading"]) == ["wrong"]
    check(script, SLIP, W="60 kN")
    assert (statuses(script), left(script)) == (["right", "wrong"], [1, 1, 2])


def test_working_earns_nothing_and_shows_nothing_for_a_part_with_no_attempts_left(begin):
    script = begin(max_attempts=1)
    check(script, "", R="37 kN")
    check(script, SLIP, W="60 kN", R="37 kN")
    assert (marks(script), statuses(script)) == ([2, 0, 0], ["right", "unchecked"])


def test_a_part_with_no_attempts_left_keeps_its_method_marks_when_the_pad_is_reused(begin):
    script = begin(max_attempts=1)
    check(script, SLIP, R="37 kN")
    check(script, LOAD, W="60 kN")
    assert marks(script) == [2, 3, 0]


def test_late_working_is_penalised_only_where_it_raises_the_mark(begin):
    script = begin(late_penalty_percent=50, due_at=timezone.now() + timedelta(days=1))
    check(script, "", W="60 kN", R="37 kN")
    Assignment.objects.update(due_at=timezone.now())
    script.attempt.assignment.refresh_from_db()
    check(script, SLIP)
    assert marks(script) == [2, 1.5, 0]


def test_a_hint_opened_after_a_right_answer_costs_nothing_when_working_is_added(begin):
    script = begin(hint_cost_percent=25)
    check(script, "", R="30 kN")
    open_hint(script, "R", 1)
    check(script, RIGHT)
    assert marks(script) == [0, 4, 0]


def test_a_show_that_part_has_no_box_and_is_marked_on_the_working(begin, as_student):
    script = begin(show_that_beam(), max_attempts=2)
    page = as_student.get(script.get_absolute_url()).text
    assert ('name="answer-W"' in page, 'name="answer-R"' in page) == (True, False)
    assert check(script, "", R="30 kN") is None
    check(script, RIGHT)
    assert (marks(script), left(script)) == ([0, 4, 0], [2, 1, 2])


def test_a_show_that_part_cannot_be_mended_once_its_attempts_are_spent(begin):
    script = begin(show_that_beam(), max_attempts=1)
    check(script, "R = 10*6/3 = 30 kN")
    before = marks(script)
    check(script, RIGHT)
    assert marks(script) == before != [0, 4, 0]


def exam_script(course, student, *questions):
    return start_exam(make_exam(course, *questions), student).scripts.get()


def slip_in(script):
    """Working with a slip on the script's own numbers, and the answer that it gives."""
    w, span = (float(script.variant.values[name].split()[0]) for name in ("w", "L"))
    answer = f"{w * span * 0.617:.4g} kN"
    return f"W = {w:g}*{span:g} = {w * span:g} kN\nR = {w * span:g}/2 = {answer}", answer


def test_an_exams_working_is_handed_in_and_shown_only_after_release(course, student, as_student):
    script = exam_script(course, student)
    working, answer = slip_in(script)
    save_entries(script, [Edit(WORKING, working), Edit("R", answer)])
    run_out_of_time(script.attempt)
    close_attempt(script.attempt_id)
    late = save(as_student, script, f"{working}\nM = 1 kN m")
    assert (late["status"], MARGIN.findall(late["reading"])) == ("late", [])
    assert not MARGIN.findall(as_student.get(script.get_absolute_url(), follow=True).text)
    release_results(script.assignment, None)
    assert MARGIN.findall(as_student.get(script.get_absolute_url()).text) == ["right", "wrong"]
    assert marks(script) == [0, 3, 0]
    assert (("Line 3", "M = 1 kN m"),) in [event.lines for event in history_of(script) if "after the end" in event.what]


def test_an_exam_that_ends_with_too_much_working_is_marked_on_what_fits(course, student):
    script = exam_script(course, student)
    working, answer = slip_in(script)
    typed = f"{'x' * 1001}\n{working}" + "\nand so on" * 300
    save_entries(script, [Edit(WORKING, typed), Edit("R", answer)])
    close_attempt(script.attempt_id, handed_in=True)
    assert (marks(script), script.submissions.get().working) == ([0, 3, 0], typed)


def test_a_regrade_marks_the_stored_working_again(begin):
    question = make_question("beam", beam_source(divisor=6))
    script = begin(question)
    check(script, f"{RIGHT}\nM = 30*6/4 = 48 kN m", R="30 kN", M="48 kN m")
    regrade(script.item, publish(question, beam_source()))
    lines = lines_in(script_result(script).submission_id)
    assert marks(script) == [0, 4, 3]
    assert (lines[2].status, lines[2].step, lines[2].parts) == ("wrong", "M", ("M",))
