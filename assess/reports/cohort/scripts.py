"""What a report is written from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from graders.marking.marks import MarkedLine, Verdict
from problems import Question, Variant

# A script's id on the site, or its line in a file.
Key = int


class Marked(Protocol):
    @property
    def verdict(self) -> str: ...
    @property
    def marks(self) -> float: ...
    @property
    def out_of(self) -> float: ...
    @property
    def mistakes(self) -> tuple[str, ...]: ...
    @property
    def read_as(self) -> str | None: ...
    @property
    def located(self) -> str: ...


@dataclass(frozen=True, slots=True)
class Shortfall:
    """An item of a rubric that cost a written answer marks. `did` can follow "Twelve candidates"."""

    id: str
    title: str
    did: str
    marks: float


@dataclass(frozen=True, slots=True)
class CohortScript:
    """Scripts with the same `numbers` had the same variant, whatever its `label`. `worked` may be slow.

    `deducted` is, by part, what was earned and then taken off for hints, for lateness or by a marker.
    """

    key: Key
    label: str
    numbers: str
    parts: Mapping[str, Marked]
    answers: Mapping[str, str]
    worked: Callable[[], Variant]
    deducted: Mapping[str, float] = field(default_factory=dict)
    working: Sequence[MarkedLine] = ()
    # By written part.
    shortfalls: Mapping[str, Sequence[Shortfall]] = field(default_factory=dict)

    @property
    def marks(self) -> float:
        return round(sum(part.marks for part in self.parts.values()), 6)

    @property
    def attempted(self) -> bool:
        return any(map(self.answered, self.parts))

    def answered(self, part: str) -> bool:
        return self.parts[part].verdict != Verdict.BLANK or self.parts[part].marks > 0

    def has(self, *verdicts: Verdict) -> bool:
        return any(part.verdict in verdicts for part in self.parts.values())


@dataclass(frozen=True)
class SetQuestion:
    """A question on the paper, with one script for each candidate. Its marks are scaled to `worth`."""

    number: int
    question: Question
    worth: float
    scripts: Sequence[CohortScript]

    def is_unlisted(self, mark: Marked) -> bool:
        """Wrong in a way that the question does not list, whether or not the marker has a built-in name for it."""
        wrong = mark.verdict in (Verdict.MISTAKE, Verdict.INCORRECT) and not getattr(mark, "written", False)
        return wrong and self.question.mistakes.keys().isdisjoint(mark.mistakes)


@dataclass(frozen=True)
class Cohort:
    """`totals` holds each candidate's mark for the paper, by the key of any one of their scripts.

    It is empty where the scripts cannot be told to belong together. `by_question` has the same candidates' marks for
    each question. `waiting` counts those who are left out because they are not yet marked.
    """

    questions: Sequence[SetQuestion]
    totals: Mapping[Key, float]
    by_question: Sequence[Sequence[float]]
    out_of: float
    best_of: int | None = None
    is_exam: bool = True
    waiting: int = 0
    decimal_mark: str = "."

    @property
    def has_choice(self) -> bool:
        return self.best_of is not None and self.best_of < len(self.questions)
