import sys
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from assess.operations.backups.archive import BackupError
from assess.operations.backups.saving import back_up, back_up_to


class Command(BaseCommand):
    help = "Write the whole site to a file. The site may be in use meanwhile."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a new file, such as site.jsonl.gz, or - for standard output")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        if file == "-" and sys.stdout.isatty():
            raise CommandError("A backup is not text: name a file, or redirect standard output.")
        try:
            if file == "-":
                back_up(sys.stdout.buffer)
                sys.stdout.buffer.flush()
            else:
                self.stdout.write(f"Wrote {back_up_to(Path(file)):,} rows to {file}.")
        except BackupError as error:
            raise CommandError(str(error)) from error
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from error
        except DatabaseError as error:
            raise CommandError(f"Cannot read the database: {error}") from error
