import threading
from datetime import timedelta

import pytest
from django.utils import timezone

from assess.attempts.exams import release_results
from assess.attempts.issuing import open_item
from assess.integrations.lti import connection, passback
from assess.integrations.lti.models import Column, Score
from assess.integrations.lti.tasks import sweep
from assess.marking.overrides import override_mark
from assess.questions.publishing import publish
from assess.reports.entering import enter_mark
from tests.assess.integrations.lti.visits import arrive, launch, signed_in_as
from tests.factories import beam_source, enrol, make_exam, make_question, make_sheet, practise, regrade, sit
from tests.services.servers import wait_for

# The beam's parts are worth 2, 4 and 4.
W, R, M = {"W": "60 kN"}, {"R": "30 kN"}, {"M": "45 kN m"}


def fail_scores(lms, answer):
    lms.interfere = lambda request: answer if request.path.endswith("/scores") else None


def wait_until_due():
    Score.objects.exclude(due_at=None).update(due_at=timezone.now())
    sweep()


@pytest.fixture
def student(lms, sheet):
    return arrive(lms, sheet)


def test_each_new_total_is_sent_and_an_unchanged_one_is_not(lms, sheet, student, lecturer):
    open_item(sheet.items.get(), student)
    passback.owe_marks(Column.objects.get())
    assert lms.marks() == {}
    practise(sheet, student, **W)
    practise(sheet, student, **W, **R)
    script = practise(sheet, student, **W, **R, M="1 kN m")
    override_mark(script, "M", marks=1.5, comment="", reason="Method", by=lecturer.user)
    assert lms.accepted == [2, 6, 7.5]
    assert lms.marks() == {"student-1": (7.5, 10)}


def test_an_entered_mark_is_sent_in_place_of_the_total(lms, sheet, student, lecturer):
    enter_mark(sheet, student.user, "7", reason="Handed in on paper", by=lecturer.user)
    practise(sheet, student, **W)
    enter_mark(sheet, student.user, "", reason="A mistake", by=lecturer.user)
    assert lms.accepted == [7, 2]


def test_a_regrade_is_sent(lms, course):
    question = make_question("beam", beam_source(divisor=7.5))
    sheet = make_sheet(course, question)
    script = practise(sheet, arrive(lms, sheet), **W, **R, **M)
    regrade(script.item, publish(question, beam_source()))
    assert lms.accepted == [6, 10]


def test_nothing_of_an_exam_is_sent_before_its_release(lms, course, lecturer):
    exam = make_exam(course)
    sit(exam, arrive(lms, exam))
    lecturer.post(f"/courses/{course.pk}/platform/{exam.pk}/send/")
    Column.objects.update(checked_at=timezone.now() - timedelta(days=1))
    Score.objects.create(column=Column.objects.get(), student=exam.attempts.get().student, due_at=timezone.now())
    sweep()
    assert lms.requests == ["/keys"]
    assert "Held until the results are released" in lecturer.get(f"/courses/{course.pk}/platform/").text
    release_results(exam, lecturer.user)
    assert lms.marks() == {"student-1": (10, 10)}


def test_a_retry_sends_the_total_as_it_is_then(lms, sheet, student):
    fail_scores(lms, ("Down", 503))
    practise(sheet, student, **W)
    practise(sheet, student, **W, **R)
    fail_scores(lms, None)
    sweep()
    assert lms.accepted == []
    wait_until_due()
    assert lms.accepted == [6]
    assert Score.objects.get().error == ""


def test_a_total_that_changes_while_one_is_on_its_way_follows_it(lms, sheet, student, monkeypatch):
    put_score = passback.put_score

    def overtaken(*arguments):
        monkeypatch.setattr(passback, "put_score", put_score)
        practise(sheet, student, **W, **R)
        put_score(*arguments)

    monkeypatch.setattr(passback, "put_score", overtaken)
    practise(sheet, student, **W)
    assert lms.accepted == [2, 6]


def test_a_sender_that_stalls_after_reading_a_total_does_not_send_it(lms, sheet, student, monkeypatch):
    totals = passback.Totals

    def stalled(*arguments):
        monkeypatch.setattr(passback, "Totals", totals)
        read = totals(*arguments)
        practise(sheet, student, **W, **R)
        return read

    monkeypatch.setattr(passback, "Totals", stalled)
    practise(sheet, student, **W)
    assert lms.accepted == [6]


def test_a_request_that_times_out_and_arrives_late_cannot_undo_a_newer_mark(lms, sheet, student, monkeypatch):
    let_through, late, patient = threading.Event(), [], connection.TIMEOUT

    def hold_up(request):
        if request.path == "/token":
            monkeypatch.setattr(connection, "TIMEOUT", patient if late else 0.2)
        elif not late:
            request.get_data()
            late.append(threading.current_thread())
            let_through.wait(30)

    lms.interfere = hold_up
    practise(sheet, student, **W)
    wait_for(lambda: late)
    monkeypatch.setattr(connection, "TIMEOUT", patient)
    assert "did not answer in time" in Score.objects.get().error
    practise(sheet, student, **W, **R)
    let_through.set()
    late[0].join(30)
    assert lms.requests.count("/items/1/scores") == 2
    assert lms.accepted == [6]


