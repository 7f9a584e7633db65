import pytest

from assess.answering.practice import check_answers, open_hint, open_solution
from assess.answering.steps.rules import ASK
from assess.answering.steps.taking import open_step
from assess.attempts.exams import release_results
from assess.attempts.issuing import open_question
from assess.attempts.models import WORKING
from assess.marking.overrides import override_mark
from assess.mastery.showing import parts_showing
from assess.questions.publishing import publish
from assess.questions.variants import variant_of
from tests.assess.mastery.working import answer, load_on, mastery_of, new_numbers, one_support, right, state, words
from tests.factories import beam_source, make_exam, make_question, make_sheet, regrade, sit

RETRY = {"topic": "Beams", "mistake": "one-support"}


def only_on_short_spans():
    """The paper's span of 6 m is short."""
    return make_question("short", beam_source("short").replace("credit: 50%", "credit: 50%\n        when: L < 6.2 m"))


def span_of(script):
    return float(script.variant.values["L"].split()[0])


def test_a_mistake_clears_and_is_reviewed_after_3_10_and_30_days(sheet, student, later):
    answer(sheet, student, one_support)
    assert state(student) == "open"
    answer(sheet, student, right)
    for days in (3, 10, 30):
        later(days=days - 1)
        answer(sheet, student, right)
        assert state(student) == "cleared"
        later(days=1)
        assert state(student) == "review"
        answer(sheet, student, right)
    assert state(student) == "mastered"
    answer(sheet, student, one_support)
    assert state(student) == "open"


def test_neither_the_same_numbers_nor_a_second_try_nor_another_part_clears_it(sheet, student, beam):
    answer(sheet, student, one_support, right)
    on_the_same_numbers = open_question(beam, student.user)
    check_answers(on_the_same_numbers, {"R": "30 kN"})
    answer(sheet, student, lambda script: {"R": "0.123 kN"}, right)
    answer(sheet, student, lambda script: {"W": f"{load_on(script)} kN"})
    # The mistake changes the moment too, but it was made in the reaction.
    answer(sheet, student, lambda script: {"M": f"{load_on(script) * span_of(script) / 8} kN m"})
    assert state(student) == "open"


@pytest.mark.parametrize("take_help", [open_solution, lambda script: open_hint(script, "R", 1)])
def test_an_answer_after_help_does_not_clear_it_but_help_afterwards_takes_nothing_away(sheet, student, beam, take_help):
    answer(sheet, student, one_support)
    helped = open_question(beam, student.user, fresh=True)
    take_help(helped)
    check_answers(helped, right(helped))
    assert state(student) == "open"
    alone = open_question(beam, student.user, fresh=True)
    check_answers(alone, right(alone))
    take_help(alone)
    assert state(student) == "cleared"


def test_an_answer_after_a_step_of_the_working_does_not_clear_it(course, student):
    source = beam_source("stepped").replace("  W: {ask: Find the total load., unit: kN, marks: 2}\n", "")
    sheet = make_sheet(course, question := make_question("stepped", source))
    answer(sheet, student, one_support)
    for script in (open_question(question, student.user, fresh=True), new_numbers(sheet, student)):
        open_step(script, "R", "W", ASK)
        check_answers(script, right(script))
    assert state(student) == "open"


def test_a_line_of_working_that_was_crossed_before_the_answer_is_help(sheet, student):
    answer(sheet, student, one_support)
    answer(sheet, student, lambda script: {WORKING: "R = 2*3 = 7"}, lambda script: right(script) | {WORKING: ""})
    assert state(student) == "open"


def test_numbers_whose_solution_was_seen_in_another_script_do_not_clear_it(course, student, beam):
    answer(make_sheet(course, beam, paper_first=False), student, one_support)
    open_solution(open_question(beam, student.user))
    answer(make_sheet(course, beam), student, right)
    assert state(student) == "open"


def test_only_numbers_on_which_it_would_show_clear_it_and_the_button_chooses_such(course, student, as_student):
    sheet = make_sheet(course, only_on_short_spans())
    answer(sheet, student, one_support)
    while span_of(script := new_numbers(sheet, student)) < 6.2:
        pass
    check_answers(script, right(script))
    assert state(student) == "open"
    for _ in range(3):
        chosen = as_student.post("/mistakes/retry/", RETRY, follow=True).context["script"]
        assert span_of(chosen) < 6.2
        assert as_student.post("/mistakes/retry/", RETRY).url == chosen.get_absolute_url()
        check_answers(chosen, one_support(chosen))
    chosen = as_student.post("/mistakes/retry/", RETRY, follow=True).context["script"]
    check_answers(chosen, right(chosen))
    assert state(student) == "cleared"


