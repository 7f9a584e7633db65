"""Question files on disk. Nothing here works a question, so it is quick to import."""

from pathlib import Path

from problems.errors import Problem, QuestionError
from problems.format.yaml_text import LONGEST_FILE, decode

BANK_FOLDER = Path(__file__).parent / "bank"


def bank_files() -> dict[str, Path]:
    """By id: each file is named after its question."""
    return {path.stem: path for path in sorted(BANK_FOLDER.glob("*.yaml"))}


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
