"""Totals for an assignment. The beam's parts carry 2, 4 and 4 marks."""

from datetime import timedelta

from django.utils import timezone

from assess.assignments.editing import Choice, grant_extension, save_assignment
from assess.assignments.models import Assignment, Kind
from assess.marking import receivers
from assess.marking.overrides import override_mark
from assess.marking.results import results_for, script_result
from tests.factories import enrol, make_question, make_sheet, practise


def test_a_question_not_begun_earns_nothing_and_the_rest_are_scaled_to_their_worth(course, student):
    sheet = Assignment(course=course, kind=Kind.PRACTICE, title="Sheet", published=True, paper_first=True)
    save_assignment(sheet, [Choice(make_question(), 5), Choice(make_question(), 7)], None)
    script = practise(sheet, student, 2, W="60 kN")
    result = results_for(sheet)[student.user_id]
    assert (result.attempt, result.marks, result.out_of, result.pending) == (script.attempt, 1.4, 12, False)
    assert [(each.item.position, each.marks, each.out_of) for each in result.questions] == [(1, 0, 5), (2, 1.4, 7)]
    assert [each.script and each.script.script_id for each in result.questions] == [None, script.pk]


def test_of_questions_that_earn_nothing_the_one_attempted_counts(course, student):
    sheet = make_sheet(course, make_question(), make_question(), make_question(), best_of=1)
    practise(sheet, student, 2)
    practise(sheet, student, 3, W="7 kN")
    assert [each.counted for each in results_for(sheet)[student.user_id].questions] == [False, False, True]


def test_results_can_be_asked_for_some_students_only(course, student):
    sheet = make_sheet(course)
    practise(sheet, student, W="60 kN")
    practise(sheet, enrol(course), R="30 kN")
    assert {who: each.marks for who, each in results_for(sheet, [student.user_id]).items()} == {student.user_id: 2}


def test_a_total_is_pending_while_an_answer_waits_to_be_marked(course, student, monkeypatch):
    monkeypatch.setattr(receivers, "enqueue", lambda *args: None)
    sheet = make_sheet(course)
    practise(sheet, student, W="60 kN")
    assert results_for(sheet)[student.user_id].pending is True


def test_one_script_and_the_whole_class_are_scored_alike_with_an_extension(course, student, lecturer):
    now, day = timezone.now(), timedelta(days=1)
    sheet = make_sheet(course, due_at=now - day, late_penalty_percent=50)
    grant_extension(sheet, student.user, due_at=now + day, reason="Ill", by=lecturer.user)
    for member, marks in ((student, 2), (enrol(course), 1)):
        script = practise(sheet, member, W="60 kN")
        alone = script_result(script)
        assert alone == results_for(sheet)[member.user_id].questions[0].script
        assert (alone.marks, alone.variant_id, alone.version_id) == (marks, script.variant_id, script.version_id)


def test_a_comment_alone_stands_until_withdrawn_and_withdrawing_twice_does_no_harm(course, student, lecturer):
    script = practise(make_sheet(course), student, W="60 kN")
    override_mark(script, "W", marks=None, comment="Neatly done.", reason="Praise", by=lecturer.user)
    assert (script_result(script).marks, script_result(script).parts["W"].comment) == (2, "Neatly done.")
    for _ in range(2):
        override_mark(script, "W", marks=None, reason="Wrong script", by=lecturer.user)
    assert not script_result(script).parts["W"].overridden
