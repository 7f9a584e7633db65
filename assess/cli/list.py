"""`assess list`"""

from argparse import ArgumentParser, Namespace

from assess.cli.output import print_row
from problems import bank


def add_arguments(parser: ArgumentParser) -> None:
    """There are none but --json."""


def run(arguments: Namespace) -> int:
    questions = bank()
    width = max(map(len, questions))
    for question in questions.values():
        if arguments.json:
            print_row({"id": question.id, "title": question.title, "topic": question.topic})
        else:
            print(f"{question.id:<{width}}  {question.title} ({question.topic})")
    return 0
