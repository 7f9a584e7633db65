"""Records that are written once. Erasing a person still removes theirs, by cascade."""

from collections.abc import Sequence
from typing import Any, NoReturn

from django.db import connection, models


class ImmutableError(Exception):
    """Something tried to change or delete a record that is written once."""


class ImmutableQuerySet(models.QuerySet):
    def update(self, **kwargs: Any) -> NoReturn:
        raise ImmutableError(f"A {self.model._meta.verbose_name} is never changed.")

    def delete(self) -> NoReturn:
        raise ImmutableError(f"A {self.model._meta.verbose_name} is never deleted.")

    delete.queryset_only = True  # type: ignore[attr-defined]


class Immutable(models.Model):
    objects = ImmutableQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ImmutableError(f"A {self._meta.verbose_name} is never changed.")
        super().save(**kwargs | {"force_insert": True})

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise ImmutableError(f"A {self._meta.verbose_name} is never deleted.")


def insert(records: Sequence[Immutable]) -> None:
    """Stores records of one model, and gives them their ids, which an old SQLite cannot do for several at once."""
    if len(records) > 1 and connection.features.can_return_rows_from_bulk_insert:
        type(records[0]).objects.bulk_create(records)
    else:
        for record in records:
            record.save()
