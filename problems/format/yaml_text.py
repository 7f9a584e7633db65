"""YAML as plain text values with their line numbers.

Every scalar stays text, so that `no`, `1e7` and `0.10` mean what the author wrote. Nothing is constructed from tags.
"""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from problems.errors import Problem, QuestionError, Where
from problems.format.yaml_advice import explain

LONGEST_FILE = 100_000  # characters
MOST_VALUES = 20_000  # with every alias written out
MOST_TEXT = 4 * LONGEST_FILE
DEEPEST = 30

# Bytes that Windows-1252 lacks; a word in another alphabet; or UTF-8, so that the rest is damage.
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}|[\xc2\xc3\xce\xcf\xe2][\x80-\xbf]")


@dataclass(frozen=True)
class Document:
    content: Any
    lines: dict[Where, int]


def decode(data: bytes) -> str:
    """The text of a file saved as UTF-8, with a byte-order mark, or by an older Windows editor."""
    encoding, mark = _marked_encoding(data)
    try:
        text = data[len(mark) :].decode("utf-8") if encoding in (None, "utf_8") else data.decode(str(encoding))
    except UnicodeDecodeError as error:
        if encoding or _NOT_WESTERN.search(data):
            line = data.count(b"\n", 0, error.start) + 1
            raise _refusal(line, "The file's encoding is not recognised here. Save it as UTF-8.") from None
        text = data.decode("cp1252")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(data: bytes) -> tuple[str | None, bytes]:
    # No byte-order mark begins with a letter or a comment, as most files do, and the library is slow to import.
    if re.match(rb"[a-z#]", data):
        return None, b""
    from charset_normalizer.utils import identify_sig_or_bom

    return identify_sig_or_bom(data)


def read_yaml(text: str) -> Document:
    with _reading(text) as reader:
        return Document(reader.document(), reader.lines)


def read_opening(text: str, keys: Collection[str]) -> dict[str, Any]:
    """The file's entries as far as the last of these keys. The rest is not read."""
    with _reading(text) as reader:
        return reader.opening(keys)


@contextmanager
def _reading(text: str) -> Iterator["_Reader"]:
    if len(text) > LONGEST_FILE:
        raise _refusal(None, f"The file has {len(text):,} characters; the limit is {LONGEST_FILE:,}.")
    try:
        yield _Reader(YAML(typ="safe", pure=True).parse(text.removeprefix("\ufeff")))
    except MarkedYAMLError as error:
        raise QuestionError([explain(text, error)]) from None
    except (YAMLError, AssertionError, ValueError) as error:
        position = getattr(error, "position", None)
        line = text.count("\n", 0, position) + 1 if position is not None else None
        raise _refusal(line, f"This cannot be read: {str(error).splitlines()[0]}.") from None


def _refusal(line: int | None, message: str) -> QuestionError:
    return QuestionError([Problem(line, message)])


class _Reader:
    def __init__(self, stream: Iterator[Any]) -> None:
        self.lines: dict[Where, int] = {}
        self._stream = stream
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._values = self._text = 0

    def document(self) -> Any:
        next(self._stream)
        if isinstance(next(self._stream), events.StreamEndEvent):
            return None
        content = self._node(next(self._stream), ())
        next(self._stream)
        if not isinstance(after := next(self._stream), events.StreamEndEvent):
            raise _refusal(after.start_mark.line + 1, "A file holds one question; a second begins here.")
        return content

    def opening(self, keys: Collection[str]) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        if any(isinstance(event, events.MappingStartEvent) for event in islice(self._stream, 3)):
            for key, value in self._entries(()):
                entries[key] = value
                if entries.keys() >= set(keys):
                    break
        return entries

    def _node(self, event: Any, where: Where) -> Any:
        line = event.start_mark.line + 1
        self.lines.setdefault(where, line)
        if len(where) > DEEPEST:
            raise _refusal(line, f"This is nested more than {DEEPEST} deep.")
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self._anchors:
                raise _refusal(line, f"*{event.anchor} refers to nothing above it. If it is text, put it in quotes.")
            value, values, text = self._anchors[event.anchor]
            self._count(line, values, text)
            return value
        values, text = self._values, self._text
        self._count(line, 1, len(getattr(event, "value", "")))
        value = self._content(event, where)
        if event.anchor:
            self._anchors[event.anchor] = (value, self._values - values, self._text - text)
        return value

    def _content(self, event: Any, where: Where) -> Any:
        if isinstance(event, events.ScalarEvent):
            return None if event.value == "" and not event.style else str(event.value)
        if isinstance(event, events.SequenceStartEvent):
            items: list[Any] = []
            while not isinstance(event := next(self._stream), events.SequenceEndEvent):
                items.append(self._node(event, (*where, len(items))))
            return items
        return dict(self._entries(where))

    def _entries(self, where: Where) -> Iterator[tuple[str, Any]]:
        seen = set()
        while not isinstance(event := next(self._stream), events.MappingEndEvent):
            line = event.start_mark.line + 1
            if not isinstance(event, events.ScalarEvent):
                raise _refusal(line, "A name is expected here. If a value begins with a brace, put it in quotes.")
            key = str(event.value)
            if key in seen:
                raise _refusal(line, f"{key} is given twice; the first is on line {self.lines[*where, key]}.")
            self.lines[*where, key] = line
            seen.add(key)
            yield key, self._node(next(self._stream), (*where, key))

    def _count(self, line: int, values: int, text: int) -> None:
        self._values += values
        self._text += text
        if self._values > MOST_VALUES or self._text > MOST_TEXT:
            limits = f"{MOST_VALUES:,} values and {MOST_TEXT:,} characters"
            raise _refusal(line, f"With its aliases written out, the file passes the limit of {limits}.")
