import json
from datetime import timedelta
from html import unescape

import pytest
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from assess.attempts.exams import release_results, start_exam
from assess.attempts.models import WORKING, Script
from assess.marking.overrides import override_line, override_mark
from assess.reports import building
from assess.reports.export import report_data
from assess.reports.models import Report
from assess.reports.tasks import sweep_reports
from tests.assess.reports.sitting import ONE_SUPPORT, RIGHT, UNLISTED, sat
from tests.factories import enrol, make_exam, make_sheet, practise

pytestmark = pytest.mark.usefixtures("committed_db")
SECTION = "question-beam"


def page(client, membership, url):
    client.force_login(membership.user)
    return client.get(url)


def words(response):
    return " ".join(unescape(strip_tags(response.text)).split())


def editor(client, sitting):
    page(client, sitting.lecturer, sitting.url("report"))
    return client.get(sitting.url("edit", SECTION)).context["form"].initial


def award(sitting, student, marks):
    override_mark(Script.objects.get(student=student.user), "R", marks=marks, reason="Seen", by=sitting.lecturer.user)


def test_a_figure_links_to_its_scripts(client):
    sitting = sat(RIGHT, ONE_SUPPORT, ONE_SUPPORT)
    link = sitting.url("scripts", "q1-mistake-one-support")

    report = page(client, sitting.lecturer, sitting.url("report")).text

    assert f'<a href="{link}">Two candidates</a> put the whole load on one support, losing 4 marks' in report
    listed = client.get(link).text
    assert [name in listed for name in ("Pupil 00", "Pupil 01", "Pupil 02")] == [False, True, True]


def test_somebody_still_sitting_is_left_out_and_the_report_says_so():
    sitting = sat(RIGHT)
    start_exam(sitting.exam, enrol(sitting.exam.course))

    data = report_data(sitting.exam)

    assert data["candidates"] == 1
    assert "Some work is unfinished or not yet marked, and is left out." in data["text"]
    assert json.loads(json.dumps(data))["questions"][0]["scripts"] == 1


def test_a_practice_sheet_is_reported_on_each_students_best_check():
    sitting = sat(RIGHT)
    sheet = make_sheet(sitting.exam.course)
    practise(sheet, sitting.students[0], R="60 kN")
    practise(sheet, sitting.students[0], R="30 kN")

    (question,) = report_data(sheet)["questions"]

    assert (question["mean"], question["mistakes"]) == (4, {})


def test_an_edit_outlives_a_change_of_marks_and_its_untouched_sentences_follow_it(client):
    sitting = sat(RIGHT, ONE_SUPPORT)
    form = editor(client, sitting)
    client.post(sitting.url("edit", SECTION), form | {"text": f"<b>Revise</b> statics. {form['text']}"})
    assert "check the others" not in client.get(sitting.url("report")).text

    award(sitting, sitting.students[1], 1)
    report = client.get(sitting.url("report"))

    assert "&lt;b&gt;Revise&lt;/b&gt; statics." in report.text
    assert "Their marks were 7 and 10 out of 10." in words(report)
    assert "check the others" in report.text
    assert report_data(sitting.exam)["questions"][0]["text"].startswith("<b>Revise</b> statics. This question was")


def test_one_edit_does_not_silently_replace_another_and_can_be_discarded(client):
    sitting = sat(RIGHT)
    form, url = editor(client, sitting), sitting.url("edit", SECTION)
    client.post(url, form | {"text": "First."})

    clash = client.post(url, form | {"text": "Second."})

    assert "has not been saved" in clash.text and "Second." in clash.text
    assert report_data(sitting.exam)["questions"][0]["text"] == "First."
    client.post(url, clash.context["form"].initial | {"restore": ""})
    assert report_data(sitting.exam)["questions"][0]["text"] == form["text"]


def test_students_read_it_only_between_release_and_withdrawal_and_see_no_names(client):
    sitting = sat(*[UNLISTED] * 5, RIGHT)
    student = sitting.students[0]

    def as_lecturer(action):
        client.force_login(sitting.lecturer.user)
        client.post(sitting.url(action))
        return page(client, student, sitting.url("report"))

    assert as_lecturer("release").status_code == 404
    release_results(sitting.exam, None)
    assert page(client, student, sitting.url("report")).status_code == 404
    released = as_lecturer("release").text
    assert "Six candidates sat the paper" in released
    for private in ("Pupil 01", "/scripts/", "nobody listed", "For the examiner"):
        assert private not in released
    assert "nobody listed" in page(client, sitting.lecturer, sitting.url("report")).text
    assert as_lecturer("withdraw").status_code == 404


