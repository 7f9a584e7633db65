"""Keeps assignments in step with their questions."""

from typing import Any

from django.dispatch import receiver

from assess.assignments.models import Item
from assess.assignments.tasks import stock_assignment
from assess.core.background import enqueue
from assess.questions.models import Version
from assess.questions.publishing import version_published


@receiver(version_published)
def move_unstarted_items(version: Version, replaces: Version | None, **kwargs: Any) -> None:
    """An item that its lecturer has put on some other version stays there."""
    unstarted = Item.objects.filter(version=replaces, scripts=None)
    for assignment_id in unstarted.values_list("assignment_id", flat=True):
        enqueue(stock_assignment, assignment_id)
    unstarted.update(version=version)
