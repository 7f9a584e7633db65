"""Marking exactly once, faults, overrides and regrades."""

from datetime import timedelta

import pytest
from django.db import IntegrityError, connection, transaction
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from assess.assignments.signals import totals_changed
from assess.attempts.exams import release_results
from assess.attempts.models import Entry, Marking, Override, Pending, Script, Submission
from assess.audit.models import AuditEntry
from assess.core.errors import Refused
from assess.core.immutable import ImmutableError
from assess.marking import automatic, receivers
from assess.marking.faults import faults_in, retry_soon
from assess.marking.overrides import override_mark
from assess.marking.regrading.markings import trial_markings
from assess.marking.results import record_of, results_for, script_result, with_markings
from assess.marking.tasks import sweep
from assess.questions.models import Variant, Version
from assess.questions.publishing import publish
from tests.factories import beam_source, enrol, make_exam, make_question, make_sheet, practise, regrade, sit


@pytest.fixture
def lost_nudges():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(receivers, "enqueue", lambda *args: None)
        yield patch


@pytest.fixture
def wrong_key(course):
    """A sheet whose key gives M = 24 kN m for the true 45, and a function that publishes the correction."""
    question = make_question("beam", beam_source("beam", divisor=7.5))
    return make_sheet(course, question), lambda: publish(question, beam_source("beam"))


def test_the_sweep_marks_a_submission_whose_nudge_was_lost(course, student, lost_nudges):
    script = practise(make_sheet(course), student, W="60 kN")
    assert script_result(script).pending
    lost_nudges.undo()
    Pending.objects.update(retry_at=timezone.now())
    sweep()
    automatic.mark_submission(script.submissions.get().pk)
    assert (script_result(script).marks, script_result(script).pending) == (2, False)
    assert Marking.objects.count() == 1


def test_the_database_itself_refuses_a_second_marking(course, student):
    script = practise(make_sheet(course), student, W="60 kN")
    with pytest.raises(IntegrityError), transaction.atomic():
        automatic.examine(script.submissions.get(), script.version, 0).save()


def test_a_fault_of_ours_leaves_the_answer_pending_and_tells_staff(course, student, as_student, as_lecturer):
    sheet = make_sheet(course)
    script = practise(sheet, student)
    stored = Version._base_manager.filter(pk=script.version_id)
    stored.update(source="not: a question")
    practise(sheet, student, W="60 kN")
    assert script_result(script).pending
    assert "a fault on our side" in as_student.get(script.get_absolute_url()).text
    assert "could not be marked" in as_lecturer.get(course.get_absolute_url()).text
    assert "QuestionError" in as_lecturer.get(sheet.get_absolute_url()).text

    stored.update(source=script.version.source)
    retry_soon(faults_in(course))
    sweep()
    assert script_result(script).marks == 2
    assert not faults_in(course).exists()


def test_an_answer_that_keeps_killing_its_worker_is_set_aside_and_staff_are_told(course, student, lost_nudges):
    def die(*_, **__):
        raise SystemExit

    script = practise(make_sheet(course), student, W="60 kN")
    submission = Submission.objects.get()
    lost_nudges.setattr(automatic, "PATIENCE", timedelta(0))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(automatic, "examine", die)
        for _ in range(3):
            with pytest.raises(SystemExit):
                automatic.mark_submission(submission.pk)
        automatic.mark_submission(submission.pk)
    assert "stopped its worker 3 times" in faults_in(course).get().error

    automatic.mark_submission(submission.pk)
    assert script_result(script).marks == 2


@pytest.mark.parametrize("model", [Version, Variant, Entry, Submission, Marking, Override, AuditEntry])
def test_records_are_written_once(course, student, lecturer, model):
    script = sit(make_exam(course), student).scripts.get()
    override_mark(script, "W", marks=1, reason="Illegible", by=lecturer.user)
    row = model.objects.first()
    for change in (row.save, row.delete, model.objects.all().delete, lambda: model.objects.update(id=0)):
        with pytest.raises(ImmutableError):
            change()


def test_erasing_a_student_removes_their_work(course, student):
    sit(make_exam(course), student)
    student.user.delete()
    assert not any(model.objects.exists() for model in (Script, Entry, Submission, Marking))


