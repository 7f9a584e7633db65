from django.conf import settings
from django.db import models
from django.utils import timezone

from assess.assignments.models import Assignment, Item
from assess.attempts.models import WORKING, Script
from assess.attempts.written import PAGES
from assess.core.immutable import Immutable
from assess.questions.models import Version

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


class WrittenMark(Immutable):
    """One person's marking of one written answer: the rubric items that they ticked.

    What it is worth is worked out whenever it is read, so a change to the rubric reaches it. The newest that is
    `FIRST` or `AGREED` stands.
    """

    class Role(models.TextChoices):
        FIRST = "first"
        SECOND = "second"
        AGREED = "agreed"
        OWN = "own", "By the student"

    script = models.ForeignKey(Script, models.CASCADE, related_name="written_marks")
    part = models.CharField(max_length=100)
    # Of the answer that was marked: see `wording_of`.
    wording = models.CharField(max_length=32)
    role = models.CharField(max_length=6, choices=Role)
    # The version whose rubric the marker saw.
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    ticks = models.JSONField(default=list)
    adjustment = models.FloatField(default=0)
    comment = models.TextField(blank=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"mark for {self.part} in script {self.script_id}"


class RubricChange(Immutable):
    """One item of a rubric, as staff have changed, added or removed it for one assignment. The newest stands."""

    item = models.ForeignKey(Item, models.CASCADE, related_name="rubric_changes")
    part = models.CharField(max_length=100)
    point = models.CharField(max_length=60)
    words = models.TextField()
    marks = models.FloatField()
    removed = models.BooleanField(default=False)
    # The words and marks that the question file had. If a correction changes those, the file has the last word.
    replaces = models.JSONField(default=list)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"change to {self.point} in the rubric of {self.part}"


class SampledAnswer(models.Model):
    """A written answer that has been drawn for second marking."""

    script = models.ForeignKey(Script, models.CASCADE, related_name="sampled_answers")
    part = models.CharField(max_length=100)
    wording = models.CharField(max_length=32)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["script", "part", "wording"], name="answer_sampled_once")]

    def __str__(self) -> str:
        return f"{self.part} in script {self.script_id}, for second marking"


class Anonymity(models.Model):
    """A lecturer's choice of whether written answers are marked without names."""

    assignment = models.OneToOneField(Assignment, models.CASCADE, related_name="+")
    wanted = models.BooleanField()

    class Meta:
        verbose_name_plural = "choices of anonymity"

    def __str__(self) -> str:
        return f"anonymity of {self.assignment}"


def part_label(script: Script, part: str) -> str:
    """As the paper prints it, "(b)"; by its name alone if a correction to the question has removed it."""
    if part == WORKING:
        return "Working"
    part = part.removeprefix(PAGES)
    labels = script.version.part_labels
    return f"({labels[part]})" if part in labels else part
