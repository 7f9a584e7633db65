"""The bank of questions that comes with Assess, and question files on disk."""

from collections.abc import Iterator, Mapping
from functools import cache
from os import PathLike
from pathlib import Path

from problems.errors import Problem, QuestionError, did_you_mean
from problems.format.pictures import pictures_named
from problems.format.yaml_text import LONGEST_FILE, decode
from problems.question import Question, parse_question

BANK_FOLDER = Path(__file__).parent / "bank"


class _Bank(Mapping[str, Question]):
    """Each file is named after its question, and is read when it is first wanted."""

    def __init__(self) -> None:
        self._paths = {path.stem: path for path in sorted(BANK_FOLDER.glob("*.yaml"))}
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


def read_source(path: Path) -> str:
    most = 4 * LONGEST_FILE
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except (OSError, ValueError) as error:
        raise QuestionError([Problem(None, f"{path} cannot be read: {getattr(error, 'strerror', error)}.")]) from error
    if len(data) > most:
        raise QuestionError([Problem(None, f"The file is too long; the limit is {LONGEST_FILE:,} characters.")])
    return decode(data)
