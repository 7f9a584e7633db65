"""What a lecturer does with a regrade: previews it, then applies or discards it."""

from django.db import transaction
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.locks import lock_assignment
from assess.assignments.models import Item
from assess.assignments.tasks import stock_assignment
from assess.audit.log import record
from assess.core.background import enqueue
from assess.core.errors import Refused
from assess.marking.regrading.markings import out_of_date
from assess.marking.regrading.models import Regrade
from assess.marking.regrading.tasks import set_workers_going
from assess.questions.models import Version


def preview_regrade(item: Item, version: Version, by: User | None) -> Regrade:
    """Changes no mark. It takes the place of any earlier preview for the item."""
    if version.question_id != item.question_id:
        raise ValueError(f"{version} is not a version of {item}")
    with transaction.atomic():
        lock_assignment(item.assignment_id)
        item.refresh_from_db()
        if earlier := item.regrades.exclude(state=Regrade.State.APPLIED).select_for_update().first():
            if not earlier.is_preview:
                raise Refused("A regrade of this question is being applied. Wait for it to finish.")
            earlier.delete()
        if item.version == version and not out_of_date(item, version).exists():
            raise Refused(f"Every script is already marked by version {version.number}.")
        regrade = item.regrades.create(old_version=item.version, version=version, by=by)
        set_workers_going(regrade.pk)
    return regrade


def apply_regrade(
    regrade: Regrade, by: User | None, *, never_lower: bool, reason: str, lifts_overrides: bool = False
) -> None:
    """The item moves first, so that no script is issued on the old version while the others are being moved."""
    assignment = regrade.item.assignment
    if regrade.is_preview and regrade.is_from_before_an_upgrade:
        raise Refused("This preview was made before an upgrade changed the marking rules. Preview the regrade again.")
    with transaction.atomic():
        lock_assignment(assignment.pk)
        previewed = Regrade.objects.filter(pk=regrade.pk, state=Regrade.State.PREVIEWED)
        decision = {"never_lower": never_lower, "reason": reason, "by": by, "touched_at": timezone.now()}
        decision["lifts_overrides"] = lifts_overrides
        if not previewed.update(state=Regrade.State.APPLYING, applied_at=timezone.now(), **decision):
            raise Refused("Only a finished preview can be applied, and only once.")
        Item.objects.filter(pk=regrade.item_id).update(version=regrade.version)
        record(
            by,
            "regrade.started",
            f"Regraded question {regrade.item.position} of “{assignment}” by version {regrade.version.number}"
            + (", lowering no mark" if never_lower else ""),
            course=assignment.course,
            reason=reason,
            regrade=regrade.pk,
            old_version=regrade.old_version_id,
            version=regrade.version_id,
            never_lower=never_lower,
        )
        set_workers_going(regrade.pk)
        enqueue(stock_assignment, assignment.pk)


def discard_preview(regrade: Regrade) -> None:
    with transaction.atomic():
        locked = Regrade.objects.select_for_update().filter(pk=regrade.pk).first()
        if locked and not locked.is_preview:
            raise Refused("This regrade has been applied. To undo it, regrade by the earlier version.")
        if locked:
            locked.delete()
