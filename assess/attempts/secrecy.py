"""What a student may not be shown yet. Every page that tells a student about marks or solutions asks here."""

from django.db.models import Q, QuerySet
from django.utils import timezone

from assess.accounts.access import may_author
from assess.accounts.models import User
from assess.assignments.models import Assignment, Item, Kind
from assess.attempts.models import Script
from assess.core.errors import Refused
from assess.courses.models import Role
from assess.questions.models import Question

EMBARGOED = "This question is in an exam that you have begun. It will open again when the results are released."


def embargoed_questions(student_id: int) -> QuerySet:
    """Ids of the questions in unreleased exams that this student has begun.

    The embargo waits for them to begin: any sooner, and it would tell them which questions are on the paper.
    """
    begun = Q(assignment__attempts__student_id=student_id, assignment__attempts__started_at__isnull=False)
    unreleased = Q(assignment__kind=Kind.EXAM, assignment__released_at=None)
    return Item.objects.filter(begun & unreleased).values_list("question_id", flat=True)


def is_embargoed(student_id: int, question_id: int) -> bool:
    return question_id in embargoed_questions(student_id)


def feedback_is_due(script: Script) -> bool:
    """Whether the script's own student may see its marks, comments and solution."""
    released = script.assignment is None or script.assignment.shows_marks
    return released and not is_embargoed(script.student_id, script.version.question_id)


def scripts_with_feedback(student: User) -> QuerySet[Script]:
    """The student's scripts of which `feedback_is_due`."""
    scripts = Script.objects.filter(student=student).exclude(version__question__in=embargoed_questions(student.pk))
    return scripts.exclude(attempt__assignment__kind=Kind.EXAM, attempt__assignment__released_at=None)


def may_practise(user: User, question: Question) -> bool:
    if question.current_id is None:
        return False
    if question.open_for_practice or may_author(user):
        return True
    teaches = user.memberships.filter(is_active=True).exclude(role=Role.STUDENT)
    return question.items.filter(assignment__course__in=teaches.values("course")).exists()


def rationing_sheet(student: User, question_id: int) -> Assignment | None:
    """A current practice sheet whose hint cost or limit on attempts free practice of this question would get round."""
    now = timezone.now()
    courses = student.memberships.filter(is_active=True, role=Role.STUDENT).values("course")
    sheets = Assignment.objects.filter(
        course__in=courses, kind=Kind.PRACTICE, published=True, items__question=question_id
    )
    rationed = Q(hint_cost_percent__gt=0) | Q(max_attempts__isnull=False)
    not_due = Q(due_at=None) | Q(due_at__gt=now) | Q(extensions__student=student, extensions__due_at__gt=now)
    return sheets.filter(rationed & not_due).exclude(opens_at__gt=now).first()


def require_open(student: User, question_id: int, *, free: bool) -> None:
    if is_embargoed(student.pk, question_id):
        raise Refused(EMBARGOED)
    if free and (sheet := rationing_sheet(student, question_id)):
        raise Refused(f"This question is set for marks in “{sheet}” ({sheet.course}). Work on it there.")