def test_the_report_and_feedback_close_while_their_question_is_in_another_exam(client):
    sitting = sat(RIGHT)
    (student,) = sitting.students
    assert page(client, student, sitting.url("own_feedback")).status_code == 404
    release_results(sitting.exam, None)
    building.release_report(sitting.exam, None)
    assert [client.get(sitting.url(name)).status_code for name in ("report", "own_feedback")] == [200, 200]

    start_exam(make_exam(sitting.exam.course, sitting.exam.items.get().question), student)

    assert [client.get(sitting.url(name)).status_code for name in ("report", "own_feedback")] == [404, 404]


def test_a_feedback_sheet_gives_the_students_own_comments_and_costliest_mistakes(client):
    sitting = sat(ONE_SUPPORT, RIGHT)
    release_results(sitting.exam, None)

    own = words(page(client, sitting.students[0], sitting.url("own_feedback")))

    assert "In question 1 you put the whole load on one support. That cost 2 marks." in own
    assert "The whole load has been put on one support." in own
    assert "8 / 10" in own and "Pupil 01" not in own
    assert page(client, sitting.lecturer, sitting.url("feedback")).text.count("<article") == 2


def test_a_proposal_becomes_a_named_mistake_in_one_action(client):
    sitting = sat(*[UNLISTED] * 5, RIGHT)
    (proposal,) = building.build_now(sitting.exam).content["questions"][0]["proposals"]
    client.force_login(sitting.lecturer.user)
    named = {"title": "Point load", "comment": "The load is spread.", "credit": 25, "report": "took a point load"}
    url = sitting.url("name_mistake", 1, proposal["id"])

    assert "is never closed" in client.post(url, named | {"comment": "It is $wL^2/8."}).text
    assert client.post(url, named).status_code == 302

    mistake = sitting.exam.items.get().question.versions.latest("number").parsed().mistakes["point-load"]
    assert (mistake.title, mistake.credit, mistake.sites[0].step) == ("Point load", 0.25, "M")


def test_marks_that_a_marker_took_off_are_not_blamed_on_a_mistake():
    sitting = sat(RIGHT, ONE_SUPPORT, ONE_SUPPORT)
    award(sitting, sitting.students[0], 1)
    award(sitting, sitting.students[1], 0)

    (question,) = report_data(sitting.exam)["questions"]

    assert "5 marks, was that of the two candidates who had marks taken off" in question["text"]
    assert "4 marks went because two candidates put the whole load on one support" in question["text"]


def test_a_feedback_sheet_gives_a_built_in_error_only_as_likely(client):
    sitting = sat(UNLISTED)
    release_results(sitting.exam, None)

    own = words(page(client, sitting.students[0], sitting.url("own_feedback")))

    assert "In question 1 you probably gained or lost a factor of 2. That cost 2 marks." in own


def test_a_failed_build_keeps_the_last_report_and_can_be_tried_again(client, monkeypatch):
    sitting = sat(RIGHT, RIGHT)
    page(client, sitting.lecturer, sitting.url("report"))
    award(sitting, sitting.students[0], 0)
    with monkeypatch.context() as patch:
        patch.setattr(building, "write_report", lambda cohort: 1 / 0)
        failed = words(client.get(sitting.url("report")))

    assert "could not be brought up to date" in failed and "Every mark was 10 out of 10." in failed
    assert "Their marks ran from 6 to 10 out of 10." in words(client.post(sitting.url("retry"), follow=True))


def test_the_sweep_takes_over_only_from_a_worker_that_is_lost():
    exam = sat(RIGHT).exam
    Report.objects.create(assignment=exam, wanted=True, claimed_at=timezone.now())
    sweep_reports()
    assert Report.objects.get().built_at is None

    Report.objects.update(claimed_at=timezone.now() - timedelta(hours=1))
    sweep_reports()

    assert Report.objects.get().content["candidates"] == 1


def test_an_erased_student_leaves_nothing_in_the_report():
    sitting = sat(RIGHT, ONE_SUPPORT)
    building.build_now(sitting.exam)

    sitting.students[1].user.delete()

    assert Report.objects.get().content == {}
    assert report_data(sitting.exam)["questions"][0]["mistakes"] == {}


def test_the_report_counts_first_errors_in_the_working_as_the_markers_have_left_them(client, course, lecturer, beam):
    sheet, slip = make_sheet(course, beam), {WORKING: "W = 10*6 = 60 kN\nR = 60/2 = 37 kN"}
    scripts = [practise(sheet, enrol(course), R="37 kN", **slip) for _ in range(3)]
    address = reverse("reports:report", args=[course.pk, sheet.pk])
    assert "Of these, three first went wrong in the working for part (b)." in words(page(client, lecturer, address))

    submission = scripts[0].submissions.get()
    override_line(submission, 2, status="right", comment="", reason="Seen on paper", by=lecturer.user)

    assert "Of these, two first went wrong" in words(client.get(address))
