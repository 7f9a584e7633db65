"""Which questions and variants a token may work on: those that its owner could open on the pages."""

from django.db.models import Q, QuerySet
from ninja.errors import HttpError

import problems
from assess.accounts.models import User
from assess.assignments.models import Item
from assess.attempts.secrecy import open_to, require_open
from assess.authoring.rights import readable_questions
from assess.core.errors import Refused
from assess.courses.access import memberships_of
from assess.courses.models import Role
from assess.questions.models import Question
from problems.variants.labels import PRACTICE_VARIANTS, number_in


def visible_questions(user: User) -> QuerySet[Question]:
    teaches = memberships_of(user).exclude(role=Role.STUDENT).values("course")
    set_there = Item.objects.filter(assignment__course__in=teaches).values("question")
    visible = open_to(user) | Q(pk__in=readable_questions(user)) | Q(pk__in=set_there)
    return Question.objects.filter(visible).exclude(current=None).select_related("current")


def question_for(user: User, slug: str) -> Question:
    if question := visible_questions(user).filter(slug=slug).first():
        return question
    raise HttpError(404, f"There is no question “{slug}” that you may use.")


def may_read_key(user: User, question: Question) -> bool:
    """The question's file, and its reference answers."""
    return readable_questions(user).filter(pk=question.pk).exists()


def require_no_exam(user: User, question: Question) -> None:
    """Nothing about a question is given to someone who has begun an exam on it, or has limited tries at it."""
    try:
        require_open(user, question.pk, None)
    except Refused as refusal:
        raise HttpError(409, str(refusal)) from refusal


def variant_for(user: User, question: Question, label: str | int) -> problems.Variant:
    """Exams are set on the variants beyond those of practice, so only an author may draw those."""
    require_no_exam(user, question)
    if number_in(label) > PRACTICE_VARIANTS and not may_read_key(user, question):
        raise HttpError(
            403, f"You may use the variants “paper”, 1 to {PRACTICE_VARIANTS} and B1 to B{PRACTICE_VARIANTS}."
        )
    return question.current.parsed().variant(label)  # type: ignore[union-attr]
