"""A regrade's work, a batch at a time. Any number of workers may share it, and any of them may die.

A script is marked once, for the preview. Applying stores those same markings, unless the script has changed since.
"""

import logging
import time
from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.db.models import Exists, F, OuterRef
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.signals import announce_totals
from assess.attempts.models import Marking, Script
from assess.audit.log import record
from assess.marking.overrides import override_mark
from assess.marking.regrading.markings import (
    from_held,
    held,
    never_lowered,
    out_of_date,
    still_apply,
    store_markings,
    trial_markings,
)
from assess.marking.regrading.models import Regrade, Remark
from assess.marking.regrading.outcome import outcome_of
from assess.marking.results import records_for, script_result, with_markings
from assess.marking.scoring import ScriptRecord
from assess.questions.models import Variant

BATCH = 100
# A batch of slow scripts is cut short after this long, well inside its lease.
BATCH_SECONDS = 10
LEASE = timedelta(seconds=80)
# One try in a batch, and two alone.
MOST_TRIES = 3

log = logging.getLogger(__name__)


def do_a_batch(regrade_id: int) -> bool:
    """Whether to come back for more."""
    with transaction.atomic():
        regrade = _lock(regrade_id)
        if regrade is None or not regrade.is_working:
            return False
        Regrade.objects.filter(pk=regrade_id).update(touched_at=timezone.now())
        if regrade.state == Regrade.State.APPLYING and _apply_some(regrade):
            return True
        claimed = _claim(regrade)
        if not claimed:
            return _enlist_or_finish(regrade)
    _mark(regrade, claimed)
    return True


def _lock(regrade_id: int) -> Regrade | None:
    locking = Regrade.objects.select_for_update(of=["self"], no_key=True)
    return locking.select_related("version", "item__assignment").filter(pk=regrade_id).first()


def _claim(regrade: Regrade) -> list[Remark]:
    now = timezone.now()
    free = regrade.remarks.filter(state=Remark.State.WAITING, claimed_until__lte=now)
    claimed = list(free.order_by("pk")[:BATCH])
    if claimed and claimed[0].tries:
        # Its last worker died. Taken alone, a script that kills workers cannot take others with it.
        del claimed[1:]
    taken = Remark.objects.filter(pk__in=[remark.pk for remark in claimed])
    taken.update(claimed_until=now + LEASE, tries=F("tries") + 1)
    return claimed


def _mark(regrade: Regrade, claimed: list[Remark]) -> None:
    """Done with no lock held, since it is slow."""
    deadline = time.monotonic() + BATCH_SECONDS
    chosen = Script.objects.filter(pk__in=[remark.script_id for remark in claimed])
    scripts = {
        script.pk: script for script in chosen.select_related("variant", "attempt").prefetch_related("submissions")
    }
    records = records_for(chosen, regrade.item.assignment)
    # A question with few variants repeats them under many labels. One working does for them all.
    alike: dict[str, Variant] = {}
    for remark in claimed:
        if (script := scripts.get(remark.script_id)) and script.attempt:
            script.variant = alike.setdefault(script.variant.fingerprint, script.variant)
            script.attempt.assignment = regrade.item.assignment
            _mark_one(remark, script, records[script.pk], regrade)
        if time.monotonic() > deadline:
            break
    with transaction.atomic():
        if _lock(regrade.pk):
            # Another worker may have been given these, and finished them, after the lease ran out.
            ours = Remark.objects.filter(pk__in=[remark.pk for remark in claimed], state=Remark.State.WAITING)
            waiting = set(ours.values_list("pk", flat=True))
            _save([remark for remark in claimed if remark.pk in waiting])


def _mark_one(remark: Remark, script: Script, record: ScriptRecord, regrade: Regrade) -> None:
    if remark.tries >= MOST_TRIES:
        remark.state, remark.error = Remark.State.FAILED, "Marking it stopped the worker each time that it was tried."
        return
    try:
        # Even a script with no answers must be able to take the new working, or its student could not go on.
        script.worked(regrade.version).working  # noqa: B018
        markings = trial_markings(script, regrade.version)
        _compare(remark, record, markings, regrade)
    except Exception as error:
        log.warning("Could not regrade script %s: %r", script.pk, error)
        remark.state, remark.error = Remark.State.FAILED, (str(error) or type(error).__name__)[:1000]
    else:
        remark.state = Remark.State.MARKED
        remark.markings = [held(marking) for marking in markings]


