"""Only caches, which spare a page from reading question files. They hold nothing about any student."""

from django.db import models

from assess.questions.models import Variant, Version


class Outline(models.Model):
    """What mastery needs to know of a question file."""

    version = models.OneToOneField(Version, models.CASCADE, primary_key=True, related_name="+")
    # The titles of its listed mistakes, by id.
    mistakes = models.JSONField()
    written_parts = models.JSONField()
    # How many sets of numbers it could draw, if few. Otherwise None.
    draws = models.PositiveSmallIntegerField(null=True)

    def __str__(self) -> str:
        return f"outline of version {self.pk}"


class Showing(models.Model):
    """The parts of one variant whose answers a mistake would change."""

    variant = models.ForeignKey(Variant, models.CASCADE, related_name="+")
    version = models.ForeignKey(Version, models.CASCADE, related_name="+")
    mistake = models.TextField()
    parts = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["variant", "version", "mistake"], name="one_showing_each")]

    def __str__(self) -> str:
        return f"{self.mistake} in variant {self.variant_id}"