def test_a_standard_mistake_does_not_show_where_it_gives_the_right_answer(committed_db):
    source = """\
id: slope
title: A slope
statement: A force {F} acts at {a} to the horizontal.
parameters:
  F: {from: 5 kN, to: 40 kN, step: 1 kN, paper: 10 kN}
  a: {from: 10 deg, to: 30 deg, step: 5 deg, paper: 45 deg}
working:
  H: F cos(a)
parts:
  H: {ask: Find the horizontal component., unit: kN, marks: 2}
"""
    version = make_question("slope", source).current
    assert parts_showing(variant_of(version, "paper"), version, "sine-for-cosine") == []
    assert parts_showing(variant_of(version, "B1"), version, "sine-for-cosine") == ["H"]


def test_a_slip_clears_in_the_part_where_it_was_made(course, sheet, student):
    answer(sheet, student, lambda script: {"W": "60 N"})
    answer(sheet, student, right)
    answer(make_sheet(course), student, lambda script: {"W": "60 kN"})
    assert state(student, "slip-units") == "open"
    answer(sheet, student, lambda script: {"W": f"{load_on(script)} kN"})
    assert state(student, "slip-units") == "cleared"


def test_questions_share_a_mistake_only_within_a_topic(course, sheet, student):
    answer(sheet, student, one_support)
    arch = make_question("arch", beam_source("arch").replace("topic: Beams", "topic: Arches"))
    answer(make_sheet(course, arch), student, right)
    assert state(student) == "open"
    answer(make_sheet(course), student, right)
    assert state(student) == "cleared"


def test_a_question_with_one_set_of_numbers_can_clear_it_after_three_days(course, student, as_student, later):
    source = beam_source("fixed").replace("{from: 3 m, to: 12 m, step: 0.5 m, paper: 6 m}", "6 m")
    source = source.replace("{from: 5 kN/m, to: 40 kN/m, step: 1 kN/m, paper: 10 kN/m}", "10 kN/m")
    answer(make_sheet(course, make_question("fixed", source)), student, one_support)
    assert "No question that could clear this" in words(as_student.get("/mistakes/"))
    assert "no new numbers" in words(as_student.post("/mistakes/retry/", RETRY, follow=True))
    later(days=3)
    as_student.force_login(student.user)
    check_answers(as_student.post("/mistakes/retry/", RETRY, follow=True).context["script"], {"R": "30 kN"})
    assert state(student) == "cleared"


def test_overrides_flow_through(sheet, student):
    mistaken = answer(sheet, student, one_support)
    for marks, expected in [(4, None), (3, "open"), (None, "open")]:
        override_mark(mistaken, "R", marks=marks, reason="Seen", by=None)
        assert state(student) == expected
    lucky = answer(sheet, student, right)
    override_mark(lucky, "R", marks=0, reason="Copied", by=None)
    assert state(student) == "open"
    override_mark(lucky, "R", marks=None, reason="Not copied", by=None)
    assert state(student) == "cleared"


def test_a_regrade_flows_through(sheet, student, beam, as_student):
    answer(sheet, student, one_support)
    regrade(sheet.items.get(), publish(beam, beam_source().replace("one-support", "unshared")))
    assert (state(student), state(student, "unshared")) == (None, "open")
    assert "Marked again" in words(as_student.get("/"))


def test_an_exam_counts_only_once_it_is_released(course, sheet, student):
    answer(sheet, student, one_support)
    sit(exam := make_exam(course), student, right)
    assert state(student) == "open"
    release_results(exam, None)
    assert state(student) == "cleared"


def test_a_topic_is_secure_on_its_latest_first_tries(sheet, student):
    def whole(script):
        return {"W": f"{load_on(script)} kN", "M": f"{load_on(script) * span_of(script) / 8} kN m"} | right(script)

    answer(sheet, student, right)
    topic = mastery_of(student).topics["Beams"]
    assert (topic.right, topic.asked, topic.is_secure) == (1, 3, False)
    answer(sheet, student, whole)
    assert mastery_of(student).topics["Beams"].is_secure
    answer(sheet, student, one_support, whole)
    topic = mastery_of(student).topics["Beams"]
    assert (topic.right, topic.is_secure) == (2, False)


def test_what_a_page_has_no_time_for_is_finished_by_a_task(sheet, student, as_student, monkeypatch):
    monkeypatch.setattr("assess.mastery.records.PAGE_SECONDS", 0)
    answer(sheet, student, one_support)
    answer(sheet, student, right)
    assert "still being looked at" in words(as_student.get("/mistakes/"))
    again = words(as_student.get("/mistakes/"))
    assert "Cleared in" in again and "still being looked at" not in again
