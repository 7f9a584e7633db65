"""Production's log: one JSON object a line. Requests are named by route, since a path may hold a password link."""

import json
import logging
import time
from datetime import UTC, datetime
from typing import Any

from celery import current_task
from django.contrib.auth import SESSION_KEY
from django.http import HttpRequest, HttpResponse

from assess.core.content_policy import Handler

log = logging.getLogger("assess.requests")


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "process": record.process,
            "message": record.getMessage(),
        }
        if isinstance(request := getattr(record, "request", None), HttpRequest):
            line |= _describe(request) | {"message": line["message"].replace(request.path, _route(request))}
        if current_task:
            line["task"] = current_task.name
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        return json.dumps(line | getattr(record, "facts", {}), default=str)


def log_requests(get_response: Handler) -> Handler:
    def log_request(request: HttpRequest) -> HttpResponse:
        began = time.perf_counter()
        response = get_response(request)
        facts = {"status": response.status_code, "ms": round((time.perf_counter() - began) * 1000, 1)}
        log.info("request", extra={"request": request, "facts": facts})
        return response

    return log_request


def _describe(request: HttpRequest) -> dict[str, Any]:
    # Only a session that is loaded already: a log line must not need the database.
    account = getattr(getattr(request, "session", None), "_session_cache", {}).get(SESSION_KEY)
    arguments = request.resolver_match.kwargs if request.resolver_match else {}
    ids = {name: value for name, value in arguments.items() if isinstance(value, int)}
    return {"method": request.method, "route": _route(request), "account": account and int(account)} | ids


def _route(request: HttpRequest) -> str:
    return request.resolver_match.view_name if request.resolver_match else "(no route)"
