import re
from contextlib import suppress

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from assess.assignments.models import Item
from assess.courses.models import Course
from assess.questions.models import Question, Version
from problems.errors import QuestionError
from problems.format.splicing import value_at
from problems.format.yaml_text import read_yaml


def top_level(key: str, source: str) -> str:
    """The value of a key such as `title`, read by itself, since the rest of a draft may not parse."""
    if not (found := re.search(rf"^{key}:(.*)(\n .*){{0,4}}", source, re.MULTILINE)):
        return ""
    with suppress(QuestionError):
        if isinstance(value := value_at(read_yaml(found[0][:1000]).content, (key,)), str):
            return value.strip().encode(errors="replace").decode().replace("\0", "")[:200]
    return found[1].partition(" #")[0].strip(" \t'\"")[:200]


class Draft(models.Model):
    """The text being worked on: of a `question`, of a correction to one `item`, or of a question not yet published."""

    question = models.OneToOneField(Question, models.CASCADE, null=True, related_name="draft")
    item = models.OneToOneField(Item, models.SET_NULL, null=True, related_name="draft")
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    base = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")
    source = models.TextField()
    revision = models.PositiveIntegerField(default=1)
    # The tab that saved it last, and that tab's count of its own edits.
    writer = models.CharField(max_length=40, blank=True)
    sequence = models.PositiveIntegerField(default=0)
    saved_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    saved_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return top_level("title", self.source) or "Untitled"

    def get_absolute_url(self) -> str:
        return reverse("authoring:edit", args=[self.pk])

    @property
    def has_changes(self) -> bool:
        return self.base is None or self.source != self.base.source


class SetAside(models.Model):
    """A text that would otherwise have been lost: one side of a conflict, or a draft that was replaced."""

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="set_aside")
    source = models.TextField()
    writer = models.CharField(max_length=40, blank=True)
    sequence = models.PositiveIntegerField(default=0)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    saved_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"text set aside from draft {self.draft_id}"


class Correction(models.Model):
    """Marks a version as one course's own. It never becomes the question's current version."""

    version = models.OneToOneField(Version, models.CASCADE, related_name="correction")
    course = models.ForeignKey(Course, models.CASCADE, related_name="+")
    item = models.ForeignKey(Item, models.SET_NULL, null=True, related_name="corrections")

    def __str__(self) -> str:
        return f"{self.version}, for {self.course}"


class Publication(models.Model):
    """A request to check a text and make it a version, and how far a worker has got with it."""

    class State(models.TextChoices):
        WAITING = "waiting"
        WORKING = "working"
        PUBLISHED = "published"
        REFUSED = "refused"

    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    draft = models.ForeignKey(Draft, models.SET_NULL, null=True, related_name="publications")
    source = models.TextField()
    note = models.TextField(blank=True)
    # The version that the author meant to follow. None for a new question.
    replaces = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")
    # The item to regrade afterwards, and whether the version is for its course alone.
    item = models.ForeignKey(Item, models.CASCADE, null=True, related_name="+")
    course_only = models.BooleanField(default=False)
    open_for_practice = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)

    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    tries = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(default=timezone.now)
    variants_built = models.PositiveSmallIntegerField(default=0)
    # [line, message] pairs.
    problems = models.JSONField(default=list)
    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return top_level("title", self.source) or "Untitled"

    def get_absolute_url(self) -> str:
        return reverse("authoring:publication", args=[self.pk])

    @property
    def is_working(self) -> bool:
        return self.state in (self.State.WAITING, self.State.WORKING)
