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
    """A published question file. The title, topic and parts are copied out so that lists need not parse it."""

    question = models.ForeignKey(Question, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    source = models.TextField()
    title = models.TextField()
    topic = models.TextField(blank=True)
    # [name, marks] pairs, since PostgreSQL does not keep the order of an object's keys.
    parts = models.JSONField()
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

    @property
    def marks(self) -> float:
        return round(sum(self.part_marks.values()), 6)

    def parsed(self) -> problems.Question:
        return problems.parse_question(self.source)


class Variant(Immutable):
    """One set of numbers, with the reference answers that its version gives."""

    version = models.ForeignKey(Version, models.CASCADE, related_name="variants")
    label = models.CharField(max_length=20)
    values = models.JSONField()
    answers = models.JSONField()
    # Equal for equal numbers: a question with few variants repeats them under new labels.
    fingerprint = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "label"], name="one_variant_per_label")]

    def __str__(self) -> str:
        return f"variant {self.label}"

    def worked_by(self, version: Version) -> problems.Variant:
        """These numbers in the working of `version`, which after a regrade is not the one that drew them."""
        return version.parsed().restore(engine_label(self.label), self.values)


class SetPaper(models.Model):
    """A variant's typeset paper. Only a cache: a missing one is set again."""

    variant = models.ForeignKey(Variant, models.CASCADE, related_name="+")
    version = models.ForeignKey(Version, models.CASCADE, related_name="+")
    content = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["variant", "version"], name="one_paper_per_variant")]

    def __str__(self) -> str:
        return f"paper of variant {self.variant_id}"


def engine_label(label: str) -> str | int:
    return int(label) if label.isdigit() else label
