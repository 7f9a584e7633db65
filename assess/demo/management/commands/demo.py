import os
import socket
from argparse import ArgumentParser
from typing import Any

import waitress
from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError

from assess.demo.background_setup import finish_setup_in_background
from assess.demo.cohort import SIGNS_IN
from assess.demo.course import ACCOUNTS, PASSWORD, NameTaken, found_course

LOOPBACK = "127.0.0.1"


class Command(BaseCommand):
    help = "Serve a demonstration course on this computer."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="8000 by default; 0 takes any that is free")

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        if settings.PRODUCTION:
            raise CommandError(
                "The demo's passwords are public, so it does not run in production. "
                "Set ASSESS_PRODUCTION=0 to try it on a throwaway database."
            )
        listener = _listen(port)
        call_command("migrate", verbosity=0, interactive=False)
        try:
            course = found_course()
        except NameTaken as error:
            raise CommandError(f"{error} Set ASSESS_DATA_DIR to an empty folder for the demo.") from error
        finish_setup_in_background(course.pk)
        # Importing the application starts the sweeps, which need the tables.
        from assess.wsgi import application

        self.stdout.write(_welcome(listener.getsockname()[1]))
        self.stdout.flush()
        waitress.create_server(application, sockets=[listener], threads=8).run()


def _listen(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise CommandError(f"There is no port {port}: give a number up to 65535.")
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        raise CommandError(f"Cannot serve on port {port}: {reason}. Choose another with --port.") from error


def _welcome(port: int) -> str:
    roles = {username: f"the demo {role}" for username, role in ACCOUNTS.items()}
    roles[SIGNS_IN] = "a simulated student with a marked exam (ready in a minute or so)"
    lines = [
        f"Assess is at http://{LOOPBACK}:{port}/",
        "",
        f"  {'Username':<13}{'Password':<10}Signs in as",
        *(f"  {username:<13}{PASSWORD:<10}{who}" for username, who in roles.items()),
        "",
        f"To begin, answer +30.1 deg for the angle at http://{LOOPBACK}:{port}/practice/principal-axes/",
        f"The data is in {settings.DATA_DIR}. Press Ctrl+C to stop.",
    ]
    if settings.TASK_RUNNER == "celery":
        lines.append("REDIS_URL is set, so answers are marked by a worker: celery --app assess worker --beat")
    return "\n".join(lines)
