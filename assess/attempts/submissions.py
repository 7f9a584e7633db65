"""Stores a script as it stands, to be marked."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from django.dispatch import Signal
from django.utils import timezone

from assess.attempts.models import WORKING, Pending, Script, Submission
from assess.attempts.working import tidy
from assess.attempts.written import whole_answers
from assess.core.immutable import insert

# How long a submission may wait before the sweep supposes that its nudge was lost.
PATIENCE = timedelta(seconds=15)
SCRIPT_RELATIONS = ("variant", "version", "attempt__assignment__course")


# Sent with `submissions`, inside the transaction that stores them.
submitted = Signal()


def submit(
    script: Script, answers: Mapping[str, str], origins: Mapping[str, Any] | None = None, working: str = ""
) -> Submission:
    """Call this in a transaction that holds the student's lock."""
    submission = _following(last_submission(script), script, answers, working, origins)
    _store([submission])
    return submission


def submit_if_changed(script: Script, texts: Mapping[str, str]) -> Submission | None:
    return next(iter(submit_changed({script: texts})), None)


def submit_changed(boxes: Mapping[Script, Mapping[str, str]]) -> list[Submission]:
    """`boxes` has what each script's boxes hold, the pad among them. Hold the students' locks."""
    latest = {sent.script_id: sent for sent in Submission.objects.filter(script__in=boxes).order_by("number")}
    new = []
    for script, texts in boxes.items():
        answers = {part: text for part, text in whole_answers(texts).items() if part != WORKING and text.strip()}
        working, last = tidy(texts.get(WORKING, "")), latest.get(script.pk)
        if (answers, working) != ((last.answers, last.working) if last else ({}, "")):
            new.append(_following(last, script, answers, working))
    _store(new)
    return new


def last_submission(script: Script) -> Submission | None:
    return script.submissions.order_by("number").last()


def awaits_marking(script: Script) -> bool:
    """Not counting answers that a fault has held up."""
    return Pending.objects.filter(submission__script=script, failures=0).exists()


def _following(
    last: Submission | None,
    script: Script,
    answers: Mapping[str, str],
    working: str,
    origins: Mapping[str, Any] | None = None,
) -> Submission:
    return Submission(
        script=script,
        number=last.number + 1 if last else 1,
        answers=dict(answers),
        working=working,
        origins=dict(origins or {}),
        decimal_mark=script.decimal_mark,
        counts=script.is_exam or script.solution_seen_at is None,
    )


def _store(submissions: Sequence[Submission]) -> None:
    """An exam's scripts get no nudge of their own: they are due at once, and are marked as a backlog."""
    insert(submissions)
    now = timezone.now()
    Pending.objects.bulk_create(
        Pending(submission=sent, retry_at=now if sent.script.is_exam else now + PATIENCE) for sent in submissions
    )
    submitted.send(None, submissions=submissions)
