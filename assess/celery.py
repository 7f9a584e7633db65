"""Where Celery looks: `celery --app assess worker --queues marking,slow`."""

from assess.core.celery import app

__all__ = ["app"]
