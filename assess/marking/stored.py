"""The type of `Marking.parts`, and the only code that reads or writes its JSON.

A marking is never changed, so old rows lack any field added since: give each new field a default.
"""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from pydantic import TypeAdapter

from graders.marking.marks import Mark


@dataclass(frozen=True)
class StoredMark(Mark):
    """`text` is what was marked. `kept` says that a regrade would have given less, and was told not to."""

    text: str = ""
    kept: bool = False

    @classmethod
    def of(cls, mark: Mark, text: str) -> "StoredMark":
        return cls(**vars(mark), text=text)


Parts = Mapping[str, StoredMark]
_PARTS = TypeAdapter(dict[str, StoredMark])


def read_parts(stored: Mapping[str, Any]) -> dict[str, StoredMark]:
    """Unknown keys are ignored, so that a process still running during an upgrade can read a newer one's rows."""
    return _PARTS.validate_python(stored)


def write_parts(parts: Parts) -> dict[str, Any]:
    return {name: asdict(mark) for name, mark in parts.items()}
