from importlib import import_module

from django.conf import settings
from django.utils import timezone

from assess.core.background import MARKING, SLOW
from assess.core.celery import app
from assess.operations.models import Pulse
from assess.operations.retention import apply_retention


@app.task
def marking_pulse() -> None:
    Pulse.objects.update_or_create(queue=MARKING, defaults={"at": timezone.now()})


@app.task
def slow_pulse() -> None:
    Pulse.objects.update_or_create(queue=SLOW, defaults={"at": timezone.now()})


@app.task
def clear_expired_sessions() -> None:
    import_module(settings.SESSION_ENGINE).SessionStore.clear_expired()


@app.task
def erase_old_courses() -> None:
    apply_retention()
