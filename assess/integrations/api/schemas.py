"""What every part of the API has in common: bounded input, pages and errors."""

from collections.abc import Callable, Iterable, Sequence
from typing import Annotated, Any, Generic, TypeVar

from django.db.models import QuerySet
from django.http import HttpRequest
from pydantic import BaseModel, ConfigDict, Field

# PostgreSQL refuses NUL in text, and both databases an integer beyond 64 bits.
NO_NUL = r"^[^\x00]*$"
Id = Annotated[int, Field(ge=1, le=2**53)]
Slug = Annotated[str, Field(max_length=100, pattern=r"^[-\w]+$")]
PartName = Annotated[str, Field(max_length=100, pattern=NO_NUL)]
MOST_PARTS = 100

Row = TypeVar("Row")


class Input(BaseModel):
    """An unknown key is refused, since a misspelt one would otherwise be lost without a word."""

    model_config = ConfigDict(extra="forbid")


class Problem(BaseModel):
    detail: str


class Paging(BaseModel):
    limit: int = Field(100, ge=1, le=500)
    offset: int = Field(0, ge=0, le=10**9)


class Page(BaseModel, Generic[Row]):
    count: int = Field(description="How many there are on all pages.")
    next: str | None = Field(description="The address of the next page, if there is one.")
    items: list[Row]


def answers(success: Any, *statuses: int) -> dict[int, Any]:
    """An operation's responses: its own, and the refusals that any may give."""
    return {200: success} | dict.fromkeys((400, 401, 404, 422, 429, *statuses), Problem)


def page_of(
    request: HttpRequest, paging: Paging, rows: QuerySet, describe: Callable[[Sequence[Any]], Iterable[BaseModel]]
) -> dict[str, Any]:
    """`describe` takes a whole page of rows, so that it can fetch what they need in one query."""
    count, end = rows.count(), paging.offset + paging.limit
    following = f"{request.path}?limit={paging.limit}&offset={end}"
    return {
        "count": count,
        "next": request.build_absolute_uri(following) if end < count else None,
        "items": list(describe(list(rows[paging.offset : end]))),
    }
