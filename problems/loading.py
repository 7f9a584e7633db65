"""The bank of questions that comes with Assess, and question files on disk."""

from collections.abc import Iterator, Mapping
from functools import cache
from os import PathLike
from pathlib import Path

from problems.errors import Problem, QuestionError, did_you_mean
from problems.files import bank_files, read_source
from problems.format.pictures import pictures_named
from problems.question import Question, parse_question


class _Bank(Mapping[str, Question]):
    """Each file is read when it is first wanted."""

    def __init__(self) -> None:
        self._paths = bank_files()
        self._read: dict[str, Question] = {}

    def __getitem__(self, id: str) -> Question:
        if id not in self._read:
            self._read[id] = parse_question(read_source(self._paths[id]))
        return self._read[id]

    def __contains__(self, id: object) -> bool:
        return id in self._paths

    def __iter__(self) -> Iterator[str]:
        return iter(self._paths)

    def __len__(self) -> int:
        return len(self._paths)


@cache
def bank() -> Mapping[str, Question]:
    """The bank's questions, by id."""
    return _Bank()


def load_question(id_or_path: str | PathLike[str]) -> Question:
    """A question from the bank, or from a file. Raises `QuestionError`."""
    if isinstance(id_or_path, str) and id_or_path in bank():
        return bank()[id_or_path]
    path = Path(id_or_path)
    if isinstance(id_or_path, str) and path.suffix.lower() not in (".yaml", ".yml"):
        raise QuestionError(
            [Problem(None, f"The bank has no question {id_or_path!r}.{did_you_mean(id_or_path, bank())}")]
        )
    return _from_file(path)


def _from_file(path: Path) -> Question:
    question = parse_question(read_source(path))
    if pictures_named(question.source):
        # Not the one that is remembered, which another folder may share.
        question = Question(question.source)
        question.folder = path.resolve().parent
    return question
