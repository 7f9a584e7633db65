"""Queries that are turned into SQL once, and planned by PostgreSQL once, for the requests that an exam repeats.

Building and planning a query costs several times as much as running it. Elsewhere, use the ORM as it is.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from functools import lru_cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import BigIntegerField, QuerySet

Key = int | str
Row = TypeVar("Row")
# Placeholders count up from here, far above any id, so that each can be found again among a query's parameters.
FIRST_PLACEHOLDER = 7_350_000_000_000_000_000


def prepared(build: Callable[..., QuerySet]) -> Callable[..., list[Any]]:
    """Turns a function from keys to a queryset into one from keys to its rows.

    `build` is run once, on placeholders, so it may only hand its arguments to filters and must not read the clock.
    """

    @lru_cache(maxsize=32)
    def statement(vendor: str, arguments: int) -> Statement:
        return Statement(build, range(FIRST_PLACEHOLDER, FIRST_PLACEHOLDER + arguments))

    def fetch(*keys: Key) -> list[Any]:
        if not keys or any(isinstance(key, int) and abs(key) > BigIntegerField.MAX_BIGINT for key in keys):
            return []
        connection = connections[DEFAULT_DB_ALIAS]
        return statement(connection.vendor, len(keys)).fetch(connection, keys)

    return fetch


def first(rows: Sequence[Row]) -> Row | None:
    return rows[0] if rows else None


class Statement:
    """Never changed once made, since threads share it."""

    def __init__(self, build: Callable[..., QuerySet], placeholders: range) -> None:
        self._queryset = build(*placeholders)
        self._compiler = self._queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        self._sql, self._params = self._compiler.as_sql()
        places = {str(placeholder): place for place, placeholder in enumerate(placeholders)}
        self._places = [places.get(str(param)) for param in self._params]
        if set(places.values()) - set(self._places):
            raise ValueError(f"{build.__name__} must pass each of its arguments, unchanged, to a filter.")
        self._converters = self._compiler.get_converters([column for column, _, _ in self._compiler.select])

    def fetch(self, connection: BaseDatabaseWrapper, keys: tuple[Key, ...]) -> list[Any]:
        """Django still runs the SQL and builds the rows, from a copy of the compiler whose work is already done."""
        params = [
            param if place is None else keys[place] for param, place in zip(self._params, self._places, strict=True)
        ]
        compiler, queryset = copy(self._compiler), self._queryset.all()
        vars(compiler).update(
            connection=connection, as_sql=lambda: (self._sql, params), get_converters=lambda _: self._converters
        )
        vars(queryset.query).update(get_compiler=lambda *_, **__: compiler)
        with _bound_by_the_server(connection):
            return list(queryset)


@contextmanager
def _bound_by_the_server(connection: BaseDatabaseWrapper) -> Iterator[None]:
    """Only then does PostgreSQL keep a plan. It is not the rule, because it caps the parameters of a bulk insert."""
    if connection.vendor != "postgresql":
        yield
        return
    from django.db.backends.postgresql.base import ServerBindingCursor

    connection.close_if_health_check_failed()
    connection.ensure_connection()
    driver = connection.connection
    usual, driver.cursor_factory = driver.cursor_factory, ServerBindingCursor
    try:
        yield
    finally:
        driver.cursor_factory = usual
