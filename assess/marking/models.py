from django.conf import settings
from django.db import models
from django.utils import timezone

from assess.attempts.models import WORKING, Script

LONGEST_MESSAGE = 4000


class Query(models.Model):
    """A student's question about the mark for one part, and the reply of the staff."""

    script = models.ForeignKey(Script, models.CASCADE, related_name="queries")
    part = models.CharField(max_length=100)
    text = models.TextField(max_length=LONGEST_MESSAGE)
    created_at = models.DateTimeField(default=timezone.now)
    reply = models.TextField(blank=True, max_length=LONGEST_MESSAGE)
    replied_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    replied_at = models.DateTimeField(null=True)

    class Meta:
        verbose_name_plural = "queries"
        constraints = [
            models.UniqueConstraint(
                fields=["script", "part"], condition=models.Q(replied_at=None), name="one_open_query_per_part"
            )
        ]

    def __str__(self) -> str:
        return f"query of {self.part} in script {self.script_id}"

    @property
    def part_label(self) -> str:
        return part_label(self.script, self.part)


def part_label(script: Script, part: str) -> str:
    """As the paper prints it, "(b)"; by its name alone if a correction to the question has removed it."""
    if part == WORKING:
        return "Working"
    labels = script.version.part_labels
    return f"({labels[part]})" if part in labels else part
