"""The Celery application.

A queue holds tasks by name across an upgrade, so a task that moves to another module states the name it had.
"""

import os
from typing import Any

from celery import Celery, signals
from django.db import close_old_connections

from assess.core.memory import settle_before_forking

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "assess.settings")
# Django's checks would load every view into each worker. `assess upgrade` has run them.
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")

app = Celery("assess")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


@signals.setup_logging.connect
def keep_the_sites_logging(**kwargs: Any) -> None:
    """Celery leaves logging alone if this signal has a receiver."""


@signals.worker_init.connect
def share_memory_with_the_pool(**kwargs: Any) -> None:
    settle_before_forking()


@signals.task_prerun.connect
def drop_old_connections(**kwargs: Any) -> None:
    close_old_connections()
