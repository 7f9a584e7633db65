"""The text with which a new draft begins."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from assess.questions.models import Question, Version
from problems import QuestionError
from problems.format.editing import remove_pin, rename
from problems.format.yaml_text import read_yaml

STARTER = Path(__file__).with_name("starter.yaml")


def starter() -> str:
    return rename(STARTER.read_text(encoding="utf-8"), _unused_id("cantilever"))


def copy_of(version: Version) -> str:
    """A new question, whose numbers follow its own text.

    If the id cannot be changed in place, the editor asks its author for another.
    """
    source = version.source
    with suppress(QuestionError):
        source = rename(source, _unused_id(version.question.slug[:50].rstrip("-")))
        source = remove_pin(source)
    return source


def with_an_unused_id(source: str) -> str:
    """For a text that Assess has written itself."""
    return rename(source, _unused_id(read_yaml(source).content["id"]))


def _unused_id(stem: str) -> str:
    taken = set(Question.objects.filter(slug__startswith=stem).values_list("slug", flat=True))
    return next(id for id in _ids_from(stem) if id not in taken)


def _ids_from(stem: str) -> Iterator[str]:
    yield stem
    yield from (f"{stem}-{number}" for number in count(2))
