"""Has PostgreSQL keep the plan of a query that is asked all day, since planning a small one is most of its cost."""

from collections.abc import Sequence
from typing import Any
from weakref import WeakKeyDictionary

from django.conf import settings
from django.db import connection

MOST_ON_A_CONNECTION = 200

# For each of the driver's connections, the name that it knows each query by.
_names: WeakKeyDictionary[Any, dict[str, str]] = WeakKeyDictionary()


def fetch_all(query: str, values: Sequence[int | str]) -> list[tuple[Any, ...]]:
    """The query has a `%s` for each value, and no other per cent sign."""
    with connection.cursor() as cursor:
        if settings.PREPARE_QUERIES and connection.vendor == "postgresql" and values:
            query = _prepared(cursor, query, len(values))
        cursor.execute(query, values)
        return list(cursor.fetchall())


def _prepared(cursor: Any, query: str, count: int) -> str:
    names = _names.setdefault(cursor.connection, {})
    if query not in names and len(names) < MOST_ON_A_CONNECTION:
        name = f"assess_{len(names)}"
        cursor.execute(f"PREPARE {name} AS {query % tuple(f'${place + 1}' for place in range(count))}")
        names[query] = name
    return f"EXECUTE {names[query]}({', '.join(['%s'] * count)})" if query in names else query
