from datetime import timedelta

from django.utils import timezone

from assess.core.background import enqueue
from assess.core.celery import app
from assess.marking.regrading.batches import LEASE, do_a_batch
from assess.marking.regrading.forecasts import forecasts_to_make, try_some_scripts
from assess.marking.regrading.models import Regrade

WORKERS = 2
FORECASTS_AT_ONCE = 10
QUIET = timedelta(seconds=20)


def set_workers_going(regrade_id: int) -> None:
    for _ in range(WORKERS):
        enqueue(advance_regrade, regrade_id)


@app.task(
    name="assess.regrading.tasks.advance_regrade", soft_time_limit=LEASE.seconds - 20, time_limit=LEASE.seconds - 10
)
def advance_regrade(regrade_id: int) -> None:
    """One batch, and then the back of the queue, so that other slow work gets its turn."""
    if do_a_batch(regrade_id):
        enqueue(advance_regrade, regrade_id)


@app.task(name="assess.regrading.tasks.resume_regrades")
def resume_regrades() -> None:
    working = Regrade.objects.filter(state__in=[Regrade.State.PREVIEWING, Regrade.State.APPLYING])
    for regrade_id in list(working.filter(touched_at__lt=timezone.now() - QUIET).values_list("pk", flat=True)):
        working.filter(pk=regrade_id).update(touched_at=timezone.now())
        set_workers_going(regrade_id)


@app.task(soft_time_limit=LEASE.seconds - 20, time_limit=LEASE.seconds - 10)
def advance_forecast(forecast_id: int) -> None:
    if try_some_scripts(forecast_id):
        enqueue(advance_forecast, forecast_id)


@app.task
def make_forecasts() -> None:
    """A few at a time, the newest first, so that years of old assignments do not hold up other slow work."""
    for forecast_id in forecasts_to_make()[:FORECASTS_AT_ONCE]:
        enqueue(advance_forecast, forecast_id)
