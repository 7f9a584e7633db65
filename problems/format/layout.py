"""Where each key and value of a question file stands in its text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ruamel.yaml import YAML, events

from problems.errors import Where


@dataclass(frozen=True)
class Entry:
    """A key and its value, or an item of a list. `head` is just past the key, or past the item's dash."""

    key: str | int
    start: int
    head: int
    value: "Node"


@dataclass(frozen=True)
class Node:
    """`end` is just past its last character. The parser's own end of a block takes in the comments that follow it."""

    start: int
    end: int
    entries: tuple[Entry, ...] | None = None
    is_flow: bool = False
    style: str = ""
    anchor: str | None = None
    alias_of: str | None = None

    @property
    def is_block(self) -> bool:
        return self.entries is not None and not self.is_flow

    def entry(self, key: str | int) -> Entry | None:
        return next((entry for entry in self.entries or () if entry.key == key), None)

    def at(self, where: Where) -> "Node":
        """Raises `KeyError`."""
        if not where:
            return self
        if (entry := self.entry(where[0])) is None:
            raise KeyError(where[0])
        return entry.value.at(where[1:])

    def walk(self, where: Where = ()) -> Iterator[tuple[Where, "Node"]]:
        yield where, self
        for entry in self.entries or ():
            yield from entry.value.walk((*where, entry.key))


@lru_cache(maxsize=8)
def layout_of(source: str) -> Node:
    """Of a text that `read_yaml` has accepted, and that is not empty."""
    stream = YAML(typ="safe", pure=True).parse(source)
    next(stream), next(stream)
    return _node(next(stream), stream, source, 0)


def _node(event: Any, stream: Iterator[Any], source: str, if_empty: int) -> Node:
    start, end = event.start_mark.index, event.end_mark.index
    if isinstance(event, events.AliasEvent):
        return Node(start, end, alias_of=event.anchor)
    if isinstance(event, events.ScalarEvent):
        if not event.value and not event.style:
            return Node(if_empty, if_empty)
        return Node(start, start + len(source[start:end].rstrip(" \t\n")), style=event.style or "", anchor=event.anchor)
    entries: list[Entry] = []
    while not isinstance(inner := next(stream), events.CollectionEndEvent):
        first = inner.start_mark.index
        if isinstance(event, events.MappingStartEvent):
            head = inner.end_mark.index
            # Between brackets, an empty value cannot do without the space after its colon.
            colon = re.compile(r"[ \t]*: ?" if event.flow_style else r"[ \t]*:").match(source, head)
            value = _node(next(stream), stream, source, colon.end() if colon else head)
            entries.append(Entry(inner.value, first, head, value))
        else:
            dash = first if event.flow_style else _dash_after(entries[-1].value.end if entries else start - 1, source)
            head = dash + (not event.flow_style)
            entries.append(Entry(len(entries), dash, head, _node(inner, stream, source, head)))
    end = inner.end_mark.index if event.flow_style else entries[-1].value.end
    return Node(start, end, tuple(entries), bool(event.flow_style), anchor=event.anchor)


def _dash_after(position: int, source: str) -> int:
    marks = re.compile(r"#.*|&\S+|-").finditer(source, max(position, 0))
    return next(mark.start() for mark in marks if mark[0] == "-")


def line_start(source: str, position: int) -> int:
    return source.rfind("\n", 0, position) + 1


def line_end(source: str, position: int) -> int:
    return found if (found := source.find("\n", position)) >= 0 else len(source)


def margin_at(source: str, position: int) -> str:
    return " " * (position - line_start(source, position))
