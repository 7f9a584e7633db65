"""What a lecturer sets.

Databases and backups know these tables by the label `attempts`, so their migrations are in that app.
"""

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from assess.courses.models import Course
from assess.questions.models import Question, Version
from problems.variants.labels import SECOND_SERIES

PERCENTAGE = [MaxValueValidator(100)]
POSITIVE = [MinValueValidator(1), MaxValueValidator(30_000)]


class Kind(models.TextChoices):
    PRACTICE = "practice"
    EXAM = "exam"


class Assignment(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    kind = models.CharField(max_length=10, choices=Kind)
    title = models.CharField(max_length=200)
    instructions = models.TextField(blank=True, max_length=10_000)
    published = models.BooleanField(default=False)
    opens_at = models.DateTimeField(null=True, blank=True)
    # Practice is late after this; an exam's window closes.
    due_at = models.DateTimeField(null=True, blank=True)
    best_of = models.PositiveSmallIntegerField(null=True, blank=True, validators=POSITIVE)
    # Whether the pad works out a line that ends in "=".
    calculator = models.BooleanField(default=True)
    created_at = models.DateTimeField(default=timezone.now)

    max_attempts = models.PositiveSmallIntegerField(null=True, blank=True, validators=POSITIVE)
    hint_cost_percent = models.PositiveSmallIntegerField(default=0, validators=PERCENTAGE)
    late_penalty_percent = models.PositiveSmallIntegerField(default=0, validators=PERCENTAGE)
    new_numbers = models.BooleanField(default=True)
    paper_first = models.BooleanField(default=False)

    minutes = models.PositiveSmallIntegerField(null=True, blank=True, validators=POSITIVE)
    on_paper = models.BooleanField(default=False)
    released_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        app_label = "attempts"

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("attempts:assignment", args=[self.course_id, self.pk])

    @property
    def is_exam(self) -> bool:
        return self.kind == Kind.EXAM

    @property
    def has_opened(self) -> bool:
        return self.published and (self.opens_at is None or self.opens_at <= timezone.now())

    @property
    def shows_marks(self) -> bool:
        """Whether students, or their learning platform, may be told anything about their marks."""
        return not self.is_exam or self.released_at is not None


class Item(models.Model):
    """A question's place in an assignment. Once anyone has started, only a regrade changes its `version`."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="items")
    position = models.PositiveSmallIntegerField()
    question = models.ForeignKey(Question, models.PROTECT, related_name="items")
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    # What the question's own marks are scaled to, if they are.
    worth = models.FloatField(null=True, blank=True)
    # The names of the question's optional parts that are asked.
    optional_parts = models.JSONField(default=list)
    # In an exam, seat n gets variant `first_label + n` of the series. It is blank if issuing began with 1, 2, ...
    series = models.CharField(max_length=1, blank=True, default=SECOND_SERIES)
    first_label = models.PositiveIntegerField(default=1)

    class Meta:
        app_label = "attempts"
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["assignment", "question"], name="question_set_once")]

    def __str__(self) -> str:
        return f"{self.position}. {self.version.title}"

    @property
    def out_of(self) -> float:
        return self.own_marks if self.worth is None else self.worth

    @property
    def own_marks(self) -> float:
        """Before any scaling."""
        return self.version.marks_with(self.optional_parts)

    @property
    def part_marks(self) -> dict[str, float]:
        return self.version.part_marks_with(self.optional_parts)

    def exam_label(self, seat: int) -> str:
        return f"{self.series}{self.first_label + seat}"


class Extension(models.Model):
    """One student's later date, or further minutes, for one assignment."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="extensions")
    due_at = models.DateTimeField(null=True, blank=True)
    minutes = models.PositiveSmallIntegerField(default=0)
    reason = models.TextField(blank=True)

    class Meta:
        app_label = "attempts"
        constraints = [models.UniqueConstraint(fields=["assignment", "student"], name="one_extension_each")]

    def __str__(self) -> str:
        return f"Extension for {self.student}"
