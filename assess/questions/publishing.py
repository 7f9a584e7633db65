"""Turns question files into versions."""

from django.db import transaction
from django.dispatch import Signal

import problems
from assess.accounts.models import User
from assess.audit.log import record
from assess.questions.models import Question, Version
from problems.files import BANK_FOLDER, read_source

# Sent with `version` and the one that it `replaces`, inside the transaction that publishes it.
version_published = Signal()


def publish(question: Question, source: str, author: User | None = None, note: str = "") -> Version:
    """Make `source` the question's current version, unless it is already. Raises `QuestionError`."""
    parsed = problems.parse_question(source)
    with transaction.atomic():
        current = Question.objects.select_for_update(no_key=True).get(pk=question.pk).current
        if current is not None and current.source == source:
            question.current = current
            return current
        version = question.current = add_version(question, parsed, author, note)
        question.save(update_fields=["current"])
        record(author, "question.published", f"Published {version}", reason=note, version=version.pk)
        version_published.send(Version, version=version, replaces=current)
    return version


def add_version(question: Question, parsed: problems.Question, author: User | None, note: str) -> Version:
    """A version that is not yet the current one. Call this in a transaction that holds the question's lock."""
    return Version.objects.create(
        question=question,
        number=question.versions.count() + 1,
        source=parsed.source,
        title=parsed.title,
        topic=parsed.topic,
        tags=list(dict.fromkeys(" ".join(tag.lower().split()) for tag in parsed.keys.tags)),
        parts=[[name, part.marks] for name, part in parsed.parts.items()],
        optional_parts=[[name, part.marks] for name, part in parsed.optional_parts.items()],
        author=author,
        note=note,
    )


def load_bank() -> list[Question]:
    return [load_bank_question(slug) for slug in problems.bank()]


def load_bank_question(slug: str) -> Question:
    """Bring in a shipped question, or its newer text. One that a lecturer has written or edited is left alone."""
    question, _ = Question.objects.get_or_create(slug=slug, defaults={"from_bank": True, "open_for_practice": True})
    current, source = question.current, read_source(BANK_FOLDER / f"{slug}.yaml")
    if question.from_bank and (current is None or (current.author_id is None and current.source != source)):
        publish(question, source)
    return question
