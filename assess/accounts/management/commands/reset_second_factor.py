from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from assess.accounts.models import User
from assess.accounts.second_factor import devices


class Command(BaseCommand):
    help = "Remove the second factor of somebody who has lost both their phone and their recovery codes."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("account", help="their username or email address")

    def handle(self, *args: Any, account: str, **options: Any) -> None:
        user = User.objects.known_as(account)
        if user is None:
            raise CommandError(f"No account has the username or email address “{account}”.")
        if user.second_factor_at is None:
            raise CommandError(f"{user.username} has no second factor.")
        devices.remove(user, None)
        self.stdout.write(f"The second factor of {user.username} is removed.")
