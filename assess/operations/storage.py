"""Whether answers can be stored, and what to tell a visitor when they cannot."""

import errno
import logging
import shutil
import time
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from assess.operations.limits import refusal
from assess.operations.models import Pulse

FULL = "The disk is full, so nothing can be stored."
NEARLY_FULL = "The disk is nearly full."
READ_ONLY = "The database refuses to store anything."
TO_VISITORS = "The server’s disk is full, so this was not saved. Tell a member of staff."
TO_WRITERS = f"{TO_VISITORS} Keep this page open: your typing is kept on this device, and sent when there is room."
NO_ROOM, LITTLE_ROOM = 1_000_000, 200_000_000
# A small write may still find room after a larger one has failed.
REMEMBERED_SECONDS = 60
POSTGRESQL_DISK_FULL = "53100"
log = logging.getLogger(__name__)
_last_full = -float("inf")


def storage_trouble() -> str | None:
    """Why nothing can be stored, if that is so."""
    if time.monotonic() - _last_full < REMEMBERED_SECONDS or _free_bytes() < NO_ROOM:
        return FULL
    try:
        with transaction.atomic():
            Pulse.objects.update_or_create(queue="probe", defaults={"at": timezone.now()})
    except DatabaseError as error:
        return FULL if is_full_disk(error) else READ_ONLY
    return None


def is_nearly_full() -> bool:
    return _free_bytes() < LITTLE_ROOM


def is_full_disk(error: BaseException) -> bool:
    cause = error.__cause__
    return (
        getattr(error, "errno", None) == errno.ENOSPC
        or getattr(cause, "sqlite_errorname", None) == "SQLITE_FULL"
        or getattr(cause, "sqlstate", None) == POSTGRESQL_DISK_FULL
    )


class ExplainFullDisk(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        global _last_full
        # SQLite may call it an error of input and output.
        if not (is_full_disk(error) or (isinstance(error, DatabaseError) and _free_bytes() < NO_ROOM)):
            return None
        _last_full = time.monotonic()
        log.error("The disk is full: %s", error)
        saving = request.resolver_match and request.resolver_match.view_name == "attempts:save"
        return refusal(request, 507, "Nothing can be saved", TO_WRITERS if saving else TO_VISITORS)


def _free_bytes() -> float:
    """PostgreSQL's disk cannot be seen from here. Only a write that fails shows it to be full."""
    if connection.vendor != "sqlite":
        return float("inf")
    folder = Path(connection.settings_dict["NAME"]).parent
    return shutil.disk_usage(folder if folder.is_dir() else settings.DATA_DIR).free
