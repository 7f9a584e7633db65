from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from assess.assignments.models import Item
from assess.attempts.models import Script, todays_rules
from assess.questions.models import Version


class Regrade(models.Model):
    class State(models.TextChoices):
        PREVIEWING = "previewing", "Being previewed"
        PREVIEWED = "previewed", "Previewed, not applied"
        APPLYING = "applying", "Being applied"
        APPLIED = "applied"

    item = models.ForeignKey(Item, models.CASCADE, related_name="regrades")
    old_version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    # The marking rules under which its preview began.
    rules = models.PositiveSmallIntegerField(default=todays_rules)
    state = models.CharField(max_length=10, choices=State, default=State.PREVIEWING)
    never_lower = models.BooleanField(default=False)
    # Whether an override gives way where the automatic mark rises past it.
    lifts_overrides = models.BooleanField(default=False)
    reason = models.TextField(blank=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    applied_at = models.DateTimeField(null=True)
    # When a worker last took some of it on. The sweep restarts one that has gone quiet.
    touched_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["item"], condition=~models.Q(state="applied"), name="one_regrade_at_a_time")
        ]

    def __str__(self) -> str:
        return f"regrade of {self.item} by version {self.version.number}"

    def get_absolute_url(self) -> str:
        return reverse("regrading:regrade", args=[self.item.assignment.course_id, self.pk])

    @property
    def is_working(self) -> bool:
        return self.state in (self.State.PREVIEWING, self.State.APPLYING)

    @property
    def is_from_before_an_upgrade(self) -> bool:
        return self.rules != todays_rules()

    @property
    def is_preview(self) -> bool:
        return self.state in (self.State.PREVIEWING, self.State.PREVIEWED)


class Remark(models.Model):
    """One script's place in a regrade. Its marks are those that count, in the question's own scale."""

    class State(models.TextChoices):
        WAITING = "waiting"
        MARKED = "marked"
        APPLIED = "applied"
        FAILED = "failed"

    regrade = models.ForeignKey(Regrade, models.CASCADE, related_name="remarks")
    script = models.ForeignKey(Script, models.CASCADE, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    # A worker has it until then. `tries` counts those that took it and were not heard from again.
    claimed_until = models.DateTimeField(default=timezone.now)
    tries = models.PositiveSmallIntegerField(default=0)
    # The new markings, held from the preview until they are applied.
    markings = models.JSONField(default=list)
    before = models.FloatField(default=0)
    after = models.FloatField(default=0)
    after_never_lower = models.FloatField(default=0)
    # [part, old verdict, new verdict, old marks, new marks] for each part whose marks or diagnosis change.
    changes = models.JSONField(default=list)
    rediagnosed = models.BooleanField(default=False)
    overridden = models.BooleanField(default=False)
    # [part, the marker's mark, the new automatic mark] for each override that the automatic mark rises past.
    overtaken = models.JSONField(null=True)
    error = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["regrade", "script"], name="remarked_once")]
        indexes = [models.Index(fields=["regrade", "state", "id"], name="remarks_in_turn")]

    def __str__(self) -> str:
        return f"script {self.script_id} in regrade {self.regrade_id}"


class Forecast(models.Model):
    """Whether regrading an item by `version`, under `rules`, would change any mark."""

    class State(models.TextChoices):
        WORKING = "working"
        SAME = "same"
        CHANGES = "changes"
        FAILED = "failed"
        KEPT = "kept", "The lecturer has chosen to keep the marks"

    item = models.ForeignKey(Item, models.CASCADE, related_name="+")
    version = models.ForeignKey(Version, models.CASCADE, related_name="+")
    rules = models.PositiveSmallIntegerField()
    state = models.CharField(max_length=10, choices=State, default=State.WORKING)
    # The scripts up to this id have been tried.
    last_script = models.PositiveBigIntegerField(default=0)
    claimed_until = models.DateTimeField(default=timezone.now)
    tries = models.PositiveSmallIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["item", "version", "rules"], name="one_forecast_each")]

    def __str__(self) -> str:
        return f"forecast for item {self.item_id}"
