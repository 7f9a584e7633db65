from django.conf import settings
from django.db import models
from django.utils import timezone

from assess.core.immutable import Immutable


class AuditEntry(Immutable):
    """`summary` never names the student concerned: `student` does, so that erasing them leaves nothing behind."""

    at = models.DateTimeField(default=timezone.now)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    action = models.CharField(max_length=60)
    summary = models.TextField()
    reason = models.TextField(blank=True)
    course = models.ForeignKey("courses.Course", models.CASCADE, null=True, related_name="audit_entries")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+")
    detail = models.JSONField(default=dict)

    class Meta:
        verbose_name_plural = "audit entries"

    def __str__(self) -> str:
        return self.summary
