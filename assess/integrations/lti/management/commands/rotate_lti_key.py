from typing import Any

from django.core.management import BaseCommand, CommandParser

from assess.integrations.lti.keys import rotate_key


class Command(BaseCommand):
    help = "Make a new LTI signing key. It is published now, and signs from tomorrow."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--now", action="store_true", help="sign with it at once, and withdraw every other key")

    def handle(self, *args: Any, now: bool, **options: Any) -> None:
        key = rotate_key(None, at_once=now)
        self.stdout.write(f"The new key is published, and signs from {key.signs_from:%Y-%m-%d %H:%M} UTC.")
