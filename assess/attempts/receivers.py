"""Keeps assignments in step with changes made by other apps."""

from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from assess.attempts.exams import retime
from assess.attempts.models import Attempt, Item
from assess.attempts.stock import stock_assignment
from assess.background import enqueue
from assess.courses.models import Membership
from assess.questions.models import Version
from assess.questions.publishing import version_published


@receiver(version_published)
def move_unstarted_items(version: Version, replaces: Version | None, **kwargs: Any) -> None:
    """An item that its lecturer has put on some other version stays there."""
    unstarted = Item.objects.filter(version=replaces, scripts=None)
    for assignment_id in unstarted.values_list("assignment_id", flat=True):
        enqueue(stock_assignment, assignment_id)
    unstarted.update(version=version)


@receiver(post_save, sender=Membership)
def apply_extra_time(instance: Membership, created: bool, raw: bool, **kwargs: Any) -> None:
    if not created and not raw:
        retime(Attempt.objects.filter(student=instance.user_id, assignment__course=instance.course_id))
