"""Expected times are worked by hand from the table of extra time and extensions in docs/assignments.md."""

from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from assess.assignments.editing import Choice, grant_extension, save_assignment
from assess.assignments.models import Assignment, Extension, Kind
from assess.assignments.timing import Allowance, allowance, allowance_of, sitting
from assess.attempts.exams import start_exam
from assess.attempts.issuing import issue_exam
from assess.marking.results import script_result
from tests.factories import enrol, make_exam, make_sheet, practise, run_out_of_time, sit


def at(hour, minute=0):
    return datetime(2027, 5, 10, hour, minute, tzinfo=UTC)


def exam(**fields):
    return Assignment(**{"kind": Kind.EXAM, "opens_at": at(9), "due_at": at(12), "minutes": 60} | fields)


def test_an_extension_never_brings_the_closing_time_forward():
    assert allowance(exam(), 0, Extension(due_at=at(11))) == Allowance(at(12), timedelta(minutes=60))


def test_an_old_extension_does_not_make_work_late_once_everybody_has_longer(course, student, lecturer, beam):
    now, day = timezone.now(), timedelta(days=1)
    sheet = make_sheet(course, beam, due_at=now - 2 * day, late_penalty_percent=50)
    grant_extension(sheet, student.user, due_at=now - day, reason="Ill", by=lecturer.user)
    assert script_result(practise(sheet, student, W="60 kN")).marks == 1
    sheet.due_at = now + day
    save_assignment(sheet, [Choice(beam)], lecturer.user)
    assert script_result(practise(sheet, student)).marks == 2


def test_without_a_limit_extra_time_is_a_share_of_the_window():
    assert allowance(exam(minutes=None), 25, None) == Allowance(at(12, 45), None)


@pytest.mark.parametrize(("fields", "due_at"), [({"opens_at": None}, at(12)), ({"due_at": None}, None)])
def test_extra_time_adds_nothing_without_a_limit_or_a_whole_window(fields, due_at):
    assert allowance(exam(minutes=None, **fields), 25, None) == Allowance(due_at, None)


def test_a_new_date_extra_time_and_further_minutes_add_up():
    allowed = allowance(exam(), 25, Extension(due_at=at(14), minutes=10))
    assert (allowed.due_at, allowed.minutes) == (at(14, 25), 85)


def test_an_extension_sets_no_due_date_where_there_was_none():
    assert allowance(exam(due_at=None), 0, Extension(due_at=at(14))).due_at is None


def test_extra_time_does_not_move_the_date_of_a_practice_sheet():
    assert allowance(exam(kind=Kind.PRACTICE), 25, None) == Allowance(at(12), None)


@pytest.mark.parametrize(
    ("due_at", "minutes", "end"),
    [
        (at(12), 60, at(11)),
        (at(10, 30), 60, at(10, 30)),
        (at(12), None, at(12)),
        (None, 60, at(11)),
        (None, None, None),
    ],
)
def test_an_exam_ends_at_its_limit_or_its_closing_time_whichever_is_first(due_at, minutes, end):
    assert Allowance(due_at, minutes and timedelta(minutes=minutes)).end_for(at(10)) == end


def test_a_student_is_allowed_their_own_extension_and_nobody_elses(course, student, lecturer):
    paper, other = make_exam(course), enrol(course)
    grant_extension(paper, student.user, minutes=30, reason="Fire alarm", by=lecturer.user)
    assert [allowance_of(paper, each).minutes for each in (student, other)] == [90, 60]


def test_only_those_who_have_started_an_exam_and_not_finished_are_sitting_it(course, student):
    paper, sheet = make_exam(course), make_sheet(course)
    running = start_exam(paper, student)
    issue_exam(paper, enrol(course).user)
    sit(paper, enrol(course))
    run_out_of_time(start_exam(paper, enrol(course)))
    practise(sheet, student)
    assert (list(sitting(paper)), list(sitting(sheet))) == ([running], [])
