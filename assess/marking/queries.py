"""Students' queries about their marks."""

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from assess.accounts.models import User
from assess.attempts.models import Script
from assess.attempts.secrecy import feedback_is_due, scripts_with_feedback
from assess.audit.log import record
from assess.core.errors import Refused
from assess.courses.groups import in_charge_of
from assess.courses.models import Membership
from assess.marking.models import Query


def queries_for(membership: Membership) -> QuerySet[Query]:
    """For staff, those of their students. A reply may give away a mark, so a student's are as secret as marks."""
    queries = Query.objects.filter(script__attempt__assignment__course=membership.course)
    if membership.is_staff:
        return queries.filter(in_charge_of(membership, "script__student"))
    return queries.filter(script__in=scripts_with_feedback(membership.user))


def raise_query(script: Script, part: str, text: str) -> Query:
    if not feedback_is_due(script):
        raise Refused("A mark can be queried once it has been released.")
    try:
        with transaction.atomic():
            return Query.objects.create(script=script, part=part, text=text)
    except IntegrityError as error:
        raise Refused("You have a query on this part that is waiting for its reply.") from error


@transaction.atomic
def reply_to(query: Query, reply: str, by: User) -> None:
    waiting = Query.objects.filter(pk=query.pk, replied_at=None)
    if not waiting.update(reply=reply, replied_by=by, replied_at=timezone.now()):
        raise Refused("This query has been answered already.")
    script = query.script
    summary = f"Replied to a query on part {query.part} of {script.version.title}"
    course = script.assignment.course if script.assignment else None
    record(by, "query.answered", summary, course=course, student=script.student, query=query.pk)
