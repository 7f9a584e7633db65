import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from assess.operations.backups.archive import BackupError, verify
from assess.operations.backups.restoring import restore


class Command(BaseCommand):
    help = "Load a backup into a site that has no accounts or courses. It loads everything or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a file from `assess backup`, or - for standard input")
        parser.add_argument("--check", action="store_true", help="only check the file for damage")

    def handle(self, *args: Any, file: str, check: bool, **options: Any) -> None:
        try:
            with _opened(file) as source:
                if check:
                    header = verify(source)
                    self.stdout.write(f"The backup is whole. Assess {header.release} made it at {header.made_at}.")
                else:
                    self.stdout.write(f"Restored {restore(source):,} rows.")
        except BackupError as error:
            raise CommandError(f"{error} Nothing was changed.") from error
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from error
        except DatabaseError as error:
            raise CommandError(f"Nothing was restored. The database reported: {error}") from error


@contextmanager
def _opened(file: str) -> Iterator[IO[bytes]]:
    with sys.stdin.buffer if file == "-" else Path(file).open("rb") as source:
        if source.seekable():
            yield source
            return
        # It is read twice: once to verify it, and once to load it.
        with tempfile.TemporaryFile() as copy:
            shutil.copyfileobj(source, copy)
            yield copy
