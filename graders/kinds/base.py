"""The stages that every kind of answer goes through."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar

from graders.kinds.comparison import Comparison, Settings

# Two values are told apart safely only if they differ by this many times the tolerance.
MARGIN = 1.5
# A place on a drawn answer, in the terms of its text.
Spot = tuple[float, float]


@dataclass(frozen=True)
class Answer:
    """Readable text. `value` is in the kind's own terms; `latex` is empty where there is no mathematics to set.

    Two answers are the same attempt if their `same_as` are equal or, where that is empty, their `read_as`.
    """

    value: Any
    read_as: str
    latex: str = ""
    same_as: str = ""


class Kind(ABC):
    """A part's way of reading and comparing. `expected` is always a value from a run of the working."""

    name: ClassVar[str]
    # With few possible answers, a match with a mistake made further up the working is as likely to be luck.
    few_answers: ClassVar[bool] = False
    # The answer is worked out, so that a match with a changed working says how it was reached.
    calculated: ClassVar[bool] = False
    # Comparing takes long enough that a search should first look at `as_number`.
    slow: ClassVar[bool] = False

    @classmethod
    def compare(cls, reference: str, response: str, settings: Settings) -> Comparison:
        """Provide this if two answers can be compared with no question around them. May raise `Unreadable`."""
        raise NotImplementedError

    @classmethod
    def likeness(cls, reference: str, settings: Settings) -> int:
        """Where `compare` is given no kind, it takes the one that the reference is most like."""
        return 0

    @abstractmethod
    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        """Raises `Unreadable`."""

    def read_beside(self, script: Mapping[str, str], text: str, decimal_mark: str = ".") -> Answer:
        """For marking. Provide this if an answer may use names that the student chose in another part."""
        return self.read(text, decimal_mark)

    @abstractmethod
    def accepts(self, answer: Answer, expected: Any) -> bool:
        """Whether the answer earns the marks."""

    @abstractmethod
    def write(self, expected: Any) -> str:
        """Text that `accepts` would take."""

    def verdict(self, response: str, expected: Any, settings: Settings) -> Comparison:
        """For `compare`, once the reference has been read."""
        answer = self.read(response, settings.decimal_mark)
        return Comparison("equal" if self.accepts(answer, expected) else "different", answer.read_as)

    def gap(self, answer: Answer, expected: Any) -> float:
        """How far off the answer is, relative to the size of what was expected."""
        return 0.0 if self.accepts(answer, expected) else float("inf")

    def misfit(self, answer: Answer, expected: Any, slack: float = 0.0) -> float:
        """The gap over what the digits typed and a relative `slack` allow: a diagnosis needs 1 or less."""
        return 0.0 if self.accepts(answer, expected) else float("inf")

    def confusable(self, one: Any, other: Any) -> bool:
        """Whether a student who reached `one` might be taken to have reached `other`."""
        return self.accepts(self.read(self.write(one)), other)

    def fault(self, answer: Answer, expected: Any) -> str | None:
        """What is certainly wrong with an unexplained answer, as a comment."""
        return None

    def slip(self, answer: Answer, expected: Any) -> str | None:
        """What may have gone wrong with an unexplained answer, as a hedged suggestion."""
        return None

    def locate(self, answer: Answer, expected: Any) -> str:
        """Where an unexplained answer is wrong, as a phrase that can follow "Twelve candidates"."""
        return ""

    def spots(self, answer: Answer, expected: Any) -> tuple[Spot, ...]:
        """Where to ring an unexplained drawing."""
        return ()

    def share_right(self, answer: Answer, expected: Any) -> float:
        """How much of a wrong answer is right, where it has pieces. Less than 1, and nothing for a blind guess."""
        return 0.0

    def is_rounded_from(self, answer: Answer, expected: Any) -> bool:
        """Whether the answer is the value rightly rounded to two figures, in a part that does not ask for more."""
        return False

    def resolution(self, answer: Answer, expected: Any) -> tuple[float, float]:
        """The least and the most `gap` that the last digit typed may stand for."""
        return 0.0, 0.0

    def vanishes(self, answer: Answer, expected: Any) -> bool:
        """Whether the answer is nothing, or next to nothing, where something was expected."""
        return False

    def carried(self, answer: Answer) -> Any | None:
        """The value that later working follows through from, if it can."""
        return None

    def in_brief(self, expected: Any) -> str:
        """How a list of what each mistake gives should show a value."""
        return self.write(expected)

    def scaled(self, expected: Any, factor: float) -> Any | None:
        """A multiple of the value, if it is a single number or formula."""
        return None

    def ratio(self, value: Any, expected: Any) -> float | None:
        """Where there is no `as_number`: the value over the expected one, in whatever piece differs most.

        A wrong answer is often wrong in one piece alone, so this is what says how likely a match is to be luck.
        """
        return None

    def as_number(self, value: Any, point: Mapping[str, Any]) -> float | None:
        """A single number or formula, with its symbols at one point. Where its sign is free, its size."""
        return None

    def as_numbers(self, value: Any, point: Mapping[str, Any]) -> list[float]:
        """Each number or formula in the value that may have a line of working to itself."""
        number = self.as_number(value, point)
        return [] if number is None else [number]

    @property
    def sign_is_free(self) -> bool:
        return False

    @property
    def two_way(self) -> bool:
        """Whether there are just two answers to give."""
        return False


KINDS: dict[str, type[Kind]] = {}
K = TypeVar("K", bound=type[Kind])


def register(kind: K) -> K:
    KINDS[kind.name] = kind
    return kind


def comparable() -> list[str]:
    """The names of the kinds that provide `compare`."""
    return sorted(name for name, kind in KINDS.items() if _provides_compare(kind))


def _provides_compare(kind: type[Kind]) -> bool:
    return any("compare" in vars(each) for each in kind.__mro__ if each is not Kind)
