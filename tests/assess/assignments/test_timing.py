"""Expected times are worked by hand from the table of extra time and extensions in docs/assignments.md."""

from datetime import UTC, datetime, timedelta

from django.utils import timezone

from assess.assignments.editing import Choice, grant_extension, save_assignment
from assess.assignments.models import Assignment, Extension, Kind
from assess.assignments.timing import Allowance, allowance
from assess.marking.results import script_result
from tests.factories import make_sheet, practise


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
