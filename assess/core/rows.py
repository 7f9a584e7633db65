"""Lookups written in SQL, for the few that every save and every page of an exam makes.

Django takes several times longer to build a small query than the database takes to answer it.
Use the ORM everywhere else.
"""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import cache
from typing import Any, LiteralString, TypeVar

from django.core.exceptions import ObjectDoesNotExist
from django.db import connection
from django.db.models import BigIntegerField, Model

from assess.core.prepared import fetch_all

M = TypeVar("M", bound=Model)


def rows(model: type[M], condition: LiteralString, *ids: int | str, related: tuple[str, ...] = ()) -> list[M]:
    """The rows that meet an SQL condition, which has a `%s` for each id.

    `related` is as for `select_related`, but leaves out a row whose key is null. "a__b" must come after "a".
    """
    # SQLite raises an error for a number that no row could have.
    if any(isinstance(each, int) and abs(each) > BigIntegerField.MAX_BIGINT for each in ids):
        return []
    select, models = _selecting(model, related)
    return [_with_related(models, iter(values)) for values in fetch_all(f"{select} WHERE {condition}", ids)]


def row(model: type[M], condition: LiteralString, *ids: int | str, related: tuple[str, ...] = ()) -> M | None:
    return next(iter(rows(model, condition, *ids, related=related)), None)


def among(count: int) -> LiteralString:
    """For `column IN {among(n)}`, with so many ids."""
    return "(" + (", ".join(["%s"] * count) or "NULL") + ")"


def by_id(model: type[M], pk: int) -> M:
    """For a row that another refers to."""
    if found := row(model, "id = %s", pk):
        return found
    raise ObjectDoesNotExist(f"There is no {model._meta.verbose_name} {pk}.")


@cache
def _selecting(model: Any, related: tuple[str, ...]) -> tuple[str, dict[str, Any]]:
    """The query up to its condition, and the model at each path."""
    models, tables = {"": model}, model._meta.db_table
    for path in related:
        above, _, name = path.rpartition("__")
        key = models[above]._meta.get_field(name)
        models[path], table = key.related_model, key.related_model._meta.db_table
        tables += f" JOIN {table} ON {table}.id = {key.model._meta.db_table}.{key.column}"
    fields = (field for each in models.values() for field in each._meta.concrete_fields)
    columns = ", ".join(f'{field.model._meta.db_table}."{field.column}"' for field in fields)
    return f"SELECT {columns} FROM {tables}", models


def _with_related(models: dict[str, Any], values: Iterator[Any]) -> Any:
    made = {}
    for path, model in models.items():
        fields = model._meta.concrete_fields
        own = [_read(field, next(values)) for field in fields]
        made[path] = model.from_db(connection.alias, [field.attname for field in fields], own)
        if path:
            above, _, name = path.rpartition("__")
            setattr(made[above], name, made[path])
    return made[""]


def _read(field: Any, value: Any) -> Any:
    if hasattr(field, "from_db_value"):
        return field.from_db_value(value, None, connection)
    # SQLite keeps times in UTC, without saying so.
    return value.replace(tzinfo=UTC) if isinstance(value, datetime) and not value.tzinfo else value
