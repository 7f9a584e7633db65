import sys
from getpass import getpass
from typing import Any

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.core.validators import validate_email
from django.db import transaction

from assess.accounts.invitations import password_path
from assess.accounts.models import User
from assess.audit.log import record


class Command(BaseCommand):
    help = "Make the site's first administrator. At a terminal it asks for a password; otherwise it prints a link."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email", help="the administrator's email address, which is also the username")
        parser.add_argument("--name", default="", help="their full name")

    def handle(self, *args: Any, email: str, name: str, **options: Any) -> None:
        try:
            validate_email(email)
        except ValidationError as error:
            raise CommandError(f"“{email}” is not an email address.") from error
        call_command("migrate", verbosity=0)
        user = _account_for(email)
        user.name = name or user.name
        user.is_lecturer = user.is_administrator = user.is_active = True
        # A fresh unusable password also cancels any link made earlier.
        user.set_password(_ask_password(user) if settings.PASSWORDS and sys.stdin.isatty() else None)
        with transaction.atomic():
            user.save()
            record(None, "administrator.made", "Made the first administrator", student=user)
        self.stdout.write(f"{user.username} is the administrator.")
        if not user.has_usable_password():
            purpose = "choose a password" if settings.PASSWORDS else "connect your sign-on"
            self.stdout.write(f"To {purpose}, open this path on the site:\n{password_path(user)}")


def _account_for(email: str) -> User:
    user = User.objects.known_as(email) or User(username=email, email=email)
    for other in User.objects.filter(is_administrator=True, is_active=True):
        if other != user or not other.is_unclaimed:
            raise CommandError(
                f"{other.username} is the administrator already, and can appoint others under Administration. "
                f"For a lost password, run: assess changepassword {other.username}"
            )
    return user


def _ask_password(user: User) -> str:
    password = getpass("Password: ")
    if getpass("Password again: ") != password:
        raise CommandError("The two passwords differ. Nothing was changed.")
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise CommandError(" ".join([*error.messages, "Nothing was changed."])) from error
    return password
