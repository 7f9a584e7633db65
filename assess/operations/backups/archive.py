"""The backup file: gzipped JSON Lines. A header, each table's heading followed by its rows, then a checksum."""

import gzip
import hashlib
import json
import os
import zlib
from base64 import b64encode
from collections.abc import Generator, Iterable
from contextlib import closing
from dataclasses import asdict, dataclass
from datetime import date, time, timedelta
from decimal import Decimal
from typing import IO, Any
from uuid import UUID

from django.utils.duration import duration_iso_string

from assess.core.progress import Progress

FORMAT, VERSION = "assess-backup", 1
LONGEST_HEADER = 1_000_000
NOT_A_BACKUP = "This is not a backup of Assess."


class BackupError(Exception):
    """The message is for the person who ran the command."""


@dataclass(frozen=True)
class Header:
    release: str
    made_at: str
    # Each applied migration, as [app, name].
    migrations: list[list[str]]


@dataclass(frozen=True)
class Heading:
    """`last_id` is the highest id ever given out, which may belong to a row since deleted."""

    model: str
    columns: list[str]
    last_id: int | None


Row = list[Any]


def write_archive(target: IO[bytes], header: Header, records: Iterable[Heading | Row]) -> int:
    """Returns the number of rows."""
    checksum, rows = hashlib.sha256(), 0
    with gzip.GzipFile(fileobj=target, mode="wb", filename="", compresslevel=6, mtime=0) as packed:

        def write(value: Any) -> None:
            line = json.dumps(value, default=plain, separators=(",", ":")).encode() + b"\n"
            checksum.update(line)
            packed.write(line)

        write({"format": FORMAT, "version": VERSION} | asdict(header))
        for record in records:
            write(asdict(record) if isinstance(record, Heading) else record)
            rows += not isinstance(record, Heading)
        write({"sha256": checksum.hexdigest()})
    return rows


def verify(source: IO[bytes]) -> Header:
    """Reads the whole file, and raises `BackupError` unless every byte is as it was written."""
    with closing(_lines(source, "Checking the backup")) as lines:
        last = next(lines, b"")
        header, checksum = _header(last), hashlib.sha256()
        for line in lines:
            checksum.update(last)
            last = line
    if last != b'{"sha256":"%s"}\n' % checksum.hexdigest().encode():
        raise BackupError("The backup is damaged: it is incomplete, or has been altered.")
    return header


def read_records(source: IO[bytes]) -> Generator[Heading | Row, None, None]:
    """Of a file that has been verified."""
    for record in map(json.loads, _lines(source, "Restoring")):
        if isinstance(record, list):
            yield record
        elif "model" in record:
            yield Heading(**record)


def plain(value: Any) -> str:
    """Text that a field's `to_python` reads back exactly. Django's own encoder drops microseconds."""
    match value:
        case date() | time():
            return value.isoformat()
        case timedelta():
            return duration_iso_string(value)
        case bytes() | memoryview():
            return b64encode(value).decode()
        case Decimal() | UUID():
            return str(value)
    raise TypeError(f"A {type(value).__name__} cannot be written as JSON.")


def _lines(source: IO[bytes], doing: str) -> Generator[bytes, None, None]:
    size = source.seek(0, os.SEEK_END)
    source.seek(0)
    if source.read(2) != b"\x1f\x8b":
        raise BackupError(NOT_A_BACKUP)
    source.seek(0)
    try:
        with Progress(doing, size >> 10, "kB") as progress, gzip.GzipFile(fileobj=source, mode="rb") as packed:
            yield packed.readline(LONGEST_HEADER)
            for line in packed:
                progress.done = source.tell() >> 10
                yield line
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise BackupError(f"The backup is damaged: {error}.") from error


def _header(line: bytes) -> Header:
    try:
        fields = dict(json.loads(line))
        kind, version = fields.pop("format"), fields.pop("version")
        if kind == FORMAT and version > VERSION:
            raise BackupError(f"The backup is in format {version}, which needs a later release of Assess.")
        if kind == FORMAT:
            return Header(**fields)
    except (ValueError, TypeError, KeyError) as error:
        raise BackupError(NOT_A_BACKUP) from error
    raise BackupError(NOT_A_BACKUP)
