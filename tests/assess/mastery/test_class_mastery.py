from assess.answering.practice import check_answers
from assess.attempts.exams import release_results
from assess.attempts.issuing import open_question
from assess.courses.groups import save_group
from assess.courses.models import Group, Role
from tests.assess.mastery.working import answer, one_support, right, words
from tests.assess.pages import Person
from tests.factories import enrol, make_course, make_exam, make_sheet, make_user, sit


def named(course, name):
    return enrol(course, user=make_user(name=name))


def cohort_for(staff, query=""):
    return Person(staff).see(None, f"mastery/{query}").context["cohort"]


def test_a_mistake_is_counted_week_by_week_and_whoever_repeats_it_needs_help(course, lecturer, sheet, later):
    ann, bob, cat, dan = (named(course, name) for name in ("Ann", "Bob", "Cat", "Dan"))
    answer(sheet, ann, one_support)
    answer(sheet, bob, one_support)
    later(days=7)
    answer(sheet, cat, one_support, right)
    answer(sheet, bob, one_support)
    later(days=7)
    answer(sheet, ann, right)
    cohort = cohort_for(lecturer)
    (row,) = cohort.mistakes
    assert (row.weekly, row.cleared, row.repeated, row.open) == ([2, 3, 2], 1, 1, [bob.user, cat.user])
    assert [monday.weekday() for monday in cohort.weeks] == [0, 0, 0]
    assert ([each.student for each in cohort.in_need], cohort.not_started) == ([bob.user], [dan.user])
    assert "open Bob Cat Who needs" in words(Person(lecturer).see(None, "mastery/?topic=Beams&mistake=one-support"))
    assert "Twice" in words(Person(lecturer).see(None, f"mastery/{bob.user_id}/"))


def test_staff_see_nothing_of_free_practice_other_courses_or_unreleased_exams(course, lecturer, student, beam):
    free = open_question(beam, student.user)
    check_answers(free, one_support(free))
    other = make_course()
    answer(make_sheet(other, beam), enrol(other, user=student.user), one_support)
    sit(exam := make_exam(course), student, one_support)
    assert cohort_for(lecturer).mistakes == []
    assert "no marked answers" in words(Person(lecturer).see(None, f"mastery/{student.user_id}/"))
    release_results(exam, None)
    assert [len(row.habits[student.user].made) for row in cohort_for(lecturer).mistakes] == [1]


def test_a_marker_in_a_group_sees_only_that_group(course, lecturer, sheet):
    ann, bob, marker = named(course, "Ann"), named(course, "Bob"), enrol(course, Role.MARKER)
    group = save_group(Group(course=course, name="A"), [ann, marker], lecturer.user)
    for student in (ann, bob):
        answer(sheet, student, one_support)
    assert cohort_for(marker).mistakes[0].open == [ann.user]
    assert cohort_for(lecturer, f"?group={group.pk}").mistakes[0].open == [ann.user]
    assert [Person(marker).see(None, f"mastery/{each.user_id}/").status_code for each in (ann, bob)] == [200, 404]
