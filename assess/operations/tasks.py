from importlib import import_module

from django.conf import settings
from django.utils import timezone

from assess.core.background import MARKING, SLOW, every
from assess.core.celery import app
from assess.operations.models import Pulse


@app.task
def marking_pulse() -> None:
    Pulse.objects.update_or_create(queue=MARKING, defaults={"at": timezone.now()})


@app.task
def slow_pulse() -> None:
    Pulse.objects.update_or_create(queue=SLOW, defaults={"at": timezone.now()})


@app.task
def clear_expired_sessions() -> None:
    import_module(settings.SESSION_ENGINE).SessionStore.clear_expired()


every(20, marking_pulse)
every(20, slow_pulse)
every(6 * 3600, clear_expired_sessions)