def _compare(remark: Remark, record: ScriptRecord, markings: Sequence[Marking], regrade: Regrade) -> None:
    before, after = record.counted(), with_markings(record, regrade.version, markings).counted()
    kept = with_markings(record, regrade.version, never_lowered(markings, regrade.version, record)).counted()
    remark.before, remark.after, remark.after_never_lower = before.marks, after.marks, kept.marks
    remark.changes = [
        [name, old.verdict, new.verdict, old.earned, new.earned]
        for name, new in after.parts.items()
        if (old := before.parts.get(name))
        and (old.verdict, old.mistakes, old.earned) != (new.verdict, new.mistakes, new.earned)
    ]
    remark.rediagnosed = bool(remark.changes)
    remark.overridden = any(part.overridden for part in after.parts.values())
    # A mark that was below the automatic one already was meant to be.
    remark.overtaken = [
        [name, new.marks, new.automatic]
        for name, new in after.parts.items()
        if (old := before.parts.get(name)) and old.automatic <= new.marks < new.automatic
    ] or None


def _lift_overrides(regrade: Regrade, remark: Remark, script: Script, record: ScriptRecord) -> None:
    script.refresh_from_db(fields=["version", "generation"])
    for part, *_ in remark.overtaken or ():
        reason = "A regrade raised the automatic mark above it"
        override_mark(script, part, marks=None, comment=record.overrides[part].comment, reason=reason, by=regrade.by)
    remark.after = remark.after_never_lower = script_result(script).marks


def _apply_some(regrade: Regrade) -> bool:
    marked = regrade.remarks.filter(state=Remark.State.MARKED)
    remarks = list(marked.order_by("pk")[:BATCH])
    if not remarks:
        return False
    chosen = Script.objects.filter(pk__in=[remark.script_id for remark in remarks])
    # The students' locks, in one order, so that two regrades cannot each hold what the other needs.
    students = User.objects.filter(pk__in=chosen.values("student")).order_by("pk")
    list(students.select_for_update(no_key=True).values_list("pk"))
    scripts = {script.pk: script for script in chosen}
    records = records_for(chosen, regrade.item.assignment)
    ready = {}
    for remark in (remark for remark in remarks if remark.script_id in scripts):
        script, record = scripts[remark.script_id], records[remark.script_id]
        markings, remark.markings = [from_held(fields) for fields in remark.markings], []
        if still_apply(markings, script, record):
            _compare(remark, record, markings, regrade)
            ready[script] = never_lowered(markings, regrade.version, record) if regrade.never_lower else markings
        remark.state = Remark.State.APPLIED if script in ready else Remark.State.WAITING
    store_markings(regrade.version, ready)
    for remark in remarks:
        if regrade.lifts_overrides and remark.overtaken and remark.state == Remark.State.APPLIED:
            _lift_overrides(regrade, remark, scripts[remark.script_id], records[remark.script_id])
    _save([remark for remark in remarks if remark.script_id in scripts])
    return True


def _save(remarks: list[Remark]) -> None:
    """Gives up the claim on them. An upsert, because `bulk_update` takes longer to build than the marking does."""
    for remark in remarks:
        remark.claimed_until = timezone.now()
    fields = [field.name for field in Remark._meta.concrete_fields if not field.is_relation and not field.primary_key]
    Remark.objects.bulk_create(remarks, update_conflicts=True, unique_fields=["id"], update_fields=fields)


def _enlist_or_finish(regrade: Regrade) -> bool:
    """With nothing to claim: take on any scripts that are not in it yet, or else see whether it is complete."""
    if regrade.remarks.filter(state=Remark.State.WAITING).exists():
        return False
    enlisted = Exists(regrade.remarks.filter(script=OuterRef("pk")))
    others = out_of_date(regrade.item, regrade.version).filter(~enlisted)
    if regrade.is_from_before_an_upgrade:
        # Nobody has asked for the new rules.
        others = others.exclude(version=regrade.version)
    # Scripts on the same numbers come together, and share the working.
    ids = others.order_by("variant__fingerprint", "pk").values_list("pk", flat=True)
    if Remark.objects.bulk_create((Remark(regrade=regrade, script_id=pk) for pk in ids), batch_size=1000):
        return True
    regrade.state = Regrade.State.PREVIEWED if regrade.is_preview else Regrade.State.APPLIED
    regrade.save(update_fields=["state"])
    if regrade.state == Regrade.State.APPLIED:
        _conclude(regrade)
    return False


def _conclude(regrade: Regrade) -> None:
    outcome, assignment = outcome_of(regrade), regrade.item.assignment
    record(
        regrade.by,
        "regrade.finished",
        f"Finished regrading question {regrade.item.position} of “{assignment}”: {outcome.raised} up, "
        f"{outcome.lowered} down, {outcome.failed} not regraded",
        course=assignment.course,
        regrade=regrade.pk,
        scripts=outcome.scripts,
        raised=outcome.raised,
        lowered=outcome.lowered,
        failed=outcome.failed,
    )
    # Once, for everybody: what the assignment is out of may have changed even for those with no script.
    announce_totals(assignment.pk)
