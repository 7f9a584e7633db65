from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from assess.assignments.editing import Choice, grant_extension, save_assignment
from assess.assignments.models import Assignment, Extension, Kind
from assess.assignments.timing import allowance
from assess.attempts.entries import Edit, current_entries, save_entries
from assess.attempts.exams import close_attempt, release_results, start_exam
from assess.attempts.issuing import issue_exam
from assess.attempts.models import Submission
from assess.core.errors import Refused
from assess.marking.paper_exams import record_paper_answers
from assess.marking.results import results_for, script_result
from assess.marking.tasks import sweep
from assess.questions.models import Variant
from tests.factories import beam_source, enrol, make_exam, make_question, run_out_of_time, sit, type_in

HOUR = timedelta(hours=1)
LONDON = ZoneInfo("Europe/London")


@pytest.fixture
def script(course, student):
    return start_exam(make_exam(course), student).scripts.get()


def save(script, text, base, writer, sequence):
    return save_entries(script, [Edit("W", text, base, writer, sequence)])[0]


def test_each_student_gets_numbers_of_their_own_built_before_they_start(course):
    students = [enrol(course) for _ in range(5)]
    exam = make_exam(course)
    built = Variant.objects.count()
    assert len({start_exam(exam, each).scripts.get().variant.fingerprint for each in students}) == 5
    assert Variant.objects.count() == built


def test_two_exams_on_one_question_do_not_share_numbers(course, student, beam):
    first, second = (start_exam(make_exam(course, beam), student).scripts.get() for _ in range(2))
    assert first.variant.values != second.variant.values


def test_starting_again_does_not_restart_the_clock(course, student):
    exam = make_exam(course)
    first, again = start_exam(exam, student), start_exam(exam, student)
    assert (again.pk, again.ends_at) == (first.pk, first.started_at + HOUR)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"opens_at": datetime(2100, 1, 1, tzinfo=UTC)}, "not opened"),
        ({"published": False}, "not opened"),
        ({"due_at": datetime(2020, 1, 1, tzinfo=UTC)}, "closed"),
        ({"released_at": datetime(2020, 1, 1, tzinfo=UTC)}, "closed"),
        ({"on_paper": True}, "on paper"),
    ],
)
def test_an_exam_cannot_be_started_unless_it_is_open(course, student, fields, message):
    with pytest.raises(Refused, match=message):
        start_exam(make_exam(course, **fields), student)


def test_an_old_tab_cannot_overwrite_a_newer_answer_but_its_text_is_kept(script):
    first = save(script, "1 kN", 0, "old", 1)
    save(script, "2 kN", first.revision, "new", 1)
    refused = save(script, "3 kN", first.revision, "old", 2)
    assert (refused.status, refused.text) == ("stale", "2 kN")
    assert script.entries.get(status="stale").text == "3 kN"


def test_a_tab_that_missed_an_acknowledgement_can_go_on_and_its_delayed_save_cannot_undo_that(script):
    save(script, "1 kN", 0, "tab", 1)
    assert save(script, "1 kN", 0, "tab", 1).status == "saved"
    assert save(script, "123 kN", 0, "tab", 3).status == "saved"
    assert save(script, "12 kN", 0, "tab", 2).text == "123 kN"
    assert script.entries.filter(status="saved").count() == 2


def test_a_delayed_save_cannot_undo_a_return_to_the_earlier_text(script):
    base = save(script, "1 kN", 0, "tab", 1).revision
    save(script, "1 kN", base, "tab", 3)
    assert save(script, "19 kN", base, "tab", 2).text == "1 kN"


def test_characters_that_postgresql_refuses_do_not_lose_the_answer(script):
    assert type_in(script, W="6\x000 \ud800kN")[0].text == "6\ufffd0 \ufffdkN"


def test_the_sweep_closes_an_abandoned_exam_and_typing_after_the_end_is_kept_unmarked(script):
    type_in(script, W=script.variant.answers["W"])
    sweep()
    assert not script.submissions.exists()
    run_out_of_time(script.attempt)
    assert type_in(script, R=script.variant.answers["R"])[0].status == "late"
    sweep()
    script.attempt.refresh_from_db()
    assert script.attempt.timed_out
    assert script_result(script).marks == 2
    assert script.entries.get(status="late").part == "R"


def test_if_time_ends_on_a_half_typed_entry_the_last_readable_one_is_marked_and_both_are_kept(script):
    right = script.variant.answers["W"]
    for text in ("1 kN", right, "", "12 k("):
        type_in(script, W=text)
    run_out_of_time(script.attempt)
    sweep()
    assert (script_result(script).parts["W"].text, script_result(script).marks) == (right, 2)
    assert script.submissions.get().answers == {"W": "12 k("}


def test_an_answer_rubbed_out_stays_rubbed_out(script):
    type_in(script, W=script.variant.answers["W"])
    type_in(script, W="")
    close_attempt(script.attempt_id, handed_in=True)
    assert script_result(script).marks == 0


