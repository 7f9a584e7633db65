"""What marking gives back."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

# Goes up with each release that may mark the same script differently. The site stores it with every marking.
RULES = 2


class Verdict(StrEnum):
    BLANK = "blank"
    INVALID = "invalid"
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    MISTAKE = "mistake"
    INCORRECT = "incorrect"


@dataclass(frozen=True)
class Mark:
    """One part's result. Its texts are plain text, and never hold the reference answer.

    `typeset` is the comment as words and LaTeX in turn, if it holds mathematics. `located` says, for the report, where
    an error with no name lies: it is a phrase that can follow "Twelve candidates".
    """

    verdict: Verdict
    marks: float
    out_of: float
    mistakes: tuple[str, ...] = ()
    comment: str = ""
    suggestion: str | None = None
    read_as: str | None = None
    typeset: tuple[str, ...] = ()
    located: str = ""


@dataclass(frozen=True)
class MarkedScript:
    parts: Mapping[str, Mark]
    comment: str

    @property
    def marks(self) -> float:
        return round(sum(mark.marks for mark in self.parts.values()), 6)

    @property
    def out_of(self) -> float:
        return round(sum(mark.out_of for mark in self.parts.values()), 6)
