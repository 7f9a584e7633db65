"""An exam on the factories' beam, sat by a small class."""

from dataclasses import dataclass

from django.urls import reverse

from assess.assignments.models import Assignment
from assess.courses.models import Membership, Role
from tests.factories import enrol, make_course, make_exam, make_question, make_user, sit

# As multiples of the right R and M: right, the whole load on one support, and a mistake that is not listed.
RIGHT, ONE_SUPPORT, UNLISTED = (1, 1), (2, 2), (1, 2)


@dataclass(frozen=True)
class Sitting:
    exam: Assignment
    lecturer: Membership
    students: list[Membership]

    def url(self, name, *arguments):
        return reverse(f"reports:{name}", args=[self.exam.course_id, self.exam.pk, *arguments])


def writing(habit):
    def answers(script):
        w, L = (script.worked().runs.value(name) for name in "wL")
        return {"W": f"{w * L} N", "R": f"{habit[0] * w * L / 2} N", "M": f"{habit[1] * w * L**2 / 8} N m"}

    return answers


def sat(*habits):
    course = make_course()
    lecturer = enrol(course, Role.LECTURER)
    exam = make_exam(course, make_question("beam", owner=lecturer.user))
    names = (f"Pupil {n:02}" for n in range(len(habits)))
    students = [enrol(course, user=make_user(name=name, student_id=f"00{name[-2:]}")) for name in names]
    for student, habit in zip(students, habits, strict=True):
        sit(exam, student, writing(habit))
    return Sitting(exam, lecturer, students)
