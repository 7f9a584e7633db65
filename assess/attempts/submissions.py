"""Stores a script as it stands, to be marked."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.dispatch import Signal
from django.utils import timezone

from assess.attempts.models import WORKING, Pending, Script, Submission
from assess.attempts.working import tidy
from assess.attempts.written import whole_answers

# How long a submission may wait before the sweep supposes that its nudge was lost.
PATIENCE = timedelta(seconds=15)
SCRIPT_RELATIONS = ("variant", "version", "attempt__assignment__course")


# Sent with `submission`, inside the transaction that stores it.
submitted = Signal()


def submit(
    script: Script, answers: Mapping[str, str], origins: Mapping[str, Any] | None = None, working: str = ""
) -> Submission:
    """Call this in a transaction that holds the student's lock."""
    last = last_submission(script)
    submission = Submission.objects.create(
        script=script,
        number=last.number + 1 if last else 1,
        answers=dict(answers),
        working=working,
        origins=dict(origins or {}),
        decimal_mark=script.decimal_mark,
        counts=script.is_exam or script.solution_seen_at is None,
    )
    Pending.objects.create(submission=submission, retry_at=timezone.now() + PATIENCE)
    submitted.send(None, submission=submission)
    return submission


def submit_if_changed(script: Script, texts: Mapping[str, str]) -> Submission | None:
    """`texts` is what each box holds, the pad among them."""
    answers = {part: text for part, text in whole_answers(texts).items() if part != WORKING and text.strip()}
    working, last = tidy(texts.get(WORKING, "")), last_submission(script)
    changed = (answers, working) != ((last.answers, last.working) if last else ({}, ""))
    return submit(script, answers, working=working) if changed else None


def last_submission(script: Script) -> Submission | None:
    return script.submissions.order_by("number").last()


def awaits_marking(script: Script) -> bool:
    """Not counting answers that a fault has held up."""
    return Pending.objects.filter(submission__script=script, failures=0).exists()
