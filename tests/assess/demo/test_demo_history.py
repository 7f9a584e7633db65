from assess.courses.models import Role
from assess.demo.history import give_student_a_history
from assess.mastery.records import own_scripts, record_of
from assess.mastery.student import Student
from tests.factories import enrol, make_course, make_user


def test_the_demo_student_has_something_in_every_section_and_a_second_run_adds_nothing(committed_db):
    course = make_course()
    user = enrol(course, Role.STUDENT, make_user("student")).user
    give_student_a_history(course)
    scripts = user.scripts.count()
    give_student_a_history(course)
    record_of(own_scripts(user), seconds=600)
    student = Student(user)
    assert user.scripts.count() == scripts
    assert student.suggestion.habit.id == "wrong-moment-centre"
    assert student.due[0].is_extended and student.returned[0].column.cells[0].marks and student.left_off
    states = [(each.is_open, each.is_due) for each in student.mastery.habits]
    assert states == [(True, False), (True, False), (False, True), (False, False)]
