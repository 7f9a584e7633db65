"""The beam's right answers are W = 60 kN (2 marks), R = 30 kN (4) and M = 45 kN m (4)."""

from datetime import timedelta

import pytest
from django.utils import timezone

from assess.answering.practice import check_answers, open_hint, open_solution
from assess.assignments.editing import grant_extension
from assess.assignments.models import Assignment
from assess.attempts.issuing import open_item, open_question
from assess.core.errors import Refused
from assess.marking.results import record_of, results_for, script_result
from tests.factories import BEAM, enrol, make_question, make_sheet, practise


def verdicts(script):
    return [part.verdict for part in record_of(script).latest().parts.values()]


def total(sheet, student):
    return results_for(sheet)[student.user_id].marks


def test_a_part_follows_through_from_an_answer_checked_earlier(course, student):
    sheet = make_sheet(course)
    practise(sheet, student, R="60 kN")
    script = practise(sheet, student, M="90 kN m")
    assert verdicts(script) == ["blank", "mistake", "follow_through"]
    assert total(sheet, student) == 2 + 4


def test_mending_an_early_part_does_not_collect_follow_through_on_the_old_one(course, student):
    sheet = make_sheet(course)
    practise(sheet, student, R="22 kN", M="33 kN m")
    script = practise(sheet, student, R="30 kN")
    assert verdicts(script) == ["blank", "correct", "incorrect"]
    assert total(sheet, student) == 4


def test_trying_again_never_loses_marks(course, student):
    sheet = make_sheet(course)
    practise(sheet, student, W="60 kN", R="30 kN")
    practise(sheet, student, W="", R="17 kN")
    assert total(sheet, student) == 6


@pytest.mark.parametrize("free", ["17 kN", "17kN", "17000 N", "17", "17 kN m", "(("])
def test_a_repeated_or_unreadable_answer_spends_no_attempt(course, student, free):
    sheet = make_sheet(course, max_attempts=2)
    for answer in ("17 kN", free, "30 kN"):
        practise(sheet, student, R=answer)
    assert total(sheet, student) == 4


def test_a_part_with_no_attempts_left_keeps_its_answer_while_others_go_on(course, student):
    sheet = make_sheet(course, max_attempts=2)
    for answer in ("17 kN", "", "19 kN"):
        practise(sheet, student, R=answer)
    script = practise(sheet, student, R="30 kN", W="60 kN")
    assert script_result(script).parts["R"].text == "19 kN"
    assert total(sheet, student) == 2


def test_checking_the_same_answers_again_submits_nothing(course, student):
    script = practise(make_sheet(course), student, R="17 kN")
    assert check_answers(script, {"R": " 17 kN ", "W": ""}) is None


def test_a_hint_costs_only_on_later_answers_to_its_part(course, student):
    sheet = make_sheet(course, hint_cost_percent=25)
    script = practise(sheet, student, W="60 kN")
    open_hint(script, "R", 1)
    open_hint(script, "R", 1)
    practise(sheet, student, R="30 kN")
    open_hint(script, "R", 2)
    practise(sheet, student, M="45 kN m")
    assert total(sheet, student) == 2 + 3 + 4
    assert [part.deductions for part in script_result(script).parts.values()] == ["", "a hint", ""]


def test_new_numbers_do_not_wipe_out_a_hint_in_either_direction(course, student):
    sheet = make_sheet(course, hint_cost_percent=25)
    first = practise(sheet, student)
    open_hint(first, "R", 1)
    second = open_item(first.item, student, fresh=True)
    open_hint(second, "R", 2)
    for script in (first, second):
        check_answers(script, {"R": script.variant.answers["R"]})
        assert script_result(script).marks == 2


def test_a_hint_that_does_not_exist_is_not_charged_for(course, student):
    with pytest.raises(Refused, match="no such hint"):
        open_hint(practise(make_sheet(course), student), "W", 1)


def test_only_late_answers_are_penalised_and_an_extension_lifts_it(course, student, lecturer):
    sheet = make_sheet(course, late_penalty_percent=50, due_at=timezone.now() + timedelta(days=1))
    practise(sheet, student, W="60 kN")
    Assignment.objects.update(due_at=timezone.now())
    sheet.refresh_from_db()
    practise(sheet, student, W="60 kN", R="30 kN")
    assert total(sheet, student) == 2 + 2
    grant_extension(sheet, student.user, due_at=timezone.now() + timedelta(days=1), reason="Ill", by=lecturer.user)
    assert total(sheet, student) == 2 + 4


def test_numbers_whose_solution_has_been_seen_earn_nothing_more_but_new_ones_do(course, student):
    sheet = make_sheet(course)
    script = practise(sheet, student, W="60 kN")
    open_solution(script)
    practise(sheet, student, R="30 kN", M="45 kN m")
    assert verdicts(script) == ["correct"] * 3
    assert total(sheet, student) == 2
    fresh = open_item(script.item, student, fresh=True)
    check_answers(fresh, fresh.variant.answers)
    assert total(sheet, student) == 10


def test_a_solution_seen_in_free_practice_spoils_the_same_numbers_on_a_sheet(course, student, beam):
    sheet = make_sheet(course, beam)
    practise(sheet, student)
    open_solution(open_question(beam, student.user))
    practise(sheet, student, W="60 kN")
    assert total(sheet, student) == 0


def test_a_sheet_avoids_numbers_already_solved_in_free_practice(course, student, beam):
    sheet = make_sheet(course, beam)
    solved = open_question(beam, student.user)
    open_solution(solved)
    assert practise(sheet, student).variant.values != solved.variant.values


def test_students_get_different_numbers(course):
    sheet = make_sheet(course, paper_first=False)
    assert len({practise(sheet, enrol(course)).variant.fingerprint for _ in range(4)}) == 4


def test_new_numbers_can_be_forbidden(course, student):
    script = practise(make_sheet(course, new_numbers=False), student)
    with pytest.raises(Refused, match="one set of numbers"):
        open_item(script.item, student, fresh=True)


def test_a_small_question_does_not_renew_attempts_by_repeating_its_numbers(course, student):
    source = BEAM.format(slug="small", divisor=4).replace("from: 3 m, to: 12 m", "from: 6 m, to: 6.5 m")
    question = make_question(
        "small", source.replace("{from: 5 kN/m, to: 40 kN/m, step: 1 kN/m, paper: 10 kN/m}", "10 kN/m")
    )
    item = practise(make_sheet(course, question), student).item
    assert open_item(item, student, fresh=True).variant.values["L"] == "6.5 m"
    with pytest.raises(Refused, match="every set of numbers"):
        open_item(item, student, fresh=True)
    assert len({open_question(question, student.user, fresh=True).pk for _ in range(3)}) == 3


def test_the_course_decides_what_a_comma_means(course, student):
    course.decimal_mark = ","
    course.save()
    assert verdicts(practise(make_sheet(course), student, W="60,000 kN"))[0] == "correct"


def test_hints_that_cost_more_than_a_part_is_worth_take_nothing_from_the_other_parts(course, student):
    sheet = make_sheet(course, hint_cost_percent=60)
    open_hint(practise(sheet, student), "R", 2)
    result = script_result(practise(sheet, student, W="60 kN", R="30 kN"))
    assert (result.parts["R"].earned, result.parts["R"].marks, result.marks) == (4, 0, 2)
