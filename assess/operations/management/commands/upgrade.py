from typing import Any

from django.core.management import BaseCommand, call_command

from assess.core.progress import Progress
from assess.operations.demo_accounts import lock_demo_accounts
from assess.questions.publishing import load_bank


class Command(BaseCommand):
    help = "Bring the database up to this release: migrate it and load the bank. It is safe to run at every start."

    def handle(self, *args: Any, **options: Any) -> None:
        with Progress("Migrating the database"):
            call_command("migrate", verbosity=0, interactive=False)
        self.stdout.write(f"The database is up to date, with the bank's {len(load_bank())} questions.")
        if locked := lock_demo_accounts():
            self.stdout.write(f"Suspended the demo's accounts, whose passwords are public: {', '.join(locked)}.")
