"""The beam's reaction R is 30 kN, for 4 marks. A slip costs one."""

import pytest
from django.urls import reverse

from assess.answering.practice import check_answers
from assess.attempts.entries import Edit, save_entries
from assess.attempts.models import WORKING, LineOverride
from assess.marking.lines import lines_in
from assess.marking.results import script_result
from assess.questions.publishing import publish
from tests.factories import beam_source, make_sheet, practise, regrade

SLIP = "W = 10*6 = 60 kN\nR = 60/2 = 37 kN"


@pytest.fixture
def script(course, student, beam):
    script = practise(make_sheet(course, beam), student, R="37 kN", **{WORKING: SLIP})
    save_entries(script, [Edit(WORKING, SLIP)])
    return script


@pytest.fixture
def overrule(script, as_lecturer):
    def post(submission=None, **fields):
        given = {"number": 2, "status": "right", "comment": "I read <30> here.", "reason": "Seen on paper"} | fields
        data = {f"line-{name}": value for name, value in given.items()}
        address = reverse("marking:override_line", args=[script.assignment.course_id, script.pk])
        data["submission"] = submission or script_result(script).submission_id
        return as_lecturer.post(address, data, follow=True).text

    return post


def statuses(script):
    return [line.status for line in lines_in(script_result(script).submission_id)]


def test_a_ruling_is_audited_and_shown_to_the_student_with_the_new_mark(script, overrule, as_student, course):
    overrule(**{"marks-R": 4})
    page = as_student.get(script.get_absolute_url()).text
    assert (statuses(script), script_result(script).marks) == (["right", "right"], 4)
    assert "I read &lt;30&gt; here." in page
    assert "Seen on paper" not in page
    entry = course.audit_entries.get(action="line.overridden")
    assert (entry.detail["before"], entry.detail["after"], entry.reason) == ("wrong", "right", "Seen on paper")


def test_a_ruling_moves_no_mark_by_itself_and_can_be_withdrawn(script, overrule):
    assert "no mark has changed" in overrule()
    assert script_result(script).marks == 3
    overrule(status="automatic")
    assert statuses(script) == ["right", "wrong"]


def test_a_ruling_stands_through_a_regrade_and_later_lines(script, overrule, beam):
    overrule()
    regrade(script.item, publish(beam, beam_source().replace("Beams", "Bending")))
    script.refresh_from_db()
    check_answers(script, {WORKING: f"{SLIP}\nThat is all"})
    assert statuses(script) == ["right", "right", "unchecked"]


def test_a_ruling_does_not_pass_to_another_line_but_the_student_still_sees_it(script, overrule, as_student):
    overrule()
    other = SLIP.replace("37", "38")
    as_student.post(reverse("attempts:check", args=[script.pk]), {"working": other, "answer-R": "38 kN"})
    assert statuses(script) == ["right", "wrong"]
    assert "I read &lt;30&gt; here." in as_student.get(script.get_absolute_url()).text.split("earlier working")[1]


@pytest.mark.parametrize(
    "bad", [{"reason": " "}, {"number": 3}, {"status": "fine"}, {"marks-R": 5}, {"marks-R": "nan"}]
)
def test_a_ruling_that_cannot_be_used_changes_nothing_and_keeps_the_comment(script, overrule, bad):
    page = overrule(**bad)
    assert "has not been changed" in page
    assert "I read &lt;30&gt; here." in page
    assert not LineOverride.objects.exists()


def test_a_ruling_on_working_that_no_longer_counts_is_refused(script, overrule):
    seen = script_result(script).submission_id
    check_answers(script, {"R": "30 kN", WORKING: "R = 10*6/2 = 30 kN\nDone"})
    assert "Other working counts now" in overrule(submission=seen)
    assert not LineOverride.objects.exists()
