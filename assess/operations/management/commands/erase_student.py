from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from assess.operations.students import StudentError, erase_student, find_student, holdings, require_erasable


class Command(BaseCommand):
    help = "Delete one student's account and all their work, for good. Without --yes it only says what would go."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", help="their username or email address")
        parser.add_argument("--yes", action="store_true", help="go ahead")

    def handle(self, *args: Any, name: str, yes: bool, **options: Any) -> None:
        try:
            student = find_student(name)
            require_erasable(student)
            listing = "".join(f"\n  {kind}: {count:,}" for kind, count in holdings(student).items())
            if not yes:
                raise StudentError(
                    f"Nothing was changed. With --yes, this erases {student} ({student.username}):{listing}"
                )
            erase_student(student)
        except StudentError as error:
            raise CommandError(str(error)) from error
        self.stdout.write(f"Erased {student} ({student.username}):{listing}")
