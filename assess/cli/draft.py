"""`assess draft`"""

import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from assess.cli.output import CommandError, print_row, read_input
from problems import QuestionError
from problems.checking.limits import CHECK_SECONDS, limited
from problems.cribs import Drafted, draft_question
from problems.format.yaml_text import decode


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "crib", metavar="CRIB.txt", help="the question, a blank line, and its working; - is standard input"
    )
    parser.add_argument(
        "--choose",
        metavar="ID=N",
        type=_choice,
        action="append",
        default=[],
        help="answer a question about a number, as in 8.2=1",
    )


def run(arguments: Namespace) -> int:
    try:
        crib = decode(read_input(arguments.crib))
        drafted = limited(draft_question, crib, dict(arguments.choose), seconds=CHECK_SECONDS)
    except QuestionError as error:
        raise CommandError(f"{arguments.crib}: {error}") from error
    if unknown := dict(arguments.choose).keys() - {each.id for each in drafted.doubts}:
        raise CommandError(
            f"there is no question {min(unknown)} to answer. Run it without --choose to see those that there are."
        )
    if arguments.json:
        print_row({key: value for key, value in asdict(drafted).items() if key not in ("summary", "offers")})
    else:
        print(drafted.source, end="", flush=True)
        for message in _messages(drafted):
            print(message, file=sys.stderr)
    return int(bool(drafted.problems))


def _choice(text: str) -> tuple[str, int]:
    if not (found := re.fullmatch(r"(\d+\.\d+)=(\d{1,3})", text)):
        raise ArgumentTypeError("give the question's id and the number of your answer, as in 8.2=1")
    return found[1], int(found[2])


def _messages(drafted: Drafted) -> Iterator[str]:
    for remark in drafted.remarks:
        yield f"{f'line {remark.line}: ' * bool(remark.line)}{'slip' if remark.slip else 'note'}: {remark.message}"
    for doubt in (each for each in drafted.doubts if not each.chosen):
        yield f"line {doubt.line}: question: {doubt.question}"
        yield from (f"  --choose {doubt.id}={number}  {option}" for number, option in enumerate(doubt.options, 1))
        yield from [f"  {doubt.meanwhile}"] * bool(doubt.meanwhile)
    for problem in drafted.problems:
        yield f"The file does not pass its check: {problem}"
