"""The web server's settings: `gunicorn --config python:assess.operations.gunicorn`."""

from importlib import import_module
from typing import Any

from assess import settings
from assess.core.memory import settle_before_forking
from assess.settings import environment

wsgi_app = "assess.wsgi:application"
bind = environment.text("ASSESS_LISTEN") or "127.0.0.1:8000"
# Without Redis the tasks run in threads, which belong to one process and do not survive a fork.
preload_app = bool(settings.REDIS_URL)
workers = environment.number("ASSESS_WEB_PROCESSES", 2) if settings.REDIS_URL else 1
threads = 4
# Longer than a proxy keeps an idle connection, or the proxy would now and then write to a closed one.
keepalive = 130
control_socket_disable = True
logconfig_dict = settings.LOGGING | {
    "loggers": {
        **settings.LOGGING["loggers"],  # type: ignore[dict-item]
        "gunicorn.error": {"level": "INFO"},
        "gunicorn.access": {"level": "WARNING"},
    }
}


def when_ready(server: Any) -> None:
    """Import every view before forking, so that the workers share that memory and no student waits for it."""
    if preload_app:
        from django.urls import reverse

        reverse("operations:live")
        # A question with symbols loads it when it is first read.
        import_module("sympy")
    settle_before_forking()
