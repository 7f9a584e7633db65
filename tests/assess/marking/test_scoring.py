"""A script of two parts, worth 2 and 4.5 marks. Expected marks are worked by hand."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from assess.marking.scoring import MarkedSubmission, ScriptRecord, StandingOverride, Terms
from assess.marking.stored import StoredMark
from graders.marking.marks import Verdict

DUE = datetime(2027, 5, 10, 12, tzinfo=UTC)
SECOND = timedelta(seconds=1)
STRICT = Terms(hint_cost_percent=10, late_penalty_percent=50, due_at=DUE)
WRONG = StoredMark(Verdict.MISTAKE, 1.5, 4.5, ("sign",), "A sign is lost.", "Check it.", read_as="−3 kN", text="-3kN")


def submission(number, mark=WRONG, *, at=DUE, hints=0, counts=True):
    """Answers only part b. With no `mark`, it waits to be marked."""
    origins = {"b": {"at": at.isoformat(), "hints": hints}}
    return MarkedSubmission(number, counts, origins, mark and {"b": mark}, f"Comment {number}")


def earning(marks):
    return StoredMark(Verdict.CORRECT, marks, 4.5)


def record(*submissions, terms=STRICT, **overrides):
    return ScriptRecord(11, 12, 13, {"a": 2, "b": 4.5}, submissions, overrides, terms)


@pytest.mark.parametrize(
    ("hints", "at", "marks", "late", "deductions"),
    [
        (0, DUE, 1.5, False, ""),
        (0, DUE + SECOND, 0.75, True, "lateness"),
        (1, DUE, 1.35, False, "a hint"),
        (2, DUE + SECOND, 0.6, True, "2 hints and lateness"),
        (11, DUE, 0, False, "11 hints"),
    ],
)
def test_hints_and_lateness_each_take_a_share_of_what_was_earned(hints, at, marks, late, deductions):
    part = record(submission(1, at=at, hints=hints)).counted().parts["b"]
    assert (part.earned, part.marks, part.hints, part.late, part.deductions) == (1.5, marks, hints, late, deductions)


def test_a_result_carries_what_the_examiner_wrote():
    result = record(submission(1)).counted()
    assert (result.script_id, result.variant_id, result.version_id, result.submission_id) == (11, 12, 13, 1)
    assert (result.marks, result.out_of, result.comment, result.pending) == (1.5, 6.5, "Comment 1", False)
    part = result.parts["b"]
    assert (part.verdict, part.mistakes, part.text, part.read_as) == ("mistake", ("sign",), "-3kN", "−3 kN")
    assert (part.out_of, part.comment, part.suggestion) == (4.5, "A sign is lost.", "Check it.")


def test_a_script_with_nothing_marked_is_blank_and_out_of_its_full_marks():
    result = record(submission(1, None)).counted()
    assert (result.marks, result.out_of, result.submission_id, result.comment) == (0, 6.5, None, "")
    assert (result.pending, result.attempted) == (True, False)
    part = result.parts["b"]
    assert (part.verdict, part.out_of, part.hints, part.late, part.deductions) == ("blank", 4.5, 0, False, "")


@pytest.mark.parametrize(("exam", "counted"), [(False, 2), (True, 3)])
def test_practice_counts_the_newest_of_the_best_and_an_exam_the_last(exam, counted):
    marked = [submission(number, earning(marks)) for number, marks in enumerate((4, 4, 1), start=1)]
    script = record(*marked, submission(4, earning(4.5), counts=False), submission(5, None), terms=Terms(exam=exam))
    assert (script.counted().submission_id, script.latest().submission_id) == (counted, 4)


@pytest.mark.parametrize(("given_at", "marks"), [(DUE, 4), (DUE + SECOND, 0.6)])
def test_an_override_is_free_of_penalties_and_covers_only_answers_given_by_then(given_at, marks):
    script = record(submission(1, at=given_at, hints=2), b=StandingOverride(4, "", DUE))
    assert script.counted().marks == marks


def test_an_override_of_the_comment_alone_keeps_the_mark_and_drops_the_suggestion():
    part = record(submission(1), b=StandingOverride(None, "See me.", DUE)).counted().parts["b"]
    assert (part.marks, part.comment, part.suggestion, part.overridden) == (1.5, "See me.", None, True)


def test_an_override_is_held_to_what_the_part_is_now_worth():
    assert record(submission(1), b=StandingOverride(6, "", DUE)).counted().marks == 4.5


@pytest.mark.parametrize(("reworded", "typeset"), [("", ("Use ", "M/Z", ".")), ("See me.", ())])
def test_a_comments_mathematics_goes_when_a_marker_rewords_it(reworded, typeset):
    marked = submission(1, replace(WRONG, typeset=("Use ", "M/Z", ".")))
    assert record(marked, b=StandingOverride(1, reworded, DUE)).counted().parts["b"].typeset == typeset


def test_an_override_can_give_marks_to_a_blank():
    result = record(a=StandingOverride(1, "", DUE)).counted()
    assert (result.marks, result.attempted) == (1, True)
