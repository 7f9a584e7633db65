"""A student's attempt at an assignment has scripts, whose submissions get markings."""

import secrets

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

import problems
from assess.assignments.models import Assignment, Item
from assess.core.immutable import Immutable
from assess.questions.models import Variant, Version
from graders.marking.marks import RULES

# Entries keep the pad for working as one more box, under a name that no part can have.
WORKING = "(working)"


def todays_rules() -> int:
    return RULES


def new_page_key() -> str:
    return secrets.token_hex(16)


class Attempt(models.Model):
    """A student's work on an assignment. A paper that has only been printed has not started."""

    assignment = models.ForeignKey(Assignment, models.RESTRICT, related_name="attempts")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="attempts")
    seat = models.PositiveIntegerField()
    started_at = models.DateTimeField(null=True)
    ends_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True)
    # The ids of the items in pools that this student did not draw.
    left_out = models.JSONField(default=list)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assignment", "student"], name="one_attempt_each"),
            models.UniqueConstraint(fields=["assignment", "seat"], name="one_attempt_per_seat"),
        ]
        indexes = [models.Index(fields=["ends_at"], condition=models.Q(closed_at=None), name="open_attempts")]

    def __str__(self) -> str:
        return f"{self.student}: {self.assignment}"

    @property
    def is_running(self) -> bool:
        in_time = self.ends_at is None or timezone.now() < self.ends_at
        return self.started_at is not None and self.closed_at is None and in_time

    @property
    def seconds_left(self) -> float | None:
        if self.ends_at is None:
            return None
        return max(0.0, (self.ends_at - timezone.now()).total_seconds()) if self.closed_at is None else 0.0

    @property
    def timed_out(self) -> bool:
        return self.closed_at is not None and self.closed_at == self.ends_at

    @property
    def shows_marks(self) -> bool:
        """Somebody who sits an exam after its release sees nothing until they have finished."""
        return self.assignment.shows_marks and (not self.assignment.is_exam or self.closed_at is not None)


class Browser(models.Model):
    """One in which an exam has been opened. The one that was admitted last is the one in use."""

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="browsers")
    # Of its cookie.
    digest = models.CharField(max_length=64)
    address = models.CharField(max_length=45, blank=True)
    agent = models.CharField(max_length=200, blank=True)
    # The Config Key that it has shown itself to have.
    config_key = models.CharField(max_length=64, blank=True)
    admitted_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["admitted_at", "pk"]

    def __str__(self) -> str:
        return f"browser at {self.address}"


class Script(models.Model):
    """One student's work on one set of numbers. Free practice has no attempt and no item."""

    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="scripts")
    attempt = models.ForeignKey(Attempt, models.CASCADE, null=True, related_name="scripts")
    item = models.ForeignKey(Item, models.RESTRICT, null=True, related_name="scripts")
    variant = models.ForeignKey(Variant, models.PROTECT, related_name="scripts")
    # The version that marks it. Each regrade moves this on and starts a new generation of markings.
    version = models.ForeignKey(Version, models.PROTECT, related_name="scripts")
    generation = models.PositiveIntegerField(default=0)
    # The optional parts that its item asked when it was issued.
    optional_parts = models.JSONField(default=list)
    # Hints opened, by part; "" is the question as a whole.
    hints = models.JSONField(default=dict)
    solution_seen_at = models.DateTimeField(null=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.student}: {self.version.title}"

    def get_absolute_url(self) -> str:
        return reverse("attempts:script", args=[self.pk])

    @property
    def assignment(self) -> Assignment | None:
        return self.attempt.assignment if self.attempt else None

    @property
    def is_exam(self) -> bool:
        return self.assignment is not None and self.assignment.is_exam

    @property
    def decimal_mark(self) -> str:
        return self.assignment.course.decimal_mark if self.assignment else "."

    @property
    def has_calculator(self) -> bool:
        return self.assignment is None or self.assignment.calculator

    @property
    def part_marks(self) -> dict[str, float]:
        return self.version.part_marks_with(self.optional_parts)

    @property
    def out_of(self) -> float:
        return self.version.marks_with(self.optional_parts)

    @property
    def as_set(self) -> tuple[Variant, Version, list[str]]:
        """What decides its paper."""
        return self.variant, self.version, self.optional_parts

    def worked(self, version: Version | None = None) -> problems.Variant:
        """By its own version, or by one that may regrade it."""
        return self.variant.worked_by(version or self.version, self.optional_parts)


