"""A written answer has no mark until a person gives it one, and then keeps that mark for that answer alone."""

import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from assess.answering.practice import check_answers
from assess.assignments.models import Assignment
from assess.attempts.exams import release_results, retime
from assess.attempts.issuing import issue_exam
from assess.attempts.models import Script
from assess.core.errors import Refused
from assess.integrations.api.tokens import issue_token
from assess.marking.overrides import override_mark
from assess.marking.paper_exams import record_paper_answers, unmarked_parts, unreadable_answers
from assess.marking.releasing import require_marked
from assess.marking.results import results_for, script_result
from assess.marking.written.giving import Given, give_marks
from assess.marking.written.rubric_editing import change_point
from assess.questions.publishing import publish
from assess.reports.building import build_now
from assess.reports.cohort.report import plain_text
from assess.reports.gradebook import total_column
from tests.factories import enrol, make_exam, make_sheet, practise, regrade, sit
from tests.written import mark, pile_of, written_source

WHY = "The shear is zero there."


def write(exam, student, text=WHY):
    """With 2 marks for part (a)."""
    return sit(exam, student, lambda script: {"W": script.variant.answers["W"], "why": text}).scripts.get()


def why(script):
    part = script_result(script).parts["why"]
    return "pending" if part.pending else part.marks


def test_an_unmarked_answer_holds_up_the_gradebook_the_report_and_the_release(exam, student, marker):
    write(exam, student)
    assert total_column(exam, [student.user]).cells[0].value == "pending"
    assert build_now(exam).content["candidates"] == 0
    with pytest.raises(Refused, match="One written answer is still to be marked"):
        require_marked(exam)
    mark(exam, student, marker, "shear", "deflection")
    require_marked(exam)
    assert total_column(exam, [student.user]).cells[0].value == 2 + 3 - 1
    assert build_now(exam).content["candidates"] == 1


def test_a_blank_needs_no_marker(exam, student):
    assert why(write(exam, student, " ")) == 0
    assert not results_for(exam)[student.user_id].pending


def test_no_page_shows_an_unmarked_answer_as_a_zero(exam, student, as_student, as_lecturer):
    script = sit(exam, student, lambda script: {**script.variant.answers, "why": WHY}).scripts.get()
    release_results(exam, None)
    place = [exam.course_id, exam.pk]
    pages = {
        as_student: [
            exam.get_absolute_url(),
            script.get_absolute_url(),
            reverse("marking:query", args=[exam.course_id, script.pk]),
            reverse("reports:own_feedback", args=place),
        ],
        as_lecturer: [
            reverse("marking:progress", args=place),
            reverse("marking:candidate", args=[*place, student.user_id]),
            reverse("marking:script", args=[exam.course_id, script.pk]),
        ],
    }
    for client, addresses in pages.items():
        for address in addresses:
            text = " ".join(strip_tags(client.get(address).text).split())
            assert re.search("Pending|Waiting for a marker|To be marked", text), address
            assert not re.search(r"\b0 ?(/|of|/ out of) 4\b|\b10 (/|of) 14|Could not be read|invalid", text), address


def test_the_api_gives_null_for_an_unmarked_answer_and_no_text_while_it_is_anonymous(exam, student, lecturer, client):
    def fetched():
        address = f"/api/v1/courses/{exam.course_id}/assignments/{exam.pk}/marks"
        (row,) = client.get(address, headers={"Authorization": f"Bearer {secret}"}).json()["items"]
        part = row["questions"][0]["parts"]["why"]
        return row["marks"], row["pending"], row["questions"][0]["marks"], part["marks"], part["verdict"], part["text"]

    secret = issue_token(lecturer.user, "Marks")
    write(exam, student)
    assert fetched() == (None, True, None, None, None, "")
    mark(exam, student, lecturer, "shear", "slope")
    release_results(exam, None)
    assert fetched() == (6, False, 6, 4, "correct", WHY)


@pytest.mark.parametrize("by_override", [False, True])
def test_a_changed_exam_answer_does_not_inherit_the_old_mark(exam, student, marker, by_override):
    script = write(exam, student)
    if by_override:
        override_mark(script, "why", marks=3, reason="Seen", by=marker.user)
    else:
        mark(exam, student, marker, "shear")
    for text, expected in (("The  shear is zero there. ", 3), ("The shear is greatest there.", "pending"), (WHY, 3)):
        retime(exam.attempts.all(), reopen=True)
        write(exam, student, text)
        assert why(script) == expected


