"""Where Celery looks: `celery --app assess worker --queues marking,slow`, and `celery --app assess beat`."""

from assess.core.celery import app

__all__ = ["app"]
