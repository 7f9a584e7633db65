from typing import Any

from django.core.management.base import BaseCommand

from assess.questions.publishing import load_bank


class Command(BaseCommand):
    help = "Load the questions that ship with Assess. Those that a lecturer has edited are left alone."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"The site has the bank's {len(load_bank())} questions.")
