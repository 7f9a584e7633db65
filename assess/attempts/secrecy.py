"""What a student may not be shown yet. Every page that tells a student about marks or solutions asks here."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from assess.accounts.access import may_author
from assess.accounts.models import User
from assess.assignments.models import Assignment, ClosedQuestion, Kind
from assess.assignments.reserved import not_withheld_from
from assess.attempts.models import Attempt, Script
from assess.attempts.sittings import being_sat
from assess.core.errors import Refused
from assess.courses.models import Role
from assess.questions.models import Question

# Longer than any sitting.
NEW_ACCOUNT = timedelta(days=3)
IN_HAND = "This question is closed while the exam is being sat."
EMBARGOED = "This question is in an exam that you have begun. It will open again when the results are released."
PAUSED = "“{exam}” is being sat, so practice and worked solutions are closed for now. Homework that is due stays open."


@dataclass
class Embargo:
    """What exams close to one student. Homework that is still due is locked only while its question is `in_hand`.

    Those who have not started are kept from all practice or from none: anything between would tell them the paper.
    """

    student: User
    # Questions on the paper in front of them, and those whose results they are waiting for.
    in_hand: set[int] = field(default_factory=set)
    awaited: set[int] = field(default_factory=set)
    # An exam that is being sat, and that they have not finished.
    pause: Assignment | None = None
    courses: set[int] = field(default_factory=set)

    def bar(self, question_ids: Collection[int], assignment: Assignment | None) -> str | None:
        """Why they may not see these questions in this assignment, or with None in free practice."""
        if not self.in_hand.isdisjoint(question_ids):
            return IN_HAND if self.awaited.isdisjoint(question_ids) else EMBARGOED
        bar = self.bar_to_solutions or (None if self.awaited.isdisjoint(question_ids) else EMBARGOED)
        return None if bar and assignment and self.live_homework().filter(pk=assignment.pk).exists() else bar

    @property
    def bar_to_solutions(self) -> str | None:
        return PAUSED.format(exam=self.pause) if self.pause else None

    def live_homework(self) -> QuerySet[Assignment]:
        """Sheets with a date still to come, and those with no date in the courses whose exams are not the cause."""
        now = timezone.now()
        extended = Q(extensions__student=self.student, extensions__due_at__gt=now)
        undated = Q(due_at=None, closes_at=None) & ~Q(course__in=self.courses)
        live = Q(due_at__gt=now) | Q(closes_at__gt=now) | extended | undated
        return Assignment.objects.filter(live, kind=Kind.PRACTICE, course__archived_at=None)


def embargo_on(student: User) -> Embargo:
    embargo = Embargo(student)
    finished = _note_own_exams(embargo)
    exams = Assignment.objects.all()
    if timezone.now() - student.created_at > NEW_ACCOUNT:
        exams = exams.filter(course__in=student.memberships.values("course"))
    for exam, since in being_sat(exams):
        if exam.pk in finished and not exam.on_paper:
            continue
        is_candidate = exam.students().filter(user=student).exists()
        # An account made during the sitting may be a candidate's second.
        is_newcomer = student.created_at > since and not exam.leaves_practice_open and not _teaches(student, exam)
        if is_candidate and not exam.leaves_practice_open:
            embargo.pause = exam
            embargo.courses.add(exam.course_id)
        if exam.on_paper if is_candidate else is_newcomer:
            embargo.in_hand.update(exam.items.values_list("question", flat=True))
    return embargo


def _note_own_exams(embargo: Embargo) -> set[int]:
    """Returns the ids of the exams that they have finished, whether or not the results are out."""
    begun = Attempt.objects.filter(
        student=embargo.student,
        started_at__isnull=False,
        assignment__kind=Kind.EXAM,
        assignment__trial_of=None,
        assignment__course__archived_at=None,
    )
    now, finished = timezone.now(), set[int]()
    fields = ("assignment", "assignment__course", "assignment__released_at", "closed_at", "ends_at")
    for exam, course, released_at, closed_at, ends_at, question in begun.values_list(
        *fields, "scripts__item__question"
    ):
        running = closed_at is None and (ends_at is None or now < ends_at)
        if running:
            embargo.in_hand.add(question)
        else:
            finished.add(exam)
        if running or released_at is None:
            embargo.awaited.add(question)
            embargo.courses.add(course)
    return finished


def _teaches(user: User, exam: Assignment) -> bool:
    return may_author(user) or exam.course.memberships.filter(user=user).exclude(role=Role.STUDENT).exists()


def feedback_is_due(script: Script) -> bool:
    """Whether the script's own student may see its marks and comments."""
    released = script.attempt is None or script.attempt.shows_marks
    return released and not embargo_on(script.student).bar([script.version.question_id], script.assignment)


def scripts_with_feedback(student: User) -> QuerySet[Script]:
    """The student's scripts of which `feedback_is_due`."""
    embargo = embargo_on(student)
    scripts = Script.objects.filter(student=student).exclude(version__question__in=embargo.in_hand)
    if embargo.pause or embargo.awaited:
        live = Q(attempt__assignment__in=embargo.live_homework())
        scripts = scripts.filter(live if embargo.pause else live | ~Q(version__question__in=embargo.awaited))
    unseen = Q(attempt__assignment__released_at=None) | Q(attempt__closed_at=None)
    return scripts.exclude(Q(attempt__assignment__kind=Kind.EXAM) & unseen)


def open_to(user: User) -> Q:
    """A condition on questions: that the site offers it for free practice, and none of the user's courses closes it."""
    studied = user.memberships.filter(is_active=True, role=Role.STUDENT, course__archived_at=None).values("course")
    return Q(open_for_practice=True) & ~Q(pk__in=ClosedQuestion.objects.filter(course__in=studied).values("question"))


def may_practise(user: User, question: Question) -> bool:
    if question.current_id is None:
        return False
    allowed = open_to(user) | not_withheld_from(user) if may_author(user) else open_to(user)
    if Question.objects.filter(allowed, pk=question.pk).exists():
        return True
    teaches = user.memberships.filter(is_active=True).exclude(role=Role.STUDENT)
    return question.items.filter(assignment__course__in=teaches.values("course")).exists()


def rationing_sheet(student: User, question_id: int) -> Assignment | None:
    """A current practice sheet whose hint cost or limit on attempts free practice of this question would get round."""
    now = timezone.now()
    courses = student.memberships.filter(is_active=True, role=Role.STUDENT, course__archived_at=None).values("course")
    sheets = Assignment.objects.filter(
        course__in=courses, kind=Kind.PRACTICE, published=True, items__question=question_id
    )
    rationed = Q(hint_cost_percent__gt=0) | Q(max_attempts__isnull=False)
    extended = Q(extensions__student=student, extensions__due_at__gt=now)
    not_due = Q(due_at=None, closes_at=None) | Q(due_at__gt=now) | Q(closes_at__gt=now) | extended
    return sheets.filter(rationed & not_due).exclude(opens_at__gt=now).first()


def require_open(student: User, question_id: int, assignment: Assignment | None) -> None:
    """In this assignment, or with None in free practice."""
    if bar := embargo_on(student).bar([question_id], assignment):
        raise Refused(bar)
    if assignment is None and (sheet := rationing_sheet(student, question_id)):
        raise Refused(f"This question is set for marks in “{sheet}” ({sheet.course}). Work on it there.")