def test_an_override_stands_until_withdrawn_and_is_audited(course, student, lecturer):
    script = practise(make_sheet(course), student, R="17 kN")
    override_mark(script, "R", marks=3, comment="Sound method.", reason="Seen in the booklet", by=lecturer.user)
    part = script_result(script).parts["R"]
    assert (part.marks, part.earned, part.comment) == (3, 0, "Sound method.")
    entry = AuditEntry.objects.get(action="mark.overridden")
    assert (entry.actor, entry.student, entry.detail["before"], entry.detail["after"]) == (
        lecturer.user,
        student.user,
        0,
        3,
    )
    override_mark(script, "R", marks=None, reason="Wrong booklet", by=lecturer.user)
    assert script_result(script).marks == 0


def test_an_override_in_practice_does_not_cover_a_later_better_answer(course, student, lecturer):
    sheet = make_sheet(course)
    script = practise(sheet, student, R="17 kN")
    override_mark(script, "R", marks=1, comment="Not quite.", reason="Some method", by=lecturer.user)
    practise(sheet, student, W="60 kN")
    assert script_result(script).marks == 2 + 1
    practise(sheet, student, R="30 kN")
    assert (script_result(script).marks, script_result(script).parts["R"].overridden) == (2 + 4, False)


@pytest.mark.parametrize(("marks", "reason"), [(4.5, "Kind"), (-1, "Harsh"), (float("nan"), "Odd"), (2, " ")])
def test_an_override_needs_a_possible_mark_and_a_reason(course, student, lecturer, marks, reason):
    with pytest.raises(Refused):
        override_mark(practise(make_sheet(course), student), "R", marks=marks, reason=reason, by=lecturer.user)


def test_a_regrade_marks_the_same_numbers_again_and_keeps_history_and_overrides(wrong_key, student, lecturer):
    sheet, correct = wrong_key
    script = practise(sheet, student, W="7 kN", R="30 kN", M="45 kN m")
    override_mark(script, "W", marks=1, reason="Miscopied", by=lecturer.user)
    version = correct()
    assert with_markings(record_of(script), version, trial_markings(script, version)).counted().marks == 1 + 4 + 4
    assert script_result(script).marks == 1 + 4
    regrade(script.item, version)
    assert script_result(script).marks == 1 + 4 + 4
    assert [marking.parts["M"]["marks"] for marking in Marking.objects.order_by("generation")] == [0, 4]


@pytest.mark.parametrize(("never_lower", "marks"), [(False, 0), (True, 4)])
def test_a_regrade_can_be_told_never_to_lower_a_mark(wrong_key, student, never_lower, marks):
    sheet, correct = wrong_key
    script = practise(sheet, student, M="24 kN m")
    regrade(script.item, correct(), never_lower=never_lower)
    assert (script_result(script).marks, script_result(script).parts["M"].kept) == (marks, never_lower)


def test_a_marking_overtaken_by_a_regrade_is_dropped(wrong_key, student, lost_nudges):
    sheet, correct = wrong_key
    script = practise(sheet, student, M="45 kN m")
    examine = automatic.examine

    def regraded_meanwhile(*args, **options):
        regrade(script.item, correct())
        return examine(*args, **options)

    lost_nudges.setattr(automatic, "examine", regraded_meanwhile)
    automatic.mark_submission(script.submissions.get().pk)
    assert (Marking.objects.get().generation, script_result(script).marks) == (1, 4)


def test_a_new_version_reaches_only_questions_that_nobody_has_begun(course, student, beam):
    begun, untouched = make_sheet(course, beam), make_sheet(course, beam)
    practise(begun, student)
    publish(beam, beam_source("beam", divisor=7.5))
    assert (begun.items.get().version.number, untouched.items.get().version.number) == (1, 2)


def test_changes_to_totals_are_announced_after_commit(course, student, lecturer):
    exam, heard = make_exam(course), []

    def listen(assignment_id, student_id, **kwargs):
        heard.append((assignment_id, student_id))

    totals_changed.connect(listen)
    with transaction.atomic():
        sit(exam, student)
        assert not heard
    release_results(exam, lecturer.user)
    assert (heard[0], heard[-1]) == ((exam.pk, student.user_id), (exam.pk, None))


def test_results_take_as_many_queries_for_a_class_as_for_one(course, lecturer):
    exam, counts = make_exam(course, make_question(), make_question()), []
    for newcomers in (1, 5):
        for _ in range(newcomers):
            override_mark(sit(exam, enrol(course)).scripts.first(), "W", marks=0, reason="Copied", by=lecturer.user)
        with CaptureQueriesContext(connection) as queries:
            results = results_for(exam)
        counts.append(len(queries))
    assert counts[0] == counts[1]
    assert [result.marks for result in results.values()] == [18] * 6
