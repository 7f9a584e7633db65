from collections.abc import Collection, Iterable, Sequence
from string import ascii_lowercase
from typing import Any

from django.conf import settings
from django.db import models
from django.utils import timezone

import problems
from assess.core.immutable import Immutable


class Question(models.Model):
    """The name under which versions are kept. It has no `current` version until one is published."""

    slug = models.SlugField(max_length=100, unique=True)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="questions")
    from_bank = models.BooleanField(default=False)
    open_for_practice = models.BooleanField(default=False)
    current = models.ForeignKey("Version", models.SET_NULL, null=True, related_name="+")

    def __str__(self) -> str:
        return self.slug


class Version(Immutable):
    """A published question file. Its title, topic, tags and parts are copied out so that lists need not parse it."""

    question = models.ForeignKey(Question, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    source = models.TextField()
    title = models.TextField()
    topic = models.TextField(blank=True)
    tags = models.JSONField(default=list)
    # [name, marks] pairs, since PostgreSQL does not keep the order of an object's keys.
    parts = models.JSONField()
    optional_parts = models.JSONField(default=list)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    note = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["question", "number"], name="one_version_per_number")]

    def __str__(self) -> str:
        return f"{self.title}, version {self.number}"

    @property
    def part_marks(self) -> dict[str, float]:
        return dict(self.parts)

    def part_marks_with(self, included: Collection[str]) -> dict[str, float]:
        return marks_of_parts(self.parts, self.optional_parts, included)

    def marks_with(self, included: Collection[str]) -> float:
        return round(sum(self.part_marks_with(included).values()), 6)

    @property
    def part_labels(self) -> dict[str, str]:
        """As the paper prints them. A part keeps its letter whichever optional parts are included."""
        return {
            name: letter
            for (name, _), letter in zip([*self.parts, *self.optional_parts], ascii_lowercase, strict=False)
        }

    @property
    def marks(self) -> float:
        return round(sum(self.part_marks.values()), 6)

    def parsed(self, included: Iterable[str] = ()) -> problems.Question:
        """An included part that this version lacks is passed over, as it is in `part_marks_with`."""
        question = problems.parse_question(self.source)
        return question.including(question.optional_parts.keys() & included)


class Variant(Immutable):
    """One set of numbers, with the reference answers that its version gives."""

    version = models.ForeignKey(Version, models.CASCADE, related_name="variants")
    label = models.CharField(max_length=20)
    values = models.JSONField()
    answers = models.JSONField()
    # Equal for equal numbers: a question with few variants repeats them under new labels.
    fingerprint = models.CharField(max_length=64)
    # Set on an exam's variant if its question has too few to avoid the answers of a practice one.
    shown_in_practice = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "label"], name="one_variant_per_label")]

    def __str__(self) -> str:
        return f"variant {self.label}"

    def worked_by(self, version: Version, included: Iterable[str] = ()) -> problems.Variant:
        """These numbers in the working of `version`, which after a regrade is not the one that drew them."""
        return version.parsed(included).restore(engine_label(self.label), self.values)


class SetPaper(models.Model):
    """A variant's typeset paper, with every optional part. Only a cache: a missing one is set again."""

    variant = models.ForeignKey(Variant, models.CASCADE, related_name="+")
    version = models.ForeignKey(Version, models.CASCADE, related_name="+")
    content = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["variant", "version"], name="one_paper_per_variant")]

    def __str__(self) -> str:
        return f"paper of variant {self.variant_id}"


class StoredPicture(models.Model):
    """A cleaned picture. A question file names it by its digest, so every draft, version and copy can share it."""

    digest = models.CharField(max_length=64, unique=True)
    content = models.BinaryField()
    media_type = models.CharField(max_length=20)
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()
    uploaded_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"picture {self.digest}"


def marks_of_parts(parts: Sequence[Any], optional: Sequence[Any], included: Collection[str]) -> dict[str, float]:
    """From a version's `parts` and `optional_parts`, for queries that fetch only those."""
    return dict(parts) | {name: marks for name, marks in optional if name in included}


def engine_label(label: str) -> str | int:
    return int(label) if label.isdigit() else label
