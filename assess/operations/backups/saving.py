"""Takes a backup of a site that may be in use."""

import os
import tempfile
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import IO

from django.db import connection
from django.db.models import Model
from django.utils import timezone

from assess.core.progress import Progress, is_shown
from assess.operations.backups import schema
from assess.operations.backups.archive import BackupError, Header, Heading, Row, verify, write_archive


def back_up(target: IO[bytes]) -> int:
    """Write the site as it was at one instant, without holding up its writers. Returns the number of rows."""
    with snapshot():
        applied = schema.applied_migrations()
        if not applied:
            raise BackupError(f"There is no site to back up in {connection.settings_dict['NAME']}.")
        models = schema.models_after(schema.in_order(applied, "The database"))
        header = Header(version("assess"), timezone.now().isoformat(), sorted(map(list, applied)))
        kept = [model for model in models if model._meta.app_label not in schema.LEFT_OUT]
        # Counting the rows means reading every table.
        total = sum(1 + model._base_manager.count() for model in kept) if is_shown() else 0
        with Progress("Backing up", total, "rows") as progress, closing(_records(kept)) as records:
            return write_archive(target, header, progress.counting(records))


def back_up_to(path: Path) -> int:
    """The file appears only once it is whole, on the disk and verified. Only its owner can read it."""
    if path.is_dir() or (path.exists() and (not path.is_file() or path.stat().st_size)):
        raise BackupError(f"{path} exists already, and a backup overwrites nothing.")
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(handle, "w+b") as target:
            rows = back_up(target)
            target.flush()
            os.fsync(handle)
            verify(target)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return rows


@contextmanager
def snapshot() -> Iterator[None]:
    # Not `atomic`, which on SQLite would take the write lock and keep it throughout.
    sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _records(models: list[type[Model]]) -> Generator[Heading | Row, None, None]:
    for model in models:
        columns = [field.attname for field in schema.stored_fields(model)]
        yield Heading(schema.label_of(model), columns, schema.last_id(model))
        yield from _rows(model, columns)


def _rows(model: type[Model], columns: list[str]) -> Iterator[Row]:
    """A page at a time, since the site keeps no cursor open on the server, for PgBouncer's sake."""
    rows, at_once = model._base_manager.order_by("pk").values_list("pk", *columns), schema.rows_at_once(model)
    page = list(rows[:at_once])
    while page:
        yield from (list(row[1:]) for row in page)
        page = list(rows.filter(pk__gt=page[-1][0])[:at_once])
