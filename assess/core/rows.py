"""Lookups written in SQL, for the few that every save and every page of an exam makes.

Django takes several times longer to build a small query than the database takes to answer it.
Use the ORM everywhere else.
"""

from typing import LiteralString, TypeVar

from django.core.exceptions import ObjectDoesNotExist
from django.db.models import BigIntegerField, Model

M = TypeVar("M", bound=Model)


def rows(model: type[M], condition: LiteralString, *ids: int) -> list[M]:
    """The rows that meet an SQL condition, which has a `%s` for each id."""
    # SQLite raises an error for a number that no row could have.
    if any(abs(each) > BigIntegerField.MAX_BIGINT for each in ids):
        return []
    return list(model._base_manager.raw(f"SELECT * FROM {model._meta.db_table} WHERE {condition}", ids))


def row(model: type[M], condition: LiteralString, *ids: int) -> M | None:
    return next(iter(rows(model, condition, *ids)), None)


def by_id(model: type[M], pk: int) -> M:
    """For a row that another refers to."""
    if found := row(model, "id = %s", pk):
        return found
    raise ObjectDoesNotExist(f"There is no {model._meta.verbose_name} {pk}.")
