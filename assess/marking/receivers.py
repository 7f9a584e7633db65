from typing import Any

from django.dispatch import receiver

from assess.attempts.models import Submission
from assess.attempts.submissions import submitted
from assess.core.background import enqueue
from assess.marking.automatic import mark_submission


@receiver(submitted)
def mark_soon(submission: Submission, **kwargs: Any) -> None:
    enqueue(mark_submission, submission.pk)
