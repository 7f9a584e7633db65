"""The picture files that a question file names. It need not be a sound question, only readable."""

from collections.abc import Callable, Iterator
from typing import Any

from problems.errors import Problem, QuestionError, Where
from problems.format.yaml_text import read_yaml
from problems.pictures.picture import PictureError


def pictures_named(source: str) -> dict[Where, str]:
    """Each name, under its place in the file."""
    try:
        content = read_yaml(source).content if "pictures" in source else None
    except QuestionError:
        return {}
    steps = _under("working", content)
    owners = {("working", name): step for name, step in steps.items()} if isinstance(steps, dict) else {}
    return {place: name for where, owner in [((), content), *owners.items()] for place, name in _named(where, owner)}


def picture_problems(source: str, fetch: Callable[[str], object]) -> tuple[Problem, ...]:
    """`fetch` raises `PictureError` for a name that gives no picture."""
    problems = []
    for where, name in pictures_named(source).items():
        try:
            fetch(name)
        except PictureError as error:
            problems.append(Problem(read_yaml(source).lines[where], f"The picture {name}: {error}", where))
    return tuple(problems)


def _named(where: Where, owner: Any) -> Iterator[tuple[Where, str]]:
    pictures = _under("pictures", owner)
    for index, picture in enumerate(pictures if isinstance(pictures, list) else ()):
        if isinstance(name := _under("file", picture), str):
            yield (*where, "pictures", index, "file"), name


def _under(key: str, owner: Any) -> Any:
    return owner.get(key) if isinstance(owner, dict) else None
