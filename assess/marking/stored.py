"""The types of `Marking.parts` and `Marking.working`, and the only code that reads or writes their JSON.

A marking is never changed, so old rows lack any field added since: give each new field a default.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import TypeAdapter

from graders.marking.marks import Mark, MarkedLine


@dataclass(frozen=True)
class StoredMark(Mark):
    """`text` is what was marked. `kept` says that a regrade would have given less, and was told not to."""

    text: str = ""
    kept: bool = False

    @classmethod
    def of(cls, mark: Mark, text: str) -> "StoredMark":
        return cls(**vars(mark), text=text)


@dataclass(frozen=True)
class StoredLine(MarkedLine):
    """`text` is the line as it was typed. `overridden` is set on reading, where a marker has overruled the examiner."""

    text: str = ""
    overridden: bool = False

    @classmethod
    def of(cls, line: MarkedLine, text: str) -> "StoredLine":
        return cls(**vars(line), text=text)


Parts = Mapping[str, StoredMark]
_PARTS = TypeAdapter(dict[str, StoredMark])
_LINES = TypeAdapter(list[StoredLine])


def read_parts(stored: Mapping[str, Any]) -> dict[str, StoredMark]:
    """Unknown keys are ignored, so that a process still running during an upgrade can read a newer one's rows."""
    return _PARTS.validate_python(stored)


def write_parts(parts: Parts) -> dict[str, Any]:
    return _PARTS.dump_python(dict(parts), warnings=False)


def read_lines(stored: Sequence[Mapping[str, Any]]) -> list[StoredLine]:
    return _LINES.validate_python(stored)


def write_lines(lines: Iterable[StoredLine]) -> list[dict[str, Any]]:
    return _LINES.dump_python(list(lines), warnings=False)
