"""How commands read their input file, print rows and fail."""

import json
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any


class CommandError(Exception):
    """The command cannot go on, for a reason that its user can mend."""

    def report(self, as_json: bool) -> None:
        if as_json:
            print_row({"error": str(self)})
        print(f"assess: {self}", file=sys.stderr)


def print_row(row: Mapping[str, Any]) -> None:
    # ASCII only, so that no character in an answer can pass for the end of a line.
    print(json.dumps(row, allow_nan=False))


def read_input(path: str) -> bytes:
    """The file's bytes; `-` is standard input."""
    try:
        return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except OSError as error:
        raise CommandError(f"cannot read {path}: {error.strerror}") from error


def plain_number(value: float) -> int | float:
    """4, not 4.0."""
    return int(value) if value == int(value) else value
