from typing import Any

from django.db.models.signals import pre_delete
from django.dispatch import receiver

from assess.accounts.models import User
from assess.assignments.signals import totals_changed
from assess.integrations.lti.models import Column, Launch
from assess.integrations.lti.passback import owe_marks


@receiver(totals_changed)
def pass_marks_back(assignment_id: int, student_id: int | None, **kwargs: Any) -> None:
    for column in Column.objects.filter(assignment=assignment_id).select_related("assignment", "context__platform"):
        owe_marks(column, None if student_id is None else [student_id])


@receiver(pre_delete, sender=User)
def forget_launches(instance: User, **kwargs: Any) -> None:
    """A launch holds a name and address before it has an account, so erasure does not cascade to it."""
    for provider, subject in instance.identities.values_list("provider", "subject"):
        for launch in Launch.objects.select_related("platform"):
            if (launch.platform.provider, launch.claims.get("sub")) == (provider, subject):
                launch.delete()
