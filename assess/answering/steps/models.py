from django.db import models
from django.utils import timezone

from assess.attempts.models import Script


class OpenedStep(models.Model):
    """A step of the working that a student has been asked or shown. Its cost is kept with the script's hints."""

    script = models.ForeignKey(Script, models.CASCADE, related_name="opened_steps")
    step = models.TextField()
    # The part for which it was opened. It may lead to others too.
    part = models.CharField(max_length=100)
    spent_an_attempt = models.BooleanField(default=False)
    shown = models.BooleanField(default=False)
    # What was last typed for it and, as in a marking's `parts`, the mark of the last answer that could be read.
    text = models.TextField(blank=True)
    mark = models.JSONField(default=dict)
    # The script's, when it was marked. A regrade leaves the mark out of date.
    generation = models.PositiveIntegerField(default=0)
    tries = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["script", "step"], name="each_step_opened_once")]

    def __str__(self) -> str:
        return f"step {self.step} of script {self.script_id}"
