"""Pools, announcements, trials, the hard close and markers' groups."""

from collections import Counter
from datetime import timedelta

import pytest
from django.utils import timezone

from assess.assignments.models import Assignment
from assess.integrations.api.tokens import issue_token
from assess.marking.queries import raise_query
from assess.marking.results import results_for
from assess.reports.building import build_now
from tests.assess.pages import Person, in_
from tests.factories import beam_source, enrol, make_exam, make_question, make_sheet, make_user, practise, sit


@pytest.fixture
def staff(lecturer):
    return Person(lecturer)


@pytest.fixture
def pooled(course, staff):
    exam = make_exam(course, *map(make_question, ("all", "one", "two", "three")))
    staff.edit(exam, **{f"pool-{slug}": "a" for slug in ("one", "two", "three")})
    return exam


def test_each_student_draws_from_the_pool_evenly_and_is_marked_out_of_their_own_paper(course, staff, pooled):
    members = [enrol(course) for _ in range(6)]
    drawn = Counter(script.item.question.slug for each in members for script in sit(pooled, each).scripts.all())
    assert drawn == {"all": 6, "one": 2, "two": 2, "three": 2}
    assert {(each.marks, each.out_of) for each in results_for(pooled).values()} == {(20, 20)}
    assert "pools cannot change" in staff.edit(pooled, **{"pool-one": ""}).text
    staff.release(pooled)
    assert Person(members[0]).see(pooled).text.count("10 / 10") == 2
    assert [each["scripts"] for each in build_now(pooled).content["questions"]] == [6, 2, 2, 2]


def test_a_pool_must_be_fair_and_leave_something_to_draw(course, staff):
    exam = make_exam(
        course, make_question("one"), make_question("big", beam_source("big").replace("marks: 2", "marks: 9"))
    )
    assert "needs more questions" in staff.edit(exam, **{"pool-one": "A"}).text
    assert "carry different marks" in staff.edit(exam, **{"pool-one": "A", "pool-big": "A"}).text
    assert "has been saved" in staff.edit(exam, worth=10, **{"pool-one": "A", "pool-big": "A"}).text


def test_a_paper_exam_with_a_pool_is_fully_issued(course, staff, pooled, student):
    staff.go_ahead(staff.edit(pooled, on_paper="on"))
    assert "no paper yet" not in staff.do(pooled, "paper/issue/").text
    assert student.user.scripts.count() == 2


def test_an_announcement_reaches_those_who_are_sitting_and_nobody_else(course, student):
    exam, sitter, waiting = make_exam(course), Person(student), Person(enrol(course))
    sitter.start(exam)
    Person(enrol(course, "marker")).do(exam, "announcements/", text="In 1(b), <L> is 6 m.")
    assert "&lt;L&gt; is 6 m" in sitter.see(exam, "news/").json()["announcements"]
    assert "is 6 m" not in waiting.see(exam).text
    assert waiting.see(exam, "news/").status_code == 404
    waiting.start(exam)
    assert "is 6 m" in waiting.see(exam).text


def test_a_trial_is_sat_like_the_exam_and_leaves_no_trace_in_it(course, staff, student, beam):
    exam = make_exam(course, beam, published=False, opens_at=timezone.now() + timedelta(hours=2), access_code="oak")
    for _ in range(2):
        staff.do(exam, "trial/")
        trial = Assignment.with_trials.get(trial_of=exam)
        assert staff.start(trial) is None
        script = staff.start(trial, code="oak")
        staff.save(script, "W", script.variant.answers["W"])
        assert Person(student).practise(beam).status_code == 200
        assert "2 / 10" in staff.do(trial, "hand-in/").text
    assert "Worked solution" in staff.see(trial, f"questions/{script.item_id}/").text
    assert Person(student).see(trial).status_code == Person(enrol(course, "marker")).see(trial).status_code == 404
    assert (list(course.assignments.all()), list(staff.exported())) == ([exam], [student.user.username])
    assert "has been saved" in staff.edit(exam, questions=make_question().slug).text
    assert "has been deleted" in staff.do(exam, "delete/").text


def test_a_hard_close_takes_no_more_answers_until_an_extension(course, staff, student):
    sheet, person = make_sheet(course), Person(student)
    script = practise(sheet, student, W="60 kN")
    assert "From 2 / 10 to 0 / 10" in staff.edit(sheet, closes_at=in_(course, hours=-1)).text
    Assignment.objects.update(due_at=timezone.now(), closes_at=timezone.now())

    def check():
        return person.post(f"/scripts/{script.pk}/check/", {"answer-R": "30 kN"}, follow=True).text

    assert "no longer checked" in check()
    assert script.entries.filter(text="30 kN").exists()
    assert "2 / 10" in person.see(sheet).text
    staff.extend(sheet, student, due_at=in_(course, days=1))
    check()
    assert "6 / 10" in person.see(sheet).text


def test_a_marker_with_a_group_sees_only_its_students(course, staff):
    marker = Person(enrol(course, "marker"))
    own, other = (enrol(course, user=make_user(name=name)) for name in ("Ann Lee", "Bo Chan"))
    sheet, written = make_sheet(course), make_exam(course, on_paper=True, leaves_practice_open=True)
    staff.do(written, "paper/issue/")
    scripts = [practise(sheet, member, W="60 kN") for member in (own, other)]
    for script in scripts:
        raise_query(script, "W", "Why?")
    build_now(sheet)
    pages = [marker.at(None, page) for page in ("people/", "gradebook/", "queries/")]
    pages += [marker.at(sheet, page) for page in ("progress/", "feedback-sheets/", "report/scripts/all")]
    pages += [
        marker.at(written, "paper/print/"),
        f"/api/v1{marker.at(sheet, 'marks')}",
        f"/api/v1{marker.at(None, 'members')}",
    ]
    token = {"Authorization": f"Bearer {issue_token(marker.user, 'Tests')}"}

    def seen():
        texts = {page: marker.get(page, headers=token).text for page in pages}
        return {page: ("Ann Lee" in text, "Bo Chan" in text) for page, text in texts.items()}

    assert seen() == dict.fromkeys(pages, (True, True))
    staff.do(None, "groups/", name="Tuesday", students=own.user.username, markers=marker.membership.pk)
    assert seen() == dict.fromkeys(pages, (True, False))
    assert [marker.see(None, f"scripts/{script.pk}/").status_code for script in scripts] == [200, 404]
    upload = f"student,question,W\n{other.user.username},1,5 kN\n".encode()
    assert "No student in your groups" in marker.upload(written, "paper/", upload).text
    assert "would then see everybody" in staff.do(None, f"groups/{course.groups.get().pk}/delete/").text
    assert "do not each name one student: “nobody”" in staff.do(None, "groups/", name="Friday", students="nobody").text
