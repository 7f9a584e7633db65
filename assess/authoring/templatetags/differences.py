"""Shows what changed between two texts, line by line."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from django import template

CONTEXT = 2

register = template.Library()


@dataclass(frozen=True)
class Line:
    kind: str
    number: int
    text: str


@register.inclusion_tag("authoring/differences.html")
def differences(old: str, new: str) -> dict[str, Any]:
    before, after = old.split("\n"), new.split("\n")
    groups = SequenceMatcher(None, before, after).get_grouped_opcodes(CONTEXT)
    return {"hunks": [[line for change in group for line in _lines(before, after, *change)] for group in groups]}


def _lines(old: list[str], new: list[str], kind: str, start: int, end: int, first: int, last: int) -> Iterator[Line]:
    if kind != "equal":
        yield from (Line("removed", index + 1, old[index]) for index in range(start, end))
    yield from (Line("same" if kind == "equal" else "added", index + 1, new[index]) for index in range(first, last))
