"""The Celery application: `celery --app assess worker --queues marking,slow`, and `celery --app assess beat`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "assess.settings")

app = Celery("assess")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.conf.task_queues = {name: {"exchange": name, "routing_key": name} for name in ("marking", "slow")}
app.autodiscover_tasks()
