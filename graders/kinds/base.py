"""The stages that every kind of answer goes through."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

# Two values are told apart safely only if they differ by this many times the tolerance.
MARGIN = 1.5


@dataclass(frozen=True)
class Answer:
    """Readable text. `value` is in the kind's own terms; `latex` is empty where there is no mathematics to set."""

    value: Any
    read_as: str
    latex: str = ""


class Kind(ABC):
    """A part's way of reading and comparing. `expected` is always a value from a run of the working."""

    name: ClassVar[str]
    # With few possible answers, a match with a mistake made further up the working is as likely to be luck.
    few_answers: ClassVar[bool] = False

    @abstractmethod
    def read(self, text: str, decimal_mark: str = ".") -> Answer:
        """Raises `Unreadable`."""

    @abstractmethod
    def accepts(self, answer: Answer, expected: Any) -> bool:
        """Whether the answer earns the marks."""

    @abstractmethod
    def write(self, expected: Any) -> str:
        """Text that `accepts` would take."""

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

    def lookalikes(self, expected: Any) -> Iterator[tuple[Any, str]]:
        """What the slips that anyone makes would turn `expected` into, each with its hedged suggestion."""
        return iter(())

    def vanishes(self, answer: Answer, expected: Any) -> bool:
        """Whether the answer is nothing, or next to nothing, where something was expected."""
        return False

    def carried(self, answer: Answer) -> Any | None:
        """The value that later working follows through from, if it can."""
        return None
