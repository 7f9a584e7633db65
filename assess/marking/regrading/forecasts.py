"""Finds out whether newer marking rules, or a newer version of a bank question, would change an assignment's marks.

Scripts are marked on trial until one mark moves. Nothing but the finding is stored.
"""

import logging
import time
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Case, Exists, F, OuterRef, QuerySet, When
from django.utils import timezone

from assess.accounts.models import User
from assess.assignments.models import Item
from assess.attempts.models import Script
from assess.audit.log import record
from assess.marking.regrading.batches import BATCH, BATCH_SECONDS, LEASE, MOST_TRIES
from assess.marking.regrading.markings import by_older_rules, current_markings, out_of_date, trial_markings
from assess.marking.regrading.models import Forecast, Regrade
from assess.marking.results import record_of, with_markings
from assess.questions.models import Version
from graders.marking.marks import RULES

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Notice:
    """What staff are told about one question of an assignment. `mixed` if old and new rules have both marked it."""

    forecast: Forecast
    older_rules: bool
    mixed: bool

    @property
    def newer_version(self) -> bool:
        return self.forecast.version_id != self.forecast.item.version_id


def notices_for(items: QuerySet[Item]) -> list[Notice]:
    """Of the items whose marks would change, or might, and which have not been regraded since."""
    wanted = _with_newest_version(items).filter(pk=OuterRef("item"), newest=OuterRef("version"))
    forecasts = Forecast.objects.filter(Exists(wanted), rules=RULES).exclude(state=Forecast.State.SAME)
    listed = forecasts.select_related("item__assignment", "item__version", "version")
    notices = []
    for forecast in listed.order_by("item__assignment", "item__position"):
        if _scripts_to_try(forecast).exists():
            markings = current_markings().filter(submission__script__item=forecast.item_id)
            rules = set(markings.values_list("rules", flat=True).distinct())
            notices.append(Notice(forecast, older_rules=bool(rules - {RULES}), mixed=len(rules) > 1))
    return notices


def keep_marks(forecast: Forecast, by: User) -> None:
    """The lecturer has decided against the regrade."""
    with transaction.atomic():
        if Forecast.objects.filter(pk=forecast.pk).exclude(state=Forecast.State.KEPT).update(state=Forecast.State.KEPT):
            item, course = forecast.item, forecast.item.assignment.course
            summary = f"Kept the marks for question {item.position} of “{item.assignment}” after an upgrade"
            record(by, "regrade.declined", summary, course=course, version=forecast.version_id, rules=forecast.rules)


def forecasts_to_make() -> list[int]:
    """Starts one for each begun item that has none for these rules and its newest version."""
    made = Forecast.objects.filter(item=OuterRef("pk"), version=OuterRef("newest"), rules=RULES)
    begun = Item.objects.filter(Exists(Script.objects.filter(item=OuterRef("pk"))), assignment__trial_of=None)
    lacking = _with_newest_version(begun.exclude(regrades__state=Regrade.State.APPLYING)).filter(~Exists(made))
    Forecast.objects.bulk_create(
        [Forecast(item_id=pk, version_id=newest, rules=RULES) for pk, newest in lacking.values_list("pk", "newest")],
        ignore_conflicts=True,
    )
    return list(_unattended().order_by("-item").values_list("pk", flat=True))


def try_some_scripts(forecast_id: int) -> bool:
    """Whether to come back for more."""
    if not _unattended().filter(pk=forecast_id).update(claimed_until=timezone.now() + LEASE, tries=F("tries") + 1):
        return False
    ours = Forecast.objects.filter(pk=forecast_id, state=Forecast.State.WORKING)
    if (forecast := ours.select_related("item", "version").first()) is None:
        return False
    try:
        state = Forecast.State.FAILED if forecast.tries > MOST_TRIES else _try_a_batch(forecast)
    except Exception as error:
        log.warning("Could not try item %s by today's rules: %r", forecast.item_id, error)
        state = Forecast.State.FAILED
    ours.update(state=state, last_script=forecast.last_script, tries=0, claimed_until=timezone.now())
    return state == Forecast.State.WORKING


def _try_a_batch(forecast: Forecast) -> Forecast.State:
    deadline = time.monotonic() + BATCH_SECONDS
    untried = _scripts_to_try(forecast).filter(pk__gt=forecast.last_script).order_by("pk")
    scripts = list(untried.select_related("variant", "attempt__assignment").prefetch_related("submissions")[:BATCH])
    for script in scripts:
        if _would_change(script, forecast.version):
            return Forecast.State.CHANGES
        forecast.last_script = script.pk
        if time.monotonic() > deadline:
            break
    return Forecast.State.WORKING if scripts else Forecast.State.SAME


def _would_change(script: Script, version: Version) -> bool:
    """Only submissions that are marked already are compared, since a student may be at work on the script."""
    stored = record_of(script)
    marked = {each.submission_id for each in stored.submissions if each.parts is not None}
    trial = [marking for marking in trial_markings(script, version) if marking.submission_id in marked]
    before, after = stored.counted(), with_markings(stored, version, trial).counted()
    return (before.marks, before.out_of) != (after.marks, after.out_of)


def _scripts_to_try(forecast: Forecast) -> QuerySet[Script]:
    if forecast.version_id != forecast.item.version_id:
        return out_of_date(forecast.item, forecast.version)
    return forecast.item.scripts.filter(by_older_rules())


def _with_newest_version(items: QuerySet[Item]) -> QuerySet:
    """An upgrade brings a newer version only of a bank question that the course has not corrected."""
    as_shipped = When(question__from_bank=True, version__correction=None, then=F("question__current"))
    return items.annotate(newest=Case(as_shipped, default=F("version")))


def _unattended() -> QuerySet[Forecast]:
    return Forecast.objects.filter(state=Forecast.State.WORKING, rules=RULES, claimed_until__lte=timezone.now())
