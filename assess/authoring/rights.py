"""Who may read and change which question.

Every lecturer may read, set and copy a published question, unless it is unseen in another course's exam. Its owner may
edit it, and so may anyone who lectures on a course with its owner. Nobody edits the shipped bank. A course's lecturers
may correct any question for that course.
"""

from django.db.models import Q, QuerySet

from assess.accounts.access import may_author
from assess.accounts.models import User
from assess.assignments.models import Item
from assess.assignments.reserved import in_coming_exams, not_withheld_from
from assess.authoring.models import Draft
from assess.courses.access import memberships_of
from assess.courses.models import Membership, Role
from assess.questions.models import Question, Version


def courses_lectured(user: User) -> QuerySet:
    return memberships_of(user).filter(role=Role.LECTURER).values("course")


def readable_questions(user: User) -> QuerySet[Question]:
    published = Question.objects.exclude(current=None) if may_author(user) else Question.objects.none()
    return published.filter(not_withheld_from(user))


def editable_questions(user: User) -> QuerySet[Question]:
    colleagues = Membership.objects.filter(course__in=courses_lectured(user), role=Role.LECTURER, is_active=True)
    owners = Q(owner=user) | Q(owner__in=colleagues.values("user"))
    if user.is_administrator:
        # Somebody must be able to look after the questions of those who have left.
        owners |= Q(owner=None) | Q(owner__is_active=False)
    return readable_questions(user).filter(owners, from_bank=False)


def may_edit(user: User, question: Question) -> bool:
    return editable_questions(user).filter(pk=question.pk).exists()


def may_correct(user: User, item: Item) -> bool:
    return courses_lectured(user).filter(course=item.assignment.course_id).exists()


def may_switch_practice(user: User, question: Question) -> bool:
    return may_edit(user, question) or (question.from_bank and user.is_administrator)


def is_in_anothers_exam(user: User, question: Question) -> bool:
    return in_coming_exams().filter(question=question).exclude(assignment__course__in=courses_lectured(user)).exists()


def drafts_of(user: User) -> QuerySet[Draft]:
    shared = Q(question__in=editable_questions(user)) | Q(item__assignment__course__in=courses_lectured(user))
    return Draft.objects.filter(shared | Q(question=None, item=None, owner=user) if may_author(user) else shared)


def versions_for(question: Question, courses: QuerySet | list[int]) -> QuerySet[Version]:
    """Newest first, without the corrections of any other course."""
    visible = question.versions.filter(Q(correction=None) | Q(correction__course__in=courses))
    return visible.select_related("author", "correction__course").order_by("-number")
