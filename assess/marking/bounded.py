"""Marks a script in a child process, under limits of time and memory. The child imports this, and needs no database."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from django.conf import settings

from assess.attempts.legibility import is_readable
from problems import MarkedScript, Variant, parse_question
from problems.checking.limits import limited
from problems.variants.variant import build_variant

# Of processor time. Other students wait behind a first try, and nobody behind a second.
FIRST_TRY_SECONDS = 4
SECOND_TRY_SECONDS = 15

T = TypeVar("T")


@dataclass(frozen=True)
class Issued:
    """A variant as it is stored, so that only the child need work the question."""

    source: str
    label: str | int
    values: Mapping[str, str]
    included: Collection[str]

    def worked(self) -> Variant:
        question = parse_question(self.source)
        asked = question.including(question.optional_parts.keys() & self.included)
        # Not `restore`, which would keep in memory a variant that is not wanted again.
        return build_variant(asked, self.label, self.values)


def mark_within_limits(
    issued: Issued, answers: Mapping[str, str], decimal_mark: str, working: Sequence[str], *, first_try: bool = False
) -> MarkedScript:
    """Raises `QuestionError` if a limit is passed."""
    return _within_limits(_mark, issued, first_try, dict(answers), decimal_mark, list(working))


def mark_and_find_unreadable(
    issued: Issued, answers: Mapping[str, str], decimal_mark: str, working: Sequence[str], *, first_try: bool = False
) -> tuple[MarkedScript, list[str]]:
    """As `mark_within_limits`, with the parts whose answers the student's page said could not be read."""
    return _within_limits(_mark_and_read, issued, first_try, dict(answers), decimal_mark, list(working))


def _within_limits(work: Callable[..., T], issued: Issued, first_try: bool, *typed: Any) -> T:
    if not settings.LIMIT_MARKING:
        return work(issued.source, issued, *typed)
    seconds = FIRST_TRY_SECONDS if first_try else SECOND_TRY_SECONDS
    return limited(work, issued.source, issued, *typed, seconds=seconds, urgent=first_try)


def _mark(_: str, issued: Issued, answers: Mapping[str, str], decimal_mark: str, lines: Sequence[str]) -> MarkedScript:
    return issued.worked().mark(answers, decimal_mark, lines)


def _mark_and_read(
    _: str, issued: Issued, answers: Mapping[str, str], decimal_mark: str, lines: Sequence[str]
) -> tuple[MarkedScript, list[str]]:
    variant = issued.worked()
    found = [
        part for part, text in answers.items() if text.strip() and not is_readable(variant, part, text, decimal_mark)
    ]
    return variant.mark(answers, decimal_mark, lines), found
