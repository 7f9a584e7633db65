"""`assess pin`"""

import shutil
from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from assess.cli.output import CommandError, print_row
from problems import QuestionError
from problems.files import read_source
from problems.question import pinned


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path, help="a question file, which is added to")


def run(arguments: Namespace) -> int:
    for path in arguments.files:
        try:
            source = read_source(path)
            if changed := (edited := pinned(source)) != source:
                _replace(path.resolve(), edited)
        except QuestionError as error:
            raise CommandError(f"{path}: {error}") from error
        except OSError as error:
            raise CommandError(f"{path} cannot be written: {error.strerror}.") from error
        if arguments.json:
            print_row({"file": str(path), "changed": changed})
        else:
            print(f"{path}: {'pinned' if changed else 'already pinned'}")
    return 0


def _replace(path: Path, text: str) -> None:
    """In one move, so that a full disk cannot leave half a question."""
    with TemporaryDirectory(dir=path.parent) as folder:
        written = Path(folder, path.name)
        written.write_text(text, encoding="utf-8")
        shutil.copymode(path, written)
        written.replace(path)
