import logging
from smtplib import SMTPRecipientsRefused

from django.core.mail import get_connection
from django.utils import timezone

from assess.accounts.mail import password_mail
from assess.core.background import enqueue
from assess.core.celery import app
from assess.courses.invitations import to_mail
from assess.courses.models import Course, Membership

MAILS_PER_TASK = 50

log = logging.getLogger(__name__)


@app.task
def mail_invitations(course_id: int, origin: str, after: int = 0) -> None:
    """An invitation that is not sent stays unsent on the People page, from where it can be tried again."""
    course = Course.objects.get(pk=course_id)
    batch = list(to_mail(course).filter(invited_at=None, pk__gt=after).order_by("pk")[:MAILS_PER_TASK])
    if not batch:
        return
    with get_connection() as connection:
        for place in batch:
            try:
                connection.send_messages([password_mail(place.user, origin, str(course))])
            except (SMTPRecipientsRefused, ValueError):
                log.warning("The mail server refused the address of account %s", place.user_id)
            else:
                Membership.objects.filter(pk=place.pk).update(invited_at=timezone.now())
    enqueue(mail_invitations, course_id, origin, batch[-1].pk)