def test_on_a_sheet_the_newest_answer_is_marked_and_the_best_counts(course, essay, student, marker):
    sheet = make_sheet(course, essay, max_attempts=3)
    script = practise(sheet, student, why="A draft")
    check_answers(script, {"why": WHY, "W": "60 kN"})
    assert [answer.result.text for answer in pile_of(sheet).answers] == [WHY]
    mark(sheet, student, marker, "shear")
    check_answers(script, {"why": "A worse answer", "W": "1 kN"})
    assert why(script) == "pending"
    (waiting,) = (answer for answer in pile_of(sheet).answers if answer.result.pending)
    give_marks(pile_of(sheet), {waiting.id: 0}, Given(["slope"]), marker)
    assert script_result(script).marks == 2 + 3
    assert check_answers(script, {"why": "A fourth attempt"}) is None


def test_a_late_change_leaves_the_answer_that_was_in_time_to_be_marked_too(course, essay, student, marker):
    sheet = make_sheet(course, essay, due_at=timezone.now() + timedelta(days=1), late_penalty_percent=50)
    script = practise(sheet, student, why=WHY)
    Assignment.objects.update(due_at=timezone.now())
    sheet.refresh_from_db()
    script = practise(sheet, student, why=f"{WHY} It is the slope.")
    for answer in pile_of(sheet).answers:
        give_marks(pile_of(sheet), {answer.id: 0}, Given(["shear", "slope"][: 1 + answer.result.late]), marker)
    assert sorted(answer.result.marks for answer in pile_of(sheet).answers) == [4 / 2, 3]
    assert why(Script.objects.get(pk=script.pk)) == 3


@pytest.mark.parametrize(
    ("old", "new", "never_lower", "expected"),
    [
        ("      shear:", "      renamed:", False, 4),
        ("marks: 3, report", "marks: 2, report", False, 3),
        (
            "slope: Says that shear is the slope of the moment",
            "slope: {for: a, marks: 0.5}\n      new: {for: b, marks: 0.5}",
            True,
            4,
        ),
    ],
)
def test_a_regrade_keeps_a_persons_ticks(exam, essay, student, marker, old, new, never_lower, expected):
    script = write(exam, student)
    mark(exam, student, marker, "shear", "slope")
    regrade(exam.items.get(), publish(essay, written_source().replace(old, new)), never_lower)
    script.refresh_from_db()
    assert (script.generation, why(script)) == (1, expected)


def test_a_regrade_keeps_a_change_to_the_rubric_unless_it_corrects_that_item(exam, essay, student, lecturer):
    script = write(exam, student)
    mark(exam, student, lecturer, "shear", "deflection")
    change_point(pile_of(exam), "shear", ("Zero shear", 2.5), 0, lecturer.user)
    change_point(pile_of(exam), "deflection", ("Deflection", -2), 0, lecturer.user)
    regrade(exam.items.get(), publish(essay, written_source().replace("marks: -1", "marks: -0.5")))
    assert why(script) == 2.5 - 0.5


def test_on_paper_a_written_part_waits_whether_or_not_it_is_typed_in(course, essay, student, marker, as_lecturer):
    exam, other = make_exam(course, essay, on_paper=True), enrol(course)
    scripts = [issue_exam(exam, each.user).scripts.get() for each in (student, other)]
    record_paper_answers(scripts[0], {"W": "1 kN"}, marker.user)
    record_paper_answers(scripts[1], {"why": WHY}, marker.user)
    assert (len(unmarked_parts(exam)), unreadable_answers(exam)) == (2, [])
    assert (
        "Says that the shear is zero" in as_lecturer.get(reverse("marking:print_keys", args=[course.pk, exam.pk])).text
    )
    mark(exam, student, marker, "shear")
    as_lecturer.post(reverse("marking:by_hand", args=[course.pk, exam.pk]), {f"{scripts[1].pk}-why": "1.5"})
    record_paper_answers(scripts[0], {"W": "2 kN"}, marker.user)
    require_marked(exam)
    release_results(exam, None)
    assert [why(Script.objects.get(pk=script.pk)) for script in scripts] == [3, 1.5]


def test_the_report_puts_lost_marks_down_to_the_rubrics_items(exam, course, marker):
    for ticks in [("slope",)] * 3 + [("shear", "slope", "deflection")] * 2 + [("shear", "slope")]:
        student = enrol(course)
        sit(exam, student, lambda script: {**script.variant.answers, "why": WHY})
        mark(exam, student, marker, *ticks)
    prose = plain_text(build_now(exam).content["questions"][0]["prose"])
    assert (
        "The largest loss, 9 marks, was that of the three candidates who, in part (d), did not mention the shear"
        in prose
    )
    assert re.search(
        "2 marks went because two candidates, in part .d., were marked down for “Argues from the deflection”", prose
    )
