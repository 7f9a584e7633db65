"""Loads a backup, from this release or an earlier one, in a single transaction."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby, islice
from typing import IO, Any

from django.core.management import call_command
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Field, JSONField, Model

from assess.core.progress import Progress
from assess.operations.backups import schema
from assess.operations.backups.archive import BackupError, Heading, Row, read_records, verify
from assess.operations.demo_accounts import lock_demo_accounts

# Whatever else a site with none of these holds, such as the bank, it can make again.
SIGNS_OF_USE = {"accounts.user": "accounts", "courses.course": "courses"}


def restore(source: IO[bytes]) -> int:
    """Build the tables as the backup's release had them, load it, and migrate on. Returns the number of rows."""
    migrations = schema.in_order({(app, name) for app, name in verify(source).migrations}, "The backup")
    # SQLite alters tables inside a transaction only if its checks were turned off before that began.
    with connection.constraint_checks_disabled(), transaction.atomic():
        with Progress("Making the tables"):
            _drop_unused_site()
            MigrationExecutor(connection).migrate([], plan=[(migration, False) for migration in migrations])
        models = {schema.label_of(model): model for model in schema.models_after(migrations)}
        # Migrations leave some checks immediate, and rows refer to others that are still to come.
        _on_postgresql("SET CONSTRAINTS ALL DEFERRED")
        with closing(read_records(source)) as records:
            rows = sum(_load(models.get(heading.model), heading, rows) for heading, rows in _tables(records))
        with Progress("Checking and migrating the tables"):
            connection.check_constraints()
            # A table cannot be altered while a data migration has left checks waiting on it.
            _on_postgresql("SET CONSTRAINTS ALL IMMEDIATE")
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        lock_demo_accounts()
    _on_postgresql("ANALYZE")
    return rows


def _drop_unused_site() -> None:
    models = schema.models_after(schema.in_order(schema.applied_migrations(), "The database"))
    for model in models:
        if (things := SIGNS_OF_USE.get(schema.label_of(model))) and model._base_manager.exists():
            where = connection.settings_dict["NAME"]
            raise BackupError(f"The site in {where} has {things} already. Restore into an empty database.")
    with connection.schema_editor() as editor:
        for model in models:
            if not model._meta.auto_created:
                editor.delete_model(model)
    if models:
        MigrationRecorder(connection).flush()


def _tables(records: Iterable[Heading | Row]) -> Iterator[tuple[Heading, Iterator[Row]]]:
    def under_headings() -> Iterator[tuple[Heading, Heading | Row]]:
        for record in records:
            if isinstance(record, Heading):
                heading = record
            yield heading, record

    for heading, group in groupby(under_headings(), key=lambda pair: pair[0]):
        yield heading, (record for _, record in group if isinstance(record, list))


def _load(model: type[Model] | None, heading: Heading, rows: Iterator[Row]) -> int:
    """In plain SQL, since saving a model would stamp new times on it and send signals."""
    by_name = {field.attname: field for field in schema.stored_fields(model)} if model else {}
    if model is None or by_name.keys() != set(heading.columns):
        raise BackupError(f"The backup's {heading.model} is not as its migrations describe it. Has one been edited?")
    fields = [by_name[column] for column in heading.columns]
    table, *columns = map(connection.ops.quote_name, [model._meta.db_table, *(str(field.column) for field in fields)])
    insert = f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({', '.join(['%s'] * len(columns))})"
    # A migration may have added rows, which the backup has too.
    _execute(f"DELETE FROM {table}")
    loaded = 0
    while batch := list(islice(rows, schema.rows_at_once(model))):
        try:
            with connection.cursor() as cursor:
                cursor.executemany(insert, [list(map(_prepared, fields, row)) for row in batch])
        except DatabaseError as error:
            raise BackupError(f"This database refuses a row of {heading.model}: {_first_line(error)}.") from error
        loaded += len(batch)
    schema.continue_ids(model, heading.last_id)
    return loaded


def _first_line(error: Exception) -> str:
    return str(error).strip().splitlines()[0].rstrip(".")


def _prepared(field: Field, value: Any) -> Any:
    if isinstance(field, JSONField) and not field.null:
        # Here None is JSON's null, not SQL's.
        return field.get_db_prep_value(value, connection)
    return field.get_db_prep_save(None if value is None else field.to_python(value), connection)


def _on_postgresql(statement: str) -> None:
    if connection.vendor == "postgresql":
        _execute(statement)


def _execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)
