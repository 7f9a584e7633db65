"""Other words for a question, where an optional part is set that its usual words would give away."""

from collections.abc import Collection, Iterator
from typing import Any

from problems.errors import Complaints, Where, did_you_mean
from problems.format.schema import Keys, QuestionKeys, RewordingKeys


def rewordings(keys: QuestionKeys) -> dict[str, RewordingKeys]:
    """By the part that brings each."""
    return {name: part.rewords for name, part in keys.parts.items() if part.rewords}


def reworded(keys: QuestionKeys, asked: Collection[str]) -> QuestionKeys:
    for name, words in rewordings(keys).items():
        if name in asked:
            parts = {other: keys.parts[other].model_copy(update=_given(its)) for other, its in words.parts.items()}
            keys = keys.model_copy(update=_given(words) | {"parts": keys.parts | parts})
    return keys


def check_rewordings(keys: QuestionKeys, complaints: Complaints) -> None:
    taken: dict[str, str] = {}
    for name, words in rewordings(keys).items():
        where = ("parts", name, "rewords")
        if not keys.parts[name].optional:
            complaints.add(where, f"Part {name} is always set, so put the words of its “rewords” in their own places.")
        for other in sorted(words.parts.keys() - keys.parts.keys()):
            complaints.add(where, f"Part {name} rewords {other}, which is no part.{did_you_mean(other, keys.parts)}")
        for what in (*(f"the {key}" for key in _given(words) if key != "parts"), *words.parts):
            if taken.setdefault(what, name) != name:
                complaints.add(where, f"Parts {taken[what]} and {name} both reword {what}. Only one of them may.")


def rewordings_prose(keys: QuestionKeys) -> Iterator[tuple[Where, str]]:
    for name, words in rewordings(keys).items():
        where = ("parts", name, "rewords")
        yield (*where, "statement"), words.statement
        yield from (((*where, "hints", index), hint) for index, hint in enumerate(words.hints))
        for other, its in words.parts.items():
            yield (*where, "parts", other, "ask"), its.ask or ""
            yield from (((*where, "parts", other, "hints", index), hint) for index, hint in enumerate(its.hints))


def _given(words: Keys) -> dict[str, Any]:
    """An empty list of hints is given too: it takes the usual ones away."""
    return {key: value for key, value in words if key in words.model_fields_set and value is not None}