def test_retries_end_and_the_lecturer_is_shown_why_and_can_try_again(lms, course, sheet, student, lecturer):
    fail_scores(lms, ({"error": "<b>Gradebook locked</b>"}, 500))
    practise(sheet, student, **W)
    for _ in range(10):
        Column.objects.update(checked_at=timezone.now() - timedelta(days=1))
        wait_until_due()
    assert lms.requests.count("/items/1/scores") == 7
    assert "1 mark could not be sent" in lecturer.get(course.get_absolute_url()).text
    page = lecturer.get(f"/courses/{course.pk}/platform/").text
    assert "&lt;b&gt;Gradebook locked" in page and "Given up after 7 tries" in page
    fail_scores(lms, None)
    lecturer.post(f"/courses/{course.pk}/platform/{sheet.pk}/send/")
    assert lms.marks() == {"student-1": (2, 10)}
    assert "could not be sent" not in lecturer.get(course.get_absolute_url()).text


def test_one_refused_student_holds_up_nobody_but_an_outage_is_met_only_once(lms, course, sheet, lecturer, monkeypatch):
    monkeypatch.setattr(passback, "BATCH", 2)
    for name in ("a", "b", "c"):
        practise(sheet, arrive(lms, sheet, name), **W)
    lms.scores.clear()
    del lms.people["a"]
    lecturer.post(f"/courses/{course.pk}/platform/{sheet.pk}/send/")
    assert set(lms.marks()) == {"b", "c"}
    lms.requests.clear()
    fail_scores(lms, ("Down", 503))
    lecturer.post(f"/courses/{course.pk}/platform/{sheet.pk}/send/")
    assert lms.requests == ["/token", "/items/1/scores"]
    assert Score.objects.filter(failures=1).count() == 3


def test_a_redirect_is_a_failure_and_is_not_followed(lms, sheet, student):
    fail_scores(lms, ("", 302, {"Location": f"{lms.url}/keys"}))
    practise(sheet, student, **W)
    assert "answered 302" in Score.objects.get().error


def test_the_sweep_sends_a_mark_whose_nudge_was_lost(lms, sheet, student, monkeypatch):
    with monkeypatch.context() as lossy:
        lossy.setattr(passback, "enqueue", lambda *arguments: None)
        practise(sheet, student, **W)
    assert lms.marks() == {}
    sweep()
    assert lms.marks() == {"student-1": (2, 10)}


def test_the_sweep_finds_a_change_that_was_never_announced(lms, sheet, student, monkeypatch):
    monkeypatch.setattr("assess.integrations.lti.receivers.owe_marks", lambda *arguments: None)
    practise(sheet, student, **W)
    assert lms.marks() == {}
    Column.objects.update(checked_at=timezone.now() - timedelta(hours=2))
    sweep()
    assert lms.marks() == {"student-1": (2, 10)}


def test_a_lecturer_can_send_an_assignment_that_has_no_link(lms, course, sheet, lecturer):
    practise(sheet, signed_in_as(launch(lms, "student-1")).memberships.get(), **W)
    practise(sheet, enrol(course), **W)
    for _ in range(2):
        page = lecturer.post(f"/courses/{course.pk}/platform/{sheet.pk}/send/", follow=True).text
        Column.objects.update(url="")
    assert [(column["label"], column["scoreMaximum"]) for column in lms.columns.values()] == [("Sheet 1", 10)]
    assert lms.marks() == {"student-1": (2, 10)}
    assert "1 sent" in page and "1 cannot be sent" in page


def test_a_link_pointed_at_another_assignment_takes_only_that_ones_marks(lms, course, sheet, student):
    second = make_sheet(course, title="Sheet 2")
    lms.links["link-1"]["custom"] = {"assignment": second.pk}
    launch(lms, "student-1", "link-1")
    practise(sheet, student, **W, **R)
    practise(second, student, **W)
    assert lms.accepted == [2]


def test_a_disconnected_course_sends_nothing(lms, course, sheet, student, lecturer):
    lecturer.post(f"/courses/{course.pk}/platform/disconnect/")
    practise(sheet, student, **W)
    assert lms.marks() == {}


def test_a_column_that_the_platform_has_lost_can_be_forgotten(lms, course, sheet, student, lecturer):
    fail_scores(lms, ("No such column", 404))
    practise(sheet, student, **W)
    page = lecturer.post(f"/courses/{course.pk}/platform/{sheet.pk}/send/", {"forget": ""}, follow=True).text
    assert "Not being sent" in page and "No such column" not in page
