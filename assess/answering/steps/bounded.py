"""Marks a step in a child process, under the limits that scripts have. The child needs no database."""

from collections.abc import Mapping, Sequence

from django.conf import settings

from assess.marking.bounded import FIRST_TRY_SECONDS, SECOND_TRY_SECONDS
from graders.marking.marks import Mark
from problems import QuestionError, Variant, parse_question
from problems.checking.limits import limited
from problems.stepwise.asking import mark_step


def mark_step_within_limits(
    variant: Variant, step: str, text: str, earlier: Mapping[str, str], decimal_mark: str
) -> Mark:
    """Raises `QuestionError` if a limit is passed."""
    if not settings.LIMIT_MARKING:
        return mark_step(variant, step, text, earlier, decimal_mark)
    question = variant.question
    job = (variant.label, variant.values, list(question.parts), step, text, dict(earlier), decimal_mark)
    try:
        return limited(_mark, question.source, *job, seconds=FIRST_TRY_SECONDS, urgent=True)
    except QuestionError:
        return limited(_mark, question.source, *job, seconds=SECOND_TRY_SECONDS)


def _mark(
    source: str,
    label: str | int,
    values: Mapping[str, str],
    parts: Sequence[str],
    step: str,
    text: str,
    earlier: Mapping[str, str],
    decimal_mark: str,
) -> Mark:
    question = parse_question(source)
    variant = question.including(question.optional_parts.keys() & parts).restore(label, values)
    return mark_step(variant, step, text, earlier, decimal_mark)
