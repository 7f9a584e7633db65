"""Compare one typed answer with a reference, with no question around it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from graders.errors import Unreadable
from graders.kinds import KINDS, comparable
from graders.kinds.comparison import BadComparison, Comparison, Settings, is_number, require
from graders.reading import SenseWords

__all__ = ["BadComparison", "Comparison", "compare"]


def compare(
    reference: str,
    response: str,
    *,
    kind: str | None = None,
    symbols: Iterable[str] | Mapping[str, str | None] | None = None,
    tolerance: float = 0.01,
    absolute: str | float | None = None,
    domain: str | None = None,
    ranges: Mapping[str, Sequence[float]] | None = None,
    words: Mapping[str, str] | None = None,
    decimal_mark: str = ".",
) -> Comparison:
    """Whether `response` is the same as `reference`. Raises `BadComparison`.

    `symbols` lists names, or maps each to its unit; without it, those in the reference are taken. They are positive
    unless `domain` is "real" or `ranges` says otherwise. Meeting `tolerance` (relative) or `absolute` (such as
    "0.5 kN") is enough. `words` gives the "positive" and "negative" sense words of a quantity.
    """
    require(isinstance(reference, str) and isinstance(response, str), "the reference and the response must be text")
    require(is_number(tolerance) and tolerance >= 0, "tolerance must be a number, 0 or more")
    require(decimal_mark in (".", ","), 'the decimal mark must be "." or ","')
    require(kind is None or kind in comparable(), f"kind must be one of {', '.join(comparable())}")
    require(domain in (None, "positive", "real"), 'domain must be "positive" or "real"')
    settings = Settings(tolerance, domain == "real", _sense_words(words), decimal_mark, absolute, symbols, ranges)
    chosen = KINDS[kind] if kind else max(KINDS.values(), key=lambda each: each.likeness(reference, settings))
    try:
        return chosen.compare(reference, response, settings)
    except Unreadable as error:
        return Comparison("invalid", None, error.message)


def _sense_words(words: Any) -> SenseWords | None:
    if words is None:
        return None
    pair = [words.get("positive"), words.get("negative")] if isinstance(words, Mapping) else [None, None]
    if not all(isinstance(word, str) and word.strip() for word in pair) or pair[0] == pair[1]:
        raise BadComparison('words must give a "positive" and a different "negative" word')
    return SenseWords(str(pair[0]), str(pair[1]))
