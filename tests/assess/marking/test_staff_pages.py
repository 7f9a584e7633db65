import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from assess.attempts.entries import Edit, save_entries
from assess.attempts.exams import close_attempt, release_results, start_exam
from assess.attempts.issuing import issue_exam
from assess.audit.models import AuditEntry
from assess.courses.members import remove_members
from assess.marking import automatic
from assess.marking.models import Query
from assess.marking.queries import raise_query
from assess.marking.results import script_result
from tests.factories import (
    enrol,
    make_exam,
    make_question,
    make_sheet,
    make_user,
    practise,
    run_out_of_time,
    sit,
    type_in,
)


def address(course, name, *objects):
    return reverse(f"marking:{name}", args=[course.pk, *(each.pk for each in objects)])


def client_of(membership):
    client = Client()
    client.force_login(membership.user)
    return client


@pytest.fixture
def script(course):
    """Worth 2 + 4 + 0 of 10: the total load and the reaction are right, and the moment is not."""
    return practise(make_sheet(course), enrol(course), W="60 kN", R="30 kN", M="1 kN m")


def test_the_live_view_sorts_the_class_by_stage(client, course, lecturer):
    exam = make_exam(course)
    idle, working, done, overdue, left = (enrol(course, user=make_user(name=name)) for name in "ABCDE")
    start_exam(exam, working), sit(exam, done), run_out_of_time(start_exam(exam, overdue)), sit(exam, left)
    remove_members(course, [left], lecturer.user)

    def listed(stage):
        page = client.get(address(course, "progress", exam), {"stage": stage})
        return [each.member for each in page.context["candidates"]]

    assert [listed(stage) for stage in ("not-started", "working", "finished")] == [
        [idle],
        [working],
        [done, overdue, left],
    ]
    assert "10 / 10" in client.get(address(course, "progress", exam)).text


def test_an_answer_held_by_a_fault_is_shown_and_can_be_retried(client, course, lecturer, monkeypatch):
    exam = make_exam(course)
    with monkeypatch.context() as patch:
        patch.setattr(automatic, "examine", lambda *_, **__: 1 / 0)
        held = sit(exam, enrol(course)).scripts.get()
    assert "ZeroDivisionError" in client.get(address(course, "progress", exam)).text
    assert "could not be marked" in client.get(address(course, "script", held)).text
    assert "ZeroDivisionError" not in client.post(address(course, "retry", exam), follow=True).text
    assert script_result(held).marks == 10


def test_the_history_holds_every_entry_in_order(client, course, lecturer):
    attempt = start_exam(make_exam(course), enrol(course))
    script = attempt.scripts.get()
    type_in(script, W="11 kN"), type_in(script, W="22 k/(")
    save_entries(script, [Edit("W", "33 kN", base=0)])
    close_attempt(attempt.pk, handed_in=True)
    type_in(script, W="<i>44</i>")
    page = client.get(address(course, "script", script)).text.split("<h2>History")[1]
    told = [
        "Started",
        "11 kN",
        "22 k/(",
        "out-of-date tab",
        "33 kN",
        "Handed in",
        "entry was marked: 11 kN",
        "&lt;i&gt;44",
    ]
    places = [page.index(text) for text in told]
    assert places == sorted(places)


def test_an_override_is_audited_and_can_be_withdrawn(client, course, lecturer, script):
    form = {"part": "M", "M-marks": "2.5", "M-comment": "Method is sound.", "M-reason": "Working seen"}
    client.post(address(course, "override", script), form)
    assert (script_result(script).marks, script_result(script).parts["M"].comment) == (8.5, "Method is sound.")
    entry = AuditEntry.objects.get(action="mark.overridden")
    assert (entry.actor, entry.reason) == (lecturer.user, "Working seen")
    client.post(address(course, "override", script), form | {"withdraw": ""})
    assert script_result(script).marks == 6


@pytest.mark.parametrize(
    ("marks", "reason", "error"),
    [("2", " ", "is required"), ("4.5", "r", "from 0 to 4"), ("nan", "r", "Enter a number"), ("", "r", "Give a mark")],
)
def test_a_bad_override_is_explained_and_changes_nothing(client, course, lecturer, script, marks, reason, error):
    page = client.post(address(course, "override", script), {"part": "M", "M-marks": marks, "M-reason": reason})
    assert error in page.text
    assert not script.overrides.exists()


def test_a_query_gets_one_reply_that_only_its_student_sees(client, course, lecturer, script):
    student = client_of(script.student.memberships.get())
    asked = [student.post(address(course, "query", script), {"part": "M", "text": "Why <b>0</b>?"}) for _ in range(2)]
    assert "waiting for its reply" in asked[1].text
    assert "Queries (1 waiting)" in client.get(course.get_absolute_url()).text
    assert "Why &lt;b&gt;0&lt;/b&gt;?" in client.get(address(course, "queries")).text
    query = Query.objects.get()
    replies = [
        client.post(address(course, "reply", query), {f"query-{query.pk}-reply": text})
        for text in ("Look at L.", "Too late")
    ]
    assert "answered already" in replies[1].text
    assert "Too late" in replies[1].text
    assert "Look at L." in student.get(address(course, "queries")).text
    assert "Look at L." not in client_of(enrol(course)).get(address(course, "queries")).text


def test_an_exam_mark_cannot_be_seen_or_queried_before_release(course, lecturer):
    exam, member = make_exam(course), enrol(course)
    query, student = address(course, "query", sit(exam, member).scripts.get()), client_of(member)
    assert [student.get(query).status_code, student.post(query, {"part": "M", "text": "?"}).status_code] == [403, 403]
    release_results(exam, lecturer.user)
    assert student.get(query).status_code == 200


def test_queries_to_the_database_do_not_grow_with_the_class(client, course, lecturer):
    question = make_question()
    sheet, exam, written = (
        make_sheet(course, question),
        make_exam(course),
        make_exam(course, on_paper=True, leaves_practice_open=True),
    )
    pages = [
        course.get_absolute_url(),
        reverse("courses:people", args=[course.pk]),
        address(course, "queries"),
        *(address(course, "progress", each) for each in (sheet, exam)),
        *(address(course, name, written) for name in ("paper", "print_papers", "print_keys", "answer_sheet")),
    ]

    def counts_after_adding(students):
        for member in (enrol(course) for _ in range(students)):
            raise_query(practise(sheet, member, W="1 kN"), "W", "Why?")
            sit(exam, member), issue_exam(written, member.user)
        counts = {}
        for page in pages:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(page).status_code == 200
            counts[page] = len(queries)
        return counts

    assert counts_after_adding(2) == counts_after_adding(8)
