"""`assess schema`"""

import json
from argparse import ArgumentParser, Namespace

from problems.kinds import question_schema


def add_arguments(parser: ArgumentParser) -> None:
    """There are none but --json, which puts it on one line."""


def run(arguments: Namespace) -> int:
    print(json.dumps(question_schema(), indent=None if arguments.json else 2))
    return 0
