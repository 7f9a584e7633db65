"""The tables as a given set of migrations leaves them, which need not be as this release's models have them."""

from collections.abc import Collection

from django.db import connection
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState
from django.db.models import BinaryField, Field, Model
from django.db.models.fields import AutoFieldMixin

from assess.operations.backups.archive import BackupError

# Migrating rebuilds the first two, and a session in a backup would be a key to somebody's account.
# Mastery keeps only caches.
LEFT_OUT = {"auth", "contenttypes", "sessions", "mastery"}

ROWS_AT_ONCE, FILES_AT_ONCE = 500, 20

Key = tuple[str, str]


def applied_migrations() -> set[Key]:
    return set(MigrationRecorder(connection).applied_migrations())


def in_order(wanted: Collection[Key], holder: str) -> list[Migration]:
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    known = {(migration.app_label, migration.name): migration for migration, _ in plan}
    if unknown := sorted(set(wanted) - set(known)):
        raise BackupError(f"{holder} is from a later release of Assess: it has the migration {'.'.join(unknown[0])}.")
    return [migration for key, migration in known.items() if key in wanted]


def models_after(migrations: list[Migration]) -> list[type[Model]]:
    state = ProjectState()
    for migration in migrations:
        migration.mutate_state(state, preserve=False)
    models = state.apps.get_models(include_auto_created=True)
    return sorted((model for model in models if model._meta.managed and not model._meta.proxy), key=label_of)


def label_of(model: type[Model]) -> str:
    return model._meta.label_lower


def stored_fields(model: type[Model]) -> list[Field]:
    return [field for field in model._meta.local_concrete_fields if not field.generated]


def rows_at_once(model: type[Model]) -> int:
    """How many to hold in memory."""
    return FILES_AT_ONCE if any(isinstance(field, BinaryField) for field in stored_fields(model)) else ROWS_AT_ONCE


def last_id(model: type[Model]) -> int | None:
    if not isinstance(model._meta.pk, AutoFieldMixin):
        return None
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT seq FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            cursor.execute(f"SELECT last_value FROM {_sequence(model)} WHERE is_called")
        return next((last for (last,) in cursor.fetchall()), None)


def continue_ids(model: type[Model], last: int | None) -> None:
    """Ids are never given twice, since the audit log and other systems remember those of deleted rows."""
    highest = model._base_manager.order_by("pk").values_list("pk", flat=True).last()
    if not isinstance(model._meta.pk, AutoFieldMixin) or not (last := max(last or 0, highest or 0)):
        return
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [model._meta.db_table, last])
        else:
            cursor.execute("SELECT setval(%s, %s)", [_sequence(model), last])


def _sequence(model: type[Model]) -> str:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_get_serial_sequence(%s, %s)", [model._meta.db_table, model._meta.pk.column])
        return str(cursor.fetchone()[0])
