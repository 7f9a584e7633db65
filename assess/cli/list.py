"""`assess list`"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

import problems
from assess.cli.output import print_row
from problems.files import bank_files, read_source
from problems.format.yaml_text import read_opening

SHOWN = ("id", "title", "topic")


def add_arguments(parser: ArgumentParser) -> None:
    """There are none but --json."""


def run(arguments: Namespace) -> int:
    files = bank_files()
    width = max(map(len, files))
    for row in map(_row, files.values()):
        if arguments.json:
            print_row(row)
        else:
            print(f"{row['id']:<{width}}  {row['title']} ({row['topic']})")
    return 0


def _row(path: Path) -> dict[str, str]:
    """From the top of the file. Only one that leaves something to a default is read as a whole question."""
    opening = read_opening(read_source(path), SHOWN)
    if all(isinstance(opening.get(key), str) for key in SHOWN):
        return {key: opening[key] for key in SHOWN}
    question = problems.load_question(path)
    return {key: getattr(question, key) for key in SHOWN}
