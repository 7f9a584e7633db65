"""When a student may see a model answer and its rubric.

New numbers do not change an explanation. So a model answer stays hidden, wherever the student meets its question, for
as long as a sheet that counts can still take answers to it.
"""

from django.db.models import Q, QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.models import Assignment, Item, Kind
from assess.attempts.models import Script
from assess.courses.models import Role
from assess.marking.written_marks import COUNTED, may_be_written, rubrics_in

WITHHELD = "The model answer is hidden while a sheet that counts is open for answers to this part."


def withheld_parts(script: Script) -> set[str]:
    """Of a script whose marks its student may see."""
    written = rubrics_in(script.version, script.optional_parts).keys()
    return written & _asked(_sheets_of(script.student), script.version.question_id) if written else set()


def gives_away(assignment: Assignment, student: User | None = None) -> bool:
    """Whether the report on it holds a model answer that is withheld from this student, or else from its class."""
    items = (item for item in assignment.items.select_related("version") if may_be_written(item.version))
    written = {item.question_id: rubrics_in(item.version, item.optional_parts) for item in items}
    sheets = _sheets_of(student) if student else _open_sheets().filter(course=assignment.course_id)
    return any(parts and parts.keys() & _asked(sheets, question) for question, parts in written.items())


def is_open_before(exam: Assignment, item: Item, part: str) -> bool:
    """Whether practice shows the model answer to a part of a coming exam. To hide it would tell students the paper."""
    if not exam.is_exam or exam.released_at:
        return False
    closed = exam.course.closed_questions.filter(question=item.question_id).exists()
    in_free_practice = item.question.open_for_practice and not closed and part in item.version.part_marks
    sheets = exam.course.assignments.filter(kind=Kind.PRACTICE, published=True)
    return in_free_practice or part in _asked(sheets, item.question_id)


def _open_sheets() -> QuerySet[Assignment]:
    """Open for anybody, since classmates talk."""
    now = timezone.now()
    still_open = Q(closes_at=None) | Q(closes_at__gt=now) | Q(due_at__gt=now) | Q(extensions__due_at__gt=now)
    return Assignment.objects.filter(COUNTED, still_open, kind=Kind.PRACTICE, published=True, course__archived_at=None)


def _sheets_of(student: User) -> QuerySet[Assignment]:
    courses = student.memberships.filter(is_active=True, role=Role.STUDENT).values("course")
    return _open_sheets().filter(course__in=courses)


def _asked(sheets: QuerySet[Assignment], question_id: int) -> set[str]:
    items = Item.objects.filter(assignment__in=sheets, question=question_id).select_related("version")
    return {name for item in items for name in item.part_marks}
