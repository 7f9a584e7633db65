"""Turns question files into versions."""

from typing import Any

from django.db import transaction
from django.dispatch import Signal

import problems
from assess.accounts.models import User
from assess.audit.log import record
from assess.core.parallel import in_parallel
from assess.questions.describing import describe, fields_of
from assess.questions.models import Question, Version
from problems.files import BANK_FOLDER, bank_files, read_source

# Sent with `version` and the one that it `replaces`, inside the transaction that publishes it.
version_published = Signal()


def publish(question: Question, source: str, author: User | None = None, note: str = "") -> Version:
    """Make `source` the question's current version, unless it is already. Raises `QuestionError`."""
    return _publish(question, describe(source), author, note)


def _publish(question: Question, fields: dict[str, Any], author: User | None = None, note: str = "") -> Version:
    with transaction.atomic():
        current = Question.objects.select_for_update(no_key=True).get(pk=question.pk).current
        if current is not None and current.source == fields["source"]:
            question.current = current
            return current
        version = question.current = _add_version(question, fields, author, note)
        question.save(update_fields=["current"])
        record(author, "question.published", f"Published {version}", reason=note, version=version.pk)
        version_published.send(Version, version=version, replaces=current)
    return version


def add_version(question: Question, parsed: problems.Question, author: User | None, note: str) -> Version:
    """A version that is not yet the current one. Call this in a transaction that holds the question's lock."""
    return _add_version(question, fields_of(parsed), author, note)


def _add_version(question: Question, fields: dict[str, Any], author: User | None, note: str) -> Version:
    number = question.versions.count() + 1
    return Version.objects.create(question=question, number=number, author=author, note=note, **fields)


def load_bank() -> list[Question]:
    found = [_bank_question(slug) for slug in bank_files()]
    stale = [(question, source) for question, source in found if source is not None]
    described = list(in_parallel(describe, [source for _, source in stale], "Loading the bank", "questions"))
    for (question, _), fields in zip(stale, described, strict=True):
        _publish(question, fields)
    return [question for question, _ in found]


def load_bank_question(slug: str) -> Question:
    """Bring in a shipped question, or its newer text. One that a lecturer has written or edited is left alone."""
    question, source = _bank_question(slug)
    if source is not None:
        publish(question, source)
    return question


def _bank_question(slug: str) -> tuple[Question, str | None]:
    """With its shipped text, if that is to be published."""
    question, _ = Question.objects.get_or_create(slug=slug, defaults={"from_bank": True, "open_for_practice": True})
    current, source = question.current, read_source(BANK_FOLDER / f"{slug}.yaml")
    is_stale = question.from_bank and (current is None or (current.author_id is None and current.source != source))
    return question, source if is_stale else None
