"""Fresh gradebook files, laid out as Canvas, Moodle and Blackboard import them."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from assess.core.spreadsheets.writing import Value

Rows = Iterator[list[Value]]
# The words that begin a surname rather than end the forenames.
PARTICLES = {"al", "bin", "da", "de", "del", "della", "den", "der", "di", "dos", "du", "la", "le", "ten", "van", "von"}


@dataclass(frozen=True)
class Candidate:
    name: str
    username: str
    email: str
    student_id: str

    @property
    def first_and_last(self) -> tuple[str, str]:
        """A guess, which is harmless: no platform matches students by name."""
        words = (self.name or self.username).split()
        split = next((n for n, word in enumerate(words) if n and word in PARTICLES), len(words) - 1)
        return " ".join(words[:split]), " ".join(words[split:])


@dataclass(frozen=True)
class Grades:
    """One mark for each candidate, in order. None is no grade, which is not a zero."""

    title: str
    out_of: float
    marks: Sequence[float | None]


def canvas(candidates: Sequence[Candidate], columns: Sequence[Grades]) -> Rows:
    """`ID` is Canvas's own number, so it stays blank."""
    yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *map(canvas_title, _titles(columns))]
    yield ["    Points Possible", "", "", "", "", *(_figure(column.out_of) for column in columns)]
    for candidate, marks in _with_marks(candidates, columns):
        name = ", ".join(filter(None, reversed(candidate.first_and_last)))
        yield [name, "", candidate.student_id, candidate.username, "", *marks]


def moodle(candidates: Sequence[Candidate], columns: Sequence[Grades]) -> Rows:
    yield ["First name", "Last name", "ID number", "Email address", "Username", *_titles(columns)]
    for candidate, marks in _with_marks(candidates, columns):
        yield [*candidate.first_and_last, candidate.student_id, candidate.email, candidate.username, *marks]


def blackboard(candidates: Sequence[Candidate], columns: Sequence[Grades]) -> Rows:
    titles = (blackboard_title(title, column.out_of) for title, column in zip(_titles(columns), columns, strict=True))
    yield ["Last Name", "First Name", "Username", "Student ID", *titles]
    for candidate, marks in _with_marks(candidates, columns):
        yield [*reversed(candidate.first_and_last), candidate.username, candidate.student_id, *marks]


LAYOUTS: dict[str, Callable[[Sequence[Candidate], Sequence[Grades]], Rows]] = {
    "canvas": canvas,
    "moodle": moodle,
    "blackboard": blackboard,
}


def canvas_title(title: str) -> str:
    """Canvas drops a column that is named like its own totals, and takes a last number in brackets for an id."""
    title = re.sub(r"(current|final)\s+(score|points|grade)", r"\1-\2", title, flags=re.IGNORECASE)
    return re.sub(r"\((\d+)\)\s*$", r"[\1]", title)


def blackboard_title(title: str, out_of: float) -> str:
    """A bar would begin a column's id."""
    return f"{title.replace('|', '/')} [Total Pts: {out_of:g} Score]"


def _titles(columns: Sequence[Grades]) -> list[str]:
    titles: list[str] = []
    for column in columns:
        repeats = (f"{column.title} #{n}" for n in range(2, len(columns) + 2))
        titles.append(next(title for title in (column.title, *repeats) if title not in titles))
    return titles


def _with_marks(candidates: Sequence[Candidate], columns: Sequence[Grades]) -> Iterator[tuple[Candidate, list[Value]]]:
    """Without those who have no grade: one student whom a platform does not know can stop a whole import."""
    for index, candidate in enumerate(candidates):
        marks = [_figure(column.marks[index]) for column in columns]
        if any(mark is not None for mark in marks):
            yield candidate, marks


def _figure(value: float | None) -> Value:
    return None if value is None else int(value) if value == int(value) else round(value, 2)
