"""The app's periodic work. Importing this registers all of its tasks."""

from datetime import timedelta

from django.utils import timezone

from assess.core.background import enqueue
from assess.core.celery import app
from assess.integrations.lti.class_lists import fetch_class_list, schedule_class_lists
from assess.integrations.lti.keys import withdraw_old_keys
from assess.integrations.lti.models import Column, Context, Handshake, Launch
from assess.integrations.lti.passback import owe_missing_marks, ready_scores, send_marks
from assess.integrations.lti.read_back import read_column

CHECK_EVERY = timedelta(hours=1)
CHECKS_PER_SWEEP = 3


@app.task(name="assess.lti.tasks.sweep")
def sweep() -> None:
    """Find retries that are due and work whose nudge was lost, and check a few columns against the marks."""
    now = timezone.now()
    Handshake.objects.filter(expires_at__lte=now).delete()
    Launch.objects.filter(expires_at__lte=now).delete()
    withdraw_old_keys()
    for column_id in set(ready_scores().values_list("column", flat=True)):
        enqueue(send_marks, column_id)
    schedule_class_lists()
    for context_id in Context.objects.filter(fetch_due_at__lte=timezone.now()).values_list("pk", flat=True):
        enqueue(fetch_class_list, context_id)
    unchecked = Column.objects.filter(checked_at__lte=now - CHECK_EVERY, context__platform__is_active=True)
    for column in unchecked.order_by("checked_at")[:CHECKS_PER_SWEEP]:
        owe_missing_marks(column)
    for column_id in Column.objects.filter(read_due_at__lte=timezone.now()).values_list("pk", flat=True):
        enqueue(read_column, column_id)
