"""The end of an exam: closing in batches, and marking as a backlog."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from assess.attempts import exams
from assess.attempts.models import Attempt, Marking, Pending, Submission
from assess.marking import automatic, backlog, receivers
from assess.marking.faults import faults_in
from assess.marking.results import results_for
from assess.marking.tasks import sweep
from tests.factories import enrol, make_exam, run_out_of_time, type_in


@pytest.fixture
def exam(course):
    return make_exam(course)


def out_of_time(exam, students):
    """Each has the first part right, for 2 marks."""
    attempts = [exams.start_exam(exam, enrol(exam.course)) for _ in range(students)]
    for attempt in attempts:
        script = attempt.scripts.get()
        type_in(script, W=script.variant.answers["W"])
        run_out_of_time(attempt)
    return [attempt.pk for attempt in attempts]


@pytest.fixture
def unmarked(exam, monkeypatch):
    monkeypatch.setattr(receivers, "enqueue", lambda *_: None)
    exams.close_attempts(out_of_time(exam, 3))
    return list(Submission.objects.order_by("pk"))


def test_one_sweep_closes_and_marks_more_than_a_batch_of_either(exam, monkeypatch):
    monkeypatch.setattr(exams, "CLOSED_TOGETHER", 3)
    monkeypatch.setattr(backlog, "BATCH", 2)
    out_of_time(exam, 7)
    sweep()
    assert all(attempt.timed_out for attempt in Attempt.objects.all())
    assert [result.marks for result in results_for(exam).values()] == [2] * 7
    assert Marking.objects.count() == 7


def test_closing_five_takes_as_many_queries_as_closing_two_and_spares_one_with_time_left(exam, monkeypatch):
    monkeypatch.setattr(receivers, "enqueue", lambda *_: None)
    monkeypatch.setattr(exams, "announce_totals", lambda *_: None)
    running, counts = exams.start_exam(exam, enrol(exam.course)), []
    for students in (2, 5):
        overdue = out_of_time(exam, students)
        with CaptureQueriesContext(connection) as queries:
            exams.close_attempts([*overdue, running.pk])
        counts.append(len(queries))
    assert counts[0] == counts[1]
    assert (Attempt.objects.get(closed_at=None), Submission.objects.count()) == (running, 7)


def test_a_batch_that_runs_long_gives_back_the_rest_untried(unmarked, monkeypatch):
    asked = []
    monkeypatch.setattr(backlog, "LONGEST_BATCH", -1)
    monkeypatch.setattr(backlog, "enqueue", asked.append)
    backlog.mark_backlog()
    assert [marking.submission for marking in Marking.objects.all()] == unmarked[:1]
    assert Pending.objects.filter(unfinished=0, retry_at__lte=timezone.now()).count() == 2
    assert asked == [backlog.mark_backlog]


def test_a_script_that_stops_its_worker_holds_up_no_other_of_its_batch(course, unmarked, monkeypatch):
    examine, queue = automatic.examine, []

    def die_on_the_second(submission, *arguments, **options):
        if submission == unmarked[1]:
            raise SystemExit
        return examine(submission, *arguments, **options)

    monkeypatch.setattr(automatic, "examine", die_on_the_second)
    monkeypatch.setattr(automatic, "_has_waited", lambda _: True)
    monkeypatch.setattr(backlog, "enqueue", lambda *task: queue.append(task))
    deaths = 0
    for _ in range(4):
        Pending.objects.update(retry_at=timezone.now())
        queue.append((backlog.mark_backlog,))
        while queue:
            task, *ids = queue.pop()
            try:
                task(*ids)
            except SystemExit:
                deaths += 1
    assert {marking.submission for marking in Marking.objects.all()} == {unmarked[0], unmarked[2]}
    assert (faults_in(course).get().submission, deaths) == (unmarked[1], 3)


def test_a_batch_that_another_worker_has_marked_meanwhile_is_not_stored_twice(unmarked):
    waiting = automatic.unmarked([each.pk for each in unmarked])
    markings = [automatic.try_marking(each) for each in waiting]
    automatic.mark_submission(unmarked[0].pk)
    automatic.store(markings)
    assert sorted(Marking.objects.values_list("submission", flat=True)) == [each.pk for each in unmarked]
