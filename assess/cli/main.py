"""The `assess` command. Commands that need no database start without Django; the rest are Django's."""

import argparse
import atexit
import gc
import io
import os
import signal
import sys
from importlib import import_module
from types import ModuleType

from assess.cli.output import CommandError
from assess.core.memory import collect_seldom

STANDALONE = {
    "list": "list the questions in the bank",
    "show": "show a variant of a question, with its answers",
    "draft": "make a question file from a crib",
    "check": "check question files (with --deploy: the site's settings)",
    "pin": "keep a question's numbered variants as they are, before you edit it",
    "mark": "mark a file of scripts",
    "compare": "compare an answer with a reference",
    "roster": "read a class list",
    "report": "write the examiner's report on a file of scripts",
    "schema": "print the JSON Schema of question files",
}
SITE = {
    "demo": "serve a demonstration course on this computer",
    "first_admin": "make the site's first administrator",
    "upgrade": "migrate the database and load the bank",
    "backup": "write the whole site to a file",
    "restore": "load a backup into an empty site",
    "export_student": "write out everything held on one student",
    "erase_student": "delete one student and all their work",
}


def main(argv: list[str] | None = None) -> int:
    words = sys.argv[1:] if argv is None else argv
    if not words or words in (["-h"], ["--help"]):
        print(_usage())
        return 0
    # Left to Django, each of these would print Django's version.
    if words[0] == "version" or "--version" in words[:2]:
        from importlib.metadata import version

        print(f"assess {version('assess')}")
        return 0
    collect_seldom()
    try:
        if words[0] in STANDALONE and "--deploy" not in words:
            return _run_standalone(words[0], words[1:])
        return _run_in_django(words)
    except KeyboardInterrupt:
        print("assess: interrupted", file=sys.stderr)
        return 128 + signal.SIGINT


def _run_in_django(words: list[str]) -> int:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "assess.settings")
    from django.conf import settings
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    try:
        settings.INSTALLED_APPS  # noqa: B018  (reads the settings)
    except ImproperlyConfigured as error:
        CommandError(str(error)).report(as_json=False)
        return 1
    execute_from_command_line(["assess", *words])
    return 0


def _run_standalone(name: str, words: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    command = sys.modules.get(module := f"assess.cli.{name}") or _import_quickly(module)
    parser = argparse.ArgumentParser(prog=f"assess {name}", description=STANDALONE[name])
    parser.add_argument("--json", action="store_true", help="print JSON Lines")
    command.add_arguments(parser)
    arguments = parser.parse_args(getattr(command, "prepare", list)(words))
    try:
        return int(command.run(arguments))
    except CommandError as error:
        error.report(arguments.json)
        return 1
    except BrokenPipeError:
        # The reader has had enough, as with `| head`: leave nothing for Python to flush on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _import_quickly(module: str) -> ModuleType:
    # No question's matrices are large enough to want NumPy's threads, and looking for pydantic's plugins is slow.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Searching for garbage finds next to none among modules, and is of no use on the way out.
    atexit.register(gc.freeze)
    gc.disable()
    try:
        return import_module(module)
    finally:
        gc.freeze()
        gc.enable()


def _usage() -> str:
    lines = [f"  {name:<15} {purpose}" for name, purpose in (STANDALONE | SITE).items()]
    usage = "usage: assess COMMAND [--help], or assess --version"
    return "\n".join([usage, "", *lines, "", "`assess help` lists the site's other commands."])