def test_handing_in_twice_submits_once_and_ends_the_typing(script):
    type_in(script, W="1 kN")
    for _ in range(2):
        close_attempt(script.attempt_id, handed_in=True)
    type_in(script, W="2 kN")
    assert Submission.objects.get().answers == {"W": "1 kN"}
    assert current_entries(script)["W"].text == "1 kN"


def test_the_best_three_of_four_count(course, student):
    exam = make_exam(course, *(make_question() for _ in range(4)), best_of=3)
    answered = {1: "WR", 2: "W", 3: "WRM", 4: "R"}
    sit(exam, student, lambda script: {part: script.variant.answers[part] for part in answered[script.item.position]})
    result = results_for(exam)[student.user_id]
    assert (result.marks, result.out_of) == (6 + 10 + 4, 30)
    assert [question.counted for question in result.questions] == [True, False, True, True]


def test_a_question_is_scaled_to_its_worth(course, student, beam):
    exam = save_assignment(make_exam(course, beam), [Choice(beam, worth=25)], None)
    sit(exam, student, lambda script: {"W": script.variant.answers["W"]})
    result = results_for(exam)[student.user_id]
    assert (result.marks, result.out_of) == (5, 25)


@pytest.mark.parametrize(
    ("start", "percent", "extension", "end"),
    [
        ((9, 0), 0, None, (10, 0)),
        ((9, 30), 0, None, (10, 0)),
        ((9, 0), 25, None, (10, 15)),
        ((9, 30), 25, Extension(minutes=10), (10, 25)),
        ((14, 0), 25, Extension(due_at=datetime(2027, 5, 4, 17, tzinfo=UTC)), (15, 15)),
    ],
)
def test_time_ends_by_the_limit_or_the_window_with_extra_time_on_both(start, percent, extension, end):
    def at(hour, minute):
        return datetime(2027, 5, 4, hour, minute, tzinfo=UTC)

    exam = Assignment(kind=Kind.EXAM, opens_at=at(9, 0), due_at=at(10, 0), minutes=60)
    assert allowance(exam, percent, extension).end_for(at(*start)) == at(*end)


def test_two_hours_are_two_hours_on_the_night_the_clocks_go_back():
    exam = Assignment(kind=Kind.EXAM, minutes=120, due_at=datetime(2027, 10, 31, 6, tzinfo=LONDON))
    end = allowance(exam, 0, None).end_for(datetime(2027, 10, 31, 0, 30, tzinfo=LONDON))
    assert end == datetime(2027, 10, 31, 1, 30, tzinfo=UTC)


def test_extra_time_given_in_mid_exam_applies_at_once(script, student):
    student.extra_time_percent = 50
    student.save()
    script.attempt.refresh_from_db()
    assert script.attempt.ends_at - script.attempt.started_at == timedelta(minutes=90)


def test_an_extension_reopens_a_finished_exam_and_the_later_script_counts(script, student, lecturer):
    type_in(script, W=script.variant.answers["W"])
    close_attempt(script.attempt_id, handed_in=True)
    grant_extension(script.assignment, student.user, minutes=15, reason="Power cut", by=lecturer.user)
    type_in(script, W="")
    attempt = close_attempt(script.attempt_id, handed_in=True)
    assert attempt.ends_at - attempt.started_at == timedelta(minutes=75)
    assert (script.submissions.count(), script_result(script).marks) == (2, 0)


def test_results_wait_until_nobody_is_sitting(script, lecturer):
    type_in(script, W=script.variant.answers["W"])
    with pytest.raises(Refused, match="One student is still sitting"):
        release_results(script.assignment, lecturer.user)
    run_out_of_time(script.attempt)
    release_results(script.assignment, lecturer.user)
    assert Assignment.objects.get().released_at <= timezone.now()
    assert script_result(script).marks == 2


def test_written_answers_replace_earlier_ones_and_the_same_again_changes_nothing(course, student, lecturer):
    script = issue_exam(make_exam(course, on_paper=True), student.user).scripts.get()
    assert results_for(script.assignment) == {}
    for answers in (script.variant.answers, {"W": script.variant.answers["W"]}, {"W": script.variant.answers["W"]}):
        record_paper_answers(script, answers, lecturer.user)
    assert script.submissions.count() == 2
    assert results_for(script.assignment)[student.user_id].marks == 2


def test_the_questions_of_an_exam_in_progress_cannot_change(script):
    with pytest.raises(Refused, match="have been issued"):
        save_assignment(script.assignment, [Choice(make_question())], None)


def test_an_exam_cannot_be_hidden_from_a_student_who_is_sitting_it(script):
    script.assignment.published = False
    with pytest.raises(Refused, match="sitting this exam now"):
        save_assignment(script.assignment, [Choice(script.item.question)], None)


def test_a_question_that_cannot_be_drawn_does_not_start_the_clock(course):
    exam = make_exam(course, make_question("beam", beam_source() + "constraints: [L > 20 m]\n"))
    with pytest.raises(Refused, match="tell your lecturer"):
        start_exam(exam, enrol(course))
    assert exam.attempts.get().started_at is None
