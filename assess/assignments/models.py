"""What a lecturer sets.

Databases and backups know these tables by the label `attempts`, so their migrations are in that app.
"""

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from assess.courses.models import Course, Membership
from assess.questions.models import Question, Version
from problems.variants.labels import SECOND_SERIES

PERCENTAGE = [MaxValueValidator(100)]
POSITIVE = [MinValueValidator(1), MaxValueValidator(30_000)]


class Kind(models.TextChoices):
    PRACTICE = "practice"
    EXAM = "exam"


class WithoutTrials(models.Manager["Assignment"]):
    def get_queryset(self) -> "models.QuerySet[Assignment]":
        return super().get_queryset().filter(trial_of=None)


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
    # Its share of the course total, beside the other weights.
    weight = models.FloatField(default=0)
    created_at = models.DateTimeField(default=timezone.now)

    max_attempts = models.PositiveSmallIntegerField(null=True, blank=True, validators=POSITIVE)
    hint_cost_percent = models.PositiveSmallIntegerField(default=0, validators=PERCENTAGE)
    late_penalty_percent = models.PositiveSmallIntegerField(default=0, validators=PERCENTAGE)
    new_numbers = models.BooleanField(default=True)
    paper_first = models.BooleanField(default=False)
    # After this, practice takes no more answers, not even late ones.
    closes_at = models.DateTimeField(null=True, blank=True)

    minutes = models.PositiveSmallIntegerField(null=True, blank=True, validators=POSITIVE)
    on_paper = models.BooleanField(default=False)
    released_at = models.DateTimeField(null=True, blank=True)
    pool_draws = models.PositiveSmallIntegerField(default=1, blank=True, validators=POSITIVE)
    leaves_practice_open = models.BooleanField(default=False)

    access_code = models.CharField(max_length=40, blank=True, default="")
    # Each of these two has one entry on a line.
    addresses = models.TextField(blank=True, default="", max_length=10_000)
    config_keys = models.TextField(blank=True, default="", max_length=10_000)
    one_browser = models.BooleanField(default=False)

    # A further sitting is only for the students who have a `ResitPlace` in it.
    resit_of = models.ForeignKey("self", models.RESTRICT, null=True, blank=True, related_name="resits")
    resit_cap_percent = models.PositiveSmallIntegerField(null=True, blank=True, validators=PERCENTAGE)
    # A trial is a member of staff's own copy of an exam. No list of assignments has it.
    trial_of = models.ForeignKey("self", models.CASCADE, null=True, blank=True, related_name="+")

    objects = WithoutTrials()
    with_trials = models.Manager["Assignment"]()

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

    def students(self) -> "models.QuerySet[Membership]":
        """Those for whom it is set."""
        enrolled = self.course.students()
        return enrolled.filter(user__resit_places__assignment=self) if self.resit_of_id else enrolled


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
    # Each student sits only `pool_draws` of the exam's questions that have the same name here.
    pool = models.CharField(max_length=20, blank=True, default="")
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


class ResitPlace(models.Model):
    """A student's place in a further sitting. A deferred sitting is their first, so it has no cap."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="resit_places")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="resit_places")
    deferred = models.BooleanField(default=False)

    class Meta:
        app_label = "attempts"
        constraints = [models.UniqueConstraint(fields=["assignment", "student"], name="one_resit_place_each")]

    def __str__(self) -> str:
        return f"{self.student}: {self.assignment}"


class Announcement(models.Model):
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="announcements")
    text = models.TextField(max_length=2000)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        app_label = "attempts"
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.text


class ClosedQuestion(models.Model):
    """A question that the students of one course may not practise freely."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="closed_questions")
    question = models.ForeignKey(Question, models.CASCADE, related_name="closures")

    class Meta:
        app_label = "attempts"
        constraints = [models.UniqueConstraint(fields=["course", "question"], name="question_closed_once")]

    def __str__(self) -> str:
        return f"{self.question}, closed in {self.course}"
