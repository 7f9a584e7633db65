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
    an error with no name lies: it is a phrase that can follow "Twelve candidates". `spots` are the places to ring on
    a drawing.

    A written answer is `pending` until a person marks it. The examiner cannot read it, so its verdict is `invalid`,
    and its `marks` are not a mark: show neither.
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
    spots: tuple[tuple[float, float], ...] = ()
    pending: bool = False


class LineStatus(StrEnum):
    RIGHT = "right"
    FOLLOWS = "follows"
    WRONG = "wrong"
    UNCHECKED = "unchecked"


@dataclass(frozen=True)
class MarkedLine:
    """One line of written working. The fields from `step` on are for staff.

    `step` is the step of the question's working that the line is, or is a piece of, or should be. `formula` is a wrong
    line's, in the question's own names. `parts` are those whose answers depend on the line.
    """

    status: LineStatus
    comment: str = ""
    read_as: str | None = None
    latex: str = ""
    typeset: tuple[str, ...] = ()
    step: str = ""
    mistake: str = ""
    formula: str = ""
    parts: tuple[str, ...] = ()


@dataclass(frozen=True)
class MarkedScript:
    parts: Mapping[str, Mark]
    comment: str
    working: tuple[MarkedLine, ...] = ()

    @property
    def pending(self) -> bool:
        """A person has still to mark a part, so `marks` is only the total of the others."""
        return any(mark.pending for mark in self.parts.values())

    @property
    def marks(self) -> float:
        return round(sum(mark.marks for mark in self.parts.values()), 6)

    @property
    def out_of(self) -> float:
        return round(sum(mark.out_of for mark in self.parts.values()), 6)
