"""A comment as it reads in a list, away from the script whose other parts and lines it speaks of."""

import re
from dataclasses import dataclass

from graders.marking import comments
from graders.marking.marks import Mark

_LABELS = r"\([a-z]\)(?:(?:, | and | to )\([a-z]\))*"
_REWORDINGS = [
    (re.compile(pattern), words)
    for pattern, words in (
        (rf" ?That is taking your answers? to {_LABELS} as given\.", ""),
        (rf"^{re.escape(comments.NOT_THE_ONE)} (?=.)", ""),
        (r" ?It keeps some of the marks\.", ""),
        (rf"It agrees with your answer to {_LABELS}", "It agrees with a later answer"),
        (rf"\b(?:your|the) answer to {_LABELS}", "an earlier answer"),
        (rf"\b(?:Your|The) answer to {_LABELS}", "An earlier answer"),
        (rf"\b([Yy]our|[Tt]he) answers to {_LABELS}", r"\1 earlier answers"),
        (r"\bLine \d+: ", ""),
        (r"\bLine \d+ keeps", "The working keeps"),
        (r"\breach on line \d+", "reach in your working"),
        (r"\b(where|in) line \d+\b", r"\1 an earlier line"),
    )
]


@dataclass(frozen=True)
class Comment:
    """As in a `Mark`: plain text and, if it holds mathematics, words and LaTeX in turn."""

    comment: str
    typeset: tuple[str, ...] = ()


def standing_alone(mark: Mark | Comment) -> Comment:
    """It works on the words, and so on comments that were stored long ago."""
    pieces = [each if index % 2 else _reworded(each) for index, each in enumerate(mark.typeset)]
    return Comment(_reworded(mark.comment), tuple(pieces))


def _reworded(text: str) -> str:
    for pattern, words in _REWORDINGS:
        text = pattern.sub(words, text)
    return text
