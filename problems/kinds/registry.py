"""The kinds of part that there are, and the keys that they add to a question file."""

from functools import cache
from typing import Any, Literal, TypeVar

from pydantic import Field, create_model, model_validator

from problems.errors import WorkingError
from problems.format.schema import MOST_PARTS, PartKeys, QuestionKeys
from problems.format.validation import schema_of
from problems.kinds.base import Asked, PartKind

KINDS: dict[str, type[PartKind]] = {}
K = TypeVar("K", bound=type[PartKind])


def register(kind: K) -> K:
    KINDS[kind.name] = kind
    question_keys.cache_clear()
    return kind


@cache
def question_keys() -> type[QuestionKeys]:
    """The model of a question file, whose parts may have the keys of any kind."""
    fields: dict[str, Any] = {"kind": (Literal[tuple(sorted(KINDS))] | None, None)}
    for kind in KINDS.values():
        fields = {key: (field.annotation, field) for key, field in kind.own_keys.model_fields.items()} | fields
    part: Any = create_model("PartKeys", __base__=PartKeys, **fields)
    parts: Any = dict[str, part], Field(min_length=1, max_length=MOST_PARTS)
    validators: Any = {"completed": model_validator(mode="before")(_completed)}
    return create_model("QuestionKeys", __base__=QuestionKeys, __validators__=validators, parts=parts)


def _completed(content: Any) -> Any:
    for kind in KINDS.values() if isinstance(content, dict) else ():
        content = kind.completed(content)
    return content


def question_schema() -> dict[str, Any]:
    return schema_of(question_keys())


def kind_of(asked: Asked) -> PartKind:
    """Raises `WorkingError` if the part has a key of another kind, or asks for what its step does not give."""
    given = {
        key: kind
        for kind in sorted(KINDS.values(), key=lambda kind: len(kind.implied_by))
        for key in kind.own_keys.model_fields
        if getattr(asked.keys, key) is not None
    }
    implied = [kind for kind in KINDS.values() if not given.keys().isdisjoint(kind.implied_by)]
    fitting = [kind for kind in implied if given.keys() <= kind.own_keys.model_fields.keys()]
    likely = fitting or implied or list(KINDS.values())
    chosen = KINDS.get(asked.keys.kind) or max(likely, key=lambda kind: kind.likeness(asked))
    for key, owner in given.items():
        if key not in chosen.own_keys.model_fields:
            raise WorkingError(f"{key} is for a part of kind {owner.name}, and this is of kind {chosen.name}.")
    kind = chosen(asked)
    kind.check_dimensions()
    return kind
