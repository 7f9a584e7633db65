"""Marks a script in a child process, under limits of time and memory. The child imports this, and needs no database."""

from collections.abc import Mapping, Sequence

from django.conf import settings

from problems import MarkedScript, Variant, parse_question
from problems.checking.limits import limited

# Of processor time. Other students wait behind a first try, and nobody behind a second.
FIRST_TRY_SECONDS = 4
SECOND_TRY_SECONDS = 15


def mark_within_limits(
    variant: Variant, answers: Mapping[str, str], decimal_mark: str, working: Sequence[str], *, first_try: bool = False
) -> MarkedScript:
    """Raises `QuestionError` if a limit is passed."""
    if not settings.LIMIT_MARKING:
        return variant.mark(answers, decimal_mark, working)
    question = variant.question
    issued = (variant.label, dict(variant.values), list(question.parts))
    typed = (dict(answers), decimal_mark, list(working))
    seconds = FIRST_TRY_SECONDS if first_try else SECOND_TRY_SECONDS
    return limited(_mark, question.source, *issued, *typed, seconds=seconds, urgent=first_try)


def _mark(
    source: str,
    label: str | int,
    values: Mapping[str, str],
    parts: Sequence[str],
    answers: Mapping[str, str],
    decimal_mark: str,
    working: Sequence[str],
) -> MarkedScript:
    question = parse_question(source)
    asked = question.including(question.optional_parts.keys() & parts)
    return asked.restore(label, values).mark(answers, decimal_mark, working)