class Entry(Immutable):
    """What an answer box held at one moment. The newest saved entry is what it holds now."""

    class Status(models.TextChoices):
        SAVED = "saved"
        STALE = "stale", "From a tab that was out of date"
        LATE = "late", "Arrived after the end"

    script = models.ForeignKey(Script, models.CASCADE, related_name="entries")
    part = models.CharField(max_length=100)
    text = models.TextField(blank=True)
    status = models.CharField(max_length=5, choices=Status, default=Status.SAVED)
    # The tab that typed it, and that tab's count of its own edits.
    writer = models.CharField(max_length=40, blank=True)
    sequence = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name_plural = "entries"

    def __str__(self) -> str:
        return f"{self.part}: {self.text}"


class Page(models.Model):
    """One page of handwriting. Its key says nothing of whose it is, and the name of its file is not kept."""

    script = models.ForeignKey(Script, models.CASCADE, related_name="pages")
    part = models.CharField(max_length=100)
    key = models.CharField(max_length=32, unique=True, default=new_page_key)
    jpeg = models.BinaryField()
    checksum = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"page {self.key}"


class Submission(Immutable):
    """The whole script as it stood when it was sent for marking."""

    script = models.ForeignKey(Script, models.CASCADE, related_name="submissions")
    number = models.PositiveIntegerField()
    answers = models.JSONField()
    working = models.TextField(blank=True, default="")
    # Practice only. For each part: its `reading`, the digest of any `working` on which it is marked, and `at` what
    # time and after how many `hints` the two were first sent together.
    origins = models.JSONField(default=dict)
    decimal_mark = models.CharField(max_length=1, default=".")
    # False once the student has seen the solution for these numbers.
    counts = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["script", "number"], name="one_submission_per_number")]

    def __str__(self) -> str:
        return f"submission {self.number} of script {self.script_id}"


class Pending(models.Model):
    """Exists from the commit of a submission to the commit of its marking."""

    submission = models.OneToOneField(Submission, models.CASCADE, primary_key=True, related_name="pending")
    retry_at = models.DateTimeField(db_index=True)
    failures = models.PositiveIntegerField(default=0)
    # Retries that were begun and never ended, as when marking kills its worker.
    unfinished = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"submission {self.pk}, pending"


class Marking(Immutable):
    """`parts` and `working` are read and written through `assess.marking.stored`."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="markings")
    generation = models.PositiveIntegerField()
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    # Which release's marking rules made it.
    rules = models.PositiveSmallIntegerField(default=todays_rules)
    parts = models.JSONField()
    working = models.JSONField(default=list)
    comment = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["submission", "generation"], name="marked_once_per_generation")]

    def __str__(self) -> str:
        return f"marking of submission {self.submission_id}"


class Override(Immutable):
    """A marker's word on one part. The newest stands; one with neither marks nor comment withdraws the others."""

    script = models.ForeignKey(Script, models.CASCADE, related_name="overrides")
    part = models.CharField(max_length=100)
    marks = models.FloatField(null=True)
    comment = models.TextField(blank=True)
    reason = models.TextField()
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"override of {self.part} in script {self.script_id}"


class LineOverride(Immutable):
    """A marker's word on one line of working, counted from 1. The newest stands; one with no status withdraws it."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="line_overrides")
    line = models.PositiveSmallIntegerField()
    status = models.CharField(max_length=10, blank=True)
    comment = models.TextField(blank=True)
    reason = models.TextField()
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"override of line {self.line} in submission {self.submission_id}"
