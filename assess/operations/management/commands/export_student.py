import json
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from assess.audit.log import record
from assess.operations.backups.archive import plain
from assess.operations.students import StudentError, export_student, find_student


class Command(BaseCommand):
    help = "Print everything that the site holds on one student, as JSON. It includes marks not yet released."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", help="their username or email address")

    def handle(self, *args: Any, name: str, **options: Any) -> None:
        try:
            student = find_student(name)
        except StudentError as error:
            raise CommandError(str(error)) from error
        record(None, "student.exported", "Exported a student's data", student=student)
        self.stdout.write(json.dumps(export_student(student), default=plain, indent=2, ensure_ascii=False))
