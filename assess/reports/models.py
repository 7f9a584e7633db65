"""A report is a cache that can always be built again. The lecturer's edits, and its release, are not."""

from typing import Any

from django.conf import settings
from django.db import models
from django.db.models.signals import pre_delete
from django.dispatch import receiver

from assess.assignments.models import Assignment


class Report(models.Model):
    assignment = models.OneToOneField(Assignment, models.CASCADE, related_name="report")
    released_at = models.DateTimeField(null=True)
    # As `assess.reports.cohort.report` writes it. Empty until the first build.
    content = models.JSONField(default=dict)
    built_at = models.DateTimeField(null=True)
    # The state of the marks at the last build, whether or not that `failed`.
    fingerprint = models.CharField(max_length=64, blank=True)
    failed = models.BooleanField(default=False)
    wanted = models.BooleanField(default=False)
    claimed_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Report on {self.assignment}"


class ScriptGroup(models.Model):
    """The ids of the scripts behind one of a report's figures."""

    report = models.ForeignKey(Report, models.CASCADE, related_name="groups")
    name = models.TextField()
    title = models.TextField()
    scripts = models.JSONField()

    def __str__(self) -> str:
        return self.title


class Edit(models.Model):
    """The lecturer's version of one section: paragraphs of their `words`, and of written sentences kept by `id`."""

    report = models.ForeignKey(Report, models.CASCADE, related_name="edits")
    section = models.CharField(max_length=120)
    paragraphs = models.JSONField()
    # A digest of the written text that the lecturer was looking at.
    based_on = models.CharField(max_length=64)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["report", "section"], name="one_edit_per_section")]

    def __str__(self) -> str:
        return f"Edit of {self.section}"


@receiver(pre_delete, sender=settings.AUTH_USER_MODEL)
def forget_student(instance: Any, **kwargs: Any) -> None:
    """A report may quote an answer or give a lone mark, so it goes with the student, and is built again."""
    reports = Report.objects.filter(assignment__attempts__student=instance)
    ScriptGroup.objects.filter(report__in=reports).delete()
    reports.update(content={}, built_at=None, fingerprint="", claimed_at=None)


class OutsideWork(models.Model):
    """A column of the gradebook for work that is not marked here, such as a laboratory report."""

    course = models.ForeignKey("courses.Course", models.CASCADE, related_name="outside_work")
    title = models.CharField(max_length=200)
    out_of = models.FloatField()
    weight = models.FloatField(default=0)
    published = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.title


class EnteredMark(models.Model):
    """Stands in place of a student's total for an assignment, or is their mark for outside work. None is excused."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="entered_marks")
    outside_work = models.ForeignKey(OutsideWork, models.CASCADE, null=True, related_name="entered_marks")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="entered_marks")
    marks = models.FloatField(null=True)
    # What the column was out of then. If that changes, the mark keeps its share.
    out_of = models.FloatField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assignment", "student"], name="one_entered_mark_per_assignment"),
            models.UniqueConstraint(fields=["outside_work", "student"], name="one_entered_mark_per_outside_work"),
        ]

    def __str__(self) -> str:
        return f"mark entered for {self.student}"

    def scaled_to(self, out_of: float) -> float | None:
        return None if self.marks is None else round(self.marks * out_of / self.out_of, 6)
