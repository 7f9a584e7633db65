"""Mastery from the scripts that one person may see."""

from collections import defaultdict
from dataclasses import dataclass

from django.db.models import Q, QuerySet

from assess.accounts.models import User
from assess.assignments.models import Kind
from assess.attempts.models import Script
from assess.attempts.secrecy import scripts_with_feedback
from assess.courses.access import memberships_of
from assess.courses.models import Course
from assess.mastery.answers import answers_in
from assess.mastery.rule import Mastery, mastery_from
from assess.mastery.showing import Showings

# How long a page may spend on working out where mistakes show. A task does the rest.
PAGE_SECONDS = 1.0


@dataclass(frozen=True)
class Record:
    """While it is `unfinished`, a mistake that has cleared may still be given as open."""

    by_student: dict[int, Mastery]
    unfinished: bool

    def of(self, student_id: int) -> Mastery:
        return self.by_student.get(student_id) or Mastery([])


def own_scripts(student: User) -> QuerySet[Script]:
    """Those whose marks they may see now."""
    still_set = Q(
        attempt__assignment__course__in=memberships_of(student).values("course"),
        attempt__assignment__published=True,
        attempt__assignment__trial_of=None,
        attempt__started_at__isnull=False,
    )
    return scripts_with_feedback(student).filter(Q(attempt=None) | still_set)


def course_scripts(course: Course) -> QuerySet[Script]:
    """Of its students, on its sheets and released exams. Free practice is the student's own business."""
    released = Q(attempt__assignment__released_at__isnull=False, attempt__closed_at__isnull=False)
    return Script.objects.filter(
        Q(attempt__assignment__kind=Kind.PRACTICE) | released,
        attempt__assignment__course=course,
        attempt__assignment__trial_of=None,
        student__in=course.students().values("user"),
    )


def record_of(scripts: QuerySet[Script], seconds: float | None = None) -> Record:
    every_work, every_answer = answers_in(scripts)
    works, answers, showings = defaultdict(list), defaultdict(list), Showings(scripts, seconds or PAGE_SECONDS)
    for work in every_work:
        works[work.student_id].append(work)
    for answer in every_answer:
        answers[answer.work.student_id].append(answer)
    by_student = {pk: mastery_from(own, answers[pk], showings.parts) for pk, own in works.items()}
    showings.save()
    return Record(by_student, showings.unfinished)
